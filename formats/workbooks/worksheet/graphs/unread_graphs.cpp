// Too little is known of these programs' graphs to be sure of their ranges, and wrong numbers would
// be worse than none. So each graph is only warned of.

#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

#include <algorithm>

namespace relic::worksheet::graphs {
namespace {

/// Returns the name that starts at an offset of a record, if the record reaches so far.
std::string nameAt(const Record& record, std::size_t offset, const DecodeText& decodeText) {
    constexpr std::size_t maxNameSize = 64;
    const ByteView rest = record.data.subspan(std::min(offset, record.data.size()));
    return terminatedText(rest.first(std::min(rest.size(), maxNameSize)), decodeText);
}

/// The first Quattro's record ends with six series, each of which has a range near its start.
bool hasFirstQuattroRange(ByteView data) {
    using namespace std::string_view_literals;
    constexpr std::size_t seriesSize = 48;
    constexpr std::size_t rangeOffset = 6;
    constexpr std::string_view unsetRange = "\0\0\1\0\0\0\1\0"sv;
    if (data.size() < letteredSeries * seriesSize) {
        return !data.empty();
    }
    const ByteView series = data.last(letteredSeries * seriesSize);
    for (std::size_t start = 0; start < series.size(); start += seriesSize) {
        if (!matchesAt(series, start + rangeOffset, asBytes(unsetRange))) {
            return true;
        }
    }
    return false;
}

} // namespace

void findFirstQuattroGraphs(const Source& source, GraphList& list) {
    for (const Record& record : source.records) {
        if (record.type == currentGraphRecord && !hasFirstQuattroRange(record.data)) {
            list.addUnused();
        } else if (record.type == currentGraphRecord || record.type == namedGraphRecord) {
            const ByteView field = record.data.first(std::min(nameSize, record.data.size()));
            list.addUnread(countedText(field, source.decodeText),
                           "the graphs of .WKQ files are not read", record.offset);
        }
    }
}

void findLotus97Graphs(const Source& source, GraphList& list) {
    enum Type : std::uint16_t { End = 0x01, ChartObject = 0x39A, ChartName = 0x500 };
    constexpr std::size_t nameOffset = 6;
    std::vector<const Record*> objects;
    std::vector<const Record*> names;
    for (const Record& record : source.records) {
        if (record.type == End) {
            break;
        }
        if (record.type == ChartObject) {
            objects.push_back(&record);
        } else if (record.type == ChartName) {
            names.push_back(&record);
        }
    }
    // The names are trusted only if each chart has one.
    const bool isNamed = objects.empty() || objects.size() == names.size();
    for (const Record* record : isNamed ? names : objects) {
        list.addUnread(isNamed ? nameAt(*record, nameOffset, source.decodeText) : "",
                       "the graphs of .123 files are not read", record->offset);
    }
}

void findQuattroPro9Graphs(const Source& source, GraphList& list) {
    enum Type : std::uint16_t { BeginGraph = 0x1401, Name = 0x2184, SeriesCount = 0x2F08 };
    constexpr std::size_t nameOffset = 3;
    std::string name;
    for (const Record& record : source.records) {
        if (record.type == BeginGraph) {
            name.clear();
        } else if (record.type == Name) {
            name = nameAt(record, nameOffset, source.decodeText);
        } else if (record.type == SeriesCount && record.data.size() >= 2) {
            if (record.reader().u16le() == 0) {
                list.addUnused();
            } else {
                list.addUnread(name, "the graphs of .QPW files are not read", record.offset);
            }
        }
    }
}

void findWorks6Graphs(const Source& source, GraphList& list) {
    constexpr std::uint16_t chartRecord = 0x1002;
    for (const Record& record : source.records) {
        if (record.type == chartRecord) {
            list.addUnread("", "the graphs of .XLR files are not read", record.offset);
        }
    }
}

} // namespace relic::worksheet::graphs
