#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/release3_parts.h"
#include "formats/workbooks/worksheet/stored_value.h"

#include <algorithm>
#include <array>

namespace relic::worksheet::graphs {
namespace {

/// Offsets in a graph's main record. A field has an entry for each of the ranges A to F, or for
/// each of the axes x, y and 2y, or is single.
enum Offset : std::size_t {
    Name = 1,
    SeriesColours = 20,
    Grid = 42,
    TypeCode = 44,
    ManualScales = 45,
    Indicators = 51,
    LogarithmicScales = 54,
    SeriesAxes = 60,
    SeriesFormats = 66,
    SeriesLabelPlaces = 72,
    AxisOfGrid = 78,
    Horizontal = 79,
    Percentages = 81,
    Stacked = 82,
    Depth = 83,
    LabelSkip = 88,
    AxisFormats = 106,
    LowerLimits = 118,
    UpperLimits = 148,
    SettingsSize = 178,
};

enum SeriesFormat : std::uint8_t { Both, Lines, Symbols, Neither, Area, BarFlag = 8 };
enum class GraphType : std::uint8_t { Line, Bar, Xy, StackedBar, Pie, HighLow, Radar, Mixed };

constexpr std::size_t extendedSize = 10;

std::optional<double> extendedAt(ByteView settings, std::size_t offset) {
    Reader data(settings.subspan(offset, extendedSize));
    const StoredValue value = takeTenByteNumber(data);
    if (value.kind != StoredValue::Kind::Number) {
        return std::nullopt;
    }
    return value.number.toDouble();
}

class Release3Graph {
public:
    Release3Graph(const Release3Parts& parts, Program program)
        : parts_(parts), settings_(parts.settings->data), program_(program) {}

    Definition read() {
        graph_.x = parts_.xRange();
        graph_.title = parts_.caption(Release3Parts::Title);
        graph_.secondTitle = parts_.caption(Release3Parts::SecondTitle);
        graph_.labelSkip = Reader(settings_.subspan(LabelSkip)).u16le();
        graph_.isHorizontal = isSet(Horizontal);
        readAxis(0, graph_.xScale, graph_.xTitle);
        readAxis(1, graph_.yScale, graph_.yTitle);
        readAxis(2, graph_.secondYScale, graph_.secondYTitle);
        readGrids();
        for (unsigned position = 0; position < Release3Parts::maxSeries; ++position) {
            readSeries(position);
        }
        readType();
        noteWhatIsNotDrawn();
        return graph_;
    }

private:
    bool isSet(Offset flag) const { return (settings_[flag] & 1) != 0; }
    GraphType type() const { return static_cast<GraphType>(settings_[TypeCode]); }

    void readAxis(unsigned axis, Scale& scale, Caption& title) const {
        constexpr std::size_t formatSize = 4;
        constexpr std::uint8_t manualIndicator = 0xFF;
        if (settings_[ManualScales + axis] != 0) {
            scale.lower = extendedAt(settings_, LowerLimits + axis * extendedSize);
            scale.upper = extendedAt(settings_, UpperLimits + axis * extendedSize);
        }
        scale.isLogarithmic = settings_[LogarithmicScales + axis] == 1;
        scale.format = settings_[AxisFormats + axis * formatSize];
        title = parts_.caption(Release3Parts::FirstAxisTitle + axis);
        // An axis has two texts. If it does not show an indicator of its own, either is its title.
        if (title == Caption() && settings_[Indicators + axis] != manualIndicator) {
            title = parts_.caption(Release3Parts::FirstIndicator + axis);
        }
    }

    void readGrids() {
        enum Axes { First, Second };
        setGrids(settings_[Grid], graph_);
        graph_.secondYScale.hasGrid = graph_.yScale.hasGrid && settings_[AxisOfGrid] != First;
        graph_.yScale.hasGrid = graph_.yScale.hasGrid && settings_[AxisOfGrid] != Second;
    }

    SeriesStyle styleOf(unsigned position) const {
        if (const auto found = parts_.styles.find(position); found != parts_.styles.end()) {
            return found->second;
        }
        if (position >= letteredSeries) {
            return {};
        }
        return {settings_[SeriesAxes + position], settings_[SeriesFormats + position],
                settings_[SeriesLabelPlaces + position]};
    }

    bool isBar(unsigned position, const SeriesStyle& style) const {
        constexpr unsigned firstLineOfMixed = 3;
        constexpr unsigned volume = 4;
        switch (type()) {
        case GraphType::Bar:
        case GraphType::StackedBar:
            return true;
        case GraphType::HighLow:
            return position == volume;
        case GraphType::Mixed:
            return parts_.styles.empty() ? position < firstLineOfMixed
                                         : (style.format & BarFlag) != 0;
        default:
            return false;
        }
    }

    void readSeries(unsigned position) {
        constexpr std::uint8_t secondAxis = 2;
        constexpr std::uint8_t hiddenColour = 0xFE;
        const std::optional<Range> values = parts_.valuesOf(position);
        if (!values) {
            return;
        }
        const SeriesStyle style = styleOf(position);
        const int format = style.format & ~BarFlag;
        SeriesDefinition series{.position = position,
                                .values = *values,
                                .labels = parts_.labelsOf(position),
                                .legend = parts_.legendOf(position),
                                .labelPlace = lotusLabelPlace(style.labelPlace),
                                .isBar = isBar(position, style),
                                .hasLines = format != Symbols && format != Neither,
                                .hasSymbols = format == Both || format == Symbols,
                                .isOnSecondAxis = style.axis == secondAxis};
        // The bars of a high-low graph are volumes, which have a scale of their own.
        if (type() == GraphType::HighLow && series.isBar) {
            series.isOnSecondAxis = true;
        }
        const bool isHidden = position < letteredSeries && type() != GraphType::Pie &&
                              settings_[SeriesColours + position] == hiddenColour;
        if (isHidden && (series.isBar || !series.labels)) {
            return;
        }
        series.hasLines = series.hasLines && !isHidden;
        series.hasSymbols = series.hasSymbols && !isHidden;
        areas_ += format == Area && !series.isBar ? 1 : 0;
        graph_.series.push_back(std::move(series));
    }

    void readType() {
        using enum ChartType;
        constexpr std::array types{Line, Bar, Xy, StackedBar, Pie, HighLow, Line, Mixed};
        if (settings_[TypeCode] >= types.size()) {
            setUnknownType(settings_[TypeCode], graph_);
            return;
        }
        graph_.type = types.at(settings_[TypeCode]);
        graph_.settleBarsAndLines();
        if (parts_.isRadar || type() == GraphType::Radar) {
            graph_.approximate("a radar graph", Line);
        } else if (graph_.type == Line && areas_ == graph_.series.size()) {
            graph_.type = ChartType::Area;
        } else if (areas_ > 0 && graph_.type != Pie) {
            graph_.doubts.emplace_back("its areas are drawn as lines, each from zero");
        }
        if (isSet(Stacked)) {
            graph_.stack();
        }
        // In releases 4 and 5, an XY graph without a range X has its x values in range A.
        if (graph_.type == Xy && !graph_.x && program_ != Program::Lotus3 &&
            graph_.series.size() > 1) {
            graph_.x = graph_.series.front().values;
            graph_.series.erase(graph_.series.begin());
        }
    }

    void noteWhatIsNotDrawn() {
        constexpr std::uint8_t depthFlags = 3;
        if ((settings_[Depth] & depthFlags) != 0) {
            graph_.approximate("a 3-D graph", graph_.type);
        }
        if (isSet(Percentages) && graph_.type != ChartType::Pie) {
            graph_.doubts.emplace_back("it showed percentages, and is drawn with the values");
        }
        if (parts_.caption(Release3Parts::Note) != Caption() ||
            parts_.caption(Release3Parts::SecondNote) != Caption()) {
            graph_.doubts.emplace_back("its footnotes are left out");
        }
        if (parts_.isDamaged) {
            graph_.doubts.emplace_back("a range or a setting is lost, as its record is too short");
        }
    }

    const Release3Parts& parts_;
    ByteView settings_;
    Program program_;
    Definition graph_;
    /// The number of series that are drawn as areas.
    std::size_t areas_ = 0;
};

} // namespace

void readRelease3Graphs(const Source& source, GraphList& list) {
    for (const auto& [number, parts] : collectRelease3Parts(source)) {
        if (parts.settings == nullptr) {
            continue;
        }
        const ByteView settings = parts.settings->data;
        const ByteView field = settings.subspan(Name, std::min(nameSize, settings.size() - Name));
        const std::string name = terminatedText(field, source.decodeText);
        if (settings.size() >= SettingsSize) {
            list.add(name, Release3Graph(parts, source.program).read());
        } else if (name.empty() && parts.ranges.empty()) {
            list.addUnused();
        } else {
            list.addUnread(name, tooShort, parts.settings->offset);
        }
    }
}

} // namespace relic::worksheet::graphs
