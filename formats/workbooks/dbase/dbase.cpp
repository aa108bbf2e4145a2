// Tables of dBase and its kin. This is not left to shapelib, which reads neither dBase II nor
// memos.

#include "formats/format.h"
#include "formats/workbooks/dbase/charset.h"
#include "formats/workbooks/dbase/memo.h"
#include "formats/workbooks/dbase/records.h"
#include "formats/workbooks/dbase/table_reader.h"

#include <fmt/core.h>

namespace relic::dbase {
namespace {

/// A report keeps one cause of damage, so any further one becomes a warning.
void addDamage(const std::optional<Problem>& damage, Report& report) {
    if (damage && report.damage()) {
        report.warn(damage->cause, damage->offset);
    } else if (damage) {
        report.markDamaged(*damage);
    }
}

std::size_t countReadable(const Header& header, ByteView file, Report& report) {
    if (header.isEncrypted) {
        report.markDamaged({"the table is encrypted", header.length});
        return 0;
    }
    if (header.length > file.size()) {
        report.markDamaged({"cut off in the header", file.size()});
        return 0;
    }
    return countRecords(header, file, report);
}

/// Reads a table in its character set. One that is not stated is known only once the text has been
/// seen, so the table may have to be read again.
std::pair<Reading, std::string> readInCharset(const Header& header, ByteView file,
                                              std::size_t count, const DecodeOptions& options,
                                              Report& report) {
    std::string charset = statedCharset(header).value_or(options.charset);
    if (charset.empty()) {
        plain_text::Evidence evidence;
        const std::string usual = usualCharset(header);
        Reading reading = readTable(header, file, count, options, TextDecoder(usual, &evidence));
        charset = guessCharset(header, evidence, report);
        if (charset == usual && !reading.isSample) {
            return {std::move(reading), charset};
        }
    }
    return {readTable(header, file, count, options, TextDecoder(charset, nullptr)), charset};
}

void describe(const Header& header, std::size_t count, const std::string& charset,
              const RecordSink& records, Document& document) {
    std::vector<Property>& metadata = document.metadata;
    metadata.push_back({"version", std::string(header.version)});
    if (const auto& date = header.lastUpdate) {
        metadata.push_back(
            {"last update", fmt::format("{}-{:02}-{:02}", int{date->year()},
                                        unsigned{date->month()}, unsigned{date->day()})});
    }
    metadata.push_back({"character set", charset});
    metadata.push_back({"records", std::to_string(count)});
    TextDecoder text(charset, nullptr);
    for (const Field& field : header.fields) {
        const std::string decimals = field.decimals > 0 ? fmt::format(",{}", field.decimals) : "";
        metadata.push_back({"field", fmt::format("{} {}({}{})", text.decode(field.name).text,
                                                 field.type, field.length, decimals)});
        if (records) {
            records(field.descriptorOffset, "field " + metadata.back().value);
        }
    }
}

void listRecords(const Header& header, ByteView file, std::size_t count,
                 const RecordSink& records) {
    records(0, fmt::format("header: version {:02X}, code page byte {:02X}, {} records of {} bytes",
                           file[0], header.codePage, header.recordCount, header.recordLength));
    std::size_t offset = header.length;
    for (std::size_t number = 1; number <= count; ++number, offset += header.recordLength) {
        records(offset,
                fmt::format("record {}{}", number, file[offset] == deletedMark ? ", deleted" : ""));
    }
    if (offset < file.size() && file[offset] == endMark) {
        records(offset, "end mark");
    }
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    std::optional<Table>& table = std::get<Workbook>(document.content).table;
    table.emplace();
    const std::optional<Header> header = readHeader(ReadHead(file));
    if (!header) {
        throw FormatError("the header is not that of a dBase table", 0);
    }
    Report& report = document.report;
    const std::size_t count = countReadable(*header, file, report);
    if (options.records) {
        listRecords(*header, file, count, options.records);
    }
    auto [reading, charset] = readInCharset(*header, file, count, options, report);
    table = std::move(reading.table);
    addDamage(header->damage, report);
    addDamage(reading.overLimit, report);
    addDamage(reading.memoDamage, report);
    reading.tally.warn(extensionOf(header->memoKind), report);
    describe(*header, count, charset, options.records, document);
}

/// The tree knows only a file's Format, so each kind of memo file needs one.
template <MemoKind... kinds>
Confidence sniff(const ReadHead& readHead) {
    const std::optional<Header> header = readHeader(readHead);
    return header && ((header->memoKind == kinds) || ...) ? header->confidence : Confidence::None;
}

template <MemoKind kind>
std::vector<std::string> companionNames(std::string_view name) {
    return memoNames(name, kind);
}

constexpr std::string_view whyNoMimeType =
    "its signature is one byte, and rules cannot check its fields";

} // namespace

extern const Format format{
    .id = "dbase",
    .name = "dBase table",
    .description = "Tables of dBase II to 7, Clipper, FoxBASE and FoxPro without memo fields.",
    .kind = DocumentKind::Workbook,
    .sniff = sniff<MemoKind::None>,
    .whyNoMimeType = whyNoMimeType,
    .decode = decode,
    .mayHoldText = true};

extern const Format dbtFormat{
    .id = "dbase-dbt",
    .name = "dBase table with memos",
    .description = "Tables of dBase, Clipper and FoxBASE whose memos lie in a .DBT file.",
    .kind = DocumentKind::Workbook,
    .sniff = sniff<MemoKind::Dbase3, MemoKind::Dbase4>,
    .whyNoMimeType = whyNoMimeType,
    .decode = decode,
    .mayHoldText = true,
    .companionNames = companionNames<MemoKind::Dbase3>};

extern const Format fptFormat{
    .id = "dbase-fpt",
    .name = "FoxPro table with memos",
    .description = "Tables of FoxPro and Visual FoxPro whose memos lie in an .FPT file.",
    .kind = DocumentKind::Workbook,
    .sniff = sniff<MemoKind::FoxPro>,
    .whyNoMimeType = whyNoMimeType,
    .decode = decode,
    .mayHoldText = true,
    .companionNames = companionNames<MemoKind::FoxPro>};

} // namespace relic::dbase
