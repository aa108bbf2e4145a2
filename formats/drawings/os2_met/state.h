// The graphics state uses the file's coordinates, whose y grows upward. The `top` of a Rect here is
// therefore its least y.

#pragma once

#include "formats/drawings/os2_met/colors.h"
#include "formats/model/drawing.h"

#include <array>

namespace relic::os2_met {

/// Each primitive type has its own colours and mixes. Orders number the types from 1.
enum Primitive : std::size_t { Lines, Characters, Markers, Areas, Images };

template <typename T>
using ForPrimitives = std::array<T, Images + 1>;

template <typename T>
constexpr ForPrimitives<T> forAll(T value) {
    return {value, value, value, value, value};
}

// In every enumerated attribute, 0 asks for the default. Only the values that the code refers to
// are named here.
enum Mix : std::uint8_t { Overpaint = 0x02, LeaveAlone = 0x05, SourceTransparent = 0x12 };
enum LineType : std::uint8_t { SolidLine = 7, InvisibleLine = 8 };
enum Direction : std::uint8_t { Rightward = 1, Downward, Leftward, Upward };
enum Precision : std::uint8_t { StringPrecision = 1, CharacterPrecision, StrokePrecision };

inline constexpr std::uint8_t solidPattern = 0x10;
inline constexpr std::uint8_t builtInSet = 0xFF;
inline constexpr Rect noWindow{-0x1p31, -0x1p31, 0x1p31, 0x1p31};

struct TextAlignment {
    std::uint8_t horizontal = 1;
    std::uint8_t vertical = 1;

    bool operator==(const TextAlignment&) const = default;
};

/// The state holds the attributes that are reset for each chained segment. Their initial values are
/// the defaults, unless the descriptor changes them.
struct State {
    ForPrimitives<ColorRef> color = forAll(neutralEntry);
    ForPrimitives<ColorRef> background = forAll(backgroundEntry);
    ForPrimitives<std::uint8_t> mix = forAll<std::uint8_t>(Overpaint);
    ForPrimitives<std::uint8_t> backgroundMix = forAll<std::uint8_t>(LeaveAlone);

    Point position;
    /// The arc parameters map the unit circle to the shape of arcs.
    Matrix arc;

    std::uint8_t lineType = SolidLine;
    /// The cosmetic line width is in pels.
    double lineWidth = 1;
    /// The geometric line width is in world units, and applies to stroked paths.
    double strokeWidth = 1;
    std::uint8_t lineEnd = 1;
    std::uint8_t lineJoin = 1;

    std::uint8_t patternSet = builtInSet;
    std::uint8_t pattern = solidPattern;
    Point patternOrigin;

    std::uint8_t font = 0;
    /// The character cell is unset when the device's default size applies.
    std::optional<Point> cell;
    Point angle{1, 0};
    Point shear{0, 1};
    std::uint8_t direction = Rightward;
    std::uint8_t precision = StringPrecision;
    double extra = 0;
    double breakExtra = 0;
    TextAlignment alignment;

    std::uint8_t markerSet = builtInSet;
    std::uint8_t marker = 1;
    std::optional<Point> markerCell;

    Matrix model;
    Rect window = noWindow;
    /// The clip path is in the drawing's coordinates.
    std::shared_ptr<const Clip> clipPath;

    /// This dummy stands for the attributes that do not affect the picture, so that they can be
    /// pushed and popped too.
    std::uint8_t unused = 0;
};

} // namespace relic::os2_met
