// Whatever befalls the cache, a mount gives the right bytes.

#include "tests/support/mount_fixture.h"

#include <sys/mount.h>

#include <csignal>

namespace relic::test {
namespace {

class CacheFault : public Mount {
protected:
    ~CacheFault() override {
        stopDaemon(SIGTERM);
        umount2(settings.cacheDir.c_str(), MNT_DETACH);
    }

    /// A new mount each time, so that neither it nor the kernel remembers anything.
    void expectRightBytes() {
        addGraphs(4);
        mount("formats=png");
        for (const std::string& name : namesIn(source)) {
            const std::string expected = convert(source / name, "png");
            EXPECT_EQ(examine(view / (name + ".png")).st_size, std::ssize(expected));
            EXPECT_TRUE(readFile(view / (name + ".png")) == expected) << name;
        }
        unmount();
    }

    std::vector<fs::path> objects() const {
        std::vector<fs::path> found;
        for (const auto& entry :
             fs::recursive_directory_iterator(settings.cacheDir / "v1/objects")) {
            if (entry.is_regular_file()) {
                found.push_back(entry);
            }
        }
        return found;
    }
};

TEST_F(CacheFault, AFullDiskAndThenAReadOnlyOne) {
    create_directory(settings.cacheDir);
    if (::mount("none", settings.cacheDir.c_str(), "tmpfs", 0, "size=400k") != 0) {
        GTEST_SKIP() << "only root can make a small disk";
    }
    status();
    runTool({"dd", "if=/dev/zero", "of=" + (settings.cacheDir / "filler").native()});
    expectRightBytes();
    EXPECT_EQ(status().cacheBytes, 0);
    stopDaemon(SIGTERM);
    expectRightBytes();
    remove(settings.cacheDir / "filler");
    expectRightBytes();
    EXPECT_GT(status().cacheBytes, 0);
    stopDaemon(SIGTERM);
    // The mounts take a moment to close their log.
    ASSERT_TRUE(eventually([this] {
        return ::mount("none", settings.cacheDir.c_str(), "tmpfs", MS_REMOUNT | MS_RDONLY, "") == 0;
    }));
    expectRightBytes();
}

TEST_F(CacheFault, DamageAndDeletionUnderARunningDaemon) {
    expectRightBytes();
    const std::vector<fs::path> stored = objects();
    ASSERT_EQ(stored.size(), 4);
    for (const fs::path& object : stored) {
        chmod(object.c_str(), 0600);
    }
    writeFile(stored[0], readFile(stored[1]));
    writeFile(stored[1], std::string(file_size(stored[1]), 'x'));
    resize_file(stored[2], 10);
    remove(stored[3]);
    expectRightBytes();
    for (const char* name : {"v1/index.sqlite", "v1/index.sqlite-wal"}) {
        writeFile(settings.cacheDir / name, std::string(file_size(settings.cacheDir / name), 'x'));
    }
    expectRightBytes();
    remove_all(settings.cacheDir);
    expectRightBytes();
    EXPECT_EQ(objects().size(), 4);
}

TEST_F(CacheFault, OtherVersionsAreLeftAlone) {
    for (const char* version : {"v0", "v2"}) {
        writeFile(settings.cacheDir / version / "index.sqlite", version);
    }
    expectRightBytes();
    relic({"cache", "clear"});
    EXPECT_EQ(readFile(settings.cacheDir / "v0/index.sqlite"), "v0");
    EXPECT_EQ(readFile(settings.cacheDir / "v2/index.sqlite"), "v2");
}

TEST_F(CacheFault, AFontUpgradeUnderALiveMount) {
    // The product runs where the fonts are a copy.
    runTool({"cp", "-r", "/usr/share/fonts/truetype/liberation2", root / "fonts"});
    addGraphs(2);
    Command script = command("relic", {});
    script.arguments = {"unshare", "-m", "sh", "-ec", R"(
        cd "$1"
        mount --bind fonts /usr/share/fonts/truetype/liberation2
        "$0"fs source view
        trap 'fusermount3 -uz view' EXIT
        sleep 0.1
        cp view/G100.png before
        cp view/G101.png other
        cp fonts/LiberationSerif-Bold.ttf fonts/new
        mv fonts/new fonts/LiberationSans-Bold.ttf
        "$0" convert source/G100 -o expected.png
        "$0" convert source/G101 -o other.png
        sleep 1.5
        cp view/G100.png after
        stat -c %s view/G101.png >size)", script.program, root.path()};
    script.program = "unshare";
    if (runTool({"unshare", "-m", "true"}).exitCode != 0) {
        GTEST_SKIP() << "only root can swap the fonts";
    }
    const ProcessResult result = runAndCapture(script);
    ASSERT_EQ(result.exitCode, 0) << result.output;
    EXPECT_FALSE(readFile(root / "before") == readFile(root / "after"));
    EXPECT_TRUE(readFile(root / "after") == readFile(root / "expected.png"));
    EXPECT_EQ(std::stoul(readFile(root / "size")), file_size(root / "other.png"));
}

} // namespace
} // namespace relic::test
