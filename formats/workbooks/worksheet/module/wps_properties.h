// These functions turn librevenge's lists of named properties into the model's types.

#pragma once

#include "formats/model/workbook.h"

#include <librevenge/librevenge.h>

namespace relic::worksheet {

using Properties = librevenge::RVNGPropertyList;

/// A property's text, which is empty if the property is absent.
std::string textOf(const Properties& properties, const char* name);
int integerOf(const Properties& properties, const char* name, int otherwise = 0);

NumberFormat numberFormatOf(const Properties& style);

bool hasNumber(const Properties& cell);

/// The tokens of a cell's formula, which are none if it has no formula.
std::vector<Expression> formulaOf(const Properties& cell);

} // namespace relic::worksheet
