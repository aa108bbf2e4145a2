#include "formats/workbooks/worksheet/worksheet.h"

#include "base/module.h"
#include "base/unicode.h"
#include "formats/text/charset.h"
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
constexpr Variant compoundFile{compoundSignature, "Quattro Pro 7 or later, or Works 6",
                               Dialect::Other, 6};

/// Office documents have the same container. In it, a stream or its name starts at a multiple
/// of 64.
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

bool sniff(const ReadHead& readHead) {
    return variantOf(readHead(6)) != nullptr || isCompoundWorksheet(readHead);
}

/// Puts what the records say over what libwps has made of them.
class Corrector {
public:
    Corrector(const DecodeOptions& options, Report& report) : options_(options), report_(report) {}

    void correct(const Records& records, std::vector<Sheet>& sheets) {
        std::vector<std::vector<Cell>> added(sheets.size());
        for (const auto& [place, facts] : records.cells) {
            const auto [index, row, column] = place;
            const bool isFilled =
                facts.number || !facts.error.empty() || (facts.text && !facts.text->empty());
            while (isFilled && index >= sheets.size()) {
                sheets.push_back({fmt::format("Sheet{}", sheets.size() + 1)});
                added.emplace_back();
            }
            Cell* cell = index < sheets.size() ? sheets[index].find(row, column) : nullptr;
            const bool isForInput =
                records.isProtected && !facts.isProtected && index < sheets.size();
            if (cell == nullptr && (isFilled || isForInput)) {
                cell = &added[index].emplace_back(Cell{row, column});
                cell->alignment = facts.text ? Alignment::Left : Alignment::Right;
            }
            if (cell != nullptr) {
                correct(facts, *cell);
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
    void correct(const CellFacts& facts, Cell& cell) {
        cell.isProtected = facts.isProtected;
        cell.isRepeated = facts.isRepeated;
        if (facts.text) {
            cell.value = decode(*facts.text);
            cell.alignment = cell.isComputed ? Alignment::Left : cell.alignment;
        } else if (facts.number) {
            cell.value = Decimal::of(*facts.number);
        } else if (!facts.error.empty()) {
            cell.value = std::string(facts.error);
        }
    }

    /// Nothing in such a file names its character set, so the assumption is said aloud, once.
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

void finish(Sheet& sheet, std::size_t index, const Records& known, const RecordSink& records,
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
            const auto facts = known.cells.find({index, cell.row, cell.column});
            records(facts == known.cells.end() ? 0 : facts->second.offset,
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
        finish(sheet, index++, records, options.records, document.report);
        document.metadata.push_back(
            {"sheet", fmt::format("{}, {} cells", sheet.name, sheet.cells.size())});
    }
}

} // namespace

const Format format{"worksheet", "Lotus, Quattro Pro or Works worksheet", DocumentKind::Workbook,
                    sniff, decode};

} // namespace relic::worksheet
