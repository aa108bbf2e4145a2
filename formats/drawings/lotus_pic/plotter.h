#pragma once

#include "formats/model/drawing.h"

namespace relic::lotus_pic {

/// Which way a baseline runs: the high nybble of a text's placement byte.
enum class Direction { Rightward, Upward, Leftward, Downward };

/// Which point of a text's own box lies on the current point: the low nybble of the placement
/// byte.
enum class Anchor {
    Centre,
    Left,
    Top,
    Right,
    Bottom,
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
};

/// The state that PIC commands act on. It takes the file's coordinates, whose y grows upward,
/// and decides what the format leaves open: colours, fonts, line width and paper size.
class Plotter {
public:
    /// Sets up `drawing` for a page whose highest coordinates are `corner`.
    Plotter(Drawing& drawing, Point corner);

    /// Selects one of the pens 0 to 15.
    void setPen(unsigned pen);
    void setTitleFont(bool isTitle) { isTitle_ = isTitle; }
    void setCell(double width, double height);

    void moveTo(Point point);
    void lineTo(Point point);
    void polygon(std::span<const Point> vertices, bool outlined);
    void text(std::u32string_view characters, Direction direction, Anchor anchor);

    /// If the pen was moved after a line and has drawn nothing since, notes its place in that
    /// line's Shape::rest.
    void recordRestPoint();

private:
    Point onPage(Point point) const { return {point.x, drawing_.page.bottom - point.y}; }

    Drawing& drawing_;
    Color color_;
    bool isTitle_ = false;
    double cellWidth_ = 70;
    double cellHeight_ = 60;
    Point position_;
    /// Whether the last item is a line that ends at the current point, and can be continued.
    bool isDrawingLine_ = false;
    /// Whether the last two commands were a line and a move.
    bool mayRest_ = false;
};

} // namespace relic::lotus_pic
