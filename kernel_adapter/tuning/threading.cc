// Atomic counting of the kernel's handles takes a fifth of a build, though a worker mostly has one
// thread. In a program that links these definitions, the kernel's parallel loops run on the spare
// core, and only they count atomically. Its libraries call them through the dynamic linker.
#include <Standard_Version.hxx>

// Later versions count inline.
#if OCC_VERSION_HEX < 0x070700
#include <vector>

#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>
#include <Standard_Transient.hxx>

#include "kernel_adapter/spare_core.h"

namespace {

// Some loops go to the kernel's own pool, whose threads would count unseen. It gets none.
[[gnu::constructor]] void EmptyThePool() { OSD_ThreadPool::DefaultPool(1); }

int Add(volatile int& count, int change) {
  if (toponym::kernel::is_sharing) return __atomic_add_fetch(&count, change, __ATOMIC_ACQ_REL);
  const int sum = count + change;
  count = sum;
  return sum;
}

}  // namespace

void Standard_Transient::IncrementRefCounter() const { Add(myRefCount_, 1); }

Standard_Integer Standard_Transient::DecrementRefCounter() const { return Add(myRefCount_, -1); }

// NOLINTBEGIN(readability-identifier-naming): the kernel has declared it.
void OSD_Parallel::forEachExternal(UniversalIterator& theBegin, UniversalIterator& theEnd,
                                   const FunctorInterface& theFunctor, Standard_Integer) {
  std::vector<UniversalIterator> items;
  for (UniversalIterator item = theBegin; item != theEnd; ++item) items.push_back(item);
  toponym::kernel::InParallel(items.size(), [&](size_t i) { theFunctor(items[i]); });
}
// NOLINTEND(readability-identifier-naming)
#endif
