#include "formats/workbooks/worksheet/graphs/dos_record.h"

#include "formats/workbooks/worksheet/graphs/fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic::worksheet::graphs {
namespace {

constexpr std::uint32_t noColumn = 0xFFFF;
constexpr std::size_t legendSize = 20;
constexpr std::uint8_t linesFlag = 1;
constexpr std::uint8_t symbolsFlag = 2;
constexpr std::uint8_t noQuattroLabels = 5;

bool isQuattroPro(Program program) {
    return program == Program::QuattroProDos || program == Program::QuattroPro5Dos;
}

std::size_t rangeSize(Program program) {
    return program == Program::QuattroPro5Dos ? 12 : 8;
}

Corner readCorner(Reader& data, Program program) {
    Corner corner;
    corner.column = data.u16le();
    corner.row = data.u16le();
    corner.sheet = program == Program::QuattroPro5Dos ? data.u16le() : 0;
    return corner;
}

std::optional<Range> readRange(Reader& data, Program program) {
    const Corner first = readCorner(data, program);
    const Corner last = readCorner(data, program);
    if (first.column == noColumn && last.column == noColumn) {
        return std::nullopt;
    }
    // Deleting the row or column of one corner unsets only that corner.
    if (first.column == noColumn || last.column == noColumn) {
        return Range{.fault = Range::Fault::Deleted};
    }
    return Range{first, last};
}

std::optional<ChartType> sharedType(std::uint8_t code) {
    enum Code { Xy = 0, Bar = 1, Pie = 2, Line = 4, StackedBar = 5 };
    switch (code) {
    case Xy:
        return ChartType::Xy;
    case Bar:
        return ChartType::Bar;
    case Pie:
        return ChartType::Pie;
    case Line:
        return ChartType::Line;
    case StackedBar:
        return ChartType::StackedBar;
    default:
        return std::nullopt;
    }
}

void setLabelPlace(std::uint8_t code, Program program, SeriesDefinition& series) {
    using enum LabelPlace;
    constexpr std::array quattroPlaces{Centre, Left, Above, Right, Below};
    if (!isQuattroPro(program)) {
        series.labelPlace = lotusLabelPlace(code);
    } else if (code < quattroPlaces.size()) {
        series.labelPlace = quattroPlaces.at(code);
    } else if (code == noQuattroLabels) {
        series.labels.reset();
    }
}

} // namespace

bool hasDataRange(Reader data, Program program) {
    const std::size_t size = rangeSize(program);
    const ByteView ranges = data.take(std::min(data.remaining(), (1 + letteredSeries) * size));
    // Some programs that export worksheets fill the record with zeros.
    if (ranges.size() < 2 * size || asText(ranges).find_first_not_of('\0') == std::string::npos) {
        return false;
    }
    for (Reader reader(ranges.subspan(size)); reader.remaining() >= size;) {
        if (readRange(reader, program)) {
            return true;
        }
    }
    return false;
}

DosGraph readDosGraph(Reader& data, Program program, const DecodeText& decodeText) {
    const auto readText = [&](std::size_t size) {
        const ByteView field = data.take(size);
        return isQuattroPro(program) ? countedText(field, decodeText)
                                     : terminatedText(field, decodeText);
    };
    DosGraph result;
    Definition& graph = result.definition;
    graph.x = readRange(data, program);
    for (unsigned position = 0; position < letteredSeries; ++position) {
        if (const std::optional<Range> values = readRange(data, program)) {
            graph.series.push_back({position, *values});
        }
    }
    Reader labels = data.part(letteredSeries * rangeSize(program));
    for (unsigned position = 0; position < letteredSeries; ++position) {
        const std::optional<Range> range = readRange(labels, program);
        if (SeriesDefinition* series = graph.seriesAt(position)) {
            series->labels = range;
        }
    }
    const std::uint8_t typeCode = data.u8();
    setGrids(data.u8(), graph);
    // This byte chooses between colours and hatching.
    data.skip(1);
    const ByteView formats = data.take(letteredSeries);
    const ByteView places = data.take(letteredSeries);
    readLimits(data, graph.xScale);
    readLimits(data, graph.yScale);
    for (Caption* title : {&graph.title, &graph.secondTitle, &graph.xTitle, &graph.yTitle}) {
        title->text = readText(titleSize);
    }
    for (unsigned position = 0; position < letteredSeries; ++position) {
        SeriesDefinition* series = graph.seriesAt(position);
        if (series == nullptr) {
            data.skip(legendSize);
            continue;
        }
        series->legend.text = readText(legendSize);
        series->hasLines = (formats[position] & linesFlag) != 0;
        series->hasSymbols = (formats[position] & symbolsFlag) != 0;
        setLabelPlace(places[position], program, *series);
    }
    graph.xScale.format = data.u8();
    graph.yScale.format = data.u8();
    if (const std::optional<ChartType> type = sharedType(typeCode)) {
        setType(*type, graph);
    } else {
        result.otherType = typeCode;
    }
    return result;
}

void setType(ChartType type, Definition& graph) {
    graph.type = type;
    for (SeriesDefinition& series : graph.series) {
        series.isBar = type == ChartType::Bar || type == ChartType::StackedBar;
    }
}

void setUnknownType(std::uint8_t code, Definition& graph) {
    setType(ChartType::Line, graph);
    graph.approximate(fmt::format("a graph of the unknown type {}", code), ChartType::Line);
}

} // namespace relic::worksheet::graphs
