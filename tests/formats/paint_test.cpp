#include "formats/rasters/pc/display.h"
#include "formats/registry.h"
#include "tests/builders/binary.h"
#include "tests/builders/paint_builder.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"
#include "tests/support/repeated.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <random>
#include <set>

namespace relic::test {
namespace {

using testing::HasSubstr;
using Colors = std::vector<std::uint32_t>;

constexpr std::size_t lastColumnOffset = 8;
constexpr std::size_t lastRowOffset = 10;
constexpr std::size_t lineSizeOffset = 66;
constexpr std::size_t screenOffset = 70;
constexpr std::size_t dataSizeOffset = 83;

std::string patched(std::string file, std::size_t offset, const std::string& bytes) {
    return file.replace(offset, bytes.size(), bytes);
}

std::string statusOf(const std::string& file, const DecodeOptions& options = {}) {
    return decodeFile(file, options).report.status().describe();
}

Raster rasterOf(const std::string& file, const DecodeOptions& options = {}) {
    return std::get<Raster>(decodeFile(file, options).content);
}

std::string idOf(const std::string& file) {
    const Format* format = identify(asBytes(file));
    return format == nullptr ? "" : std::string(format->id);
}

Colors pixelsOf(const Raster& raster) {
    Colors pixels;
    for (std::uint32_t y = 0; y < raster.height; ++y) {
        for (std::size_t x = 0; x < raster.width; ++x) {
            pixels.push_back(raster.pixel(x, y).color.packed());
        }
    }
    return pixels;
}

Colors pixelsOf(const std::string& file, const DecodeOptions& options = {}) {
    return pixelsOf(rasterOf(file, options));
}

Colors pixelsOf(const Samples& samples, const Colors& palette) {
    Colors pixels;
    for (const std::string& row : samples.rows) {
        for (std::size_t x = 0; x < samples.width; ++x) {
            const ByteView in = asBytes(row).subspan(x * samples.channels);
            pixels.push_back(samples.channels == 1 ? palette.at(in[0])
                                                   : Color{in[0], in[1], in[2]}.packed());
        }
    }
    return pixels;
}

Colors paletteOf(unsigned count) {
    Colors palette;
    for (unsigned index = 0; index < count; ++index) {
        palette.push_back((index + 1) * 0x9E3779 & 0xFFFFFF);
    }
    return palette;
}

/// One row that has each value once, so that its pixels are the palette.
Samples ramp(unsigned count) {
    Samples samples{count, 1, {""}};
    for (unsigned value = 0; value < count; ++value) {
        samples.rows[0] += static_cast<char>(value);
    }
    return samples;
}

/// Runs a command of netpbm on a file, and returns what it writes.
std::string netpbm(const std::string& command, const std::string& input) {
    const TempDir folder;
    writeFile(folder / "in", input);
    const ProcessResult result =
        runTool({"sh", "-c", fmt::format("cd {} && <in {} >out", folder.path().native(), command)});
    EXPECT_EQ(result.exitCode, 0) << command << result.output;
    return readFile(folder / "out");
}

std::string ppmOf(const Raster& raster) {
    std::string ppm = fmt::format("P6\n{} {}\n255\n", raster.width, raster.height);
    for (const std::uint32_t pixel : pixelsOf(raster)) {
        ppm += big(3, pixel);
    }
    return ppm;
}

std::string recordsOf(const std::string& file) {
    std::string lines;
    decodeFile(file, {.records = [&lines](std::uint64_t offset, const std::string& text) {
                   lines += fmt::format("{} {}\n", offset, text);
               }});
    return lines;
}

TEST(Pcx, EveryLayoutVersionAndEncodingGivesItsPixels) {
    const std::vector<std::pair<unsigned, unsigned>> layouts{{1, 1}, {1, 2}, {1, 3}, {1, 4}, {2, 1},
                                                             {2, 2}, {2, 3}, {2, 4}, {4, 1}, {4, 2},
                                                             {8, 1}, {8, 3}, {8, 4}};
    std::mt19937 random(1);
    for (const auto& [bits, planes] : layouts) {
        const bool isIndexed = bits * planes <= 8;
        const unsigned values = isIndexed ? 1U << bits * planes : 256;
        for (const std::size_t width : {1U, 2U, 7U, 8U, 9U, 31U, 64U, 301U}) {
            Samples samples = streaks(width, 9, values, isIndexed ? 1 : planes);
            samples.left = static_cast<int>(random() % 40) - 20;
            samples.top = static_cast<int>(random() % 40) - 20;
            const PcxOptions options{.bits = bits,
                                     .planes = planes,
                                     .palette = isIndexed ? paletteOf(values) : Colors(),
                                     .version = std::array{2, 4, 5}[random() % 3],
                                     .linePadding = random() % 4,
                                     .isCompressed = random() % 4 != 0,
                                     .runsCross = random() % 2 == 0};
            SCOPED_TRACE(fmt::format("{} bits, {} planes, {} wide", bits, planes, width));
            const Document document = decodeFile(pcxOf(samples, options));
            EXPECT_EQ(document.report.status().describe(), "ok");
            EXPECT_EQ(pixelsOf(readPng(rendered(document, Output::Png))),
                      pixelsOf(samples, options.palette));
        }
    }
}

TEST(Pcx, AgreesWithNetpbmInBothDirections) {
    for (const unsigned planes : {1U, 2U, 4U, 8U}) {
        const unsigned values = 1U << planes;
        const std::string ours = pcxOf(streaks(45, 30, values), {.bits = planes == 8 ? 8U : 1U,
                                                                 .planes = planes == 8 ? 1 : planes,
                                                                 .palette = paletteOf(values),
                                                                 .runsCross = true});
        const std::string ppm = ppmOf(rasterOf(ours));
        EXPECT_TRUE(netpbm("pcxtoppm", ours) == ppm) << planes;
        for (const std::string flags : {"", "-packed", "-24bit", "-8bit -xpos=-3 -ypos=7"}) {
            const std::string theirs = netpbm("ppmtopcx " + flags, ppm);
            EXPECT_EQ(statusOf(theirs), "ok") << planes << flags;
            EXPECT_TRUE(ppmOf(rasterOf(theirs)) == ppm) << planes << flags;
        }
    }
}

TEST(Pcx, TheFourthPlaneIsAlphaUnlessItIsEmpty) {
    const std::string file = pcxOf({2, 4, {bytes({1, 2, 3, 0, 4, 5, 6, 99})}}, {.planes = 4});
    EXPECT_EQ(rasterOf(file).pixels, Bytes({1, 2, 3, 0, 4, 5, 6, 99}));
    const std::string empty = pcxOf({1, 4, {bytes({1, 2, 3, 0})}}, {.planes = 4});
    EXPECT_FALSE(rasterOf(empty).hasAlpha());
    EXPECT_THAT(statusOf(empty), HasSubstr("fourth plane"));
}

/// Checks the colours of all pixel values. `warning` is a part of the status.
void expectColors(const PcxOptions& options, const Colors& colors, const char* warning = "ok") {
    const std::string file = pcxOf(ramp(static_cast<unsigned>(colors.size())), options);
    SCOPED_TRACE(recordsOf(file));
    EXPECT_EQ(pixelsOf(file), colors);
    EXPECT_THAT(statusOf(file), HasSubstr(warning));
}

/// The header of a writer from before PC Paintbrush IV, on a screen of 200 rows.
PcxOptions earlyCga(unsigned bits, const Colors& palette) {
    return {.bits = bits,
            .palette = palette,
            .paletteKind = 0,
            .xResolution = bits == 1 ? 640 : 320,
            .yResolution = 200};
}

TEST(Pcx, TwoColoursComeFromTheHeaderOnlyIfItHoldsLevels) {
    const Colors plain{0x000000, 0xFFFFFF};
    expectColors({.bits = 1}, plain);
    expectColors({.bits = 1, .palette = {0xFFFFFF, 0}}, {0xFFFFFF, 0});
    expectColors({.bits = 1, .palette = {0xFF0000, 0}}, {0xFF0000, 0});
    expectColors({.bits = 1, .palette = {0x123456, 0x789ABC}, .version = 3}, plain);
    expectColors({.bits = 1, .palette = {0x0F0F0F, 0x0E0E0E}, .paletteKind = 0}, plain);
    expectColors({.bits = 1, .palette = {0, 0x5454A8}, .paletteKind = 0}, {0, 0x5454A8},
                 "may have");
    expectColors(earlyCga(1, {0xFF0100, 0}), plain);
    expectColors(earlyCga(1, {0x200000, 0}), plain, "a guess");
    EXPECT_EQ(rasterOf(pcxOf(ramp(2), {.bits = 1})).layout, PixelLayout::Grey1);
}

TEST(Pcx, CgaSettingsAreReadInBothForms) {
    const Colors brightCyan{0x000000, 0x55FFFF, 0xFF55FF, 0xFFFFFF};
    const Colors greenOnBlue{0x0000AA, 0x00AA00, 0xAA0000, 0xAA5500};
    expectColors(earlyCga(2, {0, 0x400000}), {0, 0x00AAAA, 0xAA00AA, 0xAAAAAA});
    expectColors(earlyCga(2, {0x100000, 0}), greenOnBlue);
    expectColors(earlyCga(2, {0, 0x200000}), {0, 0x55FF55, 0xFF5555, 0xFFFF55});
    expectColors(earlyCga(2, {0, 0x600000, 0x00AA00, 0x00AAAA}), brightCyan);
    expectColors(earlyCga(2, {0x000100, 0xF046F8, 0x509A26, 0x02DD2A}), brightCyan, "a guess");
    expectColors({.bits = 2, .palette = {0x100000, 0x00AA00}}, greenOnBlue);
    expectColors({.bits = 2, .palette = {0, 0x55FFFF}}, brightCyan);
    expectColors({.bits = 2, .palette = {0, 0x600000}}, brightCyan);
    expectColors({.bits = 2,
                  .palette = {0x100000, 0x00AA00, 0xAA0000, 0xAA5500},
                  .xResolution = 320,
                  .yResolution = 200},
                 greenOnBlue);
    const Colors levels{0x0000AA, 0xFFFF55, 0xAA0000, 0xFCFCFC};
    expectColors(earlyCga(2, levels), levels);
}

TEST(Pcx, AMissingPaletteIsThePcsOwnAndAGuess) {
    Colors ega;
    for (const Color color : pc::colors) {
        ega.push_back(color.packed());
    }
    expectColors({.bits = 1, .planes = 4}, ega, "a guess");
    for (const int version : {0, 3}) {
        expectColors({.bits = 4, .palette = paletteOf(16), .version = version}, ega, "a guess");
        const Colors reversed(ega.rbegin(), ega.rend());
        expectColors({.bits = 4, .palette = reversed, .version = version}, reversed);
    }
    expectColors({.bits = 2, .version = 3}, {0, 0x55FFFF, 0xFF55FF, 0xFFFFFF}, "a guess");
    expectColors({}, {0, 0x010101, 0x020202}, "a guess");
    expectColors({.paletteKind = 2}, {0, 0x010101, 0x020202});
}

TEST(Pcx, ThePaletteOptionLeavesStatedLevelsAlone) {
    const DecodeOptions options{.palette = CgaPalette::CyanRed};
    for (const Colors& palette : {Colors(), Colors{0, 0xE00000}}) {
        const std::string file = pcxOf(ramp(4), earlyCga(2, palette));
        EXPECT_EQ(pixelsOf(file, options), Colors({0, 0x00AAAA, 0xAA0000, 0xAAAAAA}));
        EXPECT_EQ(statusOf(file, options), "ok");
    }
    EXPECT_EQ(pixelsOf(pcxOf(ramp(4), {.bits = 2, .palette = paletteOf(4)}), options),
              paletteOf(4));
}

TEST(Pcx, SixBitLevelsAreKeptWithAWarning) {
    const Colors dark{0, 0x15002A, 0x3F3F3F};
    expectColors({.palette = dark}, dark, "darker");
    expectColors({.palette = {0, 0x15002A}, .paletteKind = 0}, {0, 0x15002A});
}

TEST(Pcx, TheEndPaletteIsFoundAmongPaddingAndOtherData) {
    // The byte 12 in this palette looks like the marker to a reader that counts back from the end.
    const Colors palette{0xFF0000, 0x0C0C0C, 0x00FF00};
    const std::string file = pcxOf(ramp(3), {.palette = palette});
    const auto expect = [&](const std::string& gap, const std::string& tail, const char* status) {
        const std::string changed = std::string(file).insert(file.size() - 769, gap) + tail;
        EXPECT_EQ(pixelsOf(changed), palette) << status;
        EXPECT_THAT(statusOf(changed), HasSubstr(status));
    };
    expect("", std::string(4, '\x1A'), "ok");
    expect(std::string(9, '\0'), std::string(2000, '\0'), "ok");
    expect("rows", "", "4 bytes before the palette");
    expect("rows", std::string(100, '\x1A'), "4 bytes before the palette");
    expect("", "a signature", "11 bytes after the picture");
    EXPECT_EQ(statusOf(pcxOf(streaks(9, 9, 256, 3), {.planes = 3, .palette = palette})), "ok");
}

TEST(Pcx, TheShapeIsThatOfTheScreenOrThePrinter) {
    const auto pageOf = [](std::size_t width, std::size_t height, int across, int down,
                           const std::string& screen = "") {
        const Samples blank{width, 1, std::vector(height, std::string(width, '\0'))};
        const Raster raster =
            rasterOf(patched(pcxOf(blank, {.bits = 1, .xResolution = across, .yResolution = down}),
                             screenOffset, screen));
        return fmt::format("{:.3g} x {:.3g}", raster.width / raster.xPixelsPerInch,
                           raster.height / raster.yPixelsPerInch);
    };
    EXPECT_EQ(pageOf(320, 200, 0, 0), "8 x 6");
    EXPECT_EQ(pageOf(320, 200, 150, 150), "8 x 6");
    EXPECT_EQ(pageOf(720, 348, 640, 480), "8 x 6");
    EXPECT_EQ(pageOf(640, 480, 832, 1218), "8 x 6");
    EXPECT_EQ(pageOf(640, 480, 160, 160), "4 x 3");
    EXPECT_EQ(pageOf(160, 100, 640, 200), "2 x 3");
    EXPECT_EQ(pageOf(160, 175, 639, 349), "2 x 3");
    EXPECT_EQ(pageOf(160, 175, 0, 0, little(2, 640) + little(2, 350)), "2 x 3");
    EXPECT_EQ(pageOf(204, 196, 204, 98), "1 x 2");
    EXPECT_EQ(pageOf(192, 96, 192, 96), "2 x 1");
    EXPECT_EQ(pageOf(96, 288, 320, 200), "1 x 3");
    EXPECT_EQ(pageOf(96, 96, 1, 65535), "1 x 1");
    EXPECT_EQ(pageOf(9600, 10, 50, 50), "48 x 0.05");
}

TEST(Pcx, ACutOffFileKeepsItsWholeRows) {
    const Samples samples = streaks(21, 6, 16);
    const Colors whole = pixelsOf(samples, paletteOf(16));
    for (const bool isCompressed : {true, false}) {
        const std::string file =
            pcxOf(samples,
                  {.bits = 1, .planes = 4, .palette = paletteOf(16), .isCompressed = isCompressed});
        for (std::size_t size = 74; size < file.size(); ++size) {
            const Colors part = pixelsOf(file.substr(0, size));
            EXPECT_EQ(part, Colors(whole.begin(), whole.begin() + std::ssize(part)));
            EXPECT_THAT(statusOf(file.substr(0, size)), HasSubstr("cut off in"));
        }
        EXPECT_EQ(rasterOf(file.substr(0, file.size() - 1)).height, 5);
    }
    const std::string file = pcxOf(samples, {.palette = paletteOf(16)});
    EXPECT_THAT(statusOf(file.substr(0, file.size() - 9)), HasSubstr("cut off in the palette"));
    EXPECT_EQ(pixelsOf(file.substr(0, file.size() - 9)), whole);
}

TEST(Pcx, ALyingHeaderGivesWhatIsThere) {
    const Samples samples = streaks(20, 6, 16);
    const std::string file = pcxOf(samples, {.palette = paletteOf(16)});
    const auto expect = [&](std::size_t offset, int value, bool isDamaged, const char* status) {
        const std::string lying = patched(file, offset, little(2, value));
        EXPECT_EQ(pixelsOf(lying), pixelsOf(samples, paletteOf(16))) << status;
        EXPECT_EQ(decodeFile(lying).report.damage().has_value(), isDamaged) << status;
        EXPECT_THAT(statusOf(lying), HasSubstr(status));
    };
    expect(lastRowOffset, 6, true, "cut off in row 7 of 7");
    expect(lastRowOffset, 65534, true, "cut off in row 7 of 65535");
    expect(lastColumnOffset, 20, false, "claims 21 columns");
    expect(lastColumnOffset, 65534, true, "claims 65535 columns");
    EXPECT_THAT(statusOf(patched(file, lastRowOffset, little(2, 1))), HasSubstr("not shown"));

    std::string huge = patched(file.substr(0, 200), lineSizeOffset, little(2, 65535));
    huge = patched(huge, lastColumnOffset, little(2, 65534) + little(2, 65534));
    EXPECT_THAT(statusOf(huge), HasSubstr("cut off in row 1 of 65535"));
    EXPECT_LE(rasterOf(huge).pixels.capacity(), 65535);
}

TEST(Pcx, OtherFilesThatStartWithALineFeedAreRefused) {
    const std::string file = pcxOf(streaks(20, 6, 2), {.bits = 1});
    for (const std::string& other :
         {"\n" + repeated("A line of text.\n", 20), padded("\n", 300),
          "\n" + std::string(1, '\0') + std::string(300, '\1'), patched(file, 1, "\1"),
          patched(file, 2, "\2"), patched(file, 3, "\3"), patched(file, 4, "\x7F"),
          patched(file, 65, "\5"), patched(file, lineSizeOffset, little(2, 0))}) {
        EXPECT_NE(idOf(other), "pcx") << testing::PrintToString(other);
    }
}

TEST(Pcx, TheDumpListsTheHeaderAndTheParts) {
    const std::string records = recordsOf(pcxOf(ramp(3), {.palette = paletteOf(3)}));
    EXPECT_THAT(records, HasSubstr("4 window of 3 x 1 at 0, 0\n"));
    EXPECT_THAT(records, HasSubstr("128 1 rows, 3 bytes\n131 palette of 256 colours\n"));
}

struct MacPaint : testing::Test {
    static Samples makePage() {
        Samples samples = streaks(576, 40, 2);
        samples.rows.resize(720, std::string(576, '\1'));
        return samples;
    }

    void expectPage(const std::string& file, const char* status = "ok") const {
        EXPECT_EQ(rasterOf(file).pixels, rasterOf(document).pixels) << recordsOf(file);
        EXPECT_THAT(statusOf(file), HasSubstr(status)) << recordsOf(file);
    }

    const Samples page = makePage();
    const std::string document = macPaintOf(page);
};

TEST_F(MacPaint, EveryVersionIsReadWithAndWithoutMacBinary) {
    EXPECT_EQ(pixelsOf(document), pixelsOf(page, {0x000000, 0xFFFFFF}));
    EXPECT_EQ(rasterOf(document).yPixelsPerInch, 72);
    for (const int version : {0, 2, 3}) {
        const std::string file = macPaintOf(page, version);
        expectPage(file);
        expectPage(std::string(128, '\0') + file);
        expectPage(macBinaryOf("Page", file, std::string(1500, 'r'), std::max(version, 1)));
    }
    const std::string wrapped = macBinaryOf("Page", document);
    expectPage(patched(wrapped, 65, "????"));
    expectPage(patched(wrapped, dataSizeOffset, big(4, 0)));
    expectPage(patched(wrapped, dataSizeOffset, big(4, -1)));
}

TEST_F(MacPaint, AgreesWithNetpbmInBothDirections) {
    const std::string pbm = netpbm("macptopbm", macBinaryOf("Page", document));
    EXPECT_TRUE(netpbm("ppmtoppm", pbm) == ppmOf(rasterOf(document)));
    expectPage(netpbm("pbmtomacp", pbm));
    expectPage(netpbm("pbmtomacp -norle", pbm));
}

TEST_F(MacPaint, MacBinaryGivesTheNameTheDatesAndTheParts) {
    const std::string file = macBinaryOf("Caf\x8E", document, "resources");
    std::string facts;
    for (const auto& [name, value] : decodeFile(file).metadata) {
        facts += fmt::format("{}={} ", name, value);
    }
    EXPECT_EQ(facts,
              "name=Café created=1984-01-24T12:00:00 modified=1984-01-25T12:00:01 version=2 ");
    EXPECT_THAT(recordsOf(file),
                HasSubstr(fmt::format("{} resource fork, 9 bytes", file.size() - 128)));
    EXPECT_THAT(recordsOf(file), HasSubstr("640 720 rows"));
}

TEST_F(MacPaint, OtherDataAndRunsAcrossRowsAreNamed) {
    const std::string more(1500, 'x');
    expectPage(document + more, "1500 bytes after the picture");
    expectPage(macBinaryOf("Page", document + more), "1500 bytes after the picture");
    expectPage(macBinaryOf("Page", document) + more, "1500 bytes after the picture");
    const std::size_t lastTwoRows = document.size() - 4;
    expectPage(patched(document, lastTwoRows, bytes({0x80, 0xB9, 0, 0xB9})) + '\0');
    expectPage(patched(document, lastTwoRows, bytes({0xB8, 0, 0xBA, 0})), "passes the end");
}

TEST_F(MacPaint, ACutOffFileKeepsItsWholeRows) {
    const Bytes whole = rasterOf(document).pixels;
    for (std::size_t size = 512 + 4 * 73; size < document.size(); size += 97) {
        const std::string cut = document.substr(0, size);
        const Bytes part = rasterOf(cut).pixels;
        EXPECT_EQ(part, Bytes(whole.begin(), whole.begin() + std::ssize(part)));
        EXPECT_THAT(statusOf(cut),
                    HasSubstr(fmt::format("cut off in row {} of 720", part.size() / 72 + 1)));
        EXPECT_EQ(rasterOf(macBinaryOf("Page", cut, std::string(5000, 'r'))).pixels, part);
    }
    EXPECT_THAT(statusOf(macBinaryOf("Page", document).substr(0, 100)), HasSubstr("in the header"));
}

TEST_F(MacPaint, OtherFilesThatStartWithZerosAreRefused) {
    const std::string zeros(512, '\0');
    for (int byte = 0; byte < 256; ++byte) {
        for (const std::string& unit :
             {bytes({byte}), bytes({byte, 0, 0, 0}), bytes({0, 0, 0, byte})}) {
            EXPECT_NE(idOf(zeros + repeated(unit, 1200)), "macpaint") << byte;
        }
    }
    EXPECT_NE(idOf(zeros + repeated(little(8, 0xFFFFFFFF), 600)), "macpaint");
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        std::string file = zeros;
        while (file.size() < 1200) {
            file += little(random() % 3 + 1, random() % (round % 2 == 0 ? 256 : 8));
        }
        EXPECT_NE(idOf(file), "macpaint") << round;
    }
    EXPECT_NE(idOf(patched(macBinaryOf("Letter", repeated("Some text. ", 300)), 65, "TEXT")),
              "macpaint");
}

TEST(Paint, RealFilesAgreeWithNetpbmExceptForCgaSettings) {
    if (!sharedDir()) {
        GTEST_SKIP() << "there are no real files";
    }
    const std::map<std::string, std::set<std::uint32_t>> cgaColors{
        {"DISK1143_SKULL.PCX", {0, 0x55FFFF, 0xFF55FF, 0xFFFFFF}},
        {"DISK1278_MYGATE.P11", {0, 0x00AAAA, 0xAA00AA, 0xAAAAAA}},
        {"ODM69_OLDTIME1.PCX", {0, 0xFFFFFF}},
        {"ODM77_CLOCKC.PCX", {0, 0xFFFFFF}}};
    for (const std::string id : {"pcx", "macpaint"}) {
        const fs::path folder = *sharedDir() / "samples" / id;
        for (const std::string& name : namesIn(folder)) {
            const std::string file = readFile(folder / name);
            ASSERT_EQ(idOf(file), id) << name;
            if (id == "macpaint") {
                EXPECT_EQ(rasterOf(file.substr(128)).pixels, rasterOf(file).pixels) << name;
            }
            if (cgaColors.contains(name)) {
                const Colors pixels = pixelsOf(file);
                EXPECT_EQ(std::set(pixels.begin(), pixels.end()), cgaColors.at(name)) << name;
            } else {
                EXPECT_TRUE(netpbm(id == "pcx" ? "pcxtoppm" : "macptopbm | ppmtoppm", file) ==
                            ppmOf(rasterOf(file)))
                    << name;
            }
        }
    }
}

} // namespace
} // namespace relic::test
