#pragma once

#include "formats/model/drawing.h"

namespace relic::lotus_pic {

/// Which way a baseline runs: the high nybble of a text's placement byte.
enum class Direction { Rightward, Upward, Leftward, Downward };

/// Which point of a text's own box lies on the current point: the low nybble.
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

    /// From 0 to 15.
    void setPen(unsigned pen);
    void setTitleFont(bool isTitle) { isTitle_ = isTitle; }
    void setCell(double width, double height);

    void moveTo(Point point);
    void lineTo(Point point);
    void polygon(std::span<const Point> vertices, bool outlined);
    void text(std::u32string_view characters, Direction direction, Anchor anchor);

    /// Nothing is drawn from the point of the last move.
    void rest();

private:
    Point onPage(Point point) const { return {point.x, drawing_.page.bottom - point.y}; }

    Drawing& drawing_;
    Color color_;
    bool isTitle_ = false;
    double cellWidth_ = 70;
    double cellHeight_ = 60;
    Point position_;
    /// The last item is a line that ends at the current point, and can be continued.
    bool isDrawingLine_ = false;
    /// The last two commands were a line and a move.
    bool mayRest_ = false;
};

} // namespace relic::lotus_pic
