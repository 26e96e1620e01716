// A second thread for the loops of one part, while no other part needs the core.
#ifndef TOPONYM_KERNEL_ADAPTER_SPARE_CORE_H_
#define TOPONYM_KERNEL_ADAPTER_SPARE_CORE_H_

#include <cstddef>
#include <iterator>

#include <absl/functional/function_ref.h>

namespace toponym::kernel {

// Lends it to the calling thread, for as long as this lives. One thread at a time may have it.
class SpareCore {
 public:
  explicit SpareCore(bool is_there);
  SpareCore(const SpareCore&) = delete;
  SpareCore& operator=(const SpareCore&) = delete;
  ~SpareCore();
};

// Whether a loop that this thread begins now would be shared.
bool HasSpareCore();

// Calls `work` for each index below `count`, on two threads if there is a spare core. Of what the
// calls throw, it passes on what a plain loop would.
void InParallel(size_t count, absl::FunctionRef<void(size_t)> work);

template <typename Range, typename Work>
void EachInParallel(const Range& range, const Work& work) {
  InParallel(std::size(range), [&](size_t i) { work(range[i]); });
}

// True only while two threads may be at work. It changes only while there is one.
inline bool is_sharing = false;

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SPARE_CORE_H_
