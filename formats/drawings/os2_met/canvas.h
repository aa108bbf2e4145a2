#pragma once

#include "formats/drawings/os2_met/clipper.h"

#include <functional>
#include <tuple>

namespace relic::os2_met {

/// A pen holds the attributes of a cosmetic line, whose width ignores transforms.
struct Pen {
    ColorMix colorMix;
    double width = 1;
    std::uint8_t type = SolidLine;

    bool operator==(const Pen&) const = default;
};

/// A brush holds the attributes of an area fill.
struct Brush {
    ColorMix foreground;
    ColorMix background{{}, LeaveAlone};
    std::uint8_t symbol = solidPattern;
    /// If a bitmap is set, it is the pattern, and `symbol` is ignored.
    const Bitmap* bitmap = nullptr;
    /// The pattern's reference point is in the drawing's coordinates.
    Point origin;
};

/// Turns primitives with OS/2's attributes into a drawing's items. Paths are in the drawing's
/// coordinates.
class Canvas {
public:
    Canvas(Context& context, Drawing& drawing);

    /// These two return the pen and the brush that the current attributes describe.
    Pen pen();
    Brush brush();

    void stroke(Path path, const Pen& pen);
    void fill(const Path& path, FillRule rule, const Brush& brush);

    /// Fills the stroke of a path, with the current geometric line width, end and join.
    void fillStroke(Path path);
    /// Returns the outline of what `fillStroke` would paint, to be filled under the non-zero rule.
    Path strokeOutline(const Path& path);

    /// Flood-fills from `seed`: up to pixels of `color` if `isBoundary`, and otherwise through
    /// them.
    void flood(Point seed, Color color, bool isBoundary);

    /// Adds a mark in a colour and mix. `make` is called twice for a mix that takes two passes. The
    /// mark is also clipped to `within`, if that is given.
    void add(const ColorMix& colorMix, const std::function<Mark(Color)>& make,
             const std::optional<Path>& within = {});
    /// Adds a mark that has its own colours.
    void add(Mark mark, Blend blend, const std::optional<Path>& within = {});

    /// Returns the bounds of everything that was added, whether or not it was clipped.
    const Rect& ink() const { return ink_; }

    Clipper clipper;

private:
    using TileKey = std::tuple<const Bitmap*, std::uint8_t, std::uint32_t, double, double>;

    void addBrushed(const Brush& brush, const std::function<Mark(Paint)>& make);
    Paint paintFor(const Brush& brush, Color color);
    Stroke geometricLine() const;
    bool continueLine(const Path& path, const Pen& pen);

    Context& context_;
    Drawing& drawing_;
    Rect ink_;
    std::map<TileKey, std::shared_ptr<const Pattern>> tiles_;
    /// This is the pen of the last item, if that item is a line that the next order can continue.
    std::optional<Pen> lastPen_;
};

/// Returns the colours for the 0s and the 1s of a one-bit bitmap. They are the given ones, except
/// that a bitmap from OpenOffice keeps its own palette.
std::array<ColorMix, 2> monochromeColors(const Bitmap& bitmap, std::array<ColorMix, 2> colorMixes,
                                         const Context& context);

} // namespace relic::os2_met
