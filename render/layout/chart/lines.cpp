#include "render/layout/chart/lines.h"

#include "formats/model/curves.h"
#include "render/layout/chart/symbols.h"

#include <set>

namespace relic::chart_layout {
namespace {

/// The points of a line are shares of the two axes, until it is put on the page.
using Line = std::vector<Point>;

/// Long lines are split, because stroking one that crosses itself takes more than linear time.
constexpr std::size_t maxLinePoints = 256;
constexpr double maxLineLength = 8000;
/// A series with more points than this has thinner lines and smaller symbols.
constexpr std::size_t manyPoints = 100;

bool isInFrame(Point point) {
    return isOnScale(point.x) && isOnScale(point.y);
}

Point clamped(Point point) {
    return {std::clamp(point.x, 0.0, 1.0), std::clamp(point.y, 0.0, 1.0)};
}

/// Returns the ends of the part of a segment that is in the frame.
std::optional<std::array<Point, 2>> clip(Point from, Point to) {
    if (isInFrame(from) && isInFrame(to)) {
        return std::array{clamped(from), clamped(to)};
    }
    const Point step = to - from;
    double enters = 0;
    double leaves = 1;
    for (const auto& [start, change] : {std::pair{from.x, step.x}, std::pair{from.y, step.y}}) {
        if (change != 0) {
            enters = std::max(enters, std::min(-start / change, (1 - start) / change));
            leaves = std::min(leaves, std::max(-start / change, (1 - start) / change));
        } else if (!isOnScale(start)) {
            return std::nullopt;
        }
    }
    if (enters >= leaves) {
        return std::nullopt;
    }
    return std::array{clamped(from + step * enters), clamped(from + step * leaves)};
}

/// Puts a line on the page. Of points that follow each other within a line's width along the x
/// axis, only the first, lowest, highest and last can be seen, so the rest are left out.
Line onPage(const Line& line, const Frame& frame) {
    const double width = graphLineWidth / frame.xLength();
    Line points;
    for (auto first = line.begin(); first != line.end();) {
        const auto end = std::find_if(
            first, line.end(), [&](Point point) { return std::abs(point.x - first->x) > width; });
        const auto [lowest, highest] = std::ranges::minmax_element(first, end, {}, &Point::y);
        for (const auto kept : std::set{first, lowest, highest, end - 1}) {
            points.push_back(frame.at(kept->x, kept->y));
        }
        first = end;
    }
    return points;
}

/// Returns the unbroken stretches of a series' line. A point between two gaps is one by itself.
std::vector<Line> stretchesOf(const PlotSeries& series) {
    std::vector<Line> lines;
    std::optional<Point> last;
    for (const std::optional<PlotValue>& value : series.values) {
        const auto point = value ? std::optional(Point{value->x, value->y}) : std::nullopt;
        if (const auto part = point && last ? clip(*last, *point) : std::nullopt) {
            if (!isInFrame(*last)) {
                lines.push_back({part->front()});
            }
            lines.back().push_back(part->back());
        } else if (point && isInFrame(*point)) {
            lines.push_back({clamped(*point)});
        }
        last = point;
    }
    return lines;
}

void drawLines(Items& items, const PlotSeries& series, const Frame& frame, double width) {
    const Color color = penAt(series.source->position);
    for (const Line& stretch : stretchesOf(series)) {
        const Line line = onPage(stretch, frame);
        if (line.size() == 1) {
            const Matrix dot{width / 2, 0, 0, width / 2, line[0].x, line[0].y};
            items.push_back({Shape{.path = ellipse(dot), .stroke = strokeIn(color, width)}});
        }
        Line piece{line.front()};
        double pieceLength = 0;
        for (std::size_t index = 1; index < line.size(); ++index) {
            pieceLength += length(line[index] - piece.back());
            piece.push_back(line[index]);
            if (index + 1 == line.size() || piece.size() == maxLinePoints ||
                pieceLength > maxLineLength) {
                items.push_back(lineThrough(piece, color, width));
                piece = {line[index]};
                pieceLength = 0;
            }
        }
    }
}

bool neverTurnsBack(const PlotSeries& series) {
    std::vector<double> xs;
    for (const std::optional<PlotValue>& value : series.values) {
        if (value) {
            xs.push_back(value->x);
        }
    }
    return std::ranges::is_sorted(xs);
}

void drawSymbols(Items& items, const PlotSeries& series, const Frame& frame, bool isDense) {
    // Symbols on a dense line would bury it, and only a few are needed to name it. Without a line,
    // one is left out only where another of its series stands.
    constexpr double pitchOnDenseLine = 150;
    const bool isOnDenseLine = isDense && series.source->hasLines;
    const double size = isDense && !isOnDenseLine ? symbolSize * 0.6 : symbolSize;
    const double cell = isOnDenseLine ? pitchOnDenseLine : graphLineWidth;
    const bool goesForward = neverTurnsBack(series);
    std::set<std::pair<long, long>> taken;
    for (const std::optional<PlotValue>& value : series.values) {
        if (!value || !isInFrame({value->x, value->y})) {
            continue;
        }
        const long column = std::lround(value->x * frame.xLength() / cell);
        const long row =
            isOnDenseLine && goesForward ? 0 : std::lround(value->y * frame.yLength() / cell);
        if (taken.emplace(column, row).second) {
            items.push_back(symbolOf(*series.source, frame.at(value->x, value->y), size));
        }
    }
}

/// Returns the categories that the bands pass through. Of those that are too close to tell apart,
/// the highest and the lowest are kept. All bands use the same ones, so that their edges meet.
std::set<std::size_t> categoriesOfBands(const Plot& plot, const Frame& frame) {
    std::vector<double> heights(plot.count);
    for (const PlotSeries& series : plot.series) {
        for (std::size_t index = 0; index < plot.count; ++index) {
            heights[index] += series.values[index] ? series.values[index]->y : 0;
        }
    }
    constexpr double columnWidth = 10;
    const std::size_t group =
        plot.count / static_cast<std::size_t>(frame.xLength() / columnWidth) + 1;
    std::set<std::size_t> kept{0, plot.count - 1};
    for (std::size_t first = 0; first < plot.count; first += group) {
        const auto column = std::span(heights).subspan(first, std::min(group, plot.count - first));
        const auto [lowest, highest] = std::ranges::minmax_element(column);
        kept.insert(first + static_cast<std::size_t>(lowest - column.begin()));
        kept.insert(first + static_cast<std::size_t>(highest - column.begin()));
    }
    return kept;
}

/// Puts one edge of a band on the page. It follows the frame where it is off the scale.
Line edgeThrough(Line points, const Frame& frame) {
    // The band of a single category runs level across the frame.
    if (points.size() == 1) {
        points = {{0, points[0].y}, {1, points[0].y}};
    }
    Line edge;
    Point last = points.front();
    for (const Point point : points) {
        if (const auto part =
                isInFrame(last) && isInFrame(point) ? std::nullopt : clip(last, point)) {
            edge.insert(edge.end(), part->begin(), part->end());
        }
        edge.push_back(clamped(point));
        last = point;
    }
    for (Point& point : edge) {
        point = frame.at(point.x, point.y);
    }
    return edge;
}

void drawBand(Items& items, const PlotSeries& series, const std::set<std::size_t>& categories,
              const Frame& frame) {
    Line tops;
    Line bases;
    for (const std::size_t index : categories) {
        if (const std::optional<PlotValue>& value = series.values[index]) {
            tops.push_back({value->x, value->y});
            bases.push_back({value->x, value->base});
        }
    }
    if (tops == bases) {
        return;
    }
    std::ranges::reverse(bases);
    Path path = Path::polyline(edgeThrough(tops, frame));
    path.extend(Path::polyline(edgeThrough(bases, frame)));
    path.close();
    items.push_back({Shape{std::move(path), Fill{penAt(series.source->position)}}});
}

} // namespace

void drawPoints(Items& items, const PlotSeries& series, const Frame& frame, bool isOverBars) {
    const auto count =
        std::ranges::count_if(series.values, [](const auto& value) { return value.has_value(); });
    const bool isDense = static_cast<std::size_t>(count) > manyPoints;
    Items marks;
    if (series.source->hasLines) {
        drawLines(marks, series, frame, isDense ? graphLineWidth : seriesLineWidth);
    }
    if (series.source->hasSymbols) {
        drawSymbols(marks, series, frame, isDense);
    }
    if (isOverBars && !isDense) {
        for (const Item& mark : marks) {
            items.push_back({Shape{.path = std::get<Shape>(mark.mark).path,
                                   .stroke = strokeIn(white, 2.5 * seriesLineWidth)}});
        }
    }
    std::ranges::move(marks, std::back_inserter(items));
}

void drawBands(Items& items, const Plot& plot, const Frame& frame) {
    const std::set<std::size_t> categories = categoriesOfBands(plot, frame);
    for (const PlotSeries& series : plot.series) {
        if (series.kind == SeriesKind::Band) {
            drawBand(items, series, categories, frame);
        }
    }
}

} // namespace relic::chart_layout
