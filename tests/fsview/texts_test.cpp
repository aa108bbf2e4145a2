// Which texts get siblings in a mount, and which convert only when they are named.

#include "tests/builders/archive_builder.h"
#include "tests/builders/bsave_builder.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string dosText = "\xC9\xCD\xCD\xCD\xCD\xCD\xCD\xBB\r\n\xBA Menu \xBA\r\n"
                            "\xC8\xCD\xCD\xCD\xCD\xCD\xCD\xBC\r\n\fPress any key.\r\n\x1A";
const std::string dosTextInUtf8 = "╔══════╗\n║ Menu ║\n╚══════╝\n\fPress any key.\n";

class Texts : public Mount {
protected:
    Texts() {
        writeFile(source / "ASCII", "Plain words.\r\n\x1A");
        writeFile(source / "LATIN1", "Un caf\xE9 cr\xE8me, s'il vous pla\xEEt.\r\n");
        writeFile(source / "MENU", dosText);
        writeFile(source / "UTF8", dosTextInUtf8);
    }
};

TEST_F(Texts, OnlyOneThatWouldBeGarbledGetsSiblings) {
    mount();
    EXPECT_THAT(namesIn(view),
                ElementsAre("ASCII", "LATIN1", "MENU", "MENU.pdf", "MENU.txt", "UTF8"));
    EXPECT_EQ(examine(view / "MENU.txt").st_size, dosTextInUtf8.size());
    EXPECT_EQ(readFile(view / "MENU.txt"), dosTextInUtf8);
    EXPECT_EQ(statusOf(view / "MENU.pdf"), "ok");
    EXPECT_THAT(pdfText(readFile(view / "MENU.pdf")),
                testing::ContainsRegex("║ Menu ║.*\f.*Press any key"));
    EXPECT_EQ(readFile(view / "MENU.pdf"), convert(source / "MENU", "pdf", {"--verify"}));
}

TEST_F(Texts, ThePngOfAnyPageComesOnRequest) {
    mount("formats=png,page=2");
    EXPECT_THAT(namesIn(view), ElementsAre("ASCII", "LATIN1", "MENU", "MENU.png", "UTF8"));
    const Raster page = readPng(readFile(view / "MENU.png"));
    EXPECT_EQ(page.width, 1240);
    // One line of 14 characters is far wider than it is high, unlike the box on the first page.
    EXPECT_GT(inkBounds(page).width(), 6 * inkBounds(page).height());
}

TEST_F(Texts, AScreenTakesItsOptionsAndGivesItsTextOnRequest) {
    const fs::path screens = source / "screens";
    writeFile(screens / "ART", "\x1B[2J\x1B[1;33m" + dosText.substr(0, 30));
    writeFile(screens / "PICTURE", bsave::saved(bsave::rings()));
    writeFile(screens / "SAVED", bsave::saved(bsave::textPage(bsave::framed("Menu"))));
    mount();
    EXPECT_THAT(namesIn(view / "screens"),
                ElementsAre("ART", "ART.pdf", "ART.png", "PICTURE", "PICTURE.pdf", "PICTURE.png",
                            "SAVED", "SAVED.pdf", "SAVED.png"));
    unmount();
    mount("screen=640");
    EXPECT_EQ(readPng(readFile(view / "screens/PICTURE.png")).width, 640);
    EXPECT_EQ(statusOf(view / "screens/PICTURE.png"), "ok");
    EXPECT_THAT(convert(screens / "PICTURE", "pdf", {"--palette", "green-red"}),
                HasSubstr("<00000000aa00aa0000aa5500"));
    unmount();
    mount("formats=txt");
    EXPECT_THAT(namesIn(view / "screens"),
                ElementsAre("ART", "ART.txt", "PICTURE", "SAVED", "SAVED.txt"));
    EXPECT_EQ(readFile(view / "screens/ART.txt"), "╔══════╗\n║ Menu ║\n╚══════╝\n");
    EXPECT_THAT(readFile(view / "screens/SAVED.txt"), HasSubstr("\n| Menu "));
}

TEST_F(Texts, ACompressedOneKeepsItsFolder) {
    writeFile(source / "MENU.gz", gzipOf(dosText));
    mount();
    EXPECT_THAT(namesIn(view / "MENU.gz.d"), ElementsAre("MENU", "MENU.pdf", "MENU.txt"));
    EXPECT_EQ(convert(source / "MENU.gz", "txt"), dosTextInUtf8);
}

TEST_F(Texts, AnyConvertsAndPrintsWhenItIsNamed) {
    writeFile(root / "OLD.ZIP", zipOf({{"NOTE", "In an archive."}, {"OTHER", "Not named."}}));
    EXPECT_EQ(convert(source / "LATIN1", "txt"), "Un café crème, s'il vous plaît.\n");
    EXPECT_EQ(convert(source / "UTF8", "pdf"), convert(source / "MENU", "pdf"));
    const fs::path member = root / "OLD.ZIP.d/NOTE";
    ASSERT_EQ(relic({"convert", source / "ASCII", member, "-d", root / "named"}).exitCode, 0);
    EXPECT_THAT(namesIn(root / "named"),
                ElementsAre("ASCII.pdf", "ASCII.txt", "NOTE.pdf", "NOTE.txt"));
    EXPECT_EQ(readFile(root / "named/NOTE.txt"), "In an archive.\n");
    ASSERT_EQ(relic({"convert", source, root / "OLD.ZIP", "-d", root / "found"}).exitCode, 0);
    EXPECT_THAT(namesIn(root / "found"), ElementsAre("MENU.pdf", "MENU.txt"));
    ASSERT_EQ(relic({"print", source / "ASCII", member, "-o", root / "job.pdf"}).exitCode, 0);
    EXPECT_THAT(pdfText(readFile(root / "job.pdf")),
                testing::ContainsRegex("Plain words.*\f.*In an archive"));
    EXPECT_THAT(relic({"convert", source / "ASCII", "-o", root / "a.csv"}).output,
                HasSubstr("cannot be converted to csv, only to pdf, png, txt"));
}

TEST_F(Texts, EveryRealSampleOpensVerifiesAndMatchesTheMount) {
    if (!sharedDir()) {
        GTEST_SKIP() << "no samples in ../shared or $RELIC_SHARED";
    }
    source = *sharedDir() / "samples";
    mount();
    std::vector<std::string> withoutSiblings;
    for (const char* folder : {"dos-text", "word", "wordperfect", "wordstar"}) {
        const ProcessResult result =
            relic({"convert", "--verify", source / folder, "-d", root / folder});
        EXPECT_EQ(result.exitCode, 0) << result.output;
        const std::vector<std::string> outputs = namesIn(root / folder);
        for (const std::string& name : namesIn(source / folder)) {
            if (!exists(root / folder / (name + ".pdf"))) {
                withoutSiblings.push_back(name);
                EXPECT_NE(convert(source / folder / name, "txt"), "");
            }
        }
        for (const std::string& name : outputs) {
            EXPECT_TRUE(readFile(root / folder / name) == readFile(view / folder / name)) << name;
        }
    }
    // These were sorted under WordStar, but are ASCII for other formatters and have no mark of it.
    EXPECT_THAT(withoutSiblings,
                ElementsAre("DISK0050_ROFF.DOC", "DISK0340_FLETTER", "DISK0395_PERVECT2",
                            "DISK0416_FOOT", "DISK1910_PCI.HLP"));
}

} // namespace
} // namespace relic::test
