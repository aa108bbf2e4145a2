#include "formats/drawings/lotus_pic/chart/series.h"

#include "formats/model/workbook.h"

#include <algorithm>
#include <set>

namespace relic::lotus_pic {
namespace {

constexpr int smallestSymbol = 12;
constexpr int largestSymbol = 64;

/// How far a triangle's point may be from the middle of its bounds.
constexpr int symbolOffset = 10;

/// The data label of a mark on the frame lies up to this far outside it.
constexpr int labelMargin = 70;

[[noreturn]] void reject(const Series& series) {
    throw UnreadableChart("series " + series.name + " is not drawn as bars, lines or symbols");
}

bool isSymbolSized(const Box& box) {
    const auto [shorter, longer] = std::minmax({box.width(), box.height()});
    return shorter >= smallestSymbol && longer <= largestSymbol && 2 * longer <= 3 * shorter;
}

Box boundsOf(std::span<const Segment> segments) {
    Box box = segments.front().bounds();
    for (const Segment& segment : segments) {
        box = box.with(segment.from).with(segment.to);
    }
    return box;
}

/// Counts the first segments that make a triangle, a square or a diamond, or gives 0.
std::size_t loopLength(std::span<const Segment> segments) {
    for (std::size_t count = 2; count <= std::min<std::size_t>(4, segments.size()); ++count) {
        if (segments[count - 2].to != segments[count - 1].from) {
            break;
        }
        if (count > 2 && segments[count - 1].to == segments[0].from &&
            isSymbolSized(boundsOf(segments.first(count)))) {
            return count;
        }
    }
    return 0;
}

/// Counts the first segments that make a closed symbol or a cross, or gives 0. A short line that
/// passes through a square's side does not make a cross.
std::size_t symbolLength(std::span<const Segment> segments) {
    const auto middleOf = [&](std::size_t index) {
        return (segments[index].from.point() + segments[index].to.point()) * 0.5;
    };
    const bool isCross = segments.size() >= 2 && segments[0].to != segments[1].from &&
                         isSymbolSized(boundsOf(segments.first(2))) &&
                         length(middleOf(0) - middleOf(1)) <= 1 &&
                         loopLength(segments.subspan(1)) == 0;
    return isCross ? 2 : loopLength(segments);
}

struct Symbol {
    GridPoint point;
    /// Whether the pen rested at the point, which is then exact.
    bool isCertain = false;
};

struct Strokes {
    std::vector<Symbol> symbols;
    std::vector<Line> lines;
};

Strokes strokesOf(std::span<const Segment> segments) {
    Strokes strokes;
    while (!segments.empty()) {
        const std::size_t count = symbolLength(segments);
        if (count > 0) {
            const GridPoint centre = boundsOf(segments.first(count)).centre();
            const std::optional<GridPoint> rest = segments[count - 1].rest;
            const bool isCertain =
                rest && Box::between(centre, centre).contains(*rest, symbolOffset);
            strokes.symbols.push_back({isCertain ? *rest : centre, isCertain});
        } else if (!strokes.lines.empty() && strokes.lines.back().back() == segments[0].from) {
            strokes.lines.back().push_back(segments[0].to);
        } else {
            strokes.lines.push_back({segments[0].from, segments[0].to});
        }
        segments = segments.subspan(std::max<std::size_t>(count, 1));
    }
    return strokes;
}

bool isOnEdge(const Frame& frame, GridPoint place) {
    return !frame.box.contains(place, -1);
}

/// Takes the series' points from its symbols. Its line must go through them and nowhere else.
void takeSymbols(const Strokes& strokes, const Frame& frame, Series& series) {
    std::set<GridPoint> vertices;
    for (const Line& line : strokes.lines) {
        vertices.insert(line.begin(), line.end());
    }
    for (const Symbol& symbol : strokes.symbols) {
        GridPoint point = symbol.point;
        for (int off = symbol.isCertain ? -1 : 2 * symbolOffset; off >= 0; --off) {
            const GridPoint near{point.x,
                                 symbol.point.y + (off % 2 == 0 ? off / 2 : -(off + 1) / 2)};
            point = vertices.contains(near) ? near : point;
        }
        series.points.push_back(point);
    }
    for (const GridPoint point : series.points) {
        vertices.erase(point);
    }
    series.isClipped = !vertices.empty();
    if (!std::ranges::all_of(vertices, [&](GridPoint place) { return isOnEdge(frame, place); })) {
        reject(series);
    }
}

void takeLines(const Strokes& strokes, const Frame& frame, Series& series) {
    // Many lines of one size are symbols that are not known here, or hatching, unless the frame
    // has cut them from one line.
    std::set<std::pair<int, int>> sizes;
    std::size_t uncut = 0;
    for (const Line& line : strokes.lines) {
        const Box box = Box::between(line.front(), line[line.size() / 2]);
        sizes.insert({box.width(), box.height()});
        uncut += isOnEdge(frame, line.front()) && isOnEdge(frame, line.back()) ? 0U : 1U;
        series.points.insert(series.points.end(), line.begin(), line.end());
    }
    if (uncut > 2 * sizes.size()) {
        reject(series);
    }
    series.lines = strokes.lines;
}

void takePolygons(const std::vector<std::vector<GridPoint>>& polygons, Series& series) {
    for (const std::vector<GridPoint>& corners : polygons) {
        const Box box = Box::between(corners.front(), corners[corners.size() / 2]);
        const std::set<GridPoint> expected{{box.left, box.top},
                                           {box.right, box.top},
                                           {box.left, box.bottom},
                                           {box.right, box.bottom}};
        if (corners.size() > 5 || std::set(corners.begin(), corners.end()) != expected) {
            reject(series);
        }
        series.bars.push_back(box);
    }
    std::ranges::sort(series.bars);
}

/// Whether the segments do no more than outline and hatch the bars.
bool lieWithin(const std::vector<Segment>& segments, const std::vector<Box>& bars) {
    return std::ranges::all_of(segments, [&bars](const Segment& segment) {
        const auto next = std::ranges::upper_bound(bars, segment.bounds().left + 1, {}, &Box::left);
        const auto holds = [&](std::ptrdiff_t back) {
            return next - bars.begin() >= back && (next - back)->contains(segment.from, 1) &&
                   (next - back)->contains(segment.to, 1);
        };
        return holds(1) || holds(2);
    });
}

/// Hatching that just touches two corners of a bar looks like a second bar, of no height.
std::vector<Box> withoutEdges(std::vector<Box> boxes) {
    std::set<int> lefts;
    for (const Box& box : boxes) {
        if (box.height() > 0) {
            lefts.insert(box.left);
        }
    }
    std::erase_if(
        boxes, [&lefts](const Box& box) { return box.height() == 0 && lefts.contains(box.left); });
    return boxes;
}

Series seriesOf(PenMarks pen, const Frame& frame, const std::string& name) {
    const auto isFooter = [&frame](GridPoint place) { return frame.isFooter(place); };
    std::erase_if(pen.polygons,
                  [&](const auto& corners) { return std::ranges::all_of(corners, isFooter); });
    std::erase_if(pen.segments,
                  [&](const Segment& line) { return isFooter(line.from) && isFooter(line.to); });
    Series series{name};
    takePolygons(pen.polygons, series);
    if (series.bars.empty()) {
        // Square symbols are boxes too, but they are not hatched and all have one size.
        std::vector<Box> boxes = boxesAmong(pen.segments);
        if (!std::ranges::all_of(boxes, [&boxes](const Box& box) {
                return isSymbolSized(box) && box.height() == boxes.front().height();
            })) {
            series.bars = withoutEdges(std::move(boxes));
        }
    }
    if (!series.bars.empty() && lieWithin(pen.segments, series.bars)) {
        return series;
    }
    if (!pen.polygons.empty()) {
        reject(series);
    }
    series.bars.clear();
    const Strokes strokes = strokesOf(pen.segments);
    series.hasLine = !strokes.lines.empty();
    series.hasSymbols = !strokes.symbols.empty();
    if (series.hasSymbols) {
        takeSymbols(strokes, frame, series);
    } else {
        takeLines(strokes, frame, series);
    }
    return series;
}

} // namespace

std::vector<Series> seriesIn(const Marks& marks, const Frame& frame) {
    std::vector<std::string> legends(marks.pens.size());
    std::vector<std::vector<Label>> dataLabels(marks.pens.size());
    for (const Label& label : marks.labels) {
        if (frame.isFooter(label.place)) {
            legends[label.pen] = label.text->content;
        } else if (frame.box.contains(label.place, labelMargin)) {
            dataLabels[label.pen].push_back(label);
        }
    }
    std::vector<Series> all;
    for (std::uint32_t pen = 1; pen < marks.pens.size(); ++pen) {
        const bool hasLegend = !legends[pen].empty();
        Series series =
            seriesOf(marks.pens[pen], frame, hasLegend ? legends[pen] : columnName(pen - 1));
        series.hasLegend = hasLegend;
        series.position = pen - 1;
        series.dataLabels = std::move(dataLabels[pen]);
        if (hasLegend || series.isDrawn() || !series.dataLabels.empty()) {
            all.push_back(std::move(series));
        }
    }
    return all;
}

} // namespace relic::lotus_pic
