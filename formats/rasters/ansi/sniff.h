#pragma once

#include "formats/signature.h"

namespace relic::ansi {

/// Claims a file that has a control sequence in its first 4 KiB, and was made for a PC's screen.
/// It looks at the first 64 KiB.
Confidence sniff(const ReadHead& readHead);

} // namespace relic::ansi
