// Sorts a drawing's marks by pen. Lengths in this folder are in the drawing's whole units, of which
// a graph's frame is some 2600 by 1780.

#pragma once

#include "formats/model/drawing.h"

#include <compare>
#include <stdexcept>

namespace relic::lotus_pic {

/// Thrown when no data can be read. Its text completes "no data could be read, because".
class UnreadableChart : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A point in whole units.
struct GridPoint {
    int x = 0;
    int y = 0;

    auto operator<=>(const GridPoint&) const = default;
    Point point() const { return {static_cast<double>(x), static_cast<double>(y)}; }
};

struct Box {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    static Box between(GridPoint a, GridPoint b);

    auto operator<=>(const Box&) const = default;
    int width() const { return right - left; }
    int height() const { return bottom - top; }
    GridPoint centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
    Box with(GridPoint place) const;
    bool contains(GridPoint place, int slack) const;
};

struct Segment {
    GridPoint from;
    GridPoint to;
    /// The last segment of a shape has that shape's Shape::rest here.
    std::optional<GridPoint> rest;

    Box bounds() const { return Box::between(from, to); }
};

struct Label {
    const Text* text = nullptr;
    GridPoint place;
    std::size_t pen = 0;
    /// Whether any shape is drawn before the label.
    bool followsShape = false;

    bool isUpright() const { return text->placement.xx > 0; }
};

struct PenMarks {
    std::vector<Segment> segments;
    std::vector<std::vector<GridPoint>> polygons;
};

/// The corners of a polygon, or of two or more lines that are drawn in one stroke.
struct Figure {
    std::vector<GridPoint> points;
    std::size_t labelsBefore = 0;
};

/// A drawing's marks, in the order of drawing. The labels point into the drawing.
struct Marks {
    /// There is always at least one pen.
    std::vector<PenMarks> pens;
    std::vector<Label> labels;
    /// The figures of all pens are among those pens' marks too.
    std::vector<Figure> figures;
    Box page;
};

Marks marksOf(const Drawing& drawing);

/// The upright rectangles of which the segments draw both sides and the top or the bottom.
std::vector<Box> boxesAmong(const std::vector<Segment>& segments);

} // namespace relic::lotus_pic
