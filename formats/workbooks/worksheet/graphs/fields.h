// The fields that the graph records of several programs have in common.

#pragma once

#include "formats/workbooks/worksheet/graphs/definition.h"
#include "formats/workbooks/worksheet/record.h"

namespace relic::worksheet::graphs {

/// The programs for DOS have the ranges A to F.
inline constexpr unsigned letteredSeries = 6;
inline constexpr std::size_t nameSize = 16;
inline constexpr std::size_t titleSize = 40;

/// Returns text without the blanks at its ends.
std::string trimmed(std::string_view text);

/// Decodes and trims a field whose text ends at a NUL, or at the field's end.
std::string terminatedText(ByteView field, const DecodeText& decodeText);

/// Decodes and trims a field whose first byte is the length of its text.
std::string countedText(ByteView field, const DecodeText& decodeText);

/// Reads a double, and gives nothing for an infinity or a NaN.
std::optional<double> readLimit(Reader& data);

/// Reads a flag that a scale is manual, and the lower and upper limits that follow it either way.
void readLimits(Reader& data, Scale& scale);

/// Sets the grids from a byte whose bit 0 means horizontal lines, and bit 1 vertical ones.
void setGrids(std::uint8_t code, Definition& graph);

/// Returns the place of data labels for a code of 1-2-3.
LabelPlace lotusLabelPlace(std::uint8_t code);

} // namespace relic::worksheet::graphs
