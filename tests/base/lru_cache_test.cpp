#include "base/lru_cache.h"

#include <gtest/gtest.h>

#include <memory>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

TEST(LruCache, DropsTheLeastRecentlyUsed) {
    LruCache<char, int> cache({.entries = 2});
    cache.put('a', 1);
    cache.put('b', 2);
    cache.visit('a', [](int& value) { value = 3; });
    cache.put('c', 4);
    EXPECT_EQ(cache.find('a'), 3);
    EXPECT_EQ(cache.find('b'), std::nullopt);
    cache.erase('a');
    EXPECT_EQ(cache.find('a'), std::nullopt);
    EXPECT_EQ(cache.find('c'), 4);
}

TEST(LruCache, CountsAReplacedEntrysCostOnceAndKeepsTheExemptOnes) {
    LruCache<char, int> cache({.cost = 10, .exemptFromCost = 1});
    cache.put('a', 1, 5);
    cache.put('b', 2, 5);
    cache.put('b', 3, 5);
    EXPECT_EQ(cache.find('a'), 1);
    cache.put('c', 4, 99);
    EXPECT_EQ(cache.find('a'), std::nullopt);
    EXPECT_EQ(cache.find('b'), std::nullopt);
    EXPECT_EQ(cache.find('c'), 4);
}

TEST(LruCache, SweepingReleasesExpiredAndUselessValues) {
    const auto value = std::make_shared<int>(1);
    LruCache<char, std::shared_ptr<int>> brief({.lifetime = 1ms});
    brief.put('a', value);
    std::this_thread::sleep_for(5ms);
    EXPECT_EQ(brief.find('a'), std::nullopt);
    brief.sweep();
    EXPECT_EQ(value.use_count(), 1);

    LruCache<char, int> numbers({});
    numbers.put('a', 1);
    numbers.put('b', 2);
    numbers.sweep([](int number) { return number == 1; });
    EXPECT_EQ(numbers.find('a'), std::nullopt);
    EXPECT_EQ(numbers.find('b'), 2);
}

} // namespace
} // namespace relic::test
