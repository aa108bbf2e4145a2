#include "render/layout/chart/pie.h"

#include "formats/model/curves.h"
#include "render/layout/chart/measure.h"
#include "render/layout/chart/pie_labels.h"

#include <fmt/core.h>

#include <numbers>

namespace relic::chart_layout {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
/// A slice is pulled out by this share of the radius.
constexpr double pulledShare = 0.2;
/// Neighbours whose arcs are together shorter than this are drawn as one slice.
constexpr double leastArc = 12;
/// A slice with a shorter arc than this has no white outline, which would hide it.
constexpr double leastOutlinedArc = 20;

struct Slice {
    /// Angles run clockwise from the right.
    double start = 0;
    double sweep = 0;
    Color color;
    bool isPulledOut = false;
    std::string name;
    std::string percentage;

    Point direction() const { return {std::cos(start + sweep / 2), std::sin(start + sweep / 2)}; }
};

std::vector<Slice> slicesOf(const Chart& chart) {
    const std::vector<std::optional<Decimal>>& values = chart.series.front().values;
    std::vector<const Decimal*> numbers;
    for (const std::optional<Decimal>& value : values) {
        if (value) {
            numbers.push_back(&*value);
        }
    }
    const Measure measure({}, numbers);
    double total = 0;
    for (const Decimal* number : numbers) {
        total += measure.of(number->magnitude()).value();
    }
    const auto* names = std::get_if<Chart::Categories>(&chart.x);
    std::vector<Slice> slices;
    double start = -fullTurn / 4;
    for (std::size_t index = 0; index < values.size() && total > 0; ++index) {
        if (!values[index]) {
            continue;
        }
        const double share = measure.of(values[index]->magnitude()).value() / total;
        const PieSlice chosen = index < chart.slices.size() ? chart.slices[index] : PieSlice();
        // Shade 1 has the first series' pen, and shade 0 the last pen.
        const std::size_t position = chosen.shade ? *chosen.shade + graphPens.size() - 2 : index;
        slices.push_back(
            {.start = start,
             .sweep = share * fullTurn,
             .color = penAt(position),
             .isPulledOut = chosen.isPulledOut && share > 0 && share < 1,
             .name = names != nullptr && index < names->size() ? (*names)[index] : "",
             .percentage = fmt::format("{}{}%", values[index]->isNegative() ? "-" : "",
                                       Decimal::of(share).shifted(2).rounded(1).plain(1))});
        start += share * fullTurn;
    }
    return slices;
}

void drawSlice(Items& items, const Slice& slice, Point centre, double radius) {
    const Point tip = centre + slice.direction() * (slice.isPulledOut ? radius * pulledShare : 0);
    Shape shape{.fill = Fill{slice.color}};
    if (slice.sweep < fullTurn) {
        shape.path.moveTo(tip);
    }
    addArc(shape.path, {radius, 0, 0, radius, tip.x, tip.y}, slice.start, slice.sweep);
    shape.path.close();
    if (slice.sweep * radius >= leastOutlinedArc) {
        shape.stroke = strokeIn(white);
    }
    items.push_back({std::move(shape)});
}

void drawSlices(Items& items, const std::vector<Slice>& slices, Point centre, double radius) {
    for (auto next = slices.begin(); next != slices.end();) {
        Slice slice = *next++;
        for (; next != slices.end() && (slice.sweep + next->sweep) * radius < leastArc; ++next) {
            slice.sweep += next->sweep;
        }
        if (slice.sweep > 0) {
            drawSlice(items, slice, centre, radius);
        }
    }
}

} // namespace

bool drawPie(Items& items, const Chart& chart, const Rect& area, Report& report) {
    const std::vector<Slice> slices = chart.series.empty() ? std::vector<Slice>() : slicesOf(chart);
    if (slices.empty()) {
        return false;
    }
    const double pulled = std::ranges::any_of(slices, &Slice::isPulledOut) ? 1 + pulledShare : 1;
    std::vector<PieLabel> wanted;
    wanted.reserve(slices.size());
    for (const Slice& slice : slices) {
        wanted.push_back({.name = slice.name,
                          .percentage = slice.percentage,
                          .direction = slice.direction(),
                          .reach = slice.isPulledOut ? 1 : 1 / pulled,
                          .weight = slice.sweep});
    }
    const PieLabels labels(wanted, area);
    drawSlices(items, slices, centreOf(area), labels.radius() / pulled);
    labels.draw(items);
    if (labels.count() < slices.size()) {
        report.warn(fmt::format("the pie has room for the labels of only {} of its {} slices",
                                labels.count(), slices.size()));
    }
    return true;
}

} // namespace relic::chart_layout
