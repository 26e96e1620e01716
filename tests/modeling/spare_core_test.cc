#include "kernel_adapter/spare_core.h"

#include <latch>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include <gmock/gmock.h>

namespace toponym::kernel {
namespace {

using testing::Each;

TEST(SpareCoreTest, WithoutItALoopStaysOnItsThread) {
  const SpareCore spare(false);
  std::vector<std::thread::id> threads(100);
  InParallel(threads.size(), [&](size_t i) { threads[i] = std::this_thread::get_id(); });
  EXPECT_THAT(threads, Each(std::this_thread::get_id()));
}

TEST(SpareCoreTest, TwoItemsRunAtOnceAndTheLoopsWithinThemDoNot) {
  const SpareCore spare(true);
  std::latch both(2);
  std::vector<int> could_share(2, -1), was_sharing(2, -1);
  InParallel(2, [&](size_t i) {
    both.arrive_and_wait();
    could_share[i] = HasSpareCore() ? 1 : 0;
    was_sharing[i] = is_sharing ? 1 : 0;
  });
  EXPECT_THAT(could_share, Each(0));
  EXPECT_THAT(was_sharing, Each(1));
  EXPECT_TRUE(HasSpareCore());
  EXPECT_FALSE(is_sharing);
}

TEST(SpareCoreTest, EachItemIsDoneOnce) {
  const SpareCore spare(true);
  for (size_t loop = 0; loop < 2000; ++loop) {
    std::vector<int> counts(loop % 50);
    InParallel(counts.size(), [&](size_t i) { ++counts[i]; });
    ASSERT_THAT(counts, Each(1));
  }
}

TEST(SpareCoreTest, TheFirstItemsFailureIsPassedOn) {
  const SpareCore spare(true);
  std::latch both(2);
  const auto fail = [&](size_t i) {
    both.arrive_and_wait();
    throw std::runtime_error(std::to_string(i));
  };
  EXPECT_THAT([&] { InParallel(10, fail); },
              testing::ThrowsMessage<std::runtime_error>(testing::StrEq("0")));
  EXPECT_TRUE(HasSpareCore());
}

}  // namespace
}  // namespace toponym::kernel
