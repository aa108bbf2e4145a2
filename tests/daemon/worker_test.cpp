#include "base/files.h"
#include "daemon/worker/worker_pool.h"
#include "tests/builders/charts.h"
#include "tests/builders/pic_builder.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/socket.h>

#include <csignal>
#include <random>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

Fd graph() {
    return sealedFile(asBytes(numberedChart(1)));
}

/// Takes minutes to draw, and hundreds of megabytes to hold.
Fd scribble() {
    std::mt19937 random(7);
    PicBuilder pic;
    for (int count = 0; count < 450'000; ++count) {
        pic.pen(count % 2).draw(static_cast<int>(random() % 3200),
                                static_cast<int>(random() % 2300));
    }
    return sealedFile(asBytes(pic.finish()));
}

std::string damageOf(const JobResult& result) {
    return result.status.isDamaged() ? result.status.damage()->describe() : "";
}

/// The exit code is the number of the first thing that was allowed.
int tryToEscape(const fs::path& file) {
    const std::vector<std::string> gaps = enterSandbox(WorkerLimits().memoryBytes);
    const bool hasLandlock = std::ranges::count(gaps, "Landlock") == 0;
    const std::vector<bool> allowed{hasLandlock && open(file.c_str(), O_RDONLY) >= 0,
                                    open(file.c_str(), O_WRONLY) >= 0,
                                    unlink(file.c_str()) == 0,
                                    chmod(file.c_str(), 0777) == 0,
                                    socket(AF_UNIX, SOCK_STREAM, 0) >= 0,
                                    kill(getppid(), 0) == 0,
                                    execl("/bin/false", "false", nullptr) == 0};
    const auto first = std::ranges::find(allowed, true);
    return first == allowed.end() ? 0 : 10 + static_cast<int>(first - allowed.begin());
}

TEST(Sandbox, KeepsAProcessFromFilesSocketsAndPrograms) {
    const TempDir folder;
    writeFile(folder / "private", "secret");
    EXPECT_EXIT(_exit(tryToEscape(folder / "private")), testing::ExitedWithCode(0), "");
}

TEST(Worker, IsSandboxedAndLongLived) {
    Worker worker({});
    EXPECT_EQ(worker.run({}, graph().get()).status.describe(), "ok");
    const pid_t first = worker.id();
    EXPECT_EQ(
        worker.run(RenderJob{Output::Svg, {.charset = "cp850"}}, graph().get()).status.describe(),
        "ok");
    EXPECT_EQ(worker.id(), first);
    EXPECT_THAT(readFile("/proc/" + std::to_string(first) + "/status"),
                testing::AllOf(HasSubstr("Seccomp:\t2"), HasSubstr("CapEff:\t0000000000000000")));
}

TEST(Worker, NothingOfOneJobOnAWorkbookShowsInTheNext) {
    Worker worker({});
    const auto csvOf = [&worker](const std::string& label, const RenderJob& job) {
        const Fd file = sealedFile(asBytes(WorksheetBuilder().label(0, 0, label).finish()));
        return std::string(asText(worker.run(job, file.get()).content.bytes()));
    };
    const RenderJob plain{Output::Csv};
    EXPECT_EQ(csvOf("'one", plain), "one\r\n");
    EXPECT_THAT(csvOf("'one", {.output = Output::Csv, .sourceDamage = Problem{"bad CRC"}}),
                HasSubstr("bad CRC"));
    EXPECT_EQ(csvOf("'one", plain), "one\r\n");
    EXPECT_EQ(csvOf("'two", plain), "two\r\n");
    EXPECT_THAT(csvOf("'\x8F", {Output::Csv, {.charset = "cp437"}}), HasSubstr("Å"));
    EXPECT_THAT(csvOf("'\x8F", {Output::Csv, {.charset = "cp866"}}), HasSubstr("П"));
}

TEST(Worker, AFileOverTheTimeLimitGetsANotice) {
    Worker worker({.limits = {.cpuTime = 500ms}});
    const JobResult result = worker.run(RenderJob{Output::Png}, scribble().get());
    EXPECT_EQ(damageOf(result), "it takes more than the limit of 0.5 s");
    EXPECT_EQ(readPng(std::string(asText(result.content.bytes()))).width, 1600);
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(Worker, AFileOverTheMemoryLimitGetsANoticeAndTheWorkerRetires) {
    Worker worker({.limits = {.memoryBytes = 120 << 20}});
    const JobResult result = worker.run({}, scribble().get());
    EXPECT_THAT(pdfText(std::string(asText(result.content.bytes()))), HasSubstr("120 MiB"));
    EXPECT_EQ(worker.id(), 0);
}

TEST(Worker, TwoCrashesAreTheFilesFaultAndOneIsNot) {
    for (const int crashes : {1, 2}) {
        int left = crashes;
        std::optional<Worker> worker;
        worker.emplace(WorkerSetup{.onStart = [&](const WorkerHello&) {
            if (left-- > 0) {
                kill(worker->id(), SIGSEGV);
            }
        }});
        const JobResult result = worker->run({}, graph().get());
        EXPECT_FALSE(result.failure);
        EXPECT_EQ(damageOf(result), crashes == 2 ? "it crashes the renderer with SIGSEGV" : "");
    }
}
#endif

TEST(Worker, OneThatHangsIsEndedAsAPassingFault) {
    Worker worker({.limits = {.deadline = 1500ms}});
    worker.start();
    const pid_t hung = worker.id();
    freeze(hung);
    EXPECT_TRUE(worker.run({}, graph().get()).failure.value().isTransient);
    EXPECT_FALSE(isRunning(hung));
    EXPECT_EQ(worker.run({}, graph().get()).status.describe(), "ok");
}

TEST(WorkerPool, RunsUrgentWorkFirstAndBoundsItsQueue) {
    std::mutex mutex;
    std::vector<std::string> order;
    WorkerPool pool(1, {}, {.jobs = 4});
    const auto task = [&](const std::string& name) {
        return std::make_shared<QueuedJob>(
            QueuedJob{{}, graph(), {}, 1, [&, name](const JobResult&) {
                          const std::scoped_lock lock(mutex);
                          order.push_back(name);
                      }});
    };
    const auto finished = [&](std::size_t count) {
        return eventually([&] {
            const std::scoped_lock lock(mutex);
            return order.size() == count;
        });
    };
    const std::vector<int> workers = pool.workerIds();
    ASSERT_EQ(workers.size(), 2);
    std::ranges::for_each(workers, freeze);
    const auto promoted = task("promoted");
    EXPECT_TRUE(pool.submit(task("stuck"), Priority::Background));
    EXPECT_TRUE(pool.submit(task("background"), Priority::Background));
    EXPECT_TRUE(pool.submit(promoted, Priority::Background));
    EXPECT_FALSE(pool.submit(task("refused"), Priority::Background));
    EXPECT_TRUE(pool.submit(task("on the spare worker"), Priority::Stat));
    EXPECT_TRUE(pool.submit(task("stat"), Priority::Stat));
    EXPECT_TRUE(pool.submit(task("open"), Priority::Open));
    EXPECT_FALSE(pool.submit(task("refused"), Priority::Open));
    pool.promote(promoted, Priority::Open);
    kill(workers[1], SIGCONT);
    ASSERT_TRUE(finished(4));
    kill(workers[0], SIGCONT);
    ASSERT_TRUE(finished(6));
    EXPECT_THAT(order, ElementsAre("on the spare worker", "open", "promoted", "stat", "stuck",
                                   "background"));
}

TEST(WorkerPool, OneUsersFloodLeavesRoomAndAFreshWorkerForAnother) {
    std::atomic<int> flooded = 0;
    std::atomic<bool> served = false;
    WorkerPool pool(1, {}, {.jobs = 40});
    const pid_t floodsWorker = pool.workerIds().at(0);
    freeze(floodsWorker);
    const auto task = [](uid_t user, const std::function<void()>& done) {
        return std::make_shared<QueuedJob>(
            QueuedJob{{}, graph(), {}, 1, [done](const JobResult&) { done(); }, user});
    };
    int accepted = 0;
    while (pool.submit(task(1, [&] { ++flooded; }), Priority::Open)) {
        ++accepted;
    }
    EXPECT_EQ(accepted, 11);
    EXPECT_TRUE(pool.submit(task(2, [&] { served = true; }), Priority::Stat));
    EXPECT_TRUE(eventually([&] { return served.load(); }));
    kill(floodsWorker, SIGCONT);
    ASSERT_TRUE(eventually([&] { return flooded == accepted; }));
    pool.submit(task(3, [] {}), Priority::Open);
    EXPECT_TRUE(eventually([&] { return !isRunning(floodsWorker); }));
}

} // namespace
} // namespace relic::test
