#include "base/errors.h"
#include "formats/workbooks/worksheet/graphs/dos_record.h"
#include "formats/workbooks/worksheet/graphs/fields.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

namespace relic::worksheet::graphs {
namespace {

constexpr std::uint16_t symphonyGraphRecord = 0x40;
constexpr std::uint8_t highLowCode = 7;
/// These two bytes say whether each axis notes that its numbers are in thousands or millions.
constexpr std::size_t indicatorsSize = 2;

/// Every Symphony worksheet has a graph of this name, used or not.
constexpr std::string_view symphonyDefaultName = "MAIN";

void readSymphonySettings(Reader& data, Definition& graph) {
    constexpr std::size_t hideFlagSize = 1;
    constexpr std::size_t exponentsSize = 16;
    data.skip(indicatorsSize + hideFlagSize);
    const double origin = readLimit(data).value_or(0);
    data.skip(exponentsSize);
    graph.xScale.isLogarithmic = data.u8() != 0;
    graph.yScale.isLogarithmic = data.u8() != 0;
    if (origin != 0 && graph.type == ChartType::Bar) {
        graph.doubts.push_back("its bars started from " + Decimal::of(origin).plain() +
                               ", and are drawn from zero");
    }
}

/// Releases 2.3 and 2.4 add four bytes, which are zeros unless a new feature is used.
void checkLaterFeatures(Reader& data, Definition& graph) {
    constexpr std::size_t featuresSize = 4;
    if (data.remaining() < indicatorsSize + featuresSize) {
        return;
    }
    data.skip(indicatorsSize);
    if (data.u32le() != 0) {
        graph.doubts.emplace_back("it uses features of 1-2-3 release 2.3 that are not read, such "
                                  "as horizontal, stacked or 3-D drawing");
    }
}

Definition readDefinition(Reader& data, bool isSymphony, const Source& source) {
    DosGraph read = readDosGraph(data, source.program, source.decodeText);
    Definition& graph = read.definition;
    // High-low-close-open is the only type that Symphony has beside the shared ones.
    if (read.otherType && (isSymphony || *read.otherType == highLowCode)) {
        setType(ChartType::HighLow, graph);
    } else if (read.otherType) {
        setUnknownType(*read.otherType, graph);
    }
    // The record of some early files ends before the label skip.
    if (data.remaining() >= 2) {
        graph.labelSkip = data.u16le();
    }
    if (isSymphony) {
        readSymphonySettings(data, graph);
    } else {
        checkLaterFeatures(data, graph);
    }
    return graph;
}

void readRecord(const Record& record, const Source& source, GraphList& list) {
    const bool isSymphony = record.type == symphonyGraphRecord;
    const bool isCurrent = record.type == currentGraphRecord;
    std::string name;
    try {
        Reader data = record.reader();
        if (!isCurrent) {
            name = terminatedText(data.take(nameSize), source.decodeText);
        }
        const bool isAlwaysThere = isCurrent || (isSymphony && name == symphonyDefaultName);
        if (isAlwaysThere && !hasDataRange(data, source.program)) {
            list.addUnused();
        } else {
            list.add(name, readDefinition(data, isSymphony, source));
        }
    } catch (const FormatError&) {
        list.addUnread(name, tooShort, record.offset);
    }
}

} // namespace

void readRelease2Graphs(const Source& source, GraphList& list) {
    // Symphony 1.1 and later have the signature of 1-2-3 release 2, so the program is not asked.
    for (const Record& record : source.records) {
        if (record.type == currentGraphRecord || record.type == namedGraphRecord ||
            record.type == symphonyGraphRecord) {
            readRecord(record, source, list);
        }
    }
}

} // namespace relic::worksheet::graphs
