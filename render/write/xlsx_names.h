// Names of sheets and ranges. Excel refuses a whole file for one name that is invalid or repeated.

#pragma once

#include "formats/report.h"
#include "render/write/xlsx_formula.h"

#include <map>
#include <string>

namespace relic {

/// Gives sheet names that Excel accepts, no two alike in either letter case.
class SheetNamer {
public:
    std::string operator()(const std::string& wanted);

private:
    /// Each name that is taken, in lower case, with the last number that was tried after it. Excel
    /// reserves the sheet name "History".
    std::map<std::u32string, int> taken_{{U"history", 1}};
};

/// Returns the XML element that defines the ranges' names, or nothing if there are none. A name
/// that Excel accepts is kept, and the others are changed as little as they can be.
std::string definedNames(const std::vector<NamedRange>& ranges, const SheetNames& sheets,
                         Report& report);

} // namespace relic
