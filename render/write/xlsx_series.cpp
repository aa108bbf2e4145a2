#include "render/write/xlsx_series.h"

#include "base/look_up.h"
#include "formats/model/pens.h"
#include "render/write/xlsx_sheet.h"
#include "render/write/xlsx_xml.h"

namespace relic {
namespace {

using namespace xml;

constexpr std::uint32_t white = 0xFFFFFF;
// Widths and sizes are in points.
constexpr double lineWidth = 1.5;
constexpr double edgeWidth = 0.75;
constexpr int symbolSize = 7;

/// The first series of a high-low chart is the high.
constexpr std::size_t highPosition = 0;

std::string point(std::size_t index, std::string_view value) {
    return fmt::format(R"(<c:pt idx="{}"><c:v>{}</c:v></c:pt>)", index, value);
}

std::string textPoints(const std::vector<std::string>& texts) {
    std::string points = setting("c:ptCount", texts.size());
    for (std::size_t index = 0; index < texts.size(); ++index) {
        points += texts[index].empty() ? "" : point(index, escaped(texts[index]));
    }
    return points;
}

std::string textReference(const std::string& reference, const std::vector<std::string>& texts) {
    return element("c:strRef",
                   element("c:f", escaped(reference)) + element("c:strCache", textPoints(texts)));
}

std::string numberReference(const NumberRange& range) {
    std::string cache = element("c:formatCode", "General");
    cache += setting("c:ptCount", range.values.size());
    for (std::size_t index = 0; index < range.values.size(); ++index) {
        const std::optional<Decimal>& value = range.values[index];
        if (const std::optional<double> number = value ? xlsxNumber(*value) : std::nullopt) {
            cache += point(index, fmt::format("{}", *number));
        }
    }
    return element("c:numRef",
                   element("c:f", escaped(range.reference)) + element("c:numCache", cache));
}

std::string nameOf(const PlotSeries& series) {
    const std::string& name = series.source->name;
    return element("c:tx", series.nameReference.empty()
                               ? element("c:v", escaped(name))
                               : textReference(series.nameReference, {name}));
}

std::string filledShape(std::uint32_t color) {
    return element("c:spPr", solidFill(color) + outline(white, edgeWidth));
}

std::string markerOf(const PlotSeries& series) {
    // XLSX has no inverted triangle, so a circle is the sixth symbol. Its "dot" is a tick to the
    // right, as a close should be, but it has none to the left for an open.
    constexpr std::array<std::string_view, 6> symbols{"square",   "plus", "diamond",
                                                      "triangle", "x",    "circle"};
    constexpr std::array<std::string_view, 4> priceSymbols{"dash", "dash", "dot", "circle"};
    const ChartSeries& source = *series.source;
    const bool isPrice = series.shape == SeriesShape::Price;
    if (!isPrice && !source.hasSymbols) {
        return element("c:marker", setting("c:symbol", "none"));
    }
    const std::string_view symbol =
        isPrice ? priceSymbols.at(source.position) : symbols.at(source.position % symbols.size());
    const std::uint32_t color = seriesRgb(source.position);
    // Excel would fill the whole square behind a cross.
    const std::string fill = symbol == "plus" || symbol == "x" ? "<a:noFill/>" : solidFill(color);
    return element("c:marker", setting("c:symbol", symbol) + setting("c:size", symbolSize) +
                                   element("c:spPr", fill + outline(color, lineWidth)));
}

std::string slicesOf(const Chart& chart, std::size_t count) {
    constexpr int pulledOutPercent = 20;
    std::string slices;
    for (std::size_t index = 0; index < count; ++index) {
        const PieSlice slice = index < chart.slices.size() ? chart.slices[index] : PieSlice();
        // Shade 1 has the first series' pen, and shade 0 the last pen.
        const std::size_t position = slice.shade ? *slice.shade + graphPens.size() - 2 : index;
        slices += element("c:dPt",
                          setting("c:idx", index) + flag("c:bubble3D", false) +
                              (slice.isPulledOut ? setting("c:explosion", pulledOutPercent) : "") +
                              filledShape(seriesRgb(position)));
    }
    return slices;
}

/// Returns the elements that give a series its colour and its symbols.
std::string lookOf(const Plot& plot, const PlotSeries& series) {
    const std::uint32_t color = seriesRgb(series.source->position);
    switch (series.shape) {
    case SeriesShape::Area:
        return filledShape(color);
    case SeriesShape::Bar:
        return element("c:spPr", series.isSpacer ? "<a:noFill/>" : solidFill(color)) +
               flag("c:invertIfNegative", false);
    case SeriesShape::Slice:
        return slicesOf(*plot.chart, series.numbers.values.size());
    case SeriesShape::Price:
    case SeriesShape::Line:
        break;
    }
    const bool hasLines = series.shape == SeriesShape::Line && series.source->hasLines;
    const std::string line = hasLines ? outline(color, lineWidth) : "<a:ln><a:noFill/></a:ln>";
    return element("c:spPr", line) + markerOf(series);
}

struct LabelContent {
    bool hasValue = false;
    bool hasCategory = false;
    bool hasPercent = false;
};

std::string flagsOf(const LabelContent& content) {
    return flag("c:showLegendKey", false) + flag("c:showVal", content.hasValue) +
           flag("c:showCatName", content.hasCategory) + flag("c:showSerName", false) +
           flag("c:showPercent", content.hasPercent) + flag("c:showBubbleSize", false);
}

/// A slice is labelled with its name and its share, as in "Rent (12.5%)".
std::string sliceLabelLook(const Plot& plot, bool isNegative) {
    // A negative value gets a slice of its size, and not every program keeps its sign in the label.
    std::string look =
        fmt::format(R"xml(<c:numFmt formatCode="\({}0.0%\);\(\-0.0%\)" sourceLinked="0"/>)xml",
                    isNegative ? "\\-" : "");
    look += setting("c:dLblPos", "outEnd");
    look += flagsOf({.hasCategory = !plot.xReference.empty(), .hasPercent = true});
    return look + element("c:separator", " ");
}

std::string sliceLabels(const Plot& plot, const PlotSeries& series) {
    std::string labels;
    for (std::size_t index = 0; index < series.numbers.values.size(); ++index) {
        const std::optional<Decimal>& value = series.numbers.values[index];
        if (!value || value->isNegative()) {
            const std::string look = value ? sliceLabelLook(plot, true) : flag("c:delete", true);
            labels += element("c:dLbl", setting("c:idx", index) + look);
        }
    }
    return element("c:dLbls",
                   labels + sliceLabelLook(plot, false) + flag("c:showLeaderLines", true));
}

/// Returns the place of a series' labels, or nothing for an area. Excel refuses a file that names a
/// place which the type of chart does not have.
std::string_view labelPosition(const Plot& plot, const PlotSeries& series) {
    // These are in the order of LabelPlace.
    constexpr std::array<std::string_view, 5> ofPoints{"ctr", "r", "b", "l", "t"};
    const LabelPlace place = series.source->labelPlace;
    if (series.shape != SeriesShape::Bar) {
        return series.shape == SeriesShape::Area ? "" : lookUp(ofPoints, place);
    }
    if (place == LabelPlace::Centre) {
        return "ctr";
    }
    const bool isInside = place == LabelPlace::Below || plot.chart->type == ChartType::StackedBar;
    return isInside ? "inEnd" : "outEnd";
}

/// Wraps the elements that Excel 2013 added to charts, which older programs pass over.
std::string extension(std::string_view id, std::string_view content) {
    return fmt::format(R"(<c:extLst><c:ext uri="{{{}}}" xmlns:c15="{}">{}</c:ext></c:extLst>)", id,
                       "http://schemas.microsoft.com/office/drawing/2012/chart", content);
}

/// A label that comes from a cell is a field, whose text is what the cell holds now.
std::string pointLabel(const Plot& plot, const PlotSeries& series, std::size_t index) {
    const std::string_view position = labelPosition(plot, series);
    const bool isOnFill =
        position.empty() || (series.shape == SeriesShape::Bar && position != "outEnd");
    const bool isField = !series.labelReference.empty();
    const std::string text = fmt::format(R"(<a:rPr lang="en-US">{}</a:rPr><a:t>{}</a:t>)",
                                         solidFill(seriesRgb(series.source->position)),
                                         escaped(series.source->labels[index]));
    const std::string run =
        isField
            ? fmt::format(
                  R"(<a:fld id="{{00000000-0000-4000-8000-{:04X}{:08X}}}" type="CELLRANGE">{}</a:fld>)",
                  series.source->position & 0xFFFF, index, text)
            : element("a:r", text);
    std::string label = setting("c:idx", index);
    label += element("c:tx", element("c:rich", R"(<a:bodyPr wrap="none"/>)" + element("a:p", run)));
    label += isOnFill ? element("c:spPr", solidFill(white)) : "";
    label += position.empty() ? "" : setting("c:dLblPos", position);
    label += flagsOf({.hasValue = true});
    if (isField) {
        label += extension("CE6537A1-D6FC-4f65-9D91-7224C49458BB",
                           "<c15:dlblFieldTable/>" + flag("c15:showDataLabelsRange", true));
    }
    return element("c:dLbl", label);
}

std::string labelsOf(const Plot& plot, const PlotSeries& series) {
    if (series.shape == SeriesShape::Slice) {
        return sliceLabels(plot, series);
    }
    std::string labels;
    for (std::size_t index = 0; index < series.source->labels.size(); ++index) {
        labels += series.source->labels[index].empty() ? "" : pointLabel(plot, series, index);
    }
    return labels.empty() ? "" : element("c:dLbls", labels + flagsOf({}));
}

std::string labelRangeOf(const PlotSeries& series) {
    if (series.labelReference.empty() || series.source->labels.empty()) {
        return "";
    }
    const std::string range = element("c15:f", escaped(series.labelReference)) +
                              element("c15:dlblRangeCache", textPoints(series.source->labels));
    return extension("02D57815-91ED-43cb-92C2-25804820EDAC", element("c15:datalabelsRange", range));
}

/// The line from a high to its low is an error bar. XLSX's stock chart must have three or four
/// series, and LibreOffice draws the high-low lines of no other chart.
std::string spreadLines(const NumberRange& spread) {
    return element("c:errBars", setting("c:errDir", "y") + setting("c:errBarType", "minus") +
                                    setting("c:errValType", "cust") + flag("c:noEndCap", true) +
                                    element("c:minus", numberReference(spread)) +
                                    element("c:spPr", outline(seriesRgb(highPosition), lineWidth)));
}

std::string dataOf(const Plot& plot, const PlotSeries& series) {
    const std::string values = numberReference(series.numbers);
    if (const auto* x = std::get_if<Chart::XValues>(&plot.chart->x)) {
        return element("c:xVal", numberReference({plot.xReference, {x->begin(), x->end()}})) +
               element("c:yVal", values);
    }
    const auto& labels = std::get<Chart::Categories>(plot.chart->x);
    const std::string categories =
        plot.xReference.empty() ? "" : element("c:cat", textReference(plot.xReference, labels));
    return categories + element("c:val", values);
}

} // namespace

std::string seriesXml(const Plot& plot, const PlotSeries& series, std::size_t index) {
    std::string content = setting("c:idx", index) + setting("c:order", index);
    content += nameOf(series);
    content += lookOf(plot, series);
    content += labelsOf(plot, series);
    content += series.spread ? spreadLines(*series.spread) : "";
    content += dataOf(plot, series);
    if (series.shape == SeriesShape::Line || series.shape == SeriesShape::Price) {
        content += flag("c:smooth", false);
    }
    return element("c:ser", content + labelRangeOf(series));
}

} // namespace relic
