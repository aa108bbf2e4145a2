#pragma once

#include "formats/workbooks/worksheet/libwps_module.h"
#include "formats/workbooks/worksheet/text_decoder.h"

namespace relic::worksheet {

/// Makes the sheets, cells and names that the records hold, and warns of each cell that is not
/// among them. The sheets run up to the last that has contents or a named range.
Workbook makeWorkbook(const StoredWorkbook& book, TextDecoder& decoder);

/// Adds what only libwps reads to the cells: formulas, alignment by a style, and formats that the
/// user defined. It warns of formulas that it lacks, and never changes a value.
void addLibwpsDetails(const StoredWorkbook& book, LibwpsWorkbook details, TextDecoder& decoder,
                      Workbook& workbook);

/// Names a cell for a warning, such as "cell A1 of Sheet1".
std::string describe(const Place& place, const Workbook& workbook);

} // namespace relic::worksheet
