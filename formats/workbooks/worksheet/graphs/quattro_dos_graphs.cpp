#include "base/errors.h"
#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

#include <utility>

namespace relic::worksheet::graphs {
namespace {

/// A type that came after the first release is in one of these, before the graph's own record.
enum Type : std::uint16_t { SolidType = 0xB8, BubbleType = 0xCA };

enum TypeCode : std::uint8_t {
    Area = 3,
    Column = 6,
    HighLow = 7,
    RotatedBar = 8,
    /// This code is that of a text graph in the graph's own record, and else of a bubble graph.
    TextOrBubble = 9,
    SolidBar = 10,
    Ribbon = 11,
    Step = 12,
    SolidArea = 13,
};

/// Quattro Pro for Windows exports its current graph a second time under this name.
constexpr std::string_view exportedCurrentName = "<CURRENT>";

void setOtherType(std::uint8_t code, Definition& graph) {
    const auto approximate = [&graph](std::string_view kind, ChartType nearest) {
        setType(nearest, graph);
        graph.approximate(kind, nearest);
    };
    switch (code) {
    case Area:
        setType(ChartType::Area, graph);
        break;
    case Column:
        approximate("a single column of shares", ChartType::Pie);
        break;
    case HighLow:
        setType(ChartType::HighLow, graph);
        break;
    case RotatedBar:
        setType(ChartType::Bar, graph);
        graph.isHorizontal = true;
        break;
    case TextOrBubble:
        approximate("a bubble graph", ChartType::Xy);
        break;
    case SolidBar:
    case Step:
        approximate("a 3-D graph", ChartType::Bar);
        break;
    case Ribbon:
        approximate("a 3-D graph", ChartType::Line);
        break;
    case SolidArea:
        approximate("a 3-D graph", ChartType::Area);
        break;
    default:
        setUnknownType(code, graph);
    }
}

/// Only in a graph of bars, lines or XY can a series have its own type or axis.
void readOverrides(Reader& data, Definition& graph) {
    enum Override { AsBar = 1, AsLine = 2 };
    const bool isBarOrLine =
        (graph.type == ChartType::Bar && !graph.isHorizontal) || graph.type == ChartType::Line;
    for (unsigned position = 0; position < letteredSeries; ++position) {
        const bool isOnSecondAxis = data.u8() != 0;
        const std::uint8_t type = data.u8();
        SeriesDefinition* series = graph.seriesAt(position);
        if (series == nullptr) {
            continue;
        }
        series->isOnSecondAxis = isOnSecondAxis && (isBarOrLine || graph.type == ChartType::Xy);
        if (isBarOrLine && (type == AsBar || type == AsLine)) {
            series->isBar = type == AsBar;
        }
    }
    graph.settleBarsAndLines();
}

void readSettings(Reader& data, const DecodeText& decodeText, Definition& graph) {
    constexpr std::size_t coloursAndFontsSize = 93;
    constexpr std::size_t outlinesSize = 3;
    constexpr std::size_t incrementSize = 8;
    constexpr std::uint8_t noLegends = 2;
    // Quattro Pro counts the unlabelled ticks between two labels.
    graph.labelSkip = data.u8() + 1U;
    data.skip(coloursAndFontsSize);
    readOverrides(data, graph);
    readLimits(data, graph.secondYScale);
    graph.secondYScale.format = data.u8();
    // The minor ticks of the second y axis are not used.
    data.skip(1);
    graph.secondYTitle.text = countedText(data.take(titleSize), decodeText);
    graph.showsLegends = data.u8() != noLegends;
    data.skip(outlinesSize);
    for (Scale* scale : {&graph.xScale, &graph.yScale, &graph.secondYScale}) {
        // These two bytes hold whatever was in memory.
        data.skip(2);
        scale->isLogarithmic = data.u8() != 0;
        data.skip(incrementSize);
    }
}

/// `laterType` is the one byte of a record that gives a later type, or is empty.
void readRecord(const Record& record, ByteView laterType, const Source& source, GraphList& list) {
    std::string name;
    try {
        Reader data = record.reader();
        if (record.type == namedGraphRecord) {
            name = countedText(data.take(nameSize), source.decodeText);
        }
        const bool isCurrent = name.empty() || name == exportedCurrentName;
        if (isCurrent && !hasDataRange(data, source.program)) {
            list.addUnused();
            return;
        }
        DosGraph read = readDosGraph(data, source.program, source.decodeText);
        Definition& graph = read.definition;
        if (laterType.empty() && read.otherType == TextOrBubble) {
            list.addUnread(name, "it is a text graph, whose drawing is not read", record.offset);
            return;
        }
        if (!laterType.empty()) {
            setOtherType(laterType.front(), graph);
        } else if (read.otherType) {
            setOtherType(*read.otherType, graph);
        }
        graph.hasShadeRange = false;
        readSettings(data, source.decodeText, graph);
        list.add(isCurrent ? "" : name, std::move(graph));
    } catch (const FormatError&) {
        list.addUnread(name, tooShort, record.offset);
    }
}

} // namespace

void readQuattroProDosGraphs(const Source& source, GraphList& list) {
    ByteView laterType;
    for (const Record& record : source.records) {
        if ((record.type == SolidType || record.type == BubbleType) && record.data.size() == 1) {
            laterType = record.data;
        } else if (record.type == currentGraphRecord || record.type == namedGraphRecord) {
            readRecord(record, std::exchange(laterType, {}), source, list);
        }
    }
}

} // namespace relic::worksheet::graphs
