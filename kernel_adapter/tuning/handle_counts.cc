// Atomic counting of the kernel's handles takes a fifth of a build, though a worker has one thread.
// A program that links these definitions counts as std::shared_ptr does: atomically only once it
// has a second thread. The kernel's libraries call them through the dynamic linker.
#include <Standard_Transient.hxx>
#include <Standard_Version.hxx>

// Later versions count inline.
#if OCC_VERSION_HEX < 0x070700 && __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>

namespace {

int Add(volatile int& count, int change) {
  if (__libc_single_threaded == 0) return __atomic_add_fetch(&count, change, __ATOMIC_ACQ_REL);
  const int sum = count + change;
  count = sum;
  return sum;
}

}  // namespace

void Standard_Transient::IncrementRefCounter() const { Add(myRefCount_, 1); }

Standard_Integer Standard_Transient::DecrementRefCounter() const { return Add(myRefCount_, -1); }
#endif
