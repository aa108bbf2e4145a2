// 1-2-3 release 1 set the layout of a graph's record. Release 2, Symphony, Works and Quattro Pro
// for DOS all start with that layout, and add to its end.

#pragma once

#include "formats/workbooks/worksheet/graphs/definition.h"
#include "formats/workbooks/worksheet/record.h"

namespace relic::worksheet::graphs {

inline constexpr std::uint16_t currentGraphRecord = 0x2D;
inline constexpr std::uint16_t namedGraphRecord = 0x2E;

/// Why a graph whose record ends too soon is left out.
inline constexpr std::string_view tooShort = "its record is too short";

/// Returns whether the data of a graph's record, which may be cut off, sets any of the ranges A to
/// F.
bool hasDataRange(Reader data, Program program);

struct DosGraph {
    /// Its type is set for the five codes that all of these programs share.
    Definition definition;
    /// This is any other code, whose meaning depends on the program.
    std::optional<std::uint8_t> otherType;
};

/// Reads from after a graph's name to the end of its axes' formats.
DosGraph readDosGraph(Reader& data, Program program, const DecodeText& decodeText);

/// Sets a graph's type, and makes its series bars if it is a type of bars.
void setType(ChartType type, Definition& graph);

/// Makes a graph whose type is not known into lines, with a doubt.
void setUnknownType(std::uint8_t code, Definition& graph);

} // namespace relic::worksheet::graphs
