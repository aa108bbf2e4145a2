#pragma once

#include "formats/format.h"
#include "formats/rasters/ansi/syntax.h"
#include "formats/rasters/pc/text_screen.h"

namespace relic::ansi {

/// Does what ANSI.SYS and the terminals of bulletin boards did with a file's content, and gives
/// `screen`, whose width is set, its cells. At a fault it keeps what came before, and notes the
/// damage. Returns the number of screens that lie one below the other.
std::size_t interpret(const Parts& parts, const RecordSink& records, pc::TextScreen& screen,
                      Report& report);

} // namespace relic::ansi
