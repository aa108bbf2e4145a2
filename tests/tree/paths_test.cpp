// The commands find files through the same tree as the mount, and so by the same names.

#include "tests/builders/archive_builder.h"
#include "tests/support/mount_fixture.h"

#include <set>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Paths : public Mount {
protected:
    /// The paths of the files below a folder whose names end in `.csv`.
    static std::set<fs::path> csvFilesBelow(const fs::path& folder) {
        std::set<fs::path> paths;
        for (const auto& entry : fs::recursive_directory_iterator(folder)) {
            if (entry.path().extension() == ".csv") {
                paths.insert(entry.path().lexically_relative(folder));
            }
        }
        return paths;
    }
};

TEST_F(Paths, CommandsResolveEveryPathThatTheMountShowsEvenAShortenedOne) {
    const std::string inner = zipOf({{"G", numberedChart(1)}, {"G", numberedChart(2)}});
    writeFile(source / std::string(255, 'a'), tarOf({{"G", numberedChart(3)}}));
    writeFile(source / "sub/b.zip.gz", gzipOf(zipOf({{"in/" + std::string(254, 'b'), inner}})));
    mount("formats=csv");
    const std::set<fs::path> shown = csvFilesBelow(view);
    ASSERT_EQ(shown.size(), 3);
    for (const fs::path& path : shown) {
        EXPECT_EQ(convert(source / path.parent_path() / path.stem(), "csv"), readFile(view / path));
        const ProcessResult folder =
            relic({"convert", source / path.parent_path(), "--to", "csv", "-d", root / "some"});
        EXPECT_EQ(folder.exitCode, 0) << folder.output;
        EXPECT_EQ(readFile(root / "some" / path.filename()), readFile(view / path));
    }
    ASSERT_EQ(relic({"convert", source, "--to", "csv", "-d", root / "all"}).exitCode, 0);
    EXPECT_EQ(csvFilesBelow(root / "all"), shown);
}

TEST_F(Paths, ARealFolderWinsAndOnlyNamedLinksAreFollowed) {
    writeFile(source / "a.zip", zipOf({{"MEMBER", numberedChart(1)}}));
    writeFile(source / "a.zip.d/REAL", numberedChart(2));
    fs::create_symlink("a.zip", source / "link");
    writeFile(source / "t.tar", tarOf({{"G", numberedChart(3)}, {"L", "G", '2'}}));
    const auto outputOf = [this](const std::string& path) {
        return relic({"convert", source / path, "--to", "csv", "-o", root / "out.csv"}).output;
    };
    EXPECT_EQ(outputOf("a.zip.d/REAL"), "");
    EXPECT_THAT(outputOf("a.zip.d/MEMBER"), HasSubstr("No such file"));
    EXPECT_EQ(outputOf("link.d/MEMBER"), "");
    EXPECT_THAT(outputOf("t.tar.d/L"), HasSubstr("not a regular file"));
    EXPECT_THAT(outputOf("t.tar.d/G.pdf"), HasSubstr("No such file"));
    EXPECT_THAT(outputOf("t.tar.d/G.d/G"), HasSubstr("No such file"));
    EXPECT_THAT(relic({"convert", "", "-d", root / "out"}).output, HasSubstr("No such file"));
    ASSERT_EQ(relic({"convert", source / "link", "--to", "csv", "-d", root / "out"}).exitCode, 0);
    EXPECT_THAT(csvFilesBelow(root / "out"), ElementsAre("link.d/MEMBER.csv"));
}

} // namespace
} // namespace relic::test
