// Judges from its address, length and bytes whether a dump is a screen, and of which kind.

#pragma once

#include "formats/rasters/bsave/dump.h"
#include "formats/rasters/bsave/layout.h"

namespace relic::bsave {

struct ScreenKind {
    /// The layout of graphics, or null for text.
    const Layout* layout = nullptr;
    /// Whether text may well be graphics, or graphics text.
    bool isInDoubt = false;
};

/// Gives nothing for machine code, an array or other data.
std::optional<ScreenKind> judge(const Dump& dump);

/// PC Paint writes a mark of this size after the CGA's first field. Its name and version are
/// followed by a byte for the palette and one for the background.
inline constexpr std::size_t paintMarkSize = 14;

/// Gives PC Paint's mark, or no bytes.
ByteView paintMarkOf(const Dump& dump);

} // namespace relic::bsave
