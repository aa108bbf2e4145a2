#include "formats/rasters/pcx/header_palette.h"

#include "formats/rasters/pc/display.h"
#include "formats/rasters/pcx/shape.h"

#include <algorithm>

namespace relic::pcx {
namespace {

using Colors = std::span<const Color>;

constexpr Color black = pc::colors.front();
constexpr Color white = pc::colors.back();

// These are the CGA's settings, in the red level of the second entry.
constexpr std::uint8_t monochromeFlag = 0x80;
constexpr std::uint8_t cyanFlag = 0x40;
constexpr std::uint8_t brightFlag = 0x20;

/// The first entry of a CGA palette has the number of a colour in the high bits of its red level.
std::size_t cgaColorNumber(const Header& header) {
    return header.palette[0].red >> 4U;
}

/// Whether an entry has nothing but a first byte, as a setting does. One writer adds a green of 1.
bool isOneByte(Color entry) {
    return entry.green <= 1 && entry.blue == 0;
}

/// Whether an entry could be a number or flags in the high bits of its first byte.
bool isSetting(Color entry) {
    return isOneByte(entry) && entry.red != 0 && entry.red % 16 == 0;
}

bool isGrey(Color color) {
    return color.red == color.green && color.green == color.blue;
}

bool isBlank(Colors entries) {
    return std::ranges::count(entries, entries.front()) == std::ssize(entries);
}

/// Whether the entries are different colours that an EGA or a VGA has. Leftover memory rarely is.
bool looksDeliberate(Colors entries) {
    const auto isLevel = [](std::uint8_t level) {
        return level % 4 == 0 || level % 4 == 3 || level % 0x55 == 0;
    };
    return std::ranges::all_of(entries, [&](Color entry) {
        return isLevel(entry.red) && isLevel(entry.green) && isLevel(entry.blue) &&
               std::ranges::count(entries, entry) == 1;
    });
}

bool isMissing(const Header& header, Colors entries) {
    return isBlank(entries) || (!header.promisesPalette() && !looksDeliberate(entries));
}

bool hasValueAbove(const Raster& raster, std::uint8_t limit) {
    return std::ranges::any_of(raster.pixels, [limit](std::uint8_t byte) { return byte > limit; });
}

std::vector<Color> twoColors(const Header& header, const Raster& raster, Report& report) {
    constexpr int leastContrast = 16;
    const Color clear = header.palette[0];
    const Color set = header.palette[1];
    if (isMissing(header, std::array{clear, set})) {
        return {black, white};
    }
    const bool areGreys = isGrey(clear) && isGrey(set);
    if (areGreys && (!header.isEarly() || std::abs(clear.red - set.red) >= leastContrast)) {
        return {clear, set};
    }
    // In the CGA's mode of two colours, the number is that of the set pixels.
    const bool isNumber = isOneByte(clear) && set == black && hasValueAbove(raster, 0);
    const bool isCga = namesCgaScreen(header);
    if (header.isEarly() ? isCga || isNumber || areGreys : isCga && isNumber) {
        const std::size_t number = cgaColorNumber(header);
        if (number != 0 && pc::colors[number] != white) {
            report.warn("the header's colours are unclear, so black and white are a guess",
                        paletteOffset);
        }
        return {black, white};
    }
    if (header.isEarly()) {
        report.warn("the two colours are the header's, but black and white may have been meant",
                    paletteOffset);
    }
    return {clear, set};
}

bool holdsCgaSettings(const Header& header, const Raster& raster) {
    const Colors entries = Colors(header.palette).first(4);
    const bool isCga = namesCgaScreen(header);
    // Settings take two entries. As levels, they would make three pixel values look alike.
    if (entries[2] == black && entries[3] == black) {
        return header.isEarly() || (isOneByte(entries[0]) && (isCga || hasValueAbove(raster, 1)));
    }
    if (header.isEarly()) {
        return isCga &&
               (isSetting(entries[0]) || isSetting(entries[1]) || !looksDeliberate(entries));
    }
    return isCga && isSetting(entries[0]) && looksDeliberate(entries);
}

CgaPalette cgaPalette(bool isCyan, bool isBright) {
    if (isBright) {
        return isCyan ? CgaPalette::BrightCyanMagenta : CgaPalette::BrightGreenRed;
    }
    return isCyan ? CgaPalette::CyanMagenta : CgaPalette::GreenRed;
}

CgaPalette statedCgaPalette(const Header& header, Report& report) {
    constexpr std::uint8_t brightestDim = 200;
    const Color second = header.palette[1];
    // PC Paintbrush IV stores the first of the three colours, where earlier writers store flags.
    if (!header.isEarly() && !isOneByte(second)) {
        return cgaPalette(second.green <= second.blue,
                          std::max(second.green, second.blue) > brightestDim);
    }
    // ZSoft's manual says that this flag turns colour off, but other readers take it to turn it on.
    if ((second.red & monochromeFlag) != 0) {
        report.warn("the CGA palette is unclear, so the colours are a guess; the option 'palette' "
                    "sets them",
                    paletteOffset);
    }
    return cgaPalette((second.red & cyanFlag) != 0, (second.red & brightFlag) != 0);
}

} // namespace

std::vector<Color> headerColors(const Header& header, const Raster& raster,
                                const DecodeOptions& options, Report& report) {
    if (header.depth() == 1) {
        return twoColors(header, raster, report);
    }
    const Colors entries = Colors(header.palette).first(std::size_t{1} << header.depth());
    const bool hasCgaLayout = header.bits == 2 && header.planes == 1;
    if (hasCgaLayout && header.promisesPalette() && !isBlank(entries) &&
        holdsCgaSettings(header, raster)) {
        return pc::colorsOf(options.palette ? *options.palette : statedCgaPalette(header, report),
                            cgaColorNumber(header));
    }
    if (!isMissing(header, entries)) {
        return {entries.begin(), entries.end()};
    }
    if (!hasCgaLayout) {
        report.warn("the file has no palette, so the EGA's usual colours are a guess",
                    paletteOffset);
        return {pc::colors.begin(), pc::colors.end()};
    }
    if (!options.palette) {
        report.warn("the file has no palette, so the CGA's usual colours are a guess; the option "
                    "'palette' sets them",
                    paletteOffset);
    }
    return pc::colorsOf(options.palette.value_or(CgaPalette::BrightCyanMagenta));
}

} // namespace relic::pcx
