// Tests ANSI art, SAUCE, and the drawing of text screens.

#include "base/unicode.h"
#include "formats/rasters/pc/display.h"
#include "formats/rasters/pc/text_screen.h"
#include "formats/registry.h"
#include "tests/builders/ansi_builder.h"
#include "tests/support/files.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"
#include "tests/support/repeated.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

namespace relic::test {
namespace {

using namespace std::string_literals;

constexpr std::size_t blue = 1;
constexpr std::size_t red = 4;
constexpr std::size_t grey = 7;
constexpr std::size_t bright = 8;

Document screenOf(const std::string& file, const DecodeOptions& options = {}) {
    return decode(*findFormat("ansi"), asBytes(file), options);
}

const Raster& rasterOf(const Document& document) {
    return std::get<Raster>(document.content);
}

std::string textOf(const Document& document) {
    return rendered(document, Output::Txt);
}

Color colorOf(const Document& document, std::size_t x, std::uint32_t y) {
    return rasterOf(document).pixel(x, y).color;
}

bool isClaimed(const std::string& file) {
    return identify(asBytes(file)) == findFormat("ansi");
}

/// The status must hold `status`, and the text must start with `text`, or be it unless damaged.
void expectScreen(const std::string& content, const std::string& text,
                  const std::string& status = "") {
    SCOPED_TRACE(printable(content.substr(0, 80)));
    const Document document = screenOf(ansi(content));
    const std::string actual = document.report.status().describe();
    EXPECT_TRUE(status.empty() ? actual == "ok" : actual.find(status) != std::string::npos)
        << actual;
    EXPECT_EQ(textOf(document).substr(0, document.report.damage() ? text.size() : SIZE_MAX), text);
}

void expectAsAnsilove(const std::string& file, std::vector<std::string> words = {}) {
    const TempDir folder;
    writeFile(folder / "a.ans", file);
    words.insert(words.begin(), {"ansilove", "-o", folder / "a.png"});
    words.push_back(folder / "a.ans");
    ASSERT_EQ(runTool(words).exitCode, 0);
    const Raster theirs = readPng(readFile(folder / "a.png"));
    const Raster ours = readPng(rendered(screenOf(file), Output::Png));
    EXPECT_EQ(ours.width, theirs.width);
    EXPECT_EQ(ours.height, theirs.height);
    EXPECT_TRUE(ours.pixels == theirs.pixels);
}

/// Every code that both readers draw, in random colours and places.
std::string randomArt(unsigned seed) {
    std::mt19937 random(seed);
    std::string art;
    for (int code = 14; code < 256; ++code) {
        art += ansi(fmt::format("^0;{}m^{}m^{}m", "0157"[random() % 4], 30 + random() % 8,
                                40 + random() % 8));
        art += code == '\x1A' || code == '\x1B' ? ' ' : static_cast<char>(code);
        if (random() % 32 == 0) {
            art += ansi(fmt::format("\r\n^s\r\n^u^{}C^B", random() % 70));
        }
    }
    return art;
}

TEST(TextScreen, FillsAScreenOfFourByThreeAndGivesItsText) {
    for (const std::size_t columns : {40U, 80U}) {
        pc::TextScreen screen{.columns = columns, .isDoubleWidth = columns == 40};
        screen.cells.resize(24 * columns + 1);
        std::ranges::transform("\1\t\n\r\0\x7F\x82\xFF"s, screen.cells.begin(), [](char code) {
            return pc::ScreenCell{static_cast<std::uint8_t>(code)};
        });
        Document document;
        pc::show(screen, document);
        const Raster& raster = rasterOf(document);
        EXPECT_EQ(raster.height, 400U);
        EXPECT_DOUBLE_EQ(raster.width / raster.xPixelsPerInch, 8);
        EXPECT_DOUBLE_EQ(raster.height / raster.yPixelsPerInch, 6);
        EXPECT_EQ(textOf(document), "☺○◙♪ ⌂é" + std::string(25, '\n'));
    }
}

TEST(TextScreen, ShowsTheAttributesOfTheMonochromeAdapter) {
    // Each has an attribute, and the colours of a block, of a space, and of a space's last row.
    for (const auto& [attribute, block, space, line] :
         std::vector<std::array<std::uint8_t, 4>>{{0x07, 7, 0, 0},
                                                  {0x1E, 15, 0, 0},
                                                  {0x01, 7, 0, 7},
                                                  {0x89, 15, 0, 15},
                                                  {0x70, 0, 7, 7},
                                                  {0x88, 0, 0, 0}}) {
        Document document;
        pc::show({.cells = {{0xDB, attribute}, {' ', attribute}}, .isMono = true}, document);
        EXPECT_EQ(colorOf(document, 0, 0), pc::colors[block]) << int{attribute};
        EXPECT_EQ(colorOf(document, 8, 0), pc::colors[space]) << int{attribute};
        EXPECT_EQ(colorOf(document, 8, 15), pc::colors[line]) << int{attribute};
    }
}

TEST(TextScreen, HonoursTheCharacterSet) {
    for (const auto& [charset, text, hasGlyphs] :
         {std::tuple("IBM866", "Б\n", true), std::tuple("cp1251", "Ѓ\n", false),
          std::tuple("utf-8", "ü\n", false)}) {
        const Document document = screenOf("\x81", {.charset = charset});
        EXPECT_EQ(textOf(document), text);
        EXPECT_EQ(document.report.warnings().empty(), hasGlyphs);
        EXPECT_EQ(rasterOf(document).pixels != rasterOf(screenOf("\x81")).pixels, hasGlyphs);
    }
}

TEST(Ansi, AgreesWithAnsilove) {
    expectAsAnsilove(ansiMenu());
    expectAsAnsilove(randomArt(1));
    expectAsAnsilove(randomArt(2) + SauceBuilder{.columns = 132, .flags = 5}.finish(),
                     {"-c", "132", "-i", "-b", "9"});
    for (const auto& [font, theirs] :
         {std::pair("IBM VGA50", "80x50"), std::pair("IBM VGA 866", "cp866"),
          std::pair("Amiga Topaz 2+", "topaz+")}) {
        SCOPED_TRACE(font);
        expectAsAnsilove(randomArt(3) + SauceBuilder{.font = font}.finish(), {"-f", theirs});
    }
}

TEST(Ansi, MovesTheCursor) {
    expectScreen("^2;3Ha^Ab^2Bc^3Dd^2Ce^;2f.", " . b\n  a\n  d ce\n");
    expectScreen("^9A^9Da^s\r\n\r\n^ub", "ab\n");
    expectScreen("a\tb\a \bc\r\n\1\f\0d"s, "a       bc\n☺♀ d\n");
    expectScreen("  a\rb\r\nc\nd", "b a\nc\n d\n");
    expectScreen("a\nb\n", "a\nb\n");
    expectScreen("^s^255B^255C^6n^ua", "a\n");
}

TEST(Ansi, WrapsAtTheLastColumn) {
    const std::string row(80, '-');
    expectScreen(row + "a", row + "\na\n");
    expectScreen(row + "\r\na", row + "\n\na\n");
    expectScreen("^=7l" + row + "+\r\na", row.substr(1) + "+\na\n");
    expectScreen("^200Cab", std::string(79, ' ') + "a\nb\n");
    expectScreen("^=1h" + row, row.substr(40) + "\n" + row.substr(40) + "\n");
    const Document narrow = screenOf(ansi("^=1ha"));
    EXPECT_EQ(rasterOf(narrow).width, 320U);
    EXPECT_EQ(rasterOf(narrow).xPixelsPerInch, 40);
    expectScreen("^=1ha^=3hb", "a\n\nb\n", "40 columns");
}

TEST(Ansi, GrowsDownwardsAndKeepsClearedScreens) {
    const std::string lines = repeated("a\r\n", 30);
    expectScreen(lines + "^25;1Hb", repeated("a\n", 30) + "b\n");
    expectScreen(lines + "^30;2Hb", repeated("a\n", 29) + "ab\n");
    expectScreen("^2J \r\n^2Jone^2Jtwo^H^Jthree^2J", "one\n\ntwo\n\nthree\n");
    expectScreen("^2J", "\n");
}

TEST(Ansi, ErasesInsertsAndDeletes) {
    expectScreen("a---^3D^K\r\n---b^2D^1K\r\n---^2K", "a\n   b\n\n");
    expectScreen("--\r\n-a-\r\n--^2;1H^1J^2C^J", "\n a\n\n");
    expectScreen("a--b^3D^2P^3@", "a   b\n");
    expectScreen("a\r\n-\r\nb^2H^M^2L", "a\n\n\nb\n\n");
    expectScreen("word\r^K", "\n", "written over or erased");
    expectScreen(repeated("\xDB\b\xB0\b", 1100), "░\n", "animation");
    const Document document = screenOf(ansi("^44m^2J^2Ha^41m^K"));
    EXPECT_EQ(colorOf(document, 639, 0), pc::colors[blue]);
    EXPECT_EQ(colorOf(document, 639, 16), pc::colors[red]);
}

TEST(Ansi, SetsColorsAndAttributes) {
    using Case = std::tuple<const char*, std::size_t, std::size_t>;
    for (const auto& [sequences, front, back] :
         {Case("^1;1;31;44m", red + bright, blue), Case("^1;31;44m^m", grey, 0),
          Case("^7;31;44m", blue, red), Case("^44;8m", blue, blue), Case("^8m^31m", red, 0),
          Case("^1;7;31;44m^22;27;39;49m", grey, 0), Case("^5;44m", grey, blue),
          Case("^?33h^5;44m", grey, blue + bright), Case("^38;5;31m", grey, 0),
          Case("^00;01;05;37;40;31;44m", red + bright, blue)}) {
        const Document document = screenOf(ansi(sequences + "\xDB "s));
        EXPECT_EQ(colorOf(document, 0, 0), pc::colors[front]) << sequences;
        EXPECT_EQ(colorOf(document, 8, 0), pc::colors[back]) << sequences;
    }
}

TEST(Ansi, SaysWhatItLeavesOut) {
    expectScreen("a^0;59;\"Help; p\";13;'x'pb", "ab\n", "keys");
    expectScreen("a^MFT120 O3 L8 C#D.\x0E^NCDE\016b", "ab\n", "music");
    expectScreen("a^5zb", "ab\n", "ESC[5z is not supported (offset 1)");
    expectScreen("a^4;31mb", "ab\n", "ESC[4;31m");
    expectScreen("a^1\r\nb", "a\nb\n", "ESC[1\\x0D");
    expectScreen("a\x1B-b", "a-b\n", "ESC-");
    expectScreen("^=19ha", "a\n", "graphics mode");
    expectScreen("^?25l^=255ha", "a\n");
    expectScreen("a\x1Amore", "a\n", "4 bytes after a Ctrl-Z");
    expectScreen("a^1;3", "a\n", "damaged: cut off in an escape sequence (offset 1)");
}

TEST(Ansi, PaddingChangesNothing) {
    for (const std::string& file : {ansiMenu(), ansiMenu() + SauceBuilder{.title = "A"}.finish()}) {
        const std::size_t toRecord = 128 - file.size() % 128;
        for (const std::string& padding :
             {"\x1A"s, std::string(toRecord, '\0'), std::string(toRecord + 896, '\x1A'),
              "\x1A" + repeated(ansi("^1mjunk"), 20).substr(0, toRecord - 1)}) {
            EXPECT_TRUE(isClaimed(file + padding));
            const Document padded = screenOf(file + padding);
            EXPECT_EQ(padded.report.status().describe(), "ok");
            EXPECT_TRUE(rendered(padded, Output::Png) == rendered(screenOf(file), Output::Png));
        }
    }
}

TEST(Ansi, StopsAtItsLimits) {
    expectScreen("a^99999999999;1Hb", "a\n", "damaged: the picture is over the limit");
    expectScreen("a^999Bb", "a\n", "damaged: the cursor is in row 1000");
    expectScreen("a" + repeated("\r\n", 100'000) + "b", "a\n", "damaged");
    expectScreen("a^H^999L", "a\n", "damaged: the cursor");
    expectScreen("a" + repeated("\r\n", 100'000), "a\n");
    expectScreen(repeated("a\r\n", 10'001) + SauceBuilder{.columns = 2}.finish(), "a\na\n",
                 "damaged: the picture is over the limit of 10000 rows");
    expectScreen("a^2H " + repeated("^@", 60'000) + SauceBuilder{.columns = 1000}.finish(), "a\n",
                 "damaged: the file is over the limit of 50000000 changes");
}

TEST(Sauce, GivesMetadataAndTheLook) {
    const SauceBuilder sauce{"Caf\x82", "Ann", "Team",        "19940301",
                             4,         0x14,  "IBM VGA 850", {"A", "B"}};
    const Document document = screenOf("abc\x9Dz" + sauce.finish(), {.charset = "cp866"});
    std::string metadata;
    for (const Property& property : document.metadata) {
        metadata += property.name + "=" + property.value + ";";
    }
    EXPECT_EQ(metadata, "title=Café;author=Ann;group=Team;date=1994-03-01;comment=A;comment=B;"
                        "font=IBM VGA 850;columns=4;rows=2;");
    EXPECT_EQ(textOf(document), "abcØ\nz\n");
    EXPECT_EQ(rasterOf(document).width, 36U);
    EXPECT_EQ(rasterOf(document).yPixelsPerInch, rasterOf(document).xPixelsPerInch);
}

TEST(Sauce, ALyingRecordHidesNothing) {
    std::string record = SauceBuilder().finish();
    expectScreen("a" + record.substr(1), "a\n");
    record.at(record.size() - 24) = 1;
    expectScreen(repeated("a\r\n", 40) + record, repeated("a\n", 40),
                 "comments that are not there");
    expectScreen("a" + SauceBuilder{.columns = 65535}.finish(), "a\n", "width of 65535");
    expectScreen("a" + SauceBuilder{.font = "IBM VGA 99"}.finish(), "a\n",
                 "no glyphs of IBM VGA 99");
}

TEST(Ansi, ScreensForAPcAreClaimed) {
    for (const std::string& file :
         {ansiMenu(), ansi("^31m\xDC\xDB\xDB\xDC\n^32m\xDF\xDB\xDB\xDF\n"),
          ansi("^1mWelcome^0m\r\n\x1A"), ansi("^2J^44m Menu ^0m\r\n"), ansi("^=3h^1mMenu\r\n"),
          ansi("Keys\r\n^0;59;\"dir\";13p\r\n"), ansi("^1mArt\n") + SauceBuilder().finish()}) {
        EXPECT_TRUE(isClaimed(file)) << printable(file);
    }
}

TEST(Ansi, LogsAndProgramsAreNotClaimed) {
    const std::string rule(20, '\xCD');
    for (const std::string& text :
         {"^0m^01;34mbin^0m\r\n"s,
          "^32m✓^0m ━━━━━━━━ ^1;41m FAIL ^0m\r\n"s,
          "^31mFehler:^0m Datei l\x84sst sich nicht \224ffnen\r\n"s,
          repeated("^31m\x8E\x99\x9A Gr\x94\341e \x90T\x90 \xB7 c\x93t\x82^0m\r\n", 9),
          "^31m\xCF\xDB\xC9\xC2\xCB\xC1^0m \xC6\xC1\xCA\xCC\xC1\r\n"s,
          "^H^2J^3J^44m top ^m\r\n"s,
          "^2J^H^32mPASS^0m\r\n"s,
          "^2J^44m^38;5;208mhot^0m\r\n"s,
          "^?2004h$ cat\r\n" + ansiMenu(),
          "\x1B]0;title\a" + ansiMenu(),
          "Script started on Monday\n" + ansiMenu(),
          "^2J^5;5H^1mVT100^6;6H^7;7H^8;8Hx\r\n"s,
          "^2J^H\x1B(0^5;5Hlqqk^6;5Hmqqj^0m\r\n\x1A"s,
          "#!/bin/sh\ncat <<E\n" + ansiMenu(),
          "@ECHO OFF\r\nECHO ^2J^44m" + rule + "\r\n\x1A",
          "10 PRINT \"^2J" + rule + "\"\r\n\x1A",
          "\xB4\x09\xBA\x09\x01\xCD\x21\xCD\x20" + ansiMenu(),
          ansiMenu() + "\x1A" + repeated("\1\0\2"s, 999),
          "\x1B@\x1BG^1m" + rule + "\x1BH\r\n\x1A",
          "\033E\x1B&l0O" + ansiMenu(),
          "^0;59;\"dir\";13p\r\n\x1A"s}) {
        std::string file = ansi(text);
        EXPECT_FALSE(isClaimed(file)) << printable(file.substr(0, 80));
        replaceAll(file, "\r", "");
        EXPECT_FALSE(isClaimed(file)) << printable(file.substr(0, 80));
    }
}

TEST(Ansi, AManualWithFewSequencesIsNoScreen) {
    const std::string manual = ansi("^1mManual^0m\r\n") + repeated("Copy the files.\r\n", 500);
    EXPECT_TRUE(identify(asBytes(manual + "\x1A")) == nullptr);
    EXPECT_TRUE(identify(asBytes(manual + std::string(20, '\xCD'))) == findFormat("dos-text"));
}

TEST(Ansi, RealScreensAgreeWithAnsilove) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "there are no real files";
    }
    for (const fs::path& path : fs::directory_iterator(*shared / "samples/ansi")) {
        SCOPED_TRACE(path);
        const std::string file = readFile(path);
        EXPECT_TRUE(isClaimed(file));
        const Report report = screenOf(file).report;
        // ansilove draws most of a key's definition as text.
        if (file.find("\";13p") != std::string::npos) {
            EXPECT_EQ(report.warnings().size(), 1U);
        } else {
            EXPECT_EQ(report.status().describe(), "ok");
            expectAsAnsilove(file);
        }
    }
}

} // namespace
} // namespace relic::test
