#include "tests/builders/archive_builder.h"
#include "tests/support/mount_fixture.h"

#include <sys/xattr.h>

#include <csignal>
#include <future>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class MountedArchive : public Mount {
protected:
    static std::string statusOf(const fs::path& path) {
        std::string value(4096, '\0');
        const ssize_t size =
            getxattr(path.c_str(), "user.relic.status", value.data(), value.size());
        return value.substr(0, static_cast<std::size_t>(checked(size, "getxattr")));
    }

    const std::string graph = numberedChart(1);
    const std::string zip = zipOf({{"SUB\\G.PIC", graph, 6}, {"README", "words", 1}});
};

TEST_F(MountedArchive, AGraphInAZipInATarGzHasItsSiblings) {
    writeFile(
        source / "a.tgz",
        gzipOf(tarOf({{"in/OLD.ZIP", zip}, {"link", "in/OLD.ZIP", '2'}, {"g.gz", gzipOf(graph)}})));
    writeFile(root / "G", graph);
    fs::permissions(source / "a.tgz", fs::perms(0750));
    mount();
    const fs::path inner = view / "a.tgz.d/in/OLD.ZIP.d";
    EXPECT_EQ(readFile(inner / "SUB/G.PIC.pdf"), convert(root / "G", "pdf"));
    EXPECT_EQ(readFile(view / "a.tgz.d/g.gz.png"), convert(root / "G", "png"));
    EXPECT_EQ(readFile(inner / "README"), "words");
    EXPECT_EQ(readFile(view / "a.tgz.d/link"), zip);
    EXPECT_EQ(examine(inner).st_mode, S_IFDIR | 0750);
    EXPECT_EQ(examine(inner / "README").st_mode, S_IFREG | 0640);
    EXPECT_EQ(examine(view / "a.tgz.d/g.gz").st_mtime, 600'000'000);
    EXPECT_EQ(runTool({"tar", "-C", view, "-cf", root / "all.tar", "."}).output, "");

    EXPECT_EQ(convert(source / "a.tgz.d/in/OLD.ZIP.d/SUB/G.PIC", "pdf"),
              convert(root / "G", "pdf"));
    EXPECT_THAT(relic({"info", source / "a.tgz.d/in/OLD.ZIP", "--dump"}).output,
                HasSubstr("SUB/G.PIC, "));
    EXPECT_EQ(relic({"convert", source, "-d", root / "out"}).exitCode, 0);
    EXPECT_EQ(readFile(root / "out/a.tgz.d/in/OLD.ZIP.d/SUB/G.PIC.pdf"),
              readFile(inner / "SUB/G.PIC.pdf"));
}

TEST_F(MountedArchive, ListingUnpacksNothingAndWarmUnpacksOnce) {
    writeFile(source / "a.zip", zip);
    writeFile(source / "b.tgz", gzipOf(tarOf({{"x", "1"}})));
    writeFile(source / "g.gz", gzipOf(graph));
    writeFile(source / "text.gz", gzipOf("words"));
    mount("formats=pdf");
    EXPECT_THAT(namesIn(view),
                ElementsAre("a.zip", "a.zip.d", "b.tgz", "b.tgz.d", "g.gz", "g.gz.pdf", "text.gz"));
    EXPECT_TRUE(is_directory(view / "a.zip.d"));
    EXPECT_EQ(status().renders, 0);
    EXPECT_EQ(relic({"warm", source, "--to", "pdf"}).exitCode, 0);
    EXPECT_EQ(status().renders, 4);
    EXPECT_EQ(runTool({"cp", "-r", view, root / "copy"}).exitCode, 0);
    EXPECT_EQ(status().renders, 4);
    EXPECT_EQ(readFile(root / "copy/b.tgz.d/x"), "1");
}

TEST_F(MountedArchive, ItCanBeTheSourceAndChangesShow) {
    writeFile(root / "a.tgz", gzipOf(tarOf({{"one", "1"}})));
    ASSERT_EQ(tryMount(root / "a.tgz", view).exitCode, 0);
    EXPECT_EQ(readFile(view / "one"), "1");
    writeFile(root / "new", zip);
    fs::rename(root / "new", root / "a.tgz");
    EXPECT_TRUE(eventually([this] { return !exists(view / "one"); }));
    EXPECT_THAT(namesIn(view), ElementsAre("README", "SUB"));

    writeFile(root / "g.gz", gzipOf(graph));
    EXPECT_THAT(tryMount(root / "g.gz", source).output,
                HasSubstr("neither a folder nor an archive"));
}

TEST_F(MountedArchive, ABadMemberGivesAnErrorWithItsCause) {
    writeFile(source / "a.zip", zipOf({{"LOCKED", graph, 0, 1}, {"OPEN", graph}}));
    mount("formats=pdf");
    EXPECT_THAT(namesIn(view / "a.zip.d"), ElementsAre("LOCKED", "OPEN", "OPEN.pdf"));
    EXPECT_EQ(errorOfReading(view / "a.zip.d/LOCKED"), EIO);
    EXPECT_EQ(statusOf(view / "a.zip.d/LOCKED"), "damaged: it is encrypted");
    EXPECT_EQ(statusOf(view / "a.zip.d"), "ok");
    EXPECT_THAT(log(), HasSubstr("a.zip.d/LOCKED: damaged: it is encrypted"));
    const ProcessResult result = relic({"convert", source / "a.zip", "-d", root / "out"});
    EXPECT_EQ(result.exitCode, 1);
    EXPECT_THAT(result.output, HasSubstr("a.zip.d/LOCKED: damaged: it is encrypted"));
    EXPECT_TRUE(exists(root / "out/a.zip.d/OPEN.pdf"));
}

TEST_F(MountedArchive, NestingEndsAtItsLimit) {
    std::string nested = zip;
    fs::path path = "z.d";
    for (int depth = 0; depth < 8; ++depth) {
        nested = zipOf({{"z", nested}});
        path /= "z.d";
    }
    writeFile(source / "z", nested);
    mount();
    EXPECT_THAT(readFile(view / path / "DAMAGED-ARCHIVE.txt"),
                HasSubstr("nested past the limit of 8"));
    EXPECT_THAT(relic({"convert", source, "-d", root / "out"}).output,
                HasSubstr("nested past the limit of 8"));
}

TEST_F(MountedArchive, ManyOutlastTheShelfAndATinyCache) {
    settings.cacheSize = 1000;
    for (int number = 0; number < 100; ++number) {
        writeFile(source / std::to_string(number),
                  zipOf({{"in", zipOf({{"N", std::to_string(number)}})}}));
    }
    mount();
    for (int turn = 0; turn < 200; ++turn) {
        const std::string number = std::to_string(turn % 100);
        ASSERT_EQ(readFile(view / (number + ".d/in.d/N")), number);
    }
    EXPECT_LE(status().cacheBytes, 1000);
}

TEST_F(MountedArchive, OneThatIsSlowToUnpackStallsNothingElse) {
    writeFile(source / "a.zip", zip);
    writeFile(source / "plain", "words");
    mount();
    const std::vector<int> workers = status().workers;
    std::ranges::for_each(workers, freeze);
    auto member = std::async([this] { return readFile(view / "a.zip.d/README"); });
    ASSERT_TRUE(eventually([this] { return isRendering(); }));
    EXPECT_EQ(readFile(view / "plain"), "words");
    for (const int worker : workers) {
        kill(worker, SIGKILL);
    }
    EXPECT_EQ(member.get(), "words");
}

TEST(ConvertedArchive, NothingInAnArchiveLeadsOutOfTheOutputFolder) {
    const Installation product;
    const std::string graph = numberedChart(1);
    writeFile(product.source / "a.tar", tarOf({{"../../up", graph},
                                               {(product.view / "absolute").native(), graph},
                                               {"link", product.view, '2'},
                                               {"link/through", graph},
                                               {"x.pdf", product.view / "y", '2'},
                                               {"x", graph}}));
    const ProcessResult result =
        product.relic({"convert", product.source, "--to", "pdf", "-d", product.root / "out"});
    EXPECT_THAT(result.output, HasSubstr("4 converted, 0 failed"));
    EXPECT_THAT(namesIn(product.root.path()), ElementsAre("out", "source", "view"));
    EXPECT_THAT(namesIn(product.view), ElementsAre());
}

} // namespace
} // namespace relic::test
