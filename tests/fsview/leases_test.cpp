// Sources under a write lease, which Samba and NFSv4 take for a client that caches its writes.

#include "base/files.h"
#include "tests/builders/archive_builder.h"
#include "tests/support/mount_fixture.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <csignal>
#include <future>
#include <list>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

/// A write lease, which is held until this object ends.
class Lease {
public:
    explicit Lease(const fs::path& path)
        : file_(checked(open(path.c_str(), O_RDWR | O_CLOEXEC), "open")) {
        // The kernel asks for a lease back with this signal.
        std::signal(SIGIO, SIG_IGN);
        checked(fcntl(file_.get(), F_SETLEASE, F_WRLCK), "F_SETLEASE");
    }

    /// Waits until somebody has asked for the lease to be given up.
    bool isWanted() const {
        return eventually([this] { return fcntl(file_.get(), F_GETLEASE) != F_WRLCK; });
    }

    void overwrite(const std::string& bytes) const { writeAll(file_.get(), asBytes(bytes)); }

private:
    Fd file_;
};

class LeasedSource : public Mount {
protected:
    /// Runs `use` while a file is leased, and gives the lease up some time after it is asked for.
    template <typename Use>
    auto underLease(const std::string& name, const Use& use, const std::string& flushed = "") {
        std::optional<Lease> lease(std::in_place, source / name);
        auto result = std::async(std::launch::async, use);
        EXPECT_TRUE(lease->isWanted());
        EXPECT_EQ(result.wait_for(100ms), std::future_status::timeout);
        lease->overwrite(flushed);
        lease.reset();
        return result.get();
    }

    std::string readUnderLease(const std::string& name, const std::string& path,
                               const std::string& flushed = "") {
        return underLease(name, [&] { return readFile(view / path); }, flushed);
    }
};

TEST_F(LeasedSource, OriginalsSiblingsMembersAndListingsWaitForIt) {
    addGraphs(2);
    writeFile(source / "sub/g", numberedChart(1));
    writeFile(source / "a.zip", zipOf({{"M", "member"}}));
    mount("formats=csv");
    EXPECT_EQ(readUnderLease("G100", "G100"), numberedChart(100));
    const std::string csv = readUnderLease("G101", "G101.csv");
    EXPECT_EQ(csv, convert(source / "G101", "csv"));
    EXPECT_EQ(readUnderLease("a.zip", "a.zip.d/M"), "member");
    EXPECT_THAT(underLease("sub/g", [this] { return namesIn(view / "sub"); }),
                ElementsAre("g", "g.csv"));
    EXPECT_EQ(log(), "");
}

TEST_F(LeasedSource, WhatTheHolderWritesBeforeGivingItUpIsRead) {
    addGraphs(2);
    writeFile(root / "new", numberedChart(777));
    std::this_thread::sleep_for(100ms);
    mount();
    EXPECT_EQ(readUnderLease("G100", "G100", numberedChart(777)), numberedChart(777));
    EXPECT_TRUE(readUnderLease("G101", "G101.pdf", numberedChart(777)) ==
                convert(root / "new", "pdf"));
}

TEST_F(LeasedSource, MoreWaitersThanThreadsStallNothingElseAndCanBeInterrupted) {
    constexpr int waiters = 48;
    addGraphs(waiters);
    writeFile(source / "free", numberedChart(1));
    mount();
    std::list<Lease> leases;
    std::list<Process> readers;
    for (int number = 100; number < 100 + waiters; ++number) {
        const std::string name = "G" + std::to_string(number);
        leases.emplace_back(source / name);
        readers.emplace_back(Command{"cat", {"cat", view / (name + ".csv")}});
        ASSERT_TRUE(leases.back().isWanted());
    }
    EXPECT_EQ(errorOfReading(view / "free.pdf"), 0);
    EXPECT_EQ(examine(view / "G100").st_size, std::ssize(numberedChart(100)));
    kill(readers.front().id(), SIGINT);
    EXPECT_EQ(WTERMSIG(readers.front().wait()), SIGINT);
    readers.pop_front();
    leases.clear();
    for (Process& reader : readers) {
        EXPECT_EQ(reader.wait(), 0);
    }
}

TEST_F(LeasedSource, AMountThatIsWaitingStillEndsOnASignal) {
    addGraphs(1);
    const std::unique_ptr<Process> relicfs = mountInForeground();
    const Lease lease(source / "G100");
    Process reader({"cat", {"cat", view / "G100.pdf"}});
    ASSERT_TRUE(lease.isWanted());
    kill(relicfs->id(), SIGTERM);
    EXPECT_EQ(relicfs->wait(), 0);
    EXPECT_NE(reader.wait(), 0);
}

TEST_F(LeasedSource, CommandsAndMountingWaitForItToo) {
    writeFile(source / "a.zip", zipOf({{"G", numberedChart(1)}}));
    const auto convertAll = [this] { return relic({"convert", source, "-d", root / "out"}); };
    EXPECT_EQ(underLease("a.zip", convertAll).output, "relic: 1 converted, 0 failed\n");
    EXPECT_EQ(underLease("a.zip", [this] { return tryMount(source / "a.zip", view); }).output, "");
    EXPECT_EQ(readFile(view / "G"), numberedChart(1));
}

} // namespace
} // namespace relic::test
