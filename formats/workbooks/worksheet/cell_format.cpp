#include "formats/workbooks/worksheet/cell_format.h"

#include <array>

namespace relic::worksheet {
namespace {

/// The numeric formats, in the order that the codes of 1-2-3, Quattro Pro and Works all have.
enum Numeric : unsigned { Fixed, Scientific, Currency, Percent, Comma };

CellFormat numericFormat(unsigned kind, unsigned decimals) {
    const bool isMoney = kind == Currency || kind == Comma;
    return {{.decimals = static_cast<int>(decimals),
             .thousands = isMoney,
             .dollar = kind == Currency,
             .brackets = isMoney,
             .percent = kind == Percent,
             .scientific = kind == Scientific}};
}

// In these tables an empty pattern is the general format. It also stands in for the formats that
// show a bar of plus signs, or the text of a formula.
using Patterns = std::array<std::string_view, 16>;
constexpr std::string_view hidden = ";;;";
constexpr Patterns lotusPatterns{"",      "",         "dd-mmm-yy",      "dd-mmm",      "mmm-yy",
                                 "",      hidden,     "hh:mm:ss AM/PM", "hh:mm AM/PM", "mm/dd/yy",
                                 "mm/dd", "hh:mm:ss", "hh:mm"};
constexpr Patterns quattroPatterns{"",
                                   "",
                                   "",
                                   "",
                                   hidden,
                                   "dd-mmm-yy",
                                   "dd-mmm",
                                   "mmm-yy",
                                   "mm/dd/yy",
                                   "mm/dd",
                                   "hh:mm:ss AM/PM",
                                   "hh:mm AM/PM",
                                   "hh:mm:ss",
                                   "hh:mm",
                                   "dd-mmm-yyyy",
                                   "mmm-yyyy"};
constexpr Patterns worksTimes{"", "", "h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", "h:mm:ss"};
constexpr Patterns worksDates{"m/d/yy", "mmm d, yyyy", "m/yy",   "mmm yyyy",
                              "m/d",    "mmm d",       "m/d/yy", "mmm"};

constexpr bool isLotusDefault(std::uint32_t code) {
    return (code & 0x7F) == 0x7F;
}

} // namespace

CellFormat lotusFormat(std::uint8_t code, std::uint8_t sheetDefault) {
    enum : unsigned { QuattroDate = 5, Special = 7 };
    enum : unsigned { LongDate = 4, ShortDate = 5 };
    const unsigned shown = isLotusDefault(code) ? sheetDefault : code;
    const unsigned kind = shown >> 4 & 7;
    const unsigned detail = shown & 0x0F;
    if (kind <= Comma) {
        return numericFormat(kind, detail);
    }
    if (kind == QuattroDate && (detail == LongDate || detail == ShortDate)) {
        return formatOfPattern(detail == LongDate ? "mm/dd/yy" : "mm/dd");
    }
    return kind == Special ? formatOfPattern(lotusPatterns.at(detail)) : CellFormat();
}

CellFormat lotus97Format(std::uint32_t code, std::uint32_t sheetDefault) {
    constexpr std::uint32_t hiddenFlag = 0x2000;
    // With this flag the third byte numbers a currency, a date or a time from a long list.
    constexpr std::uint32_t listedFlag = 0x8000'0000;
    enum : unsigned { Dollar97 = 0x35, Dollar98 = 0x36, FirstDate = 0x63, FirstTime = 0x7A };
    const std::uint32_t shown = isLotusDefault(code) ? sheetDefault : code;
    const unsigned entry = shown >> 16 & 0xFF;
    CellFormat format;
    if ((shown & listedFlag) == 0 || (shown & 0x70) != 0) {
        format = lotusFormat(static_cast<std::uint8_t>(shown), noLotusFormat);
    } else if (entry >= FirstDate) {
        format = formatOfPattern(entry >= FirstTime ? "hh:mm:ss AM/PM" : "mm/dd/yy");
    } else {
        format =
            numericFormat(entry == Dollar97 || entry == Dollar98 ? Currency : Comma, shown & 0x0F);
    }
    format.isHidden = format.isHidden || (code & hiddenFlag) != 0;
    return format;
}

CellFormat quattroWindowsFormat(std::uint8_t code) {
    enum : unsigned { Special = 0, SystemDate = 6, Custom = 7 };
    const unsigned kind = code >> 4 & 7U;
    const unsigned detail = code & 0x0FU;
    if (kind == Special || kind == SystemDate) {
        return formatOfPattern(quattroPatterns.at(detail));
    }
    return kind == Custom ? CellFormat{.isCustom = true} : numericFormat(kind - 1, detail);
}

CellFormat quattro9Format(std::uint16_t code) {
    // Plain numbers and currencies each have four kinds, of which every second has brackets.
    enum : unsigned { Special = 0, FirstGrouped = 3, FirstCurrency = 5, PercentOrScientific = 9 };
    constexpr unsigned scientificFlag = 0x10;
    const unsigned kind = code >> 5U;
    const unsigned detail = code & 0x0FU;
    if (kind == Special) {
        return formatOfPattern((code & scientificFlag) == 0 ? quattroPatterns.at(detail) : "");
    }
    if (kind == PercentOrScientific) {
        return numericFormat((code & scientificFlag) != 0 ? Scientific : Percent, detail);
    }
    if (kind > PercentOrScientific) {
        return {.isCustom = true};
    }
    return {{.decimals = static_cast<int>(detail),
             .thousands = kind >= FirstGrouped,
             .dollar = kind >= FirstCurrency,
             .brackets = kind % 2 == 0}};
}

CellFormat worksFormat(unsigned kind, unsigned detail) {
    enum : unsigned { GeneralOrTime = 5, Date = 6, RedCurrency = 13, RedComma = 14 };
    switch (kind) {
    case GeneralOrTime:
        return formatOfPattern(worksTimes.at(detail));
    case Date:
        return formatOfPattern(worksDates.at(detail));
    case RedCurrency:
        return numericFormat(Currency, detail);
    case RedComma:
        return numericFormat(Comma, detail);
    default:
        return kind <= Comma ? numericFormat(kind, detail) : CellFormat();
    }
}

} // namespace relic::worksheet
