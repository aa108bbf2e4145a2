#include "formats/workbooks/worksheet/graphs/definition.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet::graphs {
namespace {

std::string_view describe(ChartType type) {
    switch (type) {
    case ChartType::Bar:
    case ChartType::StackedBar:
        return "bars";
    case ChartType::Line:
        return "lines";
    case ChartType::Mixed:
        return "bars side by side, and lines";
    case ChartType::Pie:
        return "a pie";
    case ChartType::Area:
        return "areas";
    case ChartType::Xy:
        return "points";
    case ChartType::HighLow:
    case ChartType::None:
        break;
    }
    return "a plain graph";
}

} // namespace

SeriesDefinition* Definition::seriesAt(unsigned position) {
    const auto found = std::ranges::find(series, position, &SeriesDefinition::position);
    return found == series.end() ? nullptr : &*found;
}

void Definition::approximate(std::string_view kind, ChartType nearest) {
    type = nearest;
    doubts.push_back(fmt::format("it is {}, which is drawn as {}", kind, describe(nearest)));
}

void Definition::settleBarsAndLines() {
    using enum ChartType;
    if (type != Bar && type != StackedBar && type != Line && type != Mixed) {
        return;
    }
    const auto bars = std::ranges::count(series, true, &SeriesDefinition::isBar);
    if (bars == 0) {
        type = Line;
    } else if (bars == std::ssize(series)) {
        type = type == StackedBar ? StackedBar : Bar;
    } else if (type == StackedBar && bars > 1) {
        approximate("a graph of stacked bars and lines", Mixed);
    } else {
        type = Mixed;
    }
}

void Definition::stack() {
    if (series.size() < 2) {
        return;
    }
    if (type == ChartType::Bar) {
        type = ChartType::StackedBar;
    } else if (type == ChartType::Line) {
        approximate("a graph of stacked lines", ChartType::Area);
    } else if ((type == ChartType::Mixed && series.size() > 2) || type == ChartType::Xy) {
        doubts.emplace_back("its series were stacked, and are drawn each from zero");
    }
}

} // namespace relic::worksheet::graphs
