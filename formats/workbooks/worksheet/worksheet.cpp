#include "base/module.h"
#include "base/unicode.h"
#include "formats/format.h"
#include "formats/text/charset.h"
#include "formats/workbooks/worksheet/graphs/read_graphs.h"
#include "formats/workbooks/worksheet/libwps_module.h"
#include "formats/workbooks/worksheet/records.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace relic::worksheet {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view compoundSignature = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
constexpr Variant compoundFile{compoundSignature,    "Quattro Pro 7 or later, or Works 6",
                               Program::QuattroPro9, Family::QuattroPro,
                               Dialect::Other,       6};

/// Office documents are compound files too, so a worksheet's stream or its name must be found.
/// Both start at a multiple of 64 bytes.
bool isCompoundWorksheet(const ReadHead& readHead) {
    constexpr std::array marks{"\0\0\2\0\x07\x10"sv, "\1\0\x0E\0QPW9"sv,
                               "W\0k\0s\0S\0S\0W\0o\0r\0k\0"sv};
    if (!asText(readHead(compoundSignature.size())).starts_with(compoundSignature)) {
        return false;
    }
    const std::string_view head = asText(readHead(256 << 10));
    for (std::size_t at = 0; at < head.size(); at += 64) {
        if (std::ranges::any_of(
                marks, [&](std::string_view mark) { return head.substr(at).starts_with(mark); })) {
            return true;
        }
    }
    return false;
}

Confidence sniff(const ReadHead& readHead) {
    return certainIf(variantOf(readHead(6)) != nullptr || isCompoundWorksheet(readHead));
}

/// Compound files get no rule, because a rule cannot tell them from Office documents.
std::vector<MimeType> mimeTypes() {
    const auto rulesOf = [](Family family) {
        std::vector<MimeRule> rules;
        for (const Variant& variant : allVariants()) {
            if (variant.family == family) {
                rules.push_back({Magic{0, variant.signature}});
            }
        }
        return rules;
    };
    return {{"application/vnd.lotus-1-2-3", "Lotus 1-2-3 spreadsheet", rulesOf(Family::Lotus)},
            {"application/x-quattropro", "Quattro Pro spreadsheet", rulesOf(Family::QuattroPro)}};
}

/// Corrects the cells that libwps gave with the values that were read from the records.
class Corrector {
public:
    Corrector(const DecodeOptions& options, Report& report) : options_(options), report_(report) {}

    void correct(const Records& records, std::vector<Sheet>& sheets) {
        std::vector<std::vector<Cell>> added(sheets.size());
        for (const auto& [place, stored] : records.cells) {
            const auto [index, row, column] = place;
            const bool isFilled =
                stored.number || !stored.error.empty() || (stored.text && !stored.text->empty());
            while (isFilled && index >= sheets.size()) {
                sheets.push_back({fmt::format("Sheet{}", sheets.size() + 1)});
                added.emplace_back();
            }
            Cell* cell = index < sheets.size() ? sheets[index].find(row, column) : nullptr;
            const bool isForInput =
                records.isProtected && !stored.isProtected && index < sheets.size();
            if (cell == nullptr && (isFilled || isForInput)) {
                cell = &added[index].emplace_back(Cell{row, column});
                cell->alignment = stored.text ? Alignment::Left : Alignment::Right;
            }
            if (cell != nullptr) {
                correct(stored, *cell);
            }
        }
        for (std::size_t index = 0; index < sheets.size(); ++index) {
            std::ranges::move(added[index], std::back_inserter(sheets[index].cells));
            sheets[index].sortCells();
            sheets[index].isProtected = records.isProtected;
        }
        if (!sheets.empty() && !records.columnWidths.empty()) {
            sheets.front().columnWidths = records.columnWidths;
        }
    }

private:
    void correct(const CellRecord& stored, Cell& cell) {
        cell.isProtected = stored.isProtected;
        cell.isRepeated = stored.isRepeated;
        if (stored.text) {
            cell.value = decode(*stored.text);
            cell.alignment = cell.isComputed ? Alignment::Left : cell.alignment;
        } else if (stored.number) {
            cell.value = Decimal::of(*stored.number);
        } else if (!stored.error.empty()) {
            cell.value = std::string(stored.error);
        }
    }

    /// Nothing in a worksheet names its character set, so the first non-ASCII text raises a
    /// warning.
    std::string decode(ByteView text) {
        const bool isAscii =
            std::ranges::all_of(text, [](std::uint8_t byte) { return byte >= ' ' && byte <= '~'; });
        if (!isAscii && options_.charset.empty() && !std::exchange(hasWarned_, true)) {
            report_.warn("non-ASCII text is read as cp437; if it looks wrong, set the option "
                         "charset, for example to lics");
        }
        const std::string usual = isAscii ? std::string(licsCharset) : "cp437";
        return toUtf8(decodeText(text, options_.charset.empty() ? usual : options_.charset));
    }

    const DecodeOptions& options_;
    Report& report_;
    bool hasWarned_ = false;
};

void finishSheet(Sheet& sheet, std::size_t index, const Records& known, const RecordSink& records,
                 Report& report) {
    sheet.protectsEmptyCells = true;
    for (Cell& cell : sheet.cells) {
        if (const auto* text = std::get_if<std::string>(&cell.value);
            text != nullptr && *text == lostValue) {
            cell.value = "ERR";
            report.warn(
                fmt::format("cell {} of {}: its value is an error, or cannot be read; it is "
                            "shown as ERR",
                            cellName(cell.row, cell.column), sheet.name));
        }
        if (records && cell.formula) {
            const auto stored = known.cells.find({index, cell.row, cell.column});
            records(stored == known.cells.end() ? 0 : stored->second.offset,
                    fmt::format("{} {} formula {}", sheet.name, cellName(cell.row, cell.column),
                                cell.formula->source));
        }
    }
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    const Variant* variant = variantOf(file);
    Records records;
    if (variant != nullptr) {
        records = readRecords(file, *variant, options.records, document.report);
    } else {
        variant = &compoundFile;
    }
    document.metadata.push_back({"program", std::string(variant->name)});
    using Result = LibwpsModule::Result;
    const Result result = records.isEncrypted
                              ? Result::Encrypted
                              : moduleEntry<LibwpsModule>().read(
                                    variant == &compoundFile ? file : records.forLibwps,
                                    options.charset, variant->pointsPerCharacter, document);
    if (result == Result::Encrypted) {
        document.report.markDamaged({"it is protected by a password, and cannot be opened", {}});
        return;
    }
    if (result != Result::Read) {
        document.report.markDamaged({result == Result::Failed
                                         ? "libwps cannot read it to the end"
                                         : "libwps does not take it for a worksheet",
                                     {}});
    }
    std::vector<Sheet>& sheets = std::get<Workbook>(document.content).sheets;
    Corrector(options, document.report).correct(records, sheets);
    for (std::size_t index = 0; Sheet & sheet : sheets) {
        finishSheet(sheet, index++, records, options.records, document.report);
        document.metadata.push_back(
            {"sheet", fmt::format("{}, {} cells", sheet.name, sheet.cells.size())});
    }
    const auto decodeLics = [](ByteView text) {
        return toUtf8(decodeText(text, std::string(licsCharset)));
    };
    readGraphs(variant->program, records.all, decodeLics, document);
}

} // namespace

extern const Format format{
    .id = "worksheet",
    .name = "Lotus, Quattro Pro or Works worksheet",
    .description = "Worksheets of Lotus 1-2-3, Symphony, Quattro Pro and Microsoft Works.",
    .kind = DocumentKind::Workbook,
    .sniff = sniff,
    .mimeTypes = mimeTypes,
    .decode = decode,
    .mayHaveParts = true};

} // namespace relic::worksheet
