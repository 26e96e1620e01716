// What a worker runs, and within what limits.
#ifndef TOPONYM_SERVER_WORKERS_WORKER_OPTIONS_H_
#define TOPONYM_SERVER_WORKERS_WORKER_OPTIONS_H_

#include <chrono>
#include <filesystem>

namespace toponym::server {

struct WorkerOptions {
  std::filesystem::path program;
  // For each step of a job, which is mostly one feature.
  std::chrono::duration<double> step_timeout{60};
  int memory_mib = 4096;
  // Every feature is built anew on the whole solid, without the shortcuts.
  bool plain = false;
  // How many jobs may wait for a worker.
  int queue = 512;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_WORKER_OPTIONS_H_
