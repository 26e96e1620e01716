#include <string>

#include <gtest/gtest.h>

#include "server/base/lru_cache.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

TEST(LruCacheTest, ForgetsWhatWasUsedLongestAgo) {
  LruCache<std::string, int> cache(2);
  cache.Add("a", 1, 1);
  cache.Add("b", 2, 1);
  EXPECT_EQ(cache.Find("a"), 1);
  cache.Add("c", 3, 1);
  EXPECT_EQ(cache.Find("b"), std::nullopt);
  EXPECT_EQ(cache.Find("a"), 1);
  EXPECT_EQ(cache.Find("c"), 3);
}

TEST(LruCacheTest, KeepsAValueThatAloneIsTooHeavy) {
  LruCache<std::string, int> cache(2);
  cache.Add("light", 1, 1);
  cache.Add("heavy", 2, 5);
  EXPECT_EQ(cache.Find("light"), std::nullopt);
  EXPECT_EQ(cache.Find("heavy"), 2);
}

TEST(MessageTextTest, NeverCutsWithinACharacter) {
  EXPECT_EQ(Shortened("a穴b", 3), "a...");
  EXPECT_EQ(Shortened("a穴b", 4), "a穴...");
  EXPECT_EQ(Shortened("a穴b", 5), "a穴b");
}

TEST(MessageTextTest, QuotingKeepsScriptsAndEscapesLineBreaks) {
  EXPECT_EQ(Quoted("穴\n\"1\""), R"("穴\n\"1\"")");
}

}  // namespace
}  // namespace toponym::server
