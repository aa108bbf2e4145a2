#pragma once

#include "formats/drawings/os2_met/clipper.h"

#include <functional>
#include <tuple>

namespace relic::os2_met {

/// The attributes of a thin line, whose width ignores transforms.
struct Pen {
    Layer layer;
    double width = 1;
    std::uint8_t type = SolidLine;

    bool operator==(const Pen&) const = default;
};

/// The attributes of a fill.
struct Brush {
    Layer foreground;
    Layer background{{}, LeaveAlone};
    std::uint8_t symbol = solidPattern;
    /// Takes the place of the symbol.
    const Bitmap* bitmap = nullptr;
    /// Where a tile starts, in the drawing.
    Point origin;
};

/// Turns marks with OS/2's attributes into a drawing's items. Paths are in the drawing's
/// coordinates.
class Canvas {
public:
    Canvas(Context& context, Drawing& drawing);

    /// From the attributes in force.
    Pen pen();
    Brush brush();

    void stroke(Path path, const Pen& pen);
    void fill(const Path& path, FillRule rule, const Brush& brush);

    /// Fills the stroke of a path, with the stroke width, end and join in force.
    void fillStroke(Path path);
    /// The outline of that stroke, under the non-zero rule.
    Path strokeOutline(const Path& path);

    /// Fills from `seed` through pixels of a colour, or up to them.
    void flood(Point seed, Color color, bool isBoundary);

    /// Adds a mark in a layer's colour and mix, which may take it more than once. It is limited
    /// to `within` too, if that is given.
    void add(const Layer& layer, const std::function<Mark(Color)>& make,
             const std::optional<Path>& within = {});
    /// Adds a mark that has its own colours.
    void add(Mark mark, Blend blend, const std::optional<Path>& within = {});

    /// The bounds of all that was added, clipped or not.
    const Rect& ink() const { return ink_; }

    Clipper clipper;

private:
    using TileKey = std::tuple<const Bitmap*, std::uint8_t, std::uint32_t, double, double>;

    void addBrushed(const Brush& brush, const std::function<Mark(Paint)>& make);
    Paint paintFor(const Brush& brush, Color color);
    Stroke wideLine() const;
    bool continueLine(const Path& path, const Pen& pen);

    Context& context_;
    Drawing& drawing_;
    Rect ink_;
    std::map<TileKey, std::shared_ptr<const Pattern>> tiles_;
    /// That of the last item, if it is a line that can be continued.
    std::optional<Pen> lastPen_;
};

/// The colours of the 0s and the 1s of a one-bit bitmap, which are usually those given.
std::array<Layer, 2> layersOf(const Bitmap& bitmap, std::array<Layer, 2> layers,
                              const Context& context);

} // namespace relic::os2_met
