#include "formats/rasters/bsave/evidence.h"
#include "formats/rasters/bsave/screens.h"
#include "formats/rasters/pc/display.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::bsave {
namespace {

/// Gives the lines from the top. What was not saved is 0, as on a cleared screen.
Bytes linesOf(const Dump& dump, const Layout& layout, Report& report) {
    const std::size_t origin = dump.start % (layout.fields * fieldSize);
    Bytes lines(std::size_t{layout.lines} * layout.lineBytes);
    std::size_t missing = 0;
    bool followsInk = false;
    for (std::size_t line = 0; line < layout.lines; ++line) {
        const std::size_t place = layout.placeOf(line);
        const ByteView saved = dump.within(origin, place, layout.lineBytes);
        if (!saved.empty()) {
            const std::size_t left = origin > place ? origin - place : 0;
            std::ranges::copy(saved, &lines[line * layout.lineBytes + left]);
            followsInk = std::ranges::any_of(saved, [](std::uint8_t byte) { return byte != 0; });
        } else if (followsInk) {
            ++missing;
        }
    }
    // Many programs save 16,000 bytes, and so lose the last two odd lines.
    constexpr std::size_t harmless = 3;
    const bool isCutOff = report.damage().has_value();
    if (missing > harmless && !isCutOff) {
        report.warn("some lines of the picture were not saved, and are left blank");
    }
    for (std::size_t field = 0; field < layout.fields; ++field) {
        const std::size_t mark = field == 0 ? paintMarkOf(dump).size() : 0;
        const std::size_t gap = field * fieldSize + layout.fieldBytes() + mark;
        const std::size_t size =
            field + 1 < layout.fields ? (field + 1) * fieldSize - gap : dump.bytes.size();
        const ByteView hidden = dump.within(origin, gap, size);
        // The last gap and the memory beyond it may be cleared to different values.
        const std::size_t inField = std::min(hidden.size(), fieldSize - gap % fieldSize);
        dump.noteHidden(hidden.first(inField), report);
        dump.noteHidden(hidden.subspan(inField), report);
    }
    return lines;
}

struct Votes {
    unsigned for320 = 0;
    unsigned for640 = 0;
};

/// Judges six bits of a line and the six below them, which in 320 columns are three pixels each.
/// Read in that way, a picture of 640 columns has fringes of the colours 01 and 10.
Votes votesOf(unsigned upper, unsigned lower) {
    const auto isAnyOf = [](unsigned bits, std::initializer_list<unsigned> patterns) {
        return std::ranges::find(patterns, bits) != patterns.end();
    };
    // Half of the edges of a solid shape fall between pixels by chance, so the others count twice.
    if (isAnyOf(upper, {0b000111, 0b111000})) {
        return {.for640 = 2};
    }
    unsigned colors = 0;
    for (unsigned shift = 0; shift < 12; shift += 2) {
        colors |= 1U << ((upper << 6 | lower) >> shift & 3);
    }
    const unsigned top = upper >> 2;
    const unsigned bottom = lower >> 2;
    const bool isStriped = isAnyOf(top, {0b0101, 0b1010});

    const bool hasBothFringes = isAnyOf(colors, {0b0111, 0b1110, 0b1111});
    const bool hasEdgeWithinPixel = isAnyOf(upper, {0b000110, 0b011000, 0b111001, 0b100111});
    const bool isChequered = isStriped && (top ^ bottom) == 0b1111;
    if (hasBothFringes || hasEdgeWithinPixel || isChequered) {
        return {.for640 = 1};
    }
    const bool hasEdgeBetweenPixels = isAnyOf(top, {0b0011, 0b1100});
    const bool isPlainColor = isStriped && top == bottom;
    const bool isDiagonal =
        isAnyOf(top, {0b0100, 0b0001, 0b1000, 0b0010, 0b1011, 0b1110, 0b0111, 0b1101}) &&
        bottom == ((top << 2 | top >> 2) & 0b1111);
    return {.for320 = hasEdgeBetweenPixels || isPlainColor || isDiagonal ? 1U : 0U};
}

/// Chooses between the CGA's two modes.
bool has640Columns(ByteView lines, Report& report) {
    // Each pattern is counted first, so that it is judged only once.
    std::vector<unsigned> counts(1 << 12);
    const auto wordAt = [&](std::size_t at) { return unsigned{lines[at]} << 8 | lines[at + 1]; };
    for (std::size_t at = 0; at + cga.lineBytes + 1 < lines.size(); ++at) {
        const unsigned upper = wordAt(at);
        const unsigned lower = wordAt(at + cga.lineBytes);
        for (unsigned shift = 4; shift <= 10; shift += 2) {
            ++counts[(upper >> shift & 63) << 6 | (lower >> shift & 63)];
        }
    }
    unsigned for640 = 0;
    unsigned all = 0;
    for (unsigned pattern = 0; pattern < counts.size(); ++pattern) {
        if (counts[pattern] > 0) {
            const Votes votes = votesOf(pattern >> 6, pattern & 63);
            for640 += votes.for640 * counts[pattern];
            all += (votes.for320 + votes.for640) * counts[pattern];
        }
    }
    constexpr unsigned enoughVotes = 50;
    const unsigned percent = 100 * for640 / std::max(all, 1U);
    const bool is640 = percent >= 56;
    if (all < enoughVotes || (percent >= 40 && percent < 62)) {
        report.warn(fmt::format("the mode is not stored, and {} columns are a guess; the option "
                                "screen={} gives the other",
                                is640 ? 640 : 320, is640 ? 320 : 640));
    }
    return is640;
}

std::vector<Color> fourColorsOf(const Dump& dump, const DecodeOptions& options, Report& report) {
    constexpr std::array paintPalettes{CgaPalette::CyanMagenta,    CgaPalette::GreenRed,
                                       CgaPalette::CyanRed,        CgaPalette::BrightCyanMagenta,
                                       CgaPalette::BrightGreenRed, CgaPalette::BrightCyanRed};
    const ByteView mark = paintMarkOf(dump);
    if (!mark.empty() && mark[paintMarkSize - 2] < paintPalettes.size()) {
        return pc::colorsOf(options.palette.value_or(paintPalettes[mark[paintMarkSize - 2]]),
                            mark.back() % pc::colors.size());
    }
    if (!options.palette) {
        report.warn("the palette is not stored, and bright-cyan-magenta is a guess; the option "
                    "palette gives another");
    }
    return pc::colorsOf(options.palette.value_or(CgaPalette::BrightCyanMagenta));
}

} // namespace

void showGraphics(const Dump& dump, const Layout& layout, const DecodeOptions& options,
                  Document& document) {
    Report& report = document.report;
    if (!layout.warning.empty()) {
        report.warn(std::string(layout.warning));
    }
    Bytes lines = linesOf(dump, layout, report);
    unsigned depth = layout.bitsPerPixel;
    if (depth == 0) {
        const bool is640 =
            options.screen ? options.screen == ScreenMode::Cga640 : has640Columns(lines, report);
        depth = is640 ? 1 : 2;
    }
    Raster raster{layout.lineBytes * 8 / depth, layout.lines, PixelLayout::Grey1};
    pc::setScreenSize(raster, raster.width, raster.height);
    if (depth == 1) {
        raster.pixels = std::move(lines);
    } else {
        raster.layout = PixelLayout::Palette;
        raster.palette = depth == 2 ? fourColorsOf(dump, options, report)
                                    : std::vector(pc::colors.begin(), pc::colors.end());
        raster.pixels.resize(raster.rowBytes() * raster.height);
        auto pixel = raster.pixels.begin();
        for (const unsigned byte : lines) {
            for (unsigned bit = 0; bit < 8; bit += depth) {
                *pixel++ = static_cast<std::uint8_t>((byte << bit & 0xFF) >> (8 - depth));
            }
        }
    }
    document.metadata.push_back(
        {"screen", fmt::format("{}, {} colours", layout.name, 1U << depth)});
    document.content = std::move(raster);
}

} // namespace relic::bsave
