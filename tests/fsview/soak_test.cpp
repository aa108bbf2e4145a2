// Many readers over a changing tree, while workers and the daemon are killed. It lasts for
// $RELIC_SOAK_SECONDS, or a few.

#include "base/files.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

#include <fcntl.h>

#include <atomic>
#include <csignal>
#include <random>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr std::size_t readers = 32;
constexpr std::size_t files = 30;
constexpr std::size_t versions = 3;
constexpr std::array suffixes{"", ".csv", ".pdf", ".png"};

class Soak : public Mount {
protected:
    /// A version's original and siblings.
    using Family = std::array<std::string, suffixes.size()>;

    void prepare() {
        for (std::size_t index = 0; index < files * versions; ++index) {
            const std::string graph = numberedChart(static_cast<int>(index));
            const Document document = decodeFile(graph);
            families.push_back({graph, rendered(document, Output::Csv),
                                rendered(document, Output::Pdf),
                                rendered(document, Output::Png, {.width = 400})});
        }
        for (std::size_t file = 0; file < files; ++file) {
            publish(file, 0);
        }
    }

    void publish(std::size_t file, std::size_t version) {
        writeFile(root / "next", families[file * versions + version][0]);
        rename(root / "next", source / std::to_string(file));
    }

    void readOne(std::mt19937& random) {
        const std::size_t file = random() % files;
        const std::size_t kind = random() % suffixes.size();
        const fs::path path = view / (std::to_string(file) + suffixes[kind]);
        const Fd opened(open(path.c_str(), O_RDONLY | O_CLOEXEC));
        ASSERT_TRUE(opened) << path << ": " << std::generic_category().message(errno) << log();
        // Or the kernel would answer from its own pages.
        posix_fadvise(opened.get(), 0, 0, POSIX_FADV_DONTNEED);
        const std::string bytes(asText(readAll(opened.get(), SIZE_MAX)));
        EXPECT_EQ(statOf(opened.get()).st_size, std::ssize(bytes)) << path;
        EXPECT_TRUE(std::ranges::any_of(std::span(families).subspan(file * versions, versions),
                                        [&](const Family& one) { return one[kind] == bytes; }))
            << path;
        ++reads;
    }

    void disturb(std::mt19937& random) {
        publish(random() % files, random() % versions);
        const std::size_t luck = random() % 40;
        const std::optional<DaemonStatus> daemon = luck < 5 ? statusIfRunning() : std::nullopt;
        if (daemon && !daemon->workers.empty()) {
            kill(luck == 0 ? daemon->pid : daemon->workers[random() % daemon->workers.size()],
                 SIGKILL);
            ++kills;
        }
        std::this_thread::sleep_for(40ms);
    }

    void runFor(std::chrono::milliseconds time, unsigned seed) {
        std::vector<std::jthread> threads;
        threads.reserve(readers);
        while (threads.size() < readers) {
            threads.emplace_back([this, start = ++seed](const std::stop_token& stop) {
                for (std::mt19937 random(start); !stop.stop_requested() && !HasFailure();) {
                    readOne(random);
                }
            });
        }
        std::mt19937 random(seed);
        for (const auto end = Clock::now() + time; Clock::now() < end && !HasFailure();) {
            disturb(random);
        }
        std::ranges::for_each(threads, &std::jthread::request_stop);
    }

    std::vector<Family> families;
    std::atomic<std::size_t> reads = 0;
    std::size_t kills = 0;
};

TEST_F(Soak, EveryReadIsRightAndNothingPilesUp) {
    const char* asked = std::getenv("RELIC_SOAK_SECONDS");
    const std::chrono::milliseconds time = std::chrono::seconds(asked ? std::stoi(asked) : 9);
    prepare();
    settings.cacheSize = 60 << 10;
    const std::unique_ptr<Process> mount = mountInForeground("width=400");
    runFor(time / 3, 100);
    const double early = mebibytesOf(mount->id(), "VmRSS");
    runFor(time * 2 / 3, 200);
    const double late = mebibytesOf(mount->id(), "VmRSS");
    const DaemonStatus daemon = status();
    EXPECT_GT(reads, readers);
    EXPECT_LE(daemon.cacheBytes, settings.cacheSize);
    // Up to 128 contents of changing sources are kept for a moment.
    EXPECT_TRUE(eventually([&] { return descriptorsOf(mount->id()) < 128 + 20; }));
    EXPECT_TRUE(eventually([&] { return descriptorsOf(daemon.pid) < 30; }));
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    EXPECT_LT(late, early + 8);
#endif
    std::cout << reads << " reads and " << kills << " kills; the mount went from " << early
              << " to " << late << " MiB, with " << descriptorsOf(mount->id()) << " descriptors\n";
}

} // namespace
} // namespace relic::test
