// relicd as systemd starts it, for several users.

#include "base/files.h"
#include "tests/builders/archive_builder.h"
#include "tests/support/cups_server.h"
#include "tests/support/mount_fixture.h"

#include <sys/socket.h>
#include <sys/un.h>

namespace relic::test {
namespace {

using testing::HasSubstr;

class SystemDaemon : public testing::Test, protected Installation {
protected:
    SystemDaemon() {
        sockaddr_un address{AF_UNIX};
        (root / "notify").native().copy(address.sun_path, sizeof address.sun_path - 1);
        checked(bind(notices.get(), reinterpret_cast<sockaddr*>(&address), sizeof address), "bind");
        activator.emplace(
            Command{"systemd-socket-activate",
                    {"systemd-socket-activate", "--seqpacket", "--listen", settings.socket, "-E",
                     "NOTIFY_SOCKET=" + (root / "notify").native(), programPath("relicd"),
                     "--cache-dir", settings.cacheDir}});
        eventually([this] { return exists(settings.socket); });
    }

    Fd notices{socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)};
    std::optional<Process> activator;
};

TEST_F(SystemDaemon, TakesItsSocketSaysThatItIsReadyAndLeavesTheSocket) {
    EXPECT_EQ(status().pid, activator->id());
    std::string notice(100, '\0');
    recv(notices.get(), notice.data(), notice.size(), 0);
    EXPECT_THAT(notice, testing::StartsWith("READY=1"));
    stopDaemon(SIGTERM);
    EXPECT_EQ(activator->wait(), 0);
    EXPECT_TRUE(exists(settings.socket));
}

TEST_F(SystemDaemon, UsersShareNoEntriesAndCannotClearTheCache) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "only root can act as other users";
    }
    chmod(root.path().c_str(), 0755);
    chmod(settings.socket.c_str(), 0666);
    installInto(root / "usr");
    writeFile(source / "SECRET.PIC", numberedChart(1));
    const auto relicAs = [this](const std::string& user, const std::vector<std::string>& words) {
        Command line = command("relic", words);
        line.program = "setpriv";
        line.arguments.front() = root / "usr/bin/relic";
        line.arguments.insert(line.arguments.begin(),
                              {"setpriv", "--reuid=" + user, "--regid=" + user, "--clear-groups"});
        return runAndCapture(line);
    };
    for (const auto& [user, renders] : {std::pair{"5001", 1}, {"5001", 1}, {"5002", 2}}) {
        const ProcessResult warmed = relicAs(user, {"warm", "--to", "pdf", source});
        EXPECT_EQ(warmed.exitCode, 0) << warmed.output;
        EXPECT_EQ(status().renders, renders);
    }
    EXPECT_THAT(relicAs("5002", {"cache", "clear"}).output, HasSubstr("only root"));
    EXPECT_EQ(status().rememberedSizes, 2);
    EXPECT_EQ(fs::status(settings.cacheDir).permissions(), fs::perms::owner_all);
    EXPECT_EQ(runTool({"grep", "-rq", "SECRET", settings.cacheDir}).exitCode, 1);
}

TEST_F(Mount, MembersAreAsPrivateAsTheirArchiveAndLinksReachNothingMore) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "only root can act as other users";
    }
    chmod(root.path().c_str(), 0755);
    for (const std::string name : {"OPEN.ZIP", "SHUT.ZIP"}) {
        writeFile(source / name, zipOf({{"G", numberedChart(1)}}));
    }
    writeFile(root / "outside", numberedChart(2));
    create_symlink(root / "outside", source / "link");
    chmod((source / "SHUT.ZIP").c_str(), 0600);
    chmod((root / "outside").c_str(), 0600);
    mount("allow_other");
    const auto works = [this](const char* tool, const char* path) {
        return runTool({"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", tool,
                        view / path})
                   .exitCode == 0;
    };
    EXPECT_THAT(readFile(view / "SHUT.ZIP.d/G.pdf"), testing::StartsWith("%PDF"));
    EXPECT_TRUE(works("cat", "OPEN.ZIP.d/G.pdf"));
    EXPECT_FALSE(works("ls", "SHUT.ZIP.d"));
    for (const char* path : {"SHUT.ZIP.d/G", "SHUT.ZIP.d/G.pdf", "link", "link.pdf"}) {
        EXPECT_FALSE(works("cat", path)) << path;
    }
}

} // namespace
} // namespace relic::test
