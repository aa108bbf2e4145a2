#include "formats/rasters/pcx/end_palette.h"

#include "formats/rasters/pcx/pixels.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::pcx {
namespace {

constexpr std::size_t colorCount = 256;
constexpr std::uint8_t largestSixBitLevel = 63;

/// Returns the position of the marker in what follows the pixels. The specification counts back
/// from the end of the file, which fails once the file is padded, so that comes second.
std::optional<std::size_t> findMarker(ByteView rest, bool isNeeded) {
    const std::size_t first = asText(rest).find_first_not_of('\0');
    if (first < rest.size() && rest[first] == endPaletteMarker &&
        (isNeeded || rest.size() - first >= endPaletteSize)) {
        return first;
    }
    const auto endsAt = [&](std::size_t end) {
        return isNeeded && end >= endPaletteSize && rest[end - endPaletteSize] == endPaletteMarker;
    };
    if (const std::size_t end = asText(rest).find_last_not_of('\x1A') + 1; endsAt(end)) {
        return end - endPaletteSize;
    }
    // The palette may itself end in bytes that look like padding.
    const std::size_t unpadded = asText(rest).find_last_not_of({"\x1A\0", 2}) + 1;
    for (std::size_t end = unpadded; end <= rest.size(); ++end) {
        if (endsAt(end)) {
            return end - endPaletteSize;
        }
    }
    return std::nullopt;
}

/// Whether the levels run from 0 to 63, as in the VGA's registers, and make up its white.
bool seemsSixBit(const std::vector<Color>& palette) {
    constexpr Color white{largestSixBitLevel, largestSixBitLevel, largestSixBitLevel};
    const auto isDark = [](Color color) {
        return std::max({color.red, color.green, color.blue}) <= largestSixBitLevel;
    };
    return std::ranges::all_of(palette, isDark) && std::ranges::count(palette, white) > 0;
}

} // namespace

std::vector<Color> readEndPalette(const Header& header, Reader& data, const RecordSink& records,
                                  Report& report) {
    const bool isNeeded = header.depth() > 4 && header.depth() <= 8;
    const ByteView rest = Reader(data).rest();
    const std::optional<std::size_t> marker = findMarker(rest, isNeeded);
    if (!marker) {
        return {};
    }
    if (asText(rest).find_first_not_of('\0') < *marker) {
        report.warn(fmt::format("{} bytes before the palette are not shown", *marker),
                    data.offset());
    }
    data.skip(*marker);
    if (records) {
        records(data.offset(), "palette of 256 colours");
    }
    Reader stored = data.part(std::min(endPaletteSize, data.remaining()));
    stored.skip(sizeof endPaletteMarker);
    std::vector<Color> palette;
    while (stored.remaining() >= 3) {
        palette.push_back(readColor(stored));
    }
    if (palette.size() < colorCount) {
        report.markDamaged({"cut off in the palette", data.offset()});
    }
    return palette;
}

std::vector<Color> endColors(const Header& header, std::vector<Color> palette, Report& report) {
    if (palette.empty() && header.paletteKind != Header::Greys) {
        report.warn("the file has no palette, so greys are a guess");
    } else if (seemsSixBit(palette)) {
        report.warn(
            "the palette has no level above 63, so the picture may be darker than was meant");
    }
    const std::size_t largest = (std::size_t{1} << header.depth()) - 1;
    for (std::size_t value = palette.size(); value <= largest; ++value) {
        const auto level = static_cast<std::uint8_t>((value * 255 + largest / 2) / largest);
        palette.push_back({level, level, level});
    }
    return palette;
}

} // namespace relic::pcx
