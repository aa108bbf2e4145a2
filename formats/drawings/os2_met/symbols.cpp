#include "formats/drawings/os2_met/symbols.h"

#include "formats/model/curves.h"

#include <array>
#include <cmath>
#include <numbers>

namespace relic::os2_met {
namespace {

enum PatternSymbol : std::uint8_t {
    Dense1 = 0x01,
    Dense8 = 0x08,
    Vertical = 0x09,
    Horizontal = 0x0A,
    Rising = 0x0B,
    RisingGently = 0x0C,
    Falling = 0x0D,
    FallingGently = 0x0E,
    NoShade = 0x0F,
    HalfTone = 0x11,
    SquareHatch = 0x12,
    DiagonalHatch = 0x13,
    BlankPattern = 0x40,
};

enum MarkerSymbol : std::uint8_t {
    Cross = 0x01,
    Plus,
    Diamond,
    Square,
    SixPointStar,
    EightPointStar,
    SolidDiamond,
    SolidSquare,
    Dot,
    SmallCircle,
    BlankMarker = 0x40,
};

constexpr double hatchSpacing = 8;
constexpr double screenSpacing = 4;

void addLine(Path& path, Point from, Point to) {
    path.moveTo(from);
    path.lineTo(to);
}

Path circle(Point centre, double radius) {
    return ellipse({radius, 0, 0, radius, centre.x, centre.y});
}

/// Returns a halftone screen: dots up to a coverage of one half, and holes in solid ink above that.
Pattern dotScreen(double coverage, Color color) {
    const bool holes = coverage > 0.5;
    const double share = holes ? 1 - coverage : coverage;
    const double radius = screenSpacing * std::sqrt(share / (2 * std::numbers::pi));
    Path path = holes ? Path::rectangle(Rect{0, 0, screenSpacing, screenSpacing}.grown(2)) : Path();
    for (const Point centre : std::array<Point, 5>{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}}}) {
        path.append(circle(centre * screenSpacing, radius));
    }
    return {screenSpacing, screenSpacing, {{Shape{path, Fill{color}}}}};
}

Pattern hatch(std::uint8_t symbol, Color color) {
    const double height = hatchSpacing;
    const double width = symbol == RisingGently || symbol == FallingGently ? 2 * height : height;
    Path path;
    if (symbol == Vertical || symbol == SquareHatch) {
        addLine(path, {width / 2, -1}, {width / 2, height + 1});
    }
    if (symbol == Horizontal || symbol == SquareHatch) {
        addLine(path, {-1, height / 2}, {width + 1, height / 2});
    }
    // Three diagonals are drawn, because the neighbouring ones cross the tile's corners.
    for (const double shift : {-height, 0.0, height}) {
        if (symbol == Rising || symbol == RisingGently || symbol == DiagonalHatch) {
            addLine(path, {-width, 2 * height + shift}, {2 * width, shift - height});
        }
        if (symbol == Falling || symbol == FallingGently || symbol == DiagonalHatch) {
            addLine(path, {-width, shift - height}, {2 * width, 2 * height + shift});
        }
    }
    return {width, height, {{Shape{.path = path, .stroke = Stroke{color}}}}};
}

/// Returns lines that cross at the origin at equal angles.
Path star(int lines, double firstAngle, double radius) {
    Path path;
    for (int line = 0; line < lines; ++line) {
        const double angle = firstAngle + std::numbers::pi * line / lines;
        const Point end = Point{std::cos(angle), std::sin(angle)} * radius;
        addLine(path, end * -1, end);
    }
    return path;
}

} // namespace

std::optional<std::vector<double>> dashesOf(std::uint8_t lineType) {
    static const std::array<std::vector<double>, 9> types{{
        {1, 3},
        {5, 3},
        {8, 3, 1, 3},
        {1, 2, 1, 7},
        {12, 4},
        {8, 3, 1, 3, 1, 3},
        {},
        {},
        {1, 1},
    }};
    if (lineType < 1 || lineType > types.size()) {
        return std::nullopt;
    }
    return types[lineType - 1U];
}

bool isBlankPattern(std::uint8_t symbol) {
    return symbol == NoShade || symbol == BlankPattern;
}

std::optional<Pattern> patternTile(std::uint8_t symbol, Color color) {
    if (symbol >= Dense1 && symbol <= Dense8) {
        return dotScreen(1 - 1.0 * symbol / (Dense8 + 1), color);
    }
    if (symbol == HalfTone) {
        return dotScreen(0.5, color);
    }
    if ((symbol >= Vertical && symbol <= FallingGently) || symbol == SquareHatch ||
        symbol == DiagonalHatch) {
        return hatch(symbol, color);
    }
    return std::nullopt;
}

std::optional<MarkerShape> markerShape(std::uint8_t symbol) {
    const Path square = Path::rectangle({-0.5, -0.5, 0.5, 0.5});
    switch (symbol) {
    case Cross:
        return MarkerShape{star(2, std::numbers::pi / 4, std::numbers::sqrt2 / 2)};
    case Plus:
        return MarkerShape{star(2, 0, 0.5)};
    case Diamond:
    case SolidDiamond:
        return MarkerShape{square.transformed({0.5, 0.5, -0.5, 0.5}), symbol == SolidDiamond};
    case Square:
    case SolidSquare:
        return MarkerShape{square, symbol == SolidSquare};
    case SixPointStar:
        return MarkerShape{star(3, std::numbers::pi / 2, 0.5)};
    case EightPointStar:
        return MarkerShape{star(4, 0, 0.5)};
    case Dot:
        return MarkerShape{circle({}, 0.15), true};
    case SmallCircle:
        return MarkerShape{circle({}, 0.35)};
    case BlankMarker:
        return MarkerShape{};
    default:
        return std::nullopt;
    }
}

} // namespace relic::os2_met
