// These functions turn librevenge's lists of named properties into the model's types.

#pragma once

#include "formats/model/workbook.h"

#include <librevenge/librevenge.h>

#include <memory>

namespace relic::worksheet {

using Properties = librevenge::RVNGPropertyList;

/// A property's text, which is empty if the property is absent.
std::string textOf(const Properties& properties, const char* name);
int integerOf(const Properties& properties, const char* name, int otherwise = 0);

NumberFormat numberFormatOf(const Properties& style);

/// The widths of a sheet's columns, in characters.
std::vector<unsigned> columnWidthsOf(const Properties& sheet, double pointsPerCharacter);

/// A cell's number. It is NaN for an error or a text result, and unset if the cell has no number.
std::optional<double> numberOf(const Properties& cell);

/// A cell's formula, or null if it has none.
std::shared_ptr<const Formula> formulaOf(const Properties& cell);

} // namespace relic::worksheet
