// toponym-worker: the one program that links the geometry kernel. toponymd starts it.
#include "exchange/freecad/import.h"
#include "modeling/evaluator.h"
#include "server/workers/worker_loop.h"

int main(int argc, char** argv) {
  toponym::modeling::Evaluator evaluator;
  return toponym::server::RunWorker(argc, argv, [&](const auto& job, const auto& progress) {
    return job.has_import_free_cad() ? toponym::freecad::RunImport(job, progress)
                                     : evaluator.Run(job, progress);
  });
}
