// Runs the ExecStopPost line of relicfs@.service, which is both a system unit and a user unit.

#include "tests/support/mount_fixture.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mount.h>

#include <csignal>
#include <sstream>

namespace relic::test {
namespace {

using testing::HasSubstr;

class MountUnit : public Mount {
protected:
    void SetUp() override {
        Mount::SetUp();
        if (IsSkipped() || HasFatalFailure()) {
            return;
        }
        if (!tryMountDisk(disk)) {
            ASSERT_EQ(std::getenv("CI"), nullptr) << "cannot mount a tmpfs";
            GTEST_SKIP() << "cannot mount a tmpfs";
        }
        create_directory_symlink(disk, root / "link");
        writeFile(source / "shown", "through relicfs");
    }

    void TearDown() override {
        for (const fs::path& folder : disks_) {
            while (umount2(folder.c_str(), MNT_DETACH) == 0) {
            }
        }
    }

    /// Mounts a tmpfs that stands for the user's own disk, with one file on it.
    bool tryMountDisk(const fs::path& folder) {
        std::error_code deadMount;
        create_directories(folder, deadMount);
        if (::mount("disk", folder.c_str(), "tmpfs", 0, "size=1m") != 0) {
            return false;
        }
        disks_.push_back(folder);
        writeFile(folder / "mine", "my data");
        return true;
    }

    /// Mounts relicfs and kills it, which leaves a dead mount.
    void crashOn(const fs::path& from, const fs::path& to) {
        mounts.push_back(to);
        Process relicfs(command("relicfs", {from, to, "-f"}));
        ASSERT_TRUE(eventually([&] {
            return runTool({"findmnt", "-t", "fuse.relicfs", "--mountpoint", to}).exitCode == 0;
        }));
        relicfs.kill();
        ASSERT_EQ(errorOfReading(to / "mine"), ENOTCONN);
    }

    /// Like systemd, drops the prefix "-" and expands ${MOUNTPOINT} to exactly one argument.
    Command stopCommand(const fs::path& mountPoint) const {
        const std::string unit = readFile(sourceDir() / "systemd/system/relicfs@.service");
        const std::string key = "\nExecStopPost=-";
        const std::size_t start = unit.find(key) + key.size();
        std::istringstream line(unit.substr(start, unit.find('\n', start) - start));
        std::string program;
        line >> program;
        std::vector<std::string> words;
        for (std::string word; line >> word;) {
            words.push_back(word == "${MOUNTPOINT}" ? mountPoint.native() : word);
        }
        Command stop = command(program, words);
        stop.program = exists(programPath(program)) ? stop.program : program;
        return stop;
    }

    ProcessResult stopUnit(const fs::path& mountPoint) const {
        return runAndCapture(stopCommand(mountPoint));
    }

    std::vector<fs::path> spellingsOfDisk() const {
        return {disk, disk / "", root / "link", root / "link/"};
    }

    fs::path disk = root / "my disk";

private:
    std::vector<fs::path> disks_;
};

TEST_F(MountUnit, LeavesADiskThatWasBothSourceAndMountPoint) {
    for (const fs::path& spelling : spellingsOfDisk()) {
        SCOPED_TRACE(spelling);
        ASSERT_EQ(tryMount(spelling, spelling).exitCode, 0);
        ASSERT_EQ(runTool({"fusermount3", "-u", disk}).exitCode, 0);
        const ProcessResult result = stopUnit(spelling);
        ASSERT_EQ(errorOfReading(disk / "mine"), 0);
        EXPECT_EQ(result.exitCode, 0) << result.output;
    }
}

TEST_F(MountUnit, RemovesADeadMountAndNotTheDiskUnderIt) {
    for (const fs::path& spelling : spellingsOfDisk()) {
        SCOPED_TRACE(spelling);
        ASSERT_NO_FATAL_FAILURE(crashOn(disk, disk));
        for (int time = 0; time < 2; ++time) {
            const ProcessResult result = stopUnit(spelling);
            ASSERT_EQ(errorOfReading(disk / "mine"), 0) << result.output;
        }
    }
}

TEST_F(MountUnit, RemovesAUsersDeadMountAsThatUser) {
    // /dev/fuse may be closed to other users, so this makes what their crashed relicfs would leave.
    {
        const Fd device(open("/dev/fuse", O_RDWR | O_CLOEXEC));
        const std::string options =
            fmt::format("fd={},rootmode=40000,user_id=65534,group_id=65534", device.get());
        ASSERT_EQ(::mount("source", disk.c_str(), "fuse.relicfs", 0, options.c_str()), 0);
    }
    ASSERT_NE(errorOfReading(disk / "mine"), 0);
    permissions(root.path(), fs::perms::others_exec | fs::perms::others_read,
                fs::perm_options::add);
    Command stop = stopCommand(root / "link/");
    if (fs::path(stop.program).is_absolute()) {
        copy_file(stop.program, root / "program");
        stop.arguments.front() = root / "program";
    }
    stop.program = "setpriv";
    stop.arguments.insert(stop.arguments.begin(),
                          {"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"});
    for (int time = 0; time < 2; ++time) {
        const ProcessResult result = runAndCapture(stop);
        EXPECT_EQ(errorOfReading(disk / "mine"), 0) << result.output;
    }
}

TEST_F(MountUnit, LeavesADiskThatIsMountedOverRelicfs) {
    mount();
    ASSERT_TRUE(tryMountDisk(view));
    stopUnit(view);
    EXPECT_EQ(errorOfReading(view / "mine"), 0);
}

TEST_F(MountUnit, SigtermAfterALazyUnmountLeavesTheDiskBeneath) {
    mounts.push_back(disk);
    Process relicfs(command("relicfs", {source, disk, "-f"}));
    ASSERT_TRUE(eventually([this] { return errorOfReading(disk / "shown") == 0; }));
    const Fd busy(open((disk / "shown").c_str(), O_RDONLY | O_CLOEXEC));
    ASSERT_EQ(runTool({"fusermount3", "-uz", disk}).exitCode, 0);
    kill(relicfs.id(), SIGTERM);
    relicfs.wait();
    EXPECT_EQ(errorOfReading(disk / "mine"), 0);
}

TEST_F(MountUnit, LeavesAnOlderDiskThatWasMovedOverRelicfs) {
    // The mount table lists the older mount first, although it is on top.
    ASSERT_EQ(::mount(nullptr, disk.c_str(), nullptr, MS_PRIVATE, nullptr), 0);
    ASSERT_TRUE(tryMountDisk(disk / "older"));
    ASSERT_TRUE(tryMountDisk(disk / "place"));
    ASSERT_EQ(tryMount(source, disk / "place").exitCode, 0);
    ASSERT_EQ(
        ::mount((disk / "older").c_str(), (disk / "place").c_str(), nullptr, MS_MOVE, nullptr), 0);
    stopUnit(disk / "place");
    EXPECT_EQ(errorOfReading(disk / "place/mine"), 0);
    EXPECT_EQ(errorOfReading(disk / "place/shown"), ENOENT);
}

TEST_F(MountUnit, UnmountsALiveMountOnlyByItsMountPoint) {
    writeFile(source / "folder/file", "");
    mount();
    for (const fs::path& other : {view / "folder", root / "nothing", fs::path()}) {
        EXPECT_EQ(stopUnit(other).exitCode, 0) << other;
    }
    EXPECT_EQ(errorOfReading(view / "shown"), 0);
    EXPECT_EQ(stopUnit(view).exitCode, 0);
    EXPECT_EQ(errorOfReading(view / "shown"), ENOENT);
}

TEST(UnmountFlag, TakesOnePath) {
    const Installation installation;
    const ProcessResult result = runAndCapture(
        installation.command("relicfs", {"--unmount", installation.source, installation.view}));
    EXPECT_EQ(result.exitCode, 2);
    EXPECT_THAT(result.output, HasSubstr("takes a mount point"));
}

} // namespace
} // namespace relic::test
