#pragma once

#include "formats/format.h"

namespace relic::archive {

/// Stands for the format within a compressed file, until a sandboxed process has looked inside.
extern const Format compressedFormat;

/// The value of Format::whyNoMimeType for archives and disk images.
inline constexpr std::string_view notADocument =
    "a file that holds other files has no page to print or to show as a thumbnail";

} // namespace relic::archive
