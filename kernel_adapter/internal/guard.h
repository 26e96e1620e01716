// Keeps the kernel's exceptions inside this folder.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_GUARD_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_GUARD_H_

#include <new>

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

namespace toponym::kernel {

// Calls `work`, which returns a Status or a StatusOr.
template <typename Work>
auto Guarded(const Work& work) -> decltype(work()) {
  constexpr char kOutOfMemory[] = "the geometry kernel ran out of memory";
  try {
    return work();
  } catch (const Standard_OutOfMemory&) {
    return absl::ResourceExhaustedError(kOutOfMemory);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError(kOutOfMemory);
  } catch (const Standard_Failure& failure) {
    return absl::FailedPreconditionError(absl::StrCat("the geometry kernel gave up (",
                                                      failure.DynamicType()->Name(), ": ",
                                                      failure.GetMessageString(), ")"));
  }
}

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_GUARD_H_
