#include "formats/rasters/pc/display.h"
#include "formats/registry.h"
#include "tests/builders/bsave_builder.h"
#include "tests/support/files.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <map>
#include <random>

namespace relic::test::bsave {
namespace {

using testing::HasSubstr;
using Rows = std::vector<std::string>;

const std::vector<Color> twoColors{black, white};
const std::vector<Color> fourColors{black, Color::rgb(0x55FFFF), Color::rgb(0xFF55FF), white};
const DecodeOptions withPalette{.palette = CgaPalette::BrightCyanMagenta};
const std::string menu = textPage(framed("Menu"));

std::string_view idOf(const std::string& file) {
    const Format* format = identify(asBytes(file));
    return format != nullptr ? format->id : "";
}

std::string stateOf(const std::string& file, const DecodeOptions& options = withPalette) {
    return decodeFile(file, options).report.status().describe();
}

Raster rasterOf(const std::string& file, const DecodeOptions& options = {}) {
    return std::get<Raster>(decodeFile(file, options).content);
}

std::string textOf(const std::string& file, const DecodeOptions& options = {}) {
    return rendered(decodeFile(file, options), Output::Txt);
}

std::string joined(const Rows& rows) {
    std::string text;
    for (const std::string& row : rows) {
        text += row + "\n";
    }
    return text;
}

/// Checks the grid, the screen's shape, and every pixel of the first `lines` lines.
void expectRings(const std::string& file, const Mode& mode, const std::vector<Color>& colors,
                 std::uint32_t lines = 999) {
    EXPECT_EQ(idOf(file), "bsave");
    const Raster raster = rasterOf(file);
    ASSERT_EQ(raster.width, mode.width);
    ASSERT_EQ(raster.height, mode.height);
    EXPECT_DOUBLE_EQ(raster.width / raster.xPixelsPerInch, 8);
    EXPECT_DOUBLE_EQ(raster.height / raster.yPixelsPerInch, 6);
    int wrong = 0;
    for (std::uint32_t y = 0; y < std::min(lines, raster.height); ++y) {
        for (std::size_t x = 0; x < raster.width; ++x) {
            wrong += raster.pixel(x, y).color == colors[ringAt(mode, x, y)] ? 0 : 1;
        }
    }
    EXPECT_EQ(wrong, 0);
}

TEST(Bsave, TellsTheTwoModesOfTheCgaApartAtEveryUsualLength) {
    for (const std::size_t length : {16000U, 16192U, 16383U, 16384U}) {
        SCOPED_TRACE(length);
        const std::uint32_t lines = length == 16000 ? 195 : 200;
        const std::string wide = saved(rings({640, 1}).substr(0, length));
        expectRings(saved(rings().substr(0, length)), {}, fourColors, lines);
        expectRings(wide, {640, 1}, twoColors, lines);
        EXPECT_EQ(stateOf(wide, {}), "ok");
    }
}

TEST(Bsave, FindsAPictureAtOtherAddresses) {
    expectRings(saved(rings(), 0xBC00), {}, fourColors);
    expectRings(saved(rings(), 0xB000, 0x8000), {}, fourColors);
    expectRings(saved(rings(), 0x2345, 6), {}, fourColors);
    expectRings(saved(rings({320, 2, 200, 1}), 0x2345, 6), {}, fourColors);
    const Raster late = rasterOf(saved(rings().substr(85), 0xB800, 85));
    EXPECT_TRUE(std::ranges::equal(late.row(4), rasterOf(saved(rings())).row(4)));
}

TEST(Bsave, ReadsOtherAdapters) {
    const Mode hercules{720, 1, 348, 4};
    expectRings(saved(rings(hercules), 0xB000), hercules, twoColors);
    EXPECT_EQ(stateOf(saved(rings(hercules), 0xB800)), "ok");

    const Mode pcjr{320, 4, 200, 4};
    expectRings(saved(rings(pcjr)), pcjr, {pc::colors.begin(), pc::colors.end()});
    EXPECT_THAT(stateOf(saved(rings(pcjr).substr(16384), 0x1C00)), HasSubstr("were not saved"));

    const Mode ega{640, 1, 350, 1};
    const std::string plane = saved(rings(ega).substr(0, 28000), 0xA000);
    expectRings(plane, ega, twoColors);
    EXPECT_THAT(stateOf(plane), HasSubstr("colour planes"));
}

TEST(Bsave, APaletteIsAGuessUnlessItIsStoredOrGiven) {
    EXPECT_THAT(stateOf(saved(rings()), {}), HasSubstr("the option palette"));
    EXPECT_EQ(stateOf(saved(rings())), "ok");
    EXPECT_EQ(rasterOf(saved(rings()), {.palette = CgaPalette::CyanRed}).palette.at(2),
              Color::rgb(0xAA0000));

    const std::string painted = saved(rings().replace(8000, 14, "PCPaint V1.0\1\1"));
    expectRings(painted, {}, {pc::colors[1], pc::colors[2], pc::colors[4], pc::colors[6]});
    EXPECT_EQ(stateOf(painted, {}), "ok");
}

TEST(Bsave, TheOptionScreenSettlesADoubt) {
    std::string upright(16384, '\0');
    for (std::size_t line = 0; line < 100; ++line) {
        upright[line * 80 + 9] = upright[8192 + line * 80 + 9] = '\x10';
    }
    const std::string file = saved(upright);
    EXPECT_THAT(stateOf(file), HasSubstr("the option screen=640"));
    EXPECT_EQ(stateOf(file, {.screen = ScreenMode::Cga640}), "ok");
    EXPECT_EQ(rasterOf(file, {.screen = ScreenMode::Cga640}).width, 640U);
    EXPECT_EQ(rasterOf(saved(rings({640, 1})), {.screen = ScreenMode::Cga320}).width, 320U);
    EXPECT_EQ(rasterOf(saved(menu), {.screen = ScreenMode::Text40}).width, 320U);
    EXPECT_EQ(textOf(saved(menu), {.screen = ScreenMode::Cga640}), "");
    EXPECT_THAT(stateOf(saved(menu), {.screen = ScreenMode::Cga640}), HasSubstr("TXT is empty"));
}

TEST(Bsave, ReadsATextPageFromAnyAdapterOrAnArray) {
    for (const int segment : {0xB800, 0xB900, 0xBA00, 0xB000, 0x2345}) {
        for (const std::size_t length : {3999U, 4000U, 4001U, 4096U}) {
            const std::string file = saved(menu.substr(0, length), segment);
            EXPECT_EQ(idOf(file), "bsave-text");
            EXPECT_EQ(textOf(file), joined(framed("Menu"))) << segment << " " << length;
            EXPECT_EQ(stateOf(file), "ok") << segment << " " << length;
        }
    }
    EXPECT_EQ(rasterOf(saved(menu)).pixel(12, 20).color, Color::rgb(0x0000AA));
    EXPECT_EQ(rasterOf(saved(menu, 0xB000)).pixel(12, 20).color, black);
}

TEST(Bsave, ShowsTheRowsThatWereSaved) {
    Rows rows = framed("Menu");
    rows = {rows[2], rows[3]};
    rows[0][0] = ' ';
    EXPECT_EQ(textOf(saved(menu.substr(323, 317), 0xB800, 323)), joined(rows));
    EXPECT_EQ(textOf(saved(menu.substr(322, 318), 0xB814, 2)), joined(rows));
}

TEST(Bsave, ShowsThePagesInUseOneBelowTheOther) {
    for (const std::size_t columns : {40U, 80U}) {
        const Rows first = framed("First", columns);
        const Rows last = framed("Last", columns);
        std::string memory;
        for (const Rows& page : {first, Rows(), last, Rows()}) {
            memory += textPage(page, columns);
        }
        EXPECT_EQ(textOf(saved(memory)), joined(first) + joined(last));
    }
    const std::string fiftyRows = menu.substr(0, 4000) + menu.substr(0, 4000);
    EXPECT_EQ(textOf(saved(fiftyRows)), joined(framed("Menu")) + joined(framed("Menu")));
}

TEST(Bsave, LeavesOutTheCopiesThatAnAdapterShowsOfItsMemory) {
    EXPECT_EQ(textOf(saved(menu + menu + menu + menu, 0xB000)), joined(framed("Menu")));
    EXPECT_EQ(stateOf(saved(rings() + rings())), "ok");
}

TEST(Bsave, FindsFortyColumns) {
    const Rows rows = framed("Menu", 40);
    const std::string page = textPage(rows, 40);
    for (const std::string& file :
         {saved(page.substr(0, 2000)), saved(page, 0xB880), saved(page + textPage({}, 40))}) {
        EXPECT_EQ(textOf(file), joined(rows));
        EXPECT_EQ(stateOf(file), "ok");
        EXPECT_DOUBLE_EQ(rasterOf(file).xPixelsPerInch, 40);
    }
    const Rows spaced{"", " 1 Play", "", " 2 Help", "", " 3 Load", "", " 4 Quit"};
    const std::string file = saved(textPage(spaced, 40, 7) + textPage({}, 40));
    EXPECT_THAT(textOf(file), HasSubstr(joined(spaced)));
    EXPECT_THAT(stateOf(file), HasSubstr("the option screen=text80"));
    EXPECT_EQ(stateOf(saved(textPage({"Hello"}, 80, 7))), "ok");
}

TEST(Bsave, ShowsAScreenThatIsAllBlackOnBlack) {
    const std::string file = saved(textPage(framed("Menu"), 80, 0));
    EXPECT_EQ(rasterOf(file).pixels, rasterOf(saved(textPage(framed("Menu"), 80, 7))).pixels);
    EXPECT_THAT(stateOf(file), HasSubstr("black on black"));
}

TEST(Bsave, NamesContentThatIsNotShownButNotPadding) {
    const std::string outside = "lie outside the screen are not shown (offset ";
    EXPECT_THAT(stateOf(saved(rings().replace(8100, 6, "Secret"))), HasSubstr(outside + "8007"));
    EXPECT_THAT(stateOf(saved(rings() + rings({640, 1}))), HasSubstr(outside + "16391"));
    EXPECT_THAT(stateOf(saved(menu.substr(0, 4090) + "Secret")), HasSubstr(outside + "4007"));
    const std::string file = saved(menu);
    EXPECT_THAT(stateOf(file + file), HasSubstr("bytes after the saved ones"));
    const std::string bare = file.substr(0, file.size() - 1);
    for (const std::string& padding : {std::string(), file.substr(0, 7) + "\x1A",
                                       menu.substr(1, 121), std::string(3000, '\x1A')}) {
        EXPECT_EQ(stateOf(bare + padding), "ok") << padding.size();
    }
}

TEST(Bsave, ShowsWhatThereIsOfAFileThatIsCutOff) {
    const std::string picture = saved(rings()).substr(0, 12007);
    expectRings(picture, {}, fourColors, 94);
    EXPECT_EQ(stateOf(picture), "damaged: cut off after 12000 of 16384 saved bytes (offset 12007)");
    const std::string text = saved(menu).substr(0, 487);
    EXPECT_THAT(textOf(text), HasSubstr("| Menu"));
    EXPECT_THAT(stateOf(text), HasSubstr("damaged: cut off after 480 of 4096"));
    const std::string page = text + std::string(4000 - 480, '\0');
    EXPECT_THAT(stateOf(page), HasSubstr("warning: cut off after 4000 of 4096"));
    EXPECT_THAT(stateOf(page.substr(0, page.size() - 1)), HasSubstr("damaged"));
    EXPECT_THAT(stateOf(text.substr(0, 7)), HasSubstr("damaged: cut off after 0 of 4096"));
}

TEST(Bsave, OtherMemoryIsNoScreen) {
    std::mt19937 random(1);
    std::string code;
    std::string integers;
    std::string records;
    std::string font;
    while (code.size() < 16384) {
        code += static_cast<char>(random());
        integers += little(2, random() % 3 == 0 ? random() % 200 : 32);
        records += padded("Name " + std::to_string(random()), 80, ' ');
        font += padded(little(3, random()), 16);
    }
    const std::string sprite = little(2, 640) + little(2, 200) + rings({320, 2, 200, 1});
    for (const std::string& memory :
         {code, integers, records, font, sprite, std::string(16384, '\0')}) {
        for (const std::size_t length : {300U, 4000U, 16004U, 16384U}) {
            EXPECT_EQ(idOf(saved(memory.substr(0, length), 0x2345, 6)), "") << length;
        }
    }
    EXPECT_EQ(idOf(saved(code.substr(0, 4000), 0xB900)), "");
    EXPECT_EQ(idOf(saved(rings().substr(8512, 4800), 0xB800, 8512)), "");
    EXPECT_EQ(idOf("\xFE" + saved(menu).substr(1)), "");
}

TEST(Bsave, AnyPartOfAScreenDecodesInAnyMode) {
    std::mt19937 random(2);
    const std::string memory = menu + rings() + menu;
    for (int round = 0; round < 40; ++round) {
        const std::size_t start = random() % memory.size();
        const std::string file =
            saved(memory.substr(start, random() % 20000), 0xB800, static_cast<int>(start));
        const Document document = decode(*findFormat("bsave"), asBytes(file),
                                         {.screen = static_cast<ScreenMode>(round % 5)});
        const auto& raster = std::get<Raster>(document.content);
        EXPECT_EQ(raster.pixels.size(), raster.rowBytes() * raster.height);
        EXPECT_EQ(raster.pixels.empty(), document.report.damage().has_value());
    }
}

TEST(Bsave, RealFilesGetTheirModes) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "the real files are absent";
    }
    const std::map<std::string, std::string> expected{
        {"BBD11_CURIOUS.BLD", "bsave-text 640x400"},
        {"DISK0336_PETEDOC2.PIC", "bsave-text 640x1200"},
        {"DISK0633_DRAWPLUS.PIC", "bsave 320x200"},
        {"DISK0647_BEAR123.PI2", "bsave 320x200"},
        {"DISK0652_THOR.BIN", "bsave 320x200"},
        {"DISK0694_SUSPICT.V9", "bsave-text 640x272"},
        {"DISK0802_ED-PAGES.PIC", "bsave-text 320x2400"},
        {"DISK0902_0.SCR", "bsave-text 640x400"},
        {"DISK0974_END.2", "bsave 640x200"},
        {"DISK1269_HOGBEAR.PIC", "bsave 320x200"},
        {"DISK1392_OPENING.SCR", "bsave 640x200"},
        {"DISK1814_TANKS.OBJ", "bsave 320x200"},
        {"DISK1832_BTUTTLEG.TTL", "bsave 640x350"}};
    for (const auto& [name, mode] : expected) {
        const std::string file = readFile(*shared / "samples/bsave" / name);
        const Raster raster = rasterOf(file);
        EXPECT_EQ(std::string(idOf(file)) + " " + std::to_string(raster.width) + "x" +
                      std::to_string(raster.height),
                  mode)
            << name;
    }
}

} // namespace
} // namespace relic::test::bsave
