#include "formats/drawings/lotus_pic/chart/settings.h"

#include <numeric>

namespace relic::lotus_pic {
namespace {

/// A data label that is not centred on its mark stands this far from it.
constexpr int labelGap = 30;

LabelPlace placeOf(const Text& text) {
    if (text.horizontal != HorizontalAnchor::Centre) {
        return text.horizontal == HorizontalAnchor::Left ? LabelPlace::Right : LabelPlace::Left;
    }
    if (text.vertical == VerticalAnchor::Middle) {
        return LabelPlace::Centre;
    }
    return text.vertical == VerticalAnchor::Top ? LabelPlace::Below : LabelPlace::Above;
}

/// Gives the place of the mark that a label would belong to.
GridPoint markOf(const Label& label) {
    const auto [x, y] = label.place;
    switch (placeOf(*label.text)) {
    case LabelPlace::Right:
        return {x - labelGap, y};
    case LabelPlace::Left:
        return {x + labelGap, y};
    case LabelPlace::Above:
        return {x, y + labelGap};
    case LabelPlace::Below:
        return {x, y - labelGap};
    case LabelPlace::Centre:
        break;
    }
    return label.place;
}

/// Finds the mark that is nearest in x, and then in y, if it is no farther in x than a label's gap.
std::optional<std::size_t> rowNear(const MarkRows& rows, GridPoint place) {
    const auto gapTo = [place](MarkRows::const_iterator mark) {
        return std::pair(std::abs(mark->first.x - place.x), std::abs(mark->first.y - place.y));
    };
    auto mark = rows.lower_bound(place);
    if (mark != rows.begin() && (mark == rows.end() || gapTo(std::prev(mark)) < gapTo(mark))) {
        --mark;
    }
    const bool isNear = mark != rows.end() && gapTo(mark).first <= labelGap;
    return isNear ? std::optional(mark->second) : std::nullopt;
}

} // namespace

ChartSeries styleOf(const Series& series) {
    const bool isBar = !series.bars.empty();
    return {.name = series.name,
            .hasLegend = series.hasLegend,
            .position = series.position,
            .isBar = isBar,
            .hasLines = isBar || series.hasLine,
            .hasSymbols = isBar || series.hasSymbols};
}

void addDataLabels(const std::vector<Label>& labels, const MarkRows& rows, ChartSeries& series) {
    for (const Label& label : labels) {
        const std::optional<std::size_t> row = rowNear(rows, markOf(label));
        if (!row) {
            continue;
        }
        if (series.labels.empty()) {
            series.labels.resize(series.values.size());
            series.labelPlace = placeOf(*label.text);
        }
        series.labels[*row] = label.text->content;
    }
}

ChartAxis settingsOf(const Axis& axis, const AxisLabels& labels, int first, int last,
                     bool cutsDataOff) {
    ChartAxis settings{
        .isLogarithmic = axis.isLogarithmic(), .format = axis.format(), .hasGrid = labels.hasGrid};
    // An automatic scale has data in its first interval and in its last.
    const std::vector<Tick>& ticks = labels.ticks;
    const bool isWide =
        first > ticks[1].position + 1 || last < ticks[ticks.size() - 2].position - 1;
    if (!cutsDataOff && !isWide) {
        return settings;
    }
    const auto valueAt = [&axis](const Tick& tick) {
        return simplestNear(axis.valueAt(tick.position), 2 * axis.stepAt(tick.position));
    };
    Decimal minimum = valueAt(ticks.front());
    Decimal maximum = valueAt(ticks.back());
    if (minimum.toDouble() > maximum.toDouble()) {
        std::swap(minimum, maximum);
    }
    if (minimum != maximum) {
        settings.minimum = minimum;
        settings.maximum = maximum;
    }
    return settings;
}

unsigned labelSkipOf(const Chart::Categories& categories) {
    unsigned skip = 0;
    for (unsigned index = 0; index < categories.size(); ++index) {
        if (!categories[index].empty()) {
            skip = std::gcd(skip, index);
        }
    }
    return std::max(skip, 1U);
}

} // namespace relic::lotus_pic
