// Each program's codes for how a cell is shown.

#pragma once

#include "formats/model/workbook.h"

namespace relic::worksheet {

struct CellFormat {
    NumberFormat number;
    bool isHidden = false;
    /// The user defined the format, and only libwps reads it.
    bool isCustom = false;
};

/// Reads a pattern in Excel's notation, such as "dd-mmm-yy" or "#,##0.00;(#,##0.00)". What a
/// NumberFormat cannot hold is left out.
CellFormat formatOfPattern(std::string_view pattern);

/// Reads the format byte of 1-2-3, which most DOS programs share. `sheetDefault` is the byte that
/// counts for a cell without a format of its own.
CellFormat lotusFormat(std::uint8_t code, std::uint8_t sheetDefault);

/// The format byte of a protected cell without a format of its own.
inline constexpr std::uint8_t noLotusFormat = 0xFF;

/// Reads the four format bytes of 1-2-3 97 and later, as a little-endian number.
CellFormat lotus97Format(std::uint32_t code, std::uint32_t sheetDefault);

CellFormat quattroWindowsFormat(std::uint8_t code);
CellFormat quattro9Format(std::uint16_t code);

/// Reads a format of Works. `detail` is the number of decimals, or picks a date or a time.
CellFormat worksFormat(unsigned kind, unsigned detail);

} // namespace relic::worksheet
