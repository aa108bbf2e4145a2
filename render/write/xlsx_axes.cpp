#include "render/write/xlsx_axes.h"

#include "formats/model/pens.h"
#include "render/chart_table.h"
#include "render/write/xlsx_sheet.h"
#include "render/write/xlsx_xml.h"

#include <algorithm>

namespace relic {
namespace {

using namespace xml;

enum AxisId { FirstX = 1, FirstY, SecondX, SecondY };

constexpr std::uint32_t gridColor = 0xC8C8C8;
// Widths and sizes are in points.
constexpr double thinLine = 0.75;
constexpr int titleSize = 18;
constexpr int secondTitleSize = 14;
constexpr int axisTitleSize = 12;

std::string paragraph(const std::string& text, int size, bool isBold) {
    if (text.empty()) {
        return "";
    }
    const std::string font = fmt::format(R"(sz="{}" b="{:d}")", size * 100, isBold);
    return fmt::format(R"(<a:p><a:pPr><a:defRPr {0}/></a:pPr>)"
                       R"(<a:r><a:rPr lang="en-US" {0}/><a:t>{1}</a:t></a:r></a:p>)",
                       font, escaped(text));
}

std::string title(const std::string& paragraphs, bool readsUpwards) {
    if (paragraphs.empty()) {
        return "";
    }
    // The angle is in 60,000ths of a degree.
    const std::string body =
        readsUpwards ? R"(<a:bodyPr rot="-5400000" vert="horz"/>)" : R"(<a:bodyPr rot="0"/>)";
    return element("c:title", element("c:tx", element("c:rich", body + paragraphs)) +
                                  flag("c:overlay", false));
}

struct Axis {
    AxisId id = FirstX;
    AxisId crossed = FirstY;
    ChartAxis scale;
    std::string title;
    /// The side is "l", "r", "t" or "b".
    std::string_view side;
    /// Where this axis meets the crossed one: "min", "max" or "autoZero".
    std::string_view crosses;
    bool isReversed = false;
    bool isShown = true;
    /// Where the labels stand: "low", "nextTo" or "none".
    std::string_view labels = "low";
};

std::string scalingOf(const Axis& axis) {
    const ChartAxis& scale = axis.scale;
    const auto end = [&scale](std::string_view name, const std::optional<Decimal>& number) {
        const std::optional<double> value = number ? xlsxNumber(*number) : std::nullopt;
        return value && (*value > 0 || !scale.isLogarithmic) ? setting(name, *value) : "";
    };
    return element("c:scaling",
                   (scale.isLogarithmic ? setting("c:logBase", 10) : "") +
                       setting("c:orientation", axis.isReversed ? "maxMin" : "minMax") +
                       end("c:max", scale.maximum) + end("c:min", scale.minimum));
}

/// Returns the elements that every kind of axis starts with.
std::string commonPart(const Axis& axis) {
    const std::string code = formatCode(axis.scale.format);
    std::string out = setting("c:axId", static_cast<int>(axis.id)) + scalingOf(axis);
    out += flag("c:delete", !axis.isShown);
    out += setting("c:axPos", axis.side);
    if (axis.scale.hasGrid) {
        out += element("c:majorGridlines", element("c:spPr", outline(gridColor, thinLine)));
    }
    out += title(paragraph(axis.title, axisTitleSize, false), axis.side == "l" || axis.side == "r");
    out += fmt::format(R"(<c:numFmt formatCode="{}" sourceLinked="0"/>)",
                       code.empty() ? "General" : escaped(code));
    out += setting("c:majorTickMark", "out") + setting("c:minorTickMark", "none");
    out += setting("c:tickLblPos", axis.labels);
    out += element("c:spPr", outline(graphPens.front(), thinLine));
    out += setting("c:crossAx", static_cast<int>(axis.crossed));
    return out + setting("c:crosses", axis.crosses);
}

std::string valueAxis(const Axis& axis, const Chart& chart) {
    const bool reachesEdges = chart.type == ChartType::Xy || chart.type == ChartType::Area;
    return element("c:valAx", commonPart(axis) +
                                  setting("c:crossBetween", reachesEdges ? "midCat" : "between"));
}

std::string xAxis(Axis axis, const Plot& plot) {
    constexpr unsigned largestSkip = 31'999;
    const Chart& chart = *plot.chart;
    if (chart.type == ChartType::Xy) {
        return valueAxis(axis, chart);
    }
    axis.scale = {.format = plot.categoryFormat, .hasGrid = axis.scale.hasGrid};
    // Categories without labels would be numbered.
    axis.labels = plot.xReference.empty() ? "none" : axis.labels;
    // An automatic axis would sort categories that are dates, and space them by time.
    std::string content = commonPart(axis) + flag("c:auto", false);
    if (chart.labelSkip > 1) {
        content += setting("c:tickLblSkip", std::min(chart.labelSkip, largestSkip));
    }
    return element("c:catAx", content + flag("c:noMultiLvlLbl", true));
}

/// Whether Excel might start the scale of these bars or areas away from 0, as it does when values
/// are within a sixth of each other. Their heights would then mislead.
bool mightLoseZero(const std::vector<double>& values) {
    constexpr double closeShare = 0.8;
    const auto [least, most] = std::ranges::minmax(values);
    return least > 0 ? least > closeShare * most : most < 0 && most < closeShare * least;
}

/// Returns the scale for the series on one y axis.
ChartAxis scaleFor(const Plot& plot, bool isSecond, ChartAxis scale) {
    std::vector<double> all;
    bool needsZero = false;
    for (const PlotSeries& series : plot.series) {
        std::vector<double> values;
        for (const std::optional<Decimal>& value : series.numbers.values) {
            if (value && series.isOnSecondAxis == isSecond) {
                values.push_back(value->toDouble());
            }
        }
        const bool isFilled = series.shape == SeriesShape::Bar || series.shape == SeriesShape::Area;
        needsZero = needsZero || (isFilled && !values.empty() && mightLoseZero(values));
        all.insert(all.end(), values.begin(), values.end());
    }
    if (needsZero && !scale.isLogarithmic && !scale.minimum && !scale.maximum) {
        if (std::ranges::min(all) > 0) {
            scale.minimum = Decimal();
        } else if (std::ranges::max(all) < 0) {
            scale.maximum = Decimal();
        }
    }
    return scale;
}

/// Zero is not on a logarithmic scale, and bars must rise from its bottom.
std::string_view crossingOf(const ChartAxis& crossed) {
    return crossed.isLogarithmic ? "min" : "autoZero";
}

bool isUsed(const Plot& plot, bool isSecond) {
    return std::ranges::count(plot.series, isSecond, &PlotSeries::isOnSecondAxis) > 0;
}

bool isOffLogScale(const std::optional<Decimal>& value) {
    return value && (value->isNegative() || *value == Decimal());
}

void warnOfLogScales(const Chart& chart, Report& report) {
    const auto* x = std::get_if<Chart::XValues>(&chart.x);
    bool isOff =
        x != nullptr && chart.xAxis.isLogarithmic && std::ranges::any_of(*x, isOffLogScale);
    for (const ChartSeries& series : chart.series) {
        const ChartAxis& scale = series.isOnSecondAxis ? chart.secondYAxis : chart.yAxis;
        isOff = isOff || (scale.isLogarithmic && std::ranges::any_of(series.values, isOffLogScale));
    }
    if (isOff) {
        warnOfGraph(chart, "its logarithmic scale cannot show values of 0 or less", report);
    }
}

} // namespace

std::string axisIds(bool isSecond) {
    return setting<int>("c:axId", isSecond ? SecondX : FirstX) +
           setting<int>("c:axId", isSecond ? SecondY : FirstY);
}

std::string axesXml(const Plot& plot, bool isHorizontal, Report& report) {
    const Chart& chart = *plot.chart;
    warnOfLogScales(chart, report);
    // A chart must have a first axis, so a second one that is alone takes its place.
    const bool isSecondAlone = !isUsed(plot, false);
    Axis y{.id = FirstY,
           .crossed = FirstX,
           .scale = scaleFor(plot, isSecondAlone, isSecondAlone ? chart.secondYAxis : chart.yAxis),
           .title = isSecondAlone ? chart.secondYTitle : chart.yTitle,
           .side = isHorizontal ? "b" : "l",
           .crosses = isHorizontal ? "max" : crossingOf(chart.xAxis),
           .labels = isHorizontal ? "nextTo" : "low"};
    Axis x{.scale = chart.xAxis,
           .title = chart.xTitle,
           .side = isHorizontal ? "l" : "b",
           .crosses = crossingOf(y.scale),
           .isReversed = isHorizontal};
    std::string axes = xAxis(x, plot) + valueAxis(y, chart);
    if (isSecondAlone || !isUsed(plot, true)) {
        return axes;
    }
    y = {.id = SecondY,
         .crossed = SecondX,
         .scale = scaleFor(plot, true, chart.secondYAxis),
         .title = chart.secondYTitle,
         .side = isHorizontal ? "t" : "r",
         .crosses = isHorizontal ? "min" : "max",
         .labels = "nextTo"};
    x.id = SecondX;
    x.crossed = SecondY;
    x.scale.hasGrid = false;
    x.title.clear();
    x.crosses = crossingOf(y.scale);
    x.isShown = false;
    return axes + xAxis(x, plot) + valueAxis(y, chart);
}

std::string titleXml(const Chart& chart) {
    return title(paragraph(chart.title, titleSize, true) +
                     paragraph(chart.secondTitle, secondTitleSize, false),
                 false);
}

} // namespace relic
