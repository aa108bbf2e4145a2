// Works writes the graph record of 1-2-3 release 1, and follows it with records of its own.

#include "base/errors.h"
#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

#include <algorithm>

namespace relic::worksheet::graphs {
namespace {

enum Type : std::uint16_t {
    GraphName = 0x41,
    Axes = 0x5414,
    SeriesSettings = 0x5415,
    SeriesStyles = 0x5416,
    Options = 0x5435,
    Perspective = 0x5444,
};

enum TypeCode : std::uint8_t { StackedLine = 3, Radar = 6, HighLow = 7, HorizontalBar = 8 };
enum Stacking : std::uint16_t { Stacked = 1, Percentages = 2, HighLowLines = 3 };

constexpr std::uint32_t worksRows = 16384;

bool isGraphRecord(const Record& record) {
    return record.type == currentGraphRecord || record.type == namedGraphRecord;
}

std::optional<Range> readCell(Reader& data) {
    constexpr std::uint32_t noColumn = 0xFFFF;
    Corner cell;
    cell.column = data.u16le();
    cell.row = data.u16le();
    return cell.column == noColumn ? std::nullopt : std::optional(Range{cell, cell});
}

/// Works can leave either end of a scale automatic, which the record of 1-2-3 cannot say.
void applyAxisFlags(std::uint8_t flags, Scale& scale) {
    enum Flag { AutomaticLower = 1, AutomaticUpper = 2, Logarithmic = 8, Grid = 0x10 };
    if ((flags & AutomaticLower) != 0) {
        scale.lower.reset();
    }
    if ((flags & AutomaticUpper) != 0) {
        scale.upper.reset();
    }
    scale.isLogarithmic = (flags & Logarithmic) != 0;
    scale.hasGrid = scale.hasGrid || (flags & Grid) != 0;
}

class WorksGraph {
public:
    WorksGraph(Reader data, const Source& source) : decodeText_(source.decodeText) {
        DosGraph read = readDosGraph(data, source.program, decodeText_);
        graph_ = std::move(read.definition);
        graph_.labelSkip = data.u16le();
        graph_.hasShadeRange = false;
        graph_.rowCount = worksRows;
        if (read.otherType) {
            setOtherType(*read.otherType);
        }
    }

    void read(const Record& record) {
        constexpr std::uint16_t areaFlag = 0x200;
        Reader data = record.reader();
        if (record.type == Axes) {
            readAxes(data);
        } else if (record.type == SeriesSettings) {
            readSeriesSettings(data);
        } else if (record.type == SeriesStyles) {
            readSeriesStyles(data);
        } else if (record.type == Options) {
            isArea_ = (data.u16le() & areaFlag) != 0;
        } else if (record.type == Perspective) {
            isSolid_ = data.u32le() != 0;
        }
    }

    Definition finish() {
        graph_.settleBarsAndLines();
        const bool isStacked = stacking_ == Stacked || stacking_ == Percentages;
        if (graph_.type == ChartType::Line && stacking_ == HighLowLines) {
            graph_.type = ChartType::HighLow;
        } else if (graph_.type == ChartType::Line && isArea_) {
            if (isStacked || graph_.series.size() < 2) {
                graph_.type = ChartType::Area;
            } else {
                graph_.approximate("a graph of overlapping areas", ChartType::Line);
            }
        } else if (isStacked) {
            graph_.stack();
        }
        if (stacking_ == Percentages && graph_.type != ChartType::Pie) {
            graph_.doubts.emplace_back("it showed percentages, and is drawn with the values");
        }
        if (isSolid_) {
            graph_.approximate("a 3-D graph", graph_.type);
        }
        return graph_;
    }

private:
    void setOtherType(std::uint8_t code) {
        if (code == StackedLine) {
            stacking_ = Stacked;
        } else if (code == Radar) {
            graph_.approximate("a radar graph", ChartType::Line);
        } else if (code == HighLow) {
            setType(ChartType::HighLow, graph_);
        } else if (code == HorizontalBar) {
            setType(ChartType::Bar, graph_);
            graph_.isHorizontal = true;
        } else {
            setUnknownType(code, graph_);
        }
    }

    void readAxes(Reader& data) {
        constexpr std::uint16_t legendFlag = 0x10;
        constexpr std::size_t unknownSize = 8;
        constexpr std::size_t intervalSize = 8;
        constexpr std::size_t fontsSize = 18;
        graph_.showsLegends = (data.u16le() & legendFlag) != 0;
        data.skip(unknownSize);
        applyAxisFlags(data.u8(), graph_.xScale);
        data.skip(unknownSize);
        applyAxisFlags(data.u8(), graph_.yScale);
        if (const std::uint16_t stacking = data.u16le(); stacking != 0) {
            stacking_ = stacking;
        }
        // The second y axis has a stacking of its own.
        data.skip(2);
        graph_.secondYScale.lower = readLimit(data);
        graph_.secondYScale.upper = readLimit(data);
        data.skip(intervalSize);
        applyAxisFlags(data.u8(), graph_.secondYScale);
        data.skip(fontsSize);
        graph_.secondYTitle.text = terminatedText(data.take(titleSize), decodeText_);
        for (Caption* title : {&graph_.title, &graph_.secondTitle, &graph_.xTitle, &graph_.yTitle,
                               &graph_.secondYTitle}) {
            title->cell = readCell(data);
        }
    }

    void readSeriesSettings(Reader& data) {
        enum Flag { Bar = 1, SecondAxis = 2 };
        for (unsigned position = 0; position < letteredSeries; ++position) {
            const std::uint8_t flags = data.u8();
            const std::optional<Range> legend = readCell(data);
            if (SeriesDefinition* series = graph_.seriesAt(position)) {
                series->isBar = series->isBar && (flags & Bar) != 0;
                series->isOnSecondAxis = (flags & SecondAxis) != 0;
                series->legend.cell = legend;
            }
        }
    }

    void readSeriesStyles(Reader& data) {
        enum Flag { AutomaticPattern = 2, AutomaticMarker = 4 };
        while (!data.atEnd()) {
            SeriesDefinition* series = graph_.seriesAt(data.u16le());
            // The colour is not used.
            data.skip(1);
            const std::uint8_t pattern = data.u8();
            const std::uint8_t marker = data.u8();
            const std::uint8_t flags = data.u8();
            if (series != nullptr && (flags & AutomaticPattern) == 0) {
                series->hasLines = pattern != 0;
            }
            if (series != nullptr && (flags & AutomaticMarker) == 0) {
                series->hasSymbols = marker != 0;
            }
        }
    }

    const DecodeText& decodeText_;
    Definition graph_;
    std::uint16_t stacking_ = 0;
    bool isArea_ = false;
    bool isSolid_ = false;
};

/// Reads a graph from its own record and those that follow it.
void readGraph(std::span<const Record> records, const Source& source, GraphList& list) {
    const Record& main = records.front();
    std::string name;
    if (const auto found = std::ranges::find(records, GraphName, &Record::type);
        found != records.end()) {
        name = terminatedText(found->data, source.decodeText);
    }
    try {
        Reader data = main.reader();
        if (main.type == namedGraphRecord) {
            name = terminatedText(data.take(nameSize), source.decodeText);
        } else if (!hasDataRange(data, source.program)) {
            list.addUnused();
            return;
        }
        WorksGraph graph(data, source);
        for (const Record& record : records) {
            graph.read(record);
        }
        list.add(name, graph.finish());
    } catch (const FormatError&) {
        list.addUnread(name, tooShort, main.offset);
    }
}

} // namespace

bool hasWorksGraphs(std::span<const Record> records) {
    return std::ranges::find(records, Axes, &Record::type) != records.end();
}

void readWorksGraphs(const Source& source, GraphList& list) {
    const auto end = source.records.end();
    for (auto first = std::ranges::find_if(source.records, isGraphRecord); first != end;) {
        const auto next = std::find_if(first + 1, end, isGraphRecord);
        readGraph({first, next}, source, list);
        first = next;
    }
}

} // namespace relic::worksheet::graphs
