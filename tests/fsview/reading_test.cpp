// Readers get exact bytes, whatever happens meanwhile.

#include "base/files.h"
#include "daemon/cache/database.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>
#include <future>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

std::string readOpen(const Fd& file) {
    return std::string(asText(readAll(file.get(), SIZE_MAX)));
}

struct Copier {
    const char* name;
    /// A shell line that copies the folder $0 into $1.
    const char* line;
};

void PrintTo(const Copier& copier, std::ostream* out) {
    *out << copier.name;
}

class ColdCopy : public Mount, public testing::WithParamInterface<Copier> {};

INSTANTIATE_TEST_SUITE_P(
    Mount, ColdCopy,
    testing::Values(Copier{"cp", R"(cp -r "$0"/. "$1")"},
                    Copier{"tar", R"(tar -C "$0" -cSf - . | tar -C "$1" -xf -)"},
                    Copier{"bsdtar", R"(bsdtar -C "$0" -cf - . | bsdtar -C "$1" -xf -)"},
                    Copier{"rsync", R"(rsync -a "$0"/ "$1")"}),
    [](const auto& test) { return test.param.name; });

TEST_P(ColdCopy, GetsTheSameBytesAsConvert) {
    addExamples();
    mount();
    create_directory(root / "copy");
    const ProcessResult copy =
        runTool({"bash", "-o", "pipefail", "-c", GetParam().line, view, root / "copy"});
    EXPECT_EQ(copy.exitCode, 0);
    EXPECT_EQ(copy.output, "");
    fs::copy(source, root / "expected");
    ASSERT_EQ(relic({"convert", source, "-d", root / "expected"}).exitCode, 0);
    EXPECT_GT(namesIn(root / "expected").size(), 2 * examples().size());
    EXPECT_EQ(runTool({"diff", "-rq", root / "copy", root / "expected"}).output, "");
}

TEST_F(Mount, ColdMmapAndPdftoppmGetTheSameBytesAsConvert) {
    addGraphs(2);
    mount();
    const auto size = static_cast<std::size_t>(examine(view / "G100.png").st_size);
    const Fd file = openToRead(AT_FDCWD, (view / "G100.png").c_str());
    void* mapped = mmap(nullptr, size, PROT_READ, MAP_SHARED, file.get(), 0);
    ASSERT_NE(mapped, MAP_FAILED);
    EXPECT_TRUE(std::string(static_cast<char*>(mapped), size) == convert(source / "G100", "png"));
    munmap(mapped, size);

    writeFile(root / "direct.pdf", convert(source / "G101", "pdf"));
    const std::string picture = runTool({"pdftoppm", "-r", "40", view / "G101.pdf"}).output;
    EXPECT_THAT(picture, testing::StartsWith("P6"));
    EXPECT_TRUE(picture == runTool({"pdftoppm", "-r", "40", root / "direct.pdf"}).output);
}

TEST_F(Mount, ARemountAndANewDaemonRenderNothingAgain) {
    addExamples();
    mount();
    ASSERT_EQ(runTool({"cp", "-r", view, root / "first"}).exitCode, 0);
    EXPECT_EQ(status().renders, namesIn(view).size() - examples().size());
    unmount();
    stopDaemon(SIGKILL);
    mount();
    EXPECT_EQ(runTool({"diff", "-rq", view, root / "first"}).output, "");
    EXPECT_EQ(status().renders, 0);
    EXPECT_GT(status().hits, 0);
}

TEST_F(Mount, ACacheSmallerThanOneFileStillServesEverything) {
    settings.cacheSize = 20'000;
    addExamples();
    mount();
    for (const auto& [name, bytes] : examples()) {
        EXPECT_TRUE(readFile(view / (name + ".png")) == convert(source / name, "png"));
    }
    EXPECT_LE(status().cacheBytes, 20'000);
}

TEST_F(Mount, KillingAWorkerOrTheDaemonInACopyCostsNothing) {
    addGraphs(30);
    fs::copy(source, root / "expected");
    ASSERT_EQ(relic({"convert", source, "-d", root / "expected"}).exitCode, 0);
    mount();
    for (const bool killsDaemon : {false, true}) {
        ASSERT_EQ(relic({"cache", "clear"}).exitCode, 0);
        const DaemonStatus daemon = status();
        std::ranges::for_each(daemon.workers, freeze);
        const fs::path target = root / (killsDaemon ? "second" : "first");
        auto copy =
            std::async(std::launch::async, [&] { return runTool({"cp", "-r", view, target}); });
        EXPECT_TRUE(eventually([this] { return isRendering(); }));
        EXPECT_EQ(copy.wait_for(0s), std::future_status::timeout);
        for (const int victim : killsDaemon ? std::vector{daemon.pid} : daemon.workers) {
            kill(victim, SIGKILL);
        }
        EXPECT_EQ(copy.get().output, "");
        EXPECT_EQ(runTool({"diff", "-rq", target, root / "expected"}).output, "");
        EXPECT_EQ(status().pid != daemon.pid, killsDaemon);
    }
}

TEST_F(Mount, AStuckRenderStallsNoNeighbourAndCanBeInterrupted) {
    addGraphs(2);
    mount();
    freeze(status().workers.at(0));
    Process stuck({"stat", {"stat", view / "G100.pdf"}});
    ASSERT_TRUE(eventually([this] { return isRendering(); }));
    EXPECT_EQ(namesIn(view).size(), 8);
    EXPECT_EQ(errorOfReading(view / "G101.pdf"), 0);
    EXPECT_TRUE(isRunning(stuck.id()));
    kill(stuck.id(), SIGINT);
    EXPECT_EQ(WTERMSIG(stuck.wait()), SIGINT);
    EXPECT_EQ(status().renders, 1);
}

TEST_F(Mount, AWalkIsRenderedAheadAndASingleOpenIsNot) {
    addGraphs(12);
    mount();
    namesIn(view);
    readFile(view / "G100.pdf");
    readFile(view / "G101.pdf");
    EXPECT_EQ(status().renders, 2);
    examine(view / "G102.pdf");
    EXPECT_TRUE(eventually([this] { return status().renders >= 12; }));
    EXPECT_EQ(status().renders, 12);
}

TEST_F(Mount, ChangesShowWithinTwoSecondsAndOpenHandlesKeepTheirBytes) {
    addGraphs(3);
    mount();
    const std::string oldPdf = convert(source / "G100", "pdf");
    const Fd original = openToRead(AT_FDCWD, (view / "G100").c_str());
    const Fd sibling = openToRead(AT_FDCWD, (view / "G100.pdf").c_str());
    ASSERT_TRUE(exists(view / "G101.pdf") && exists(view / "G102.pdf") &&
                !exists(view / "new.pdf"));

    const auto modified = last_write_time(source / "G100");
    ASSERT_EQ(numberedChart(777).size(), numberedChart(100).size());
    writeFile(source / "G100", numberedChart(777));
    last_write_time(source / "G100", modified);
    remove(source / "G101");
    writeFile(source / "G102", "no longer a graph");
    writeFile(source / "new", numberedChart(5));
    std::this_thread::sleep_for(2s);

    EXPECT_THAT(pdfText(readFile(view / "G100.pdf")), HasSubstr("Graph 777"));
    EXPECT_EQ(readFile(view / "G100"), numberedChart(777));
    EXPECT_TRUE(!exists(view / "G101.pdf") && !exists(view / "G102.pdf") &&
                exists(view / "new.pdf"));
    EXPECT_TRUE(readOpen(sibling) == oldPdf);
    EXPECT_EQ(readOpen(original), numberedChart(100));
}

TEST_F(Mount, ALargeOriginalRewrittenWhileOpenFailsInsteadOfMixing) {
    writeFile(source / "large", std::string(5 << 20, 'a'));
    mount();
    const Fd file = openToRead(AT_FDCWD, (view / "large").c_str());
    writeFile(source / "large", std::string(6 << 20, 'b'));
    EXPECT_THROW(readOpen(file), std::system_error);
    EXPECT_EQ(readFile(view / "large").size(), 6 << 20);
}

TEST_F(Mount, ReadersOfASourceThatKeepsChangingGetWholeVersions) {
    std::set<std::string> versions;
    for (int number = 0; number < 4; ++number) {
        writeFile(source / "g", numberedChart(number * 37));
        versions.insert(convert(source / "g", "pdf"));
    }
    mount();
    std::jthread writer([this](const std::stop_token& stop) {
        for (int number = 0; !stop.stop_requested(); ++number) {
            writeFile(root / "next", numberedChart(number % 4 * 37));
            rename(root / "next", source / "g");
            std::this_thread::sleep_for(1ms);
        }
    });
    const auto read = [&] {
        for (int round = 0; round < 100; ++round) {
            ASSERT_TRUE(versions.contains(readFile(view / "g.pdf")));
        }
    };
    auto other = std::async(std::launch::async, read);
    read();
    other.get();
}

// The kernel's steps in one open, taken one at a time so that the source can change between them.
TEST_F(Mount, AChangeBetweenTheSecondLookupAndItsOpenDoesNotFailIt) {
    const auto publish = [this](int number) {
        writeFile(root / "next", numberedChart(number));
        rename(root / "next", source / "g");
    };
    const auto reopening = [](const Fd& file) {
        return "/proc/self/fd/" + std::to_string(file.get());
    };
    publish(1);
    mount();
    for (const char* name : {"g", "g.csv"}) {
        publish(1);
        std::this_thread::sleep_for(100ms);
        const Fd first(open((view / name).c_str(), O_PATH));
        publish(2);
        const std::string expected = name[1] == 0 ? numberedChart(2) : convert(source / "g", "csv");
        ASSERT_EQ(errorOfReading(reopening(first)), ESTALE);
        std::this_thread::sleep_for(1100ms);
        const Fd second(open((view / name).c_str(), O_PATH));
        publish(3);
        EXPECT_EQ(readFile(reopening(second)), expected);
    }
}

TEST_F(Mount, AWrongRememberedSizeIsNeverServedUnder) {
    addGraphs(1);
    ASSERT_EQ(relic({"warm", source}).exitCode, 0);
    Database(settings.cacheDir / "v1/index.sqlite")
        .runScript("UPDATE entries SET size = 1000, stored = 0");
    std::this_thread::sleep_for(100ms);
    mount();
    EXPECT_EQ(examine(view / "G100.pdf").st_size, 1000);
    EXPECT_TRUE(readFile(view / "G100.pdf") == convert(source / "G100", "pdf"));
}

TEST_F(Mount, ADaemonThatCannotStartGivesAnErrorThatIsNotRemembered) {
    addGraphs(1);
    writeFile(settings.socket, "a file is in the way");
    mount();
    EXPECT_EQ(errorOfReading(view / "G100.pdf"), EIO);
    EXPECT_THAT(log(), HasSubstr("G100 to pdf: cannot start the daemon"));
    EXPECT_EQ(readFile(view / "G100"), numberedChart(100));
    remove(settings.socket);
    EXPECT_EQ(errorOfReading(view / "G100.pdf"), 0);
}

} // namespace
} // namespace relic::test
