#include "formats/drawings/lotus_pic/chart/marks.h"

#include <algorithm>
#include <map>
#include <set>

namespace relic::lotus_pic {
namespace {

GridPoint gridPointOf(Point point) {
    const auto whole = [](double value) {
        return static_cast<int>(std::lround(std::clamp(value, -1e6, 1e6)));
    };
    return {whole(point.x), whole(point.y)};
}

void addShape(const Drawing& drawing, const Shape& shape, Marks& marks) {
    std::vector<GridPoint> points;
    std::ranges::transform(shape.path.points(), std::back_inserter(points), gridPointOf);
    if (points.size() > 2) {
        marks.figures.push_back({points, marks.labels.size()});
    }
    if (shape.fill && !points.empty()) {
        marks.pens[drawing.penOf(shape.fill->paint)].polygons.push_back(std::move(points));
    } else if (shape.stroke && points.size() > 1) {
        std::vector<Segment>& segments = marks.pens[drawing.penOf(shape.stroke->paint)].segments;
        for (std::size_t index = 1; index < points.size(); ++index) {
            segments.push_back({points[index - 1], points[index]});
        }
        segments.back().rest = shape.nextPenPosition
                                   ? std::optional(gridPointOf(*shape.nextPenPosition))
                                   : std::nullopt;
    }
}

} // namespace

Box Box::between(GridPoint a, GridPoint b) {
    return Box{a.x, a.y, a.x, a.y}.with(b);
}

Box Box::with(GridPoint place) const {
    return {std::min(left, place.x), std::min(top, place.y), std::max(right, place.x),
            std::max(bottom, place.y)};
}

bool Box::contains(GridPoint place, int slack) const {
    return place.x >= left - slack && place.x <= right + slack && place.y >= top - slack &&
           place.y <= bottom + slack;
}

Marks marksOf(const Drawing& drawing) {
    const Rect& page = drawing.page;
    Marks marks{.pens = std::vector<PenMarks>(std::max<std::size_t>(drawing.pens.size(), 1)),
                .page = Box::between(gridPointOf({page.left, page.top}),
                                     gridPointOf({page.right, page.bottom}))};
    bool hasShape = false;
    for (const Item& item : drawing.items) {
        if (const auto* shape = std::get_if<Shape>(&item.mark)) {
            addShape(drawing, *shape, marks);
            hasShape = true;
        } else if (const auto* text = std::get_if<Text>(&item.mark)) {
            marks.labels.push_back({text, gridPointOf({text->placement.x0, text->placement.y0}),
                                    drawing.penOf(text->color), hasShape});
        }
    }
    return marks;
}

std::vector<Box> boxesAmong(const std::vector<Segment>& segments) {
    // A corner has few sides. The cap keeps a scribble from taking quadratic time.
    constexpr std::size_t maxSides = 8;
    std::map<GridPoint, std::set<int>> farEnds;
    for (const Segment& segment : segments) {
        for (const auto& [near, far] :
             {std::pair{segment.from, segment.to}, {segment.to, segment.from}}) {
            if (near.x == far.x && farEnds[near].size() < maxSides) {
                farEnds[near].insert(far.y);
            }
        }
    }
    std::set<Box> boxes;
    for (const Segment& segment : segments) {
        if (segment.from.y != segment.to.y || segment.from.x == segment.to.x) {
            continue;
        }
        for (const int y : farEnds[segment.from]) {
            if (farEnds[segment.to].contains(y)) {
                boxes.insert(Box::between(segment.from, {segment.to.x, y}));
            }
        }
    }
    return {boxes.begin(), boxes.end()};
}

} // namespace relic::lotus_pic
