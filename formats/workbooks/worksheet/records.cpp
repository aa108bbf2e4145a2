#include "formats/workbooks/worksheet/records.h"

#include "base/errors.h"
#include "base/look_up.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic::worksheet {
namespace {

struct Framing {
    std::uint16_t end;
    std::uint16_t password;
};

/// This table is in the order of Family.
constexpr std::array<Framing, 5> framings{
    {{0x01, 0x4B}, {0x01, 0x02}, {0x01, 0x4B}, {0x02, 0x04}, {0x0A, 0x2F}}};

/// Quattro Pro for Windows keeps a flag in a type's top bit. From version 9 it marks a long length.
constexpr std::uint16_t quattroFlag = 0x8000;
constexpr std::uint16_t works6Begin = 0x0809;
constexpr std::uint16_t lastRelease3Type = 0x2AFF;
constexpr std::uint16_t firstRelease2Value = 0x0D;
constexpr std::uint16_t lastRelease2Value = 0x10;

Record takeRecord(Reader& reader, Family family) {
    Record record{.offset = reader.offset()};
    record.type = reader.u16le();
    const bool isFlagged = (record.type & quattroFlag) != 0 &&
                           (family == Family::QuattroWindows || family == Family::Quattro9);
    if (isFlagged) {
        record.type -= quattroFlag;
    }
    record.data =
        reader.take(isFlagged && family == Family::Quattro9 ? reader.u32le() : reader.u16le());
    return record;
}

void takeMainRecords(Reader& reader, Family family, Records& records) {
    const Framing framing = lookUp(framings, family);
    // Works 6 has a run of records for each sheet, and within that for each chart.
    int depth = family == Family::Works6 ? 0 : 1;
    while (!records.isWhole && !records.isEncrypted) {
        reader.expect(reader.atEnd() ? "the worksheet, before its end record" : "a record");
        const Record record = takeRecord(reader, family);
        if (record.type == framing.end && !record.data.empty() && family != Family::Quattro9) {
            throw FormatError("an end record has contents", record.offset);
        }
        // librevenge gives zeros for the sectors that a compound file lacks.
        if (record.type == 0 && record.data.empty() && family != Family::Release2) {
            throw FormatError("cut off, or overwritten with zeros", record.offset);
        }
        records.all.push_back(record);
        records.isEncrypted = record.type == framing.password;
        depth += family == Family::Works6 && record.type == works6Begin ? 1 : 0;
        if (record.type == framing.end && --depth <= 0) {
            records.isWhole = family != Family::Works6 || reader.remaining() < 2 ||
                              Reader(reader).u16le() != works6Begin;
        }
    }
}

/// Takes what follows the end record for as long as it looks like records.
std::vector<Record> takeLaterRecords(Reader& reader, Family family) {
    std::vector<Record> later;
    while (reader.remaining() >= Record::headerSize) {
        Reader header = reader;
        const std::uint16_t type = header.u16le();
        const std::size_t size = header.u16le();
        if (type > lastRelease3Type || size > header.remaining() || (type == 0 && size == 0)) {
            break;
        }
        later.push_back(takeRecord(reader, family));
    }
    return later;
}

/// What follows the end of a DOS worksheet is nearly always the rest of a sector. Cells count only
/// if they lead up to a second end record.
void warnOfLaterCells(std::span<const Record> later, Report& report) {
    const auto end =
        std::ranges::find(later, lookUp(framings, Family::Release2).end, &Record::type);
    const auto count = std::count_if(later.begin(), end, [](const Record& record) {
        return record.type >= firstRelease2Value && record.type <= lastRelease2Value;
    });
    if (end != later.end() && count > 0) {
        report.warn(fmt::format("cells after the end record are not shown; it has {}", count),
                    later.front().offset);
    }
}

} // namespace

Records splitRecords(ByteView stream, Family family, Report& report) {
    Records records;
    Reader reader(stream);
    try {
        takeMainRecords(reader, family, records);
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    records.mainCount = records.all.size();
    if (records.isWhole && family == Family::Release3) {
        std::ranges::copy(takeLaterRecords(reader, family), std::back_inserter(records.all));
    } else if (records.isWhole && family == Family::Release2) {
        warnOfLaterCells(takeLaterRecords(reader, family), report);
    }
    return records;
}

} // namespace relic::worksheet
