#include "render/layout/chart/data_labels.h"

#include "base/look_up.h"
#include "render/layout/chart/bars.h"
#include "render/layout/chart/high_low.h"
#include "render/layout/chart/symbols.h"
#include "render/layout/chart/text_block.h"

#include <fmt/core.h>

namespace relic::chart_layout {
namespace {

constexpr double maxWidth = 1300;
constexpr double padding = 7;
/// More labels than this never fit a page, so the rest are not measured.
constexpr std::size_t maxLabels = 2000;

/// The ways on the page are in the order of LabelPlace.
constexpr std::array<Point, 5> directions{{{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

struct DataLabel {
    std::string_view text;
    Color color;
    Point point;
    /// The label stands this way from its point, and `distance` clear of it.
    Point direction;
    double distance = 0;
    /// Whether the series has a mark at the point, which a label on it must hide to be legible.
    bool hasMark = true;
};

struct PlacedLabel {
    const DataLabel* label;
    TextBlock text;
    Rect box;
};

/// Records which parts of the frame are taken, in small square cells.
class Occupancy {
public:
    explicit Occupancy(const Rect& area)
        : area_(area), columns_(cellAt(area.width()) + 1),
          cells_(columns_ * (cellAt(area.height()) + 1)) {}

    bool isTaken(const Rect& box) const {
        const auto [left, top, right, bottom] = cellsOf(box);
        for (std::size_t row = top; row <= bottom; ++row) {
            for (std::size_t column = left; column <= right; ++column) {
                if (cells_[row * columns_ + column] != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    void take(const Rect& box) {
        const auto [left, top, right, bottom] = cellsOf(box);
        for (std::size_t row = top; row <= bottom; ++row) {
            std::fill_n(&cells_[row * columns_ + left], right - left + 1, 1);
        }
    }

private:
    static std::size_t cellAt(double distance) {
        constexpr double cellSize = 4;
        return static_cast<std::size_t>(distance / cellSize);
    }

    std::array<std::size_t, 4> cellsOf(const Rect& box) const {
        const auto column = [this](double x) {
            return cellAt(std::clamp(x, area_.left, area_.right) - area_.left);
        };
        const auto row = [this](double y) {
            return cellAt(std::clamp(y, area_.top, area_.bottom) - area_.top);
        };
        return {column(box.left), row(box.top), column(box.right), row(box.bottom)};
    }

    Rect area_;
    std::size_t columns_;
    std::vector<unsigned char> cells_;
};

/// On a bar, above means beyond its end and below means within it, whichever way the bar points.
void attachToBar(DataLabel& label, const Rect& box, const PlotValue& value, LabelPlace place,
                 const Frame& frame) {
    const Point outward = frame.yDirection() * (value.isNegative ? -1 : 1);
    const Point half{box.width() / 2, box.height() / 2};
    label.point = centreOf(box);
    if (place == LabelPlace::Centre || (place == LabelPlace::Above && value.isCovered)) {
        label.direction = {};
        return;
    }
    label.point = label.point + outward * std::abs(dot(half, outward));
    if (!isOnScale(value.y)) {
        label.direction = outward * -1;
        label.distance = breakRoom;
    } else if (place == LabelPlace::Above || place == LabelPlace::Below) {
        label.direction = outward * (place == LabelPlace::Above ? 1 : -1);
    } else if (!frame.isHorizontal) {
        label.point = label.point + label.direction * half.x;
    }
}

std::vector<DataLabel> labelsOf(const Plot& plot, const Frame& frame) {
    std::vector<DataLabel> labels;
    for (const PlotSeries& series : plot.series) {
        const ChartSeries& source = *series.source;
        for (std::size_t index = 0; index < std::min(source.labels.size(), plot.count); ++index) {
            const std::optional<PlotValue>& value = series.values[index];
            if (!value || isBlank(source.labels[index])) {
                continue;
            }
            DataLabel label{source.labels[index], colorOf(series), frame.at(value->x, value->y),
                            lookUp(directions, source.labelPlace), padding};
            if (series.kind == SeriesKind::Bars) {
                const Rect box = barBox(plot, frame, series, index);
                attachToBar(label, box, *value, source.labelPlace, frame);
                if (box.hasArea() || isOnScale(value->y)) {
                    labels.push_back(label);
                }
            } else if (isOnScale(value->x) && isOnScale(value->y)) {
                label.distance = symbolSize * 0.7;
                label.hasMark =
                    series.kind != SeriesKind::Points || source.hasLines || source.hasSymbols;
                labels.push_back(label);
            }
        }
    }
    return labels;
}

/// Returns a label's box on one side of its point, if the frame has room for it there. The box
/// slides along that side to stay in the frame.
std::optional<Rect> boxOf(const DataLabel& label, const TextBlock& text, Point direction,
                          const Rect& frame) {
    const double width = text.width + 2 * padding;
    const double height = text.height();
    const Rect centres{frame.left + width / 2, frame.top + height / 2, frame.right - width / 2,
                       frame.bottom - height / 2};
    if (!centres.hasArea()) {
        return std::nullopt;
    }
    const Point wanted = label.point + Point{direction.x * (width / 2 + label.distance),
                                             direction.y * (height / 2 + label.distance)};
    const Point centre{std::clamp(wanted.x, centres.left, centres.right),
                       std::clamp(wanted.y, centres.top, centres.bottom)};
    if (dot(wanted - centre, direction) > padding) {
        return std::nullopt;
    }
    return boxAround(centre, width, height);
}

struct Placement {
    std::vector<PlacedLabel> labels;
    /// This counts the labels that had to give way to another.
    std::size_t collisions = 0;
};

Placement place(const std::vector<DataLabel>& labels, double size, const Rect& frame) {
    Placement placement;
    Occupancy taken(frame);
    const std::size_t stride = labels.size() / maxLabels + 1;
    for (std::size_t index = 0; index < labels.size(); index += stride) {
        const DataLabel& label = labels[index];
        const TextBlock text = wrapText(label.text, size, std::min(maxWidth, frame.width() / 2), 2);
        bool hasCollided = false;
        for (const Point direction : {label.direction, label.direction * -1, Point{0, -1},
                                      Point{0, 1}, Point{1, 0}, Point{-1, 0}}) {
            const std::optional<Rect> box = boxOf(label, text, direction, frame.grown(-padding));
            if (box && !taken.isTaken(*box)) {
                taken.take(*box);
                placement.labels.push_back({&label, text, *box});
                break;
            }
            hasCollided = hasCollided || box.has_value();
        }
        placement.collisions += hasCollided ? 1 : 0;
    }
    return placement;
}

/// Returns where the frame is filled, so that text needs a white ground.
Occupancy filledParts(const Plot& plot, const Frame& frame) {
    Occupancy filled(frame.rect);
    for (const PlotSeries& series : plot.series) {
        if (series.kind == SeriesKind::Band) {
            filled.take(frame.rect);
        }
        for (std::size_t index = 0; index < plot.count && series.kind == SeriesKind::Bars;
             ++index) {
            if (series.values[index]) {
                filled.take(barBox(plot, frame, series, index));
            }
        }
    }
    return filled;
}

} // namespace

void drawDataLabels(Items& items, const Plot& plot, const Frame& frame, Report& report) {
    const std::vector<DataLabel> labels = labelsOf(plot, frame);
    if (labels.empty()) {
        return;
    }
    std::optional<Placement> best;
    for (const double size : std::span(textSizes).subspan(1)) {
        Placement next = place(labels, size, frame.rect);
        if (!best || next.labels.size() > best->labels.size() ||
            (next.labels.size() == best->labels.size() && next.collisions < best->collisions)) {
            best = std::move(next);
        }
    }
    const Occupancy filled = filledParts(plot, frame);
    for (const auto& [label, text, box] : best->labels) {
        if (filled.isTaken(box.grown(-padding)) ||
            (label->hasMark && label->direction == Point())) {
            items.push_back({Shape{Path::rectangle(box), Fill{white}}});
        }
        text.draw(items, centreOf(box), HorizontalAnchor::Centre, label->color);
    }
    if (best->labels.size() < labels.size()) {
        report.warn(fmt::format("the graph has room for only {} of its {} data labels",
                                best->labels.size(), labels.size()));
    }
}

} // namespace relic::chart_layout
