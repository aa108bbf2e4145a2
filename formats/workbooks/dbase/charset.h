// Chooses the character set of a table.

#pragma once

#include "formats/report.h"
#include "formats/texts/plain/evidence.h"
#include "formats/workbooks/dbase/header.h"

namespace relic::dbase {

/// Returns the set that the code page byte names, or nothing if it names none that iconv has.
std::optional<std::string> statedCharset(const Header& header);

/// Returns the set of a table that states none, unless its text speaks for another.
std::string usualCharset(const Header& header);

/// Returns the set that a table's text speaks for, and warns if that is in doubt.
std::string guessCharset(const Header& header, const plain_text::Evidence& evidence,
                         Report& report);

} // namespace relic::dbase
