// An evicted file keeps its room on the disk for as long as the mount holds it open.

#include "base/files.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/picfile_builder.h"
#include "tests/support/mount_fixture.h"

#include <fcntl.h>

#include <random>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t fileSize = 600'000;

class CacheCap : public Mount {
protected:
    CacheCap() { settings.cacheSize = 2'000'000; }

    /// The size of the files that the mount holds open and that have been deleted from the cache.
    off_t evictedBytesHeld() const {
        off_t total = 0;
        const fs::path files = "/proc/" + std::to_string(relicfs->id()) + "/fd";
        for (const auto& file : fs::directory_iterator(files)) {
            std::error_code closed;
            struct stat status{};
            if (read_symlink(file, closed).native().starts_with(settings.cacheDir.native()) &&
                stat(file.path().c_str(), &status) == 0 && status.st_nlink == 0) {
                total += status.st_size;
            }
        }
        return total;
    }

    bool letsAllEvictedFilesGo() const {
        return eventually([this] { return evictedBytesHeld() == 0; });
    }

    std::unique_ptr<Process> relicfs;
};

TEST_F(CacheCap, EvictedArchivesAreLetGoUnlessAReaderHasThemOpen) {
    const std::string letters = "abcdefghijklmnopqrst";
    for (const char letter : letters) {
        writeFile(source / std::string(1, letter),
                  gzipOf(tarOf({{"M", std::string(fileSize, letter)}})));
    }
    std::this_thread::sleep_for(100ms);
    relicfs = mountInForeground();
    Fd reader = openToRead(AT_FDCWD, (view / "a.d/M").c_str());
    for (const char letter : letters.substr(1)) {
        ASSERT_TRUE(readFile(view / (std::string(1, letter) + ".d/M")) ==
                    std::string(fileSize, letter));
        // The reader has one spool, and the kernel may not yet have released the last handles.
        EXPECT_LT(evictedBytesHeld(), 4 * fileSize);
    }
    EXPECT_GT(evictedBytesHeld(), fileSize);
    EXPECT_TRUE(asText(readAll(reader.get(), SIZE_MAX)) == std::string(fileSize, 'a'));
    reader = Fd();
    EXPECT_TRUE(letsAllEvictedFilesGo());

    // Listing an evicted archive needs only its index, and reading it unpacks it again.
    const std::uint64_t renders = status().renders;
    EXPECT_THAT(namesIn(view / "b.d"), testing::ElementsAre("M"));
    EXPECT_EQ(status().renders, renders);
    EXPECT_TRUE(readFile(view / "b.d/M") == std::string(fileSize, 'b'));
    EXPECT_EQ(status().renders, renders + 1);
}

TEST_F(CacheCap, AnArchiveThatNearlyFillsItIsUnpackedOnceForACrawl) {
    std::vector<TarMember> members{{"filler", std::string(1'900'000, 'x')}};
    for (int number = 0; number < 20; ++number) {
        members.push_back({std::to_string(number), numberedChart(number)});
    }
    writeFile(root / "a.tgz", gzipOf(tarOf(members)));
    std::this_thread::sleep_for(100ms);
    ASSERT_EQ(tryMount(root / "a.tgz", view, "formats=png").exitCode, 0);
    for (int number = 0; number < 20; ++number) {
        examine(view / (std::to_string(number) + ".png"));
    }
    // A pause of over a second on a busy machine costs one more.
    EXPECT_LE(status().renders, 20 + 2);
}

TEST_F(CacheCap, AnIdleMountLetsGoOfWhatAnotherClientHasEvicted) {
    std::mt19937 random(1);
    Samples noise{1000, 1, std::vector(fileSize / 1000, std::string(1000, '\0'))};
    for (std::string& row : noise.rows) {
        std::ranges::generate(row, [&random] { return static_cast<char>(random()); });
    }
    writeFile(source / "picture", picfileOf("dump", noise));
    writeFile(source / "archive", gzipOf(tarOf({{"M", std::string(fileSize, 'a')}})));
    ASSERT_EQ(relic({"warm", source, "--to", "png"}).exitCode, 0);
    std::this_thread::sleep_for(100ms);
    relicfs = mountInForeground();
    readFile(view / "picture.png");
    readFile(view / "archive.d/M");
    // The sibling of a source that has just been written is kept from its lookup to its open.
    writeFile(source / "fresh", numberedChart(1));
    examine(view / "fresh.png");
    ASSERT_EQ(relic({"cache", "clear"}).exitCode, 0);
    EXPECT_TRUE(letsAllEvictedFilesGo());
}

} // namespace
} // namespace relic::test
