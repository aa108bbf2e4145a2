#pragma once

#include "formats/model/document.h"
#include "formats/workbooks/worksheet/record.h"

namespace relic::worksheet {

/// Adds the graphs that a file's records define to a document whose cells have been read, and warns
/// of any that cannot be read. Which graphs there are, and their names, never depend on the cells'
/// formats. Returns the number of definitions that it met, read or not. With `onlyNames`, the
/// charts are given their names and nothing else.
std::size_t readGraphs(Program program, std::span<const Record> records,
                       const DecodeText& decodeText, Document& document, bool onlyNames = false);

} // namespace relic::worksheet
