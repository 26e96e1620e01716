// toponym-worker: the one program that links the geometry kernel. toponymd starts it.
#include "exchange/freecad/import.h"
#include "kernel_adapter/spare_core.h"
#include "modeling/evaluator.h"
#include "server/workers/worker_loop.h"

int main(int argc, char** argv) {
  const auto arguments = toponym::server::ReadWorkerArguments(argc, argv);
  // A sixteenth of the memory is for what features have done before.
  toponym::modeling::Evaluator evaluator(
      {.plain = arguments.plain, .cache_bytes = (arguments.memory_mib << 20) / 16});
  return toponym::server::RunWorker(arguments, [&](const auto& job, const auto& progress) {
    const toponym::kernel::SpareCore spare(job.spare_core() && !arguments.plain);
    return job.has_import_free_cad() ? toponym::freecad::RunImport(job, progress)
                                     : evaluator.Run(job, progress);
  });
}
