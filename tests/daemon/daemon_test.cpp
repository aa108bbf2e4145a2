// The real relicd, through its socket.

#include "base/files.h"
#include "base/socket.h"
#include "daemon/client/client.h"
#include "tests/builders/charts.h"
#include "tests/support/installation.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <poll.h>

#include <atomic>
#include <csignal>

namespace relic::test {
namespace {

using testing::HasSubstr;

class Daemon : public testing::Test, protected Installation {
protected:
    static SharedFd graph(int number) { return share(sealedFile(asBytes(numberedChart(number)))); }

    /// Sends one raw message and returns the raw reply.
    static Message exchange(const Fd& socket, const std::string& text, int file = -1) {
        sendMessage(socket.get(), text, file);
        pollfd reply{socket.get(), POLLIN};
        poll(&reply, 1, 30'000);
        return receiveMessage(socket.get()).value();
    }
};

TEST_F(Daemon, SpeaksVersionOneOfTheProtocol) {
    status();
    const Message reply = exchange(
        connectTo(settings.socket),
        R"({"v":1,"id":7,"op":"render","output":"svg","options":{"charset":"cp437"},"priority":"open"})",
        graph(1)->get());
    const std::string bytes(asText(readAll(reply.file.get(), SIZE_MAX)));
    EXPECT_THAT(bytes, HasSubstr("Graph 1"));
    EXPECT_THAT(reply.text, testing::AllOf(HasSubstr(R"("id":7)"), HasSubstr(R"("status":"ok")"),
                                           HasSubstr(R"("size":)" + std::to_string(bytes.size()))));
    EXPECT_EQ(fcntl(reply.file.get(), F_GETFL) & O_ACCMODE, O_RDONLY);
}

TEST_F(Daemon, RefusesJunkAndOtherVersionsAndCarriesOn) {
    const int pid = status().pid;
    const Fd socket = connectTo(settings.socket);
    EXPECT_THAT(exchange(socket, R"({"v":99,"id":1,"op":"status"})").text,
                HasSubstr("protocol 99"));
    for (const std::string& junk :
         {std::string("\xFF\xFE"), std::string(60'000, '['), std::string(R"({"v":1})")}) {
        EXPECT_THAT(exchange(socket, junk).text, HasSubstr("bad request"));
    }
    for (const char* numbers : {R"("v":1e42,"id":1)", R"("v":4294967297,"id":1)",
                                R"("v":1,"id":-1)", R"("v":1,"id":1.5)"}) {
        EXPECT_THAT(exchange(socket, std::string(R"({"op":"status",)") + numbers + "}").text,
                    HasSubstr("not a whole number"));
    }
    const std::string nest = std::string(30'000, '[') + std::string(30'000, ']');
    EXPECT_THAT(
        exchange(socket, R"({"v":1,"id":1,"op":"render","output":"pdf","options":)" + nest + "}")
            .text,
        HasSubstr("nested too deeply"));
    const std::string render = encode(Request{1, Operation::Render});
    EXPECT_THAT(exchange(socket, render).text, HasSubstr("not a regular file"));
    EXPECT_THAT(exchange(socket, render, socketPair().first.get()).text,
                HasSubstr("not a regular file"));
    EXPECT_THAT(exchange(socket, render, sealedFile(asBytes("hello")).get()).text,
                HasSubstr("unknown format"));
    EXPECT_EQ(status().pid, pid);
}

TEST_F(Daemon, AClientThatNeverReadsStallsOnlyItself) {
    status();
    const Fd socket = connectTo(settings.socket);
    int sent = 0;
    for (pollfd room{socket.get(), POLLOUT}; sent < 100'000 && poll(&room, 1, 300) > 0; ++sent) {
        sendMessage(socket.get(), encode(Request{1, Operation::Status}));
    }
    EXPECT_LT(sent, 100'000);
    EXPECT_TRUE(Client(settings).ask({.operation = Operation::Render}, graph(1)).file);
}

TEST_F(Daemon, RendersOnceForManyWaiters) {
    const DaemonStatus before = status();
    std::ranges::for_each(before.workers, freeze);
    std::atomic<int> served = 0;
    Client client(settings);
    for (int waiter = 0; waiter < 50; ++waiter) {
        client.submit({{.operation = Operation::Render}, graph(1), [&](const Reply& reply) {
                           served += reply.file ? 1 : 0;
                       }});
    }
    client.ask({.operation = Operation::Status});
    for (const int worker : before.workers) {
        kill(worker, SIGCONT);
    }
    EXPECT_TRUE(eventually([&] { return served == 50; }));
    EXPECT_EQ(status().renders, 1);
}

TEST_F(Daemon, AnswersWithARememberedSizeAfterEviction) {
    settings.cacheSize = 1;
    status();
    Client client(settings);
    const Reply first = client.ask({.operation = Operation::Render}, graph(1));
    EXPECT_EQ(client.ask({.operation = Operation::Measure}, graph(1)).facts, first.facts);
    EXPECT_EQ(status().renders, 1);
    EXPECT_EQ(client.ask({.operation = Operation::Render}, graph(1)).facts, first.facts);
    EXPECT_EQ(status().renders, 2);
    EXPECT_EQ(status().cacheBytes, 0);
}

TEST_F(Daemon, ClientsThatStartTogetherShareOne) {
    std::list<Process> clients;
    for (int count = 0; count < 6; ++count) {
        writeFile(source / std::to_string(count), numberedChart(count));
        clients.emplace_back(
            command("relic", {"warm", "--to", "pdf", source / std::to_string(count)}));
    }
    for (Process& client : clients) {
        EXPECT_EQ(client.wait(), 0);
    }
    EXPECT_EQ(status().renders, 6);
    EXPECT_THAT(runAndCapture(command("relicd", {})).output, HasSubstr("already serves"));
}

TEST_F(Daemon, ExitsWhenIdleAndTakesItsWorkersAndSocketAlong) {
    Process daemon(command("relicd", {"--idle-exit", "2"}));
    std::optional<DaemonStatus> running;
    ASSERT_TRUE(eventually([&] { return (running = statusIfRunning()).has_value(); }));
    EXPECT_EQ(daemon.wait(), 0);
    EXPECT_THAT(running->workers, testing::Each(testing::ResultOf(isRunning, false)));
    EXPECT_FALSE(exists(settings.socket));
}

TEST_F(Daemon, WorkersDieWithAKilledDaemonAndDeadOnesAreReplaced) {
    const int victim = status().workers.at(0);
    kill(victim, SIGKILL);
    EXPECT_TRUE(eventually([&] {
        const std::vector<int> workers = status().workers;
        return workers.size() == 2 && workers[0] != victim;
    }));
    const int survivor = status().workers.at(1);
    freeze(survivor);
    stopDaemon(SIGKILL);
    EXPECT_TRUE(eventually([&] { return !isRunning(survivor); }));
}

TEST_F(Daemon, MakesWayWhenItsProgramIsReplaced) {
    copy_file(programPath("relicd"), root / "relicd");
    Command start = command("relicd", {});
    start.program = root / "relicd";
    Process daemon(start);
    ASSERT_TRUE(eventually([&] { return statusIfRunning().has_value(); }));
    remove(root / "relicd");
    EXPECT_EQ(daemon.wait(), 0);
}

TEST_F(Daemon, ListensOnALongPathForItsOwnerAlone) {
    settings.socket = root / std::string(200, 'd') / "socket";
    EXPECT_GT(status().pid, 0);
    EXPECT_EQ(fs::status(settings.socket).permissions(),
              fs::perms::owner_read | fs::perms::owner_write);
}

} // namespace
} // namespace relic::test
