// Quattro Pro for Windows has plain records for a graph's ranges. Its type, titles and scales are
// in one packed record, whose layout is not published.

#include "base/errors.h"
#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace relic::worksheet::graphs {
namespace {

enum Type : std::uint16_t {
    BlockName = 0x0B,
    BeginGraph = 0x259,
    EndGraph = 0x25A,
    XLabels = 0x2BF,
    SeriesValues = 0x2C6,
};

constexpr std::size_t maxSeries = 100;
constexpr std::size_t maxNameSize = 64;
constexpr std::string_view currentName = "<Active Graph>";

using BlockNames = std::map<std::uint16_t, Range>;

Corner readCorner(Reader& data) {
    // The three bits above the row say which parts of the address are relative.
    constexpr std::uint32_t rowMask = 0x1FFF;
    Corner corner;
    corner.column = data.u8();
    corner.sheet = data.u8();
    corner.row = data.u16le() & rowMask;
    return corner;
}

/// Gives nothing for a reference that is unset, which is stored like one that was deleted.
std::optional<Range> readReference(Reader& data, const BlockNames& names) {
    enum Kind { OneCell, Block, Name };
    constexpr std::uint16_t deletedFlags = 0x0C00;
    constexpr std::uint16_t notebookMask = 0x03FF;
    const std::uint16_t header = data.u16le();
    const int kind = header >> 12;
    if ((header & deletedFlags) != 0) {
        return std::nullopt;
    }
    if (kind > Name) {
        return Range{.fault = Range::Fault::SeveralBlocks};
    }
    if ((header & notebookMask) != 0) {
        return Range{.fault = Range::Fault::OtherFile};
    }
    if (kind == Name) {
        const auto found = names.find(data.u16le());
        return found == names.end() ? Range{.fault = Range::Fault::Deleted} : found->second;
    }
    const Corner first = readCorner(data);
    return Range{first, kind == Block ? readCorner(data) : first};
}

BlockNames readBlockNames(std::span<const Record> records) {
    constexpr std::uint8_t definedFlag = 1;
    BlockNames names;
    for (const Record& record : records) {
        if (record.type != BlockName) {
            continue;
        }
        Range range{.fault = Range::Fault::Deleted};
        std::uint16_t number = 0;
        try {
            Reader data = record.reader();
            number = data.u16le();
            const bool isDefined = (data.u8() & definedFlag) != 0;
            data.skip(data.u8());
            range = isDefined ? readReference(data, {}).value_or(range) : range;
        } catch (const FormatError&) {
            // A graph that uses the name will say that its range is lost.
            continue;
        }
        names[number] = range;
    }
    return names;
}

Definition readDefinition(std::span<const Record> records, const BlockNames& names) {
    Definition graph;
    std::size_t count = 0;
    for (const Record& record : records) {
        Reader data = record.reader();
        if (record.type == XLabels) {
            graph.x = readReference(data, names);
        } else if (record.type == SeriesValues && ++count <= maxSeries) {
            if (const std::optional<Range> values = readReference(data, names)) {
                graph.series.push_back({static_cast<unsigned>(count - 1), *values});
            }
        }
    }
    setType(ChartType::Bar, graph);
    graph.doubts.emplace_back("only its ranges are read, so it is drawn as bars without its "
                              "titles, legends and scales");
    if (count > maxSeries) {
        graph.doubts.push_back(fmt::format("only its first {} series are read", maxSeries));
    }
    return graph;
}

} // namespace

void readNotebookGraphs(const Source& source, GraphList& list) {
    const BlockNames names = readBlockNames(source.records);
    const auto isBoundary = [](const Record& record) {
        return record.type == BeginGraph || record.type == EndGraph;
    };
    const auto end = source.records.end();
    for (auto first = source.records.begin(); first != end;) {
        const auto next = std::find_if(first + 1, end, isBoundary);
        if (first->type == BeginGraph) {
            const ByteView field = first->data.first(std::min(first->data.size(), maxNameSize));
            const std::string name = terminatedText(field, source.decodeText);
            try {
                list.add(name == currentName ? "" : name, readDefinition({first, next}, names));
            } catch (const FormatError&) {
                list.addUnread(name, tooShort, first->offset);
            }
        }
        first = next;
    }
}

} // namespace relic::worksheet::graphs
