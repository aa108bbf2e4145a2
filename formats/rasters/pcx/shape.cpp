#include "formats/rasters/pcx/shape.h"

#include "formats/rasters/pc/display.h"

#include <algorithm>
#include <optional>

namespace relic::pcx {
namespace {

constexpr Size cgaColor{320, 200};
constexpr Size cgaMono{640, 200};
constexpr std::array<Size, 12> screens{{cgaColor,
                                        cgaMono,
                                        {320, 240},
                                        {320, 400},
                                        {360, 480},
                                        {640, 350},
                                        {640, 400},
                                        {640, 480},
                                        {720, 348},
                                        {720, 350},
                                        {800, 600},
                                        {1024, 768}}};

constexpr double shortestPageInches = 0.25;
constexpr double longestPageInches = 48;

/// Some writers give the last column and row where a size is wanted.
bool names(Size stated, Size size) {
    return stated == size || Size{stated.across + 1, stated.down + 1} == size;
}

/// A picture that is larger than the screen was made for paper, and only edited on that screen.
std::optional<Size> screenNamedBy(Size stated, Size picture) {
    const auto* screen =
        std::ranges::find_if(screens, [stated](Size size) { return names(stated, size); });
    const bool fits = screen != screens.end() && picture.across <= screen->across + 1 &&
                      picture.down <= screen->down + 1;
    return fits ? std::optional(*screen) : std::nullopt;
}

double longerSideInches(Size size, double xPixelsPerInch, double yPixelsPerInch) {
    return std::max(size.across / xPixelsPerInch, size.down / yPixelsPerInch);
}

bool statesDotsPerInch(const Header& header) {
    constexpr unsigned coarsest = 50;
    constexpr unsigned finest = 2400;
    // Only faxes and dot-matrix printers have dots that are not square.
    constexpr unsigned finestUnequal = 400;
    const Size dots = header.resolution;
    const auto [lower, higher] = std::minmax(dots.across, dots.down);
    return lower >= coarsest && higher <= (lower == higher ? finest : finestUnequal) &&
           !names(dots, header.size) && !screenNamedBy(dots, {}) &&
           longerSideInches(header.size, dots.across, dots.down) >= shortestPageInches;
}

std::optional<Size> screenOf(const Header& header) {
    const Size dots = header.resolution;
    const bool hasDots = statesDotsPerInch(header);
    // Writers put a constant in the resolution, so the picture's own size is better evidence.
    if (std::ranges::find(screens, header.size) != screens.end()) {
        const bool hasSquarePixels = header.size.across * 3 == header.size.down * 4;
        const bool dotsAgree = hasDots && hasSquarePixels && dots.across == dots.down;
        return dotsAgree ? std::nullopt : std::optional(header.size);
    }
    if (hasDots) {
        return std::nullopt;
    }
    const std::optional<Size> screen = screenNamedBy(dots, header.size);
    return screen ? screen : screenNamedBy(header.screen, header.size);
}

} // namespace

bool namesCgaScreen(const Header& header) {
    return std::ranges::any_of(
        std::array{header.size, header.resolution, header.screen},
        [](Size size) { return names(size, cgaColor) || names(size, cgaMono); });
}

void setResolution(const Header& header, Raster& raster) {
    if (const std::optional<Size> screen = screenOf(header)) {
        pc::setScreenSize(raster, screen->across, screen->down);
    } else if (statesDotsPerInch(header)) {
        raster.xPixelsPerInch = header.resolution.across;
        raster.yPixelsPerInch = header.resolution.down;
    }
    const double inches = longerSideInches({raster.width, raster.height}, raster.xPixelsPerInch,
                                           raster.yPixelsPerInch);
    const double excess = std::max(inches / longestPageInches, 1.0);
    raster.xPixelsPerInch *= excess;
    raster.yPixelsPerInch *= excess;
}

} // namespace relic::pcx
