// What the mount shows.

#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

#include <fcntl.h>
#include <sys/xattr.h>

#include <csignal>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string attribute(const fs::path& path, const char* name = "user.relic.status") {
    std::string value(4096, '\0');
    const ssize_t size = getxattr(path.c_str(), name, value.data(), value.size());
    return size < 0 ? "(none)" : value.substr(0, static_cast<std::size_t>(size));
}

TEST_F(Mount, ListsSiblingsByContentWithoutRendering) {
    writeFile(source / "graph", numberedChart(1));
    writeFile(source / "sub/SHEET.TXT", examples().at("CYCLING.DO"));
    writeFile(source / "FAKE.PIC", ".PS\nbox\n.PE\n");
    writeFile(source / "EMPTY.CA", "");
    mount();
    EXPECT_THAT(namesIn(view), ElementsAre("EMPTY.CA", "FAKE.PIC", "graph", "graph.csv",
                                           "graph.pdf", "graph.png", "sub"));
    EXPECT_EQ(runTool({"ls", view / "sub"}).output,
              "SHEET.TXT\nSHEET.TXT.csv\nSHEET.TXT.pdf\nSHEET.TXT.png\n");
    for (const char* absent :
         {"FAKE.PIC.pdf", "graph.PDF", "graph.svg", "graph.pdf.pdf", "sub.pdf", ".pdf", "pdf"}) {
        EXPECT_EQ(errorOfReading(view / absent), ENOENT) << absent;
    }
    EXPECT_EQ(status().renders, 0);
}

TEST_F(Mount, OptionsChooseTheSiblingsAndTheirBytes) {
    writeFile(source / "g", numberedChart(1));
    mount("formats=png,svg,dpi=50");
    EXPECT_THAT(namesIn(view), ElementsAre("g", "g.png", "g.svg"));
    EXPECT_TRUE(readFile(view / "g.png") == convert(source / "g", "png", {"--dpi", "50"}));
    EXPECT_EQ(readFile(view / "g.svg"), convert(source / "g", "svg"));
}

TEST_F(Mount, OriginalsShowThroughAndNothingCanBeWritten) {
    const std::string large(5 << 20, 'x');
    writeFile(source / "large", large);
    writeFile(source / "g", numberedChart(1));
    chmod((source / "g").c_str(), 0750);
    const std::array<timespec, 2> times{{{500'000'000, 1}, {550'000'000, 2}}};
    utimensat(AT_FDCWD, (source / "g").c_str(), times.data(), 0);
    fs::create_symlink("g", source / "link");
    fs::create_hard_link(source / "g", source / "twin");
    mount();
    EXPECT_TRUE(readFile(view / "large") == large);
    EXPECT_EQ(readFile(view / "g"), numberedChart(1));
    EXPECT_EQ(examine(view / "g").st_mode, S_IFREG | 0750);
    EXPECT_EQ(examine(view / "g.pdf").st_mode, S_IFREG | 0640);
    EXPECT_EQ(examine(view / "g.pdf").st_mtim.tv_sec, 550'000'000);
    EXPECT_EQ(examine(source / "g").st_atim.tv_sec, 500'000'000);
    EXPECT_EQ(examine(view / "g").st_ino, examine(view / "twin").st_ino);
    EXPECT_NE(examine(view / "g.pdf").st_ino, examine(view / "g.png").st_ino);
    EXPECT_EQ(read_symlink(view / "link"), "g");
    EXPECT_FALSE(exists(view / "link.pdf"));
    EXPECT_THAT(runTool({"touch", view / "new"}).output, HasSubstr("Read-only"));
}

TEST_F(Mount, ARealFileWinsOverASibling) {
    writeFile(source / "g", numberedChart(1));
    writeFile(source / "g.pdf", "mine");
    fs::create_symlink("nowhere", source / "g.png");
    mount();
    EXPECT_THAT(namesIn(view), ElementsAre("g", "g.csv", "g.pdf", "g.png"));
    EXPECT_EQ(readFile(view / "g.pdf"), "mine");
    EXPECT_TRUE(is_symlink(view / "g.png"));
}

TEST_F(Mount, EveryAwkwardNameOpensAndConvertAgreesOnIt) {
    const std::vector<std::string> names{"caf\x82\n-,\\.PIC", std::string(251, 'a'),
                                         std::string(252, 'a'), std::string(254, 'a') + '1',
                                         std::string(254, 'a') + '2'};
    int number = 0;
    for (const std::string& name : names) {
        writeFile(source / name, numberedChart(number++));
    }
    mount("formats=pdf");
    ASSERT_EQ(relic({"convert", source, "--to", "pdf", "-d", root / "out"}).exitCode, 0);
    EXPECT_EQ(namesIn(view).size(), 2 * names.size());
    EXPECT_EQ(namesIn(root / "out").size(), names.size());
    for (const std::string& name : namesIn(root / "out")) {
        EXPECT_TRUE(readFile(view / name) == readFile(root / "out" / name));
    }
}

TEST_F(Mount, FifosAndDevicesAreShownButNeverOpened) {
    mkfifo((source / "fifo").c_str(), 0644);
    const bool hasDevice =
        mknod((source / "null").c_str(), S_IFCHR | 0666, examine("/dev/null").st_rdev) == 0;
    mount();
    EXPECT_EQ(namesIn(view).size(), hasDevice ? 2 : 1);
    EXPECT_TRUE(is_fifo(view / "fifo"));
    EXPECT_EQ(errorOfReading(view / "fifo.pdf"), ENOENT);
    EXPECT_EQ(errorOfReading(view / "null"), hasDevice ? EACCES : ENOENT);
}

TEST_F(Mount, ALargeFolderListsCompletely) {
    addGraphs(900);
    mount();
    EXPECT_EQ(namesIn(view).size(), 3600);
    EXPECT_EQ(status().renders, 0);
}

TEST_F(Mount, ADamagedFileOpensAndSaysSoEverywhere) {
    writeFile(source / "cut\n", examples().at("BUDGET.CA").substr(0, 700));
    writeFile(source / "whole", examples().at("BUDGET.CA"));
    mount();
    EXPECT_THAT(attribute(view / "cut\n.png"),
                testing::MatchesRegex("damaged: cut off.*\\(offset 700\\)"));
    EXPECT_EQ(attribute(view / "cut\n"), attribute(view / "cut\n.png"));
    EXPECT_EQ(attribute(view / "whole.csv"), "ok");
    EXPECT_THAT(pdfText(readFile(view / "cut\n.pdf")), HasSubstr("(offset 700)"));
    EXPECT_THAT(readFile(view / "cut\n.csv"), HasSubstr("(offset 700)"));
    EXPECT_THAT(log(), HasSubstr("source/cut\\x0A to png: damaged: cut off"));
    EXPECT_THAT(runTool({"getfattr", "-d", view / "whole.pdf"}).output,
                HasSubstr("user.relic.status=\"ok\""));
}

TEST_F(Mount, ASiblingIsReadableByExactlyThoseWhoCanReadItsSource) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "acting as another user needs root";
    }
    addGraphs(4);
    chmod(root.path().c_str(), 0755);
    chmod((source / "G101").c_str(), 0600);
    chmod((source / "G102").c_str(), 0600);
    ASSERT_EQ(runTool({"setfacl", "-m", "u:65534:r", source / "G102"}).exitCode, 0);
    ASSERT_EQ(runTool({"setfacl", "-m", "u:65534:-", source / "G103"}).exitCode, 0);
    mount("allow_other");
    for (const auto& [name, allowed] :
         {std::pair{"G100", true}, {"G101", false}, {"G102", true}, {"G103", false}}) {
        for (const std::string suffix : {"", ".pdf"}) {
            const ProcessResult result = runTool({"setpriv", "--reuid=65534", "--regid=65534",
                                                  "--clear-groups", "cat", view / (name + suffix)});
            EXPECT_EQ(result.exitCode == 0, allowed) << name << suffix;
        }
    }
}

TEST_F(Mount, CanCoverItsOwnSource) {
    writeFile(source / "sub/g", numberedChart(1));
    ASSERT_EQ(tryMount(source, source).exitCode, 0);
    EXPECT_THAT(namesIn(source), ElementsAre("sub"));
    EXPECT_THAT(readFile(source / "sub/g.pdf"), StartsWith("%PDF"));
}

TEST_F(Mount, CanLieInsideItsSourceWithoutShowingItself) {
    writeFile(source / "a/view/beneath", numberedChart(1));
    const fs::path inside = source / "a/view";
    ASSERT_EQ(tryMount(source, inside, "formats=pdf").exitCode, 0);
    EXPECT_EQ(runTool({"find", inside, "-type", "f", "-printf", "%P\n"}).output,
              "a/view/beneath\na/view/beneath.pdf\n");
    EXPECT_THAT(readFile(inside / "a/view/beneath.pdf"), StartsWith("%PDF"));
}

TEST_F(Mount, ReplacesADeadMountButNotALiveOne) {
    addGraphs(1);
    const std::unique_ptr<Process> first = mountInForeground();
    EXPECT_THAT(tryMount(source, view).output, HasSubstr("already mounted"));
    first->kill();
    EXPECT_EQ(errorOfReading(view / "G100"), ENOTCONN);
    mount();
    EXPECT_EQ(errorOfReading(view / "G100.pdf"), 0);
    unmount();
    EXPECT_THAT(namesIn(view), testing::IsEmpty());
}

TEST_F(Mount, EndsOnUnmountOrOnASignal) {
    addGraphs(1);
    const std::unique_ptr<Process> first = mountInForeground();
    readFile(view / "G100.pdf");
    unmount();
    EXPECT_EQ(first->wait(), 0);
    const std::unique_ptr<Process> second = mountInForeground();
    readFile(view / "G100.pdf");
    const Fd stillOpen(checked(open((view / "G100.pdf").c_str(), O_RDONLY | O_CLOEXEC), "open"));
    kill(second->id(), SIGTERM);
    EXPECT_EQ(second->wait(), 0);
    EXPECT_THAT(namesIn(view), testing::IsEmpty());
}

TEST_F(Mount, LeavesNoProcessInTheBackgroundAfterUnmount) {
    addGraphs(1);
    mount();
    readFile(view / "G100.pdf");
    const auto isAlive = [this] {
        return runTool({"pgrep", "-f", "^relicfs " + source.native()}).exitCode == 0;
    };
    EXPECT_TRUE(isAlive());
    unmount();
    EXPECT_TRUE(eventually([&] { return !isAlive(); }));
}

TEST_F(Mount, SaysWhyItCannotMount) {
    writeFile(root / "file", "x");
    const auto expectRefusal = [](const ProcessResult& result, int code, const std::string& words) {
        EXPECT_EQ(result.exitCode, code);
        EXPECT_THAT(result.output, HasSubstr(words));
    };
    expectRefusal(tryMount(root / "missing", view), 1, "missing: No such file");
    expectRefusal(tryMount(source, root / "missing"), 1, "missing: No such file");
    expectRefusal(tryMount(source, root / "file"), 1, "file: Not a directory");
    expectRefusal(tryMount(source, root.path()), 1, "would cover");
    expectRefusal(tryMount(source, view, "dpi=many"), 2, "dpi must be");
    expectRefusal(tryMount(source, view, "colour"), 2, "unknown option 'colour'");
}

} // namespace
} // namespace relic::test
