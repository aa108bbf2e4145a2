#pragma once

#include "base/bytes.h"
#include "formats/mime_type.h"
#include "formats/report.h"

#include <optional>

namespace relic::lucid {

/// A sheet's memory image, taken out of its binary or hex-text wrapper.
struct Body {
    Bytes bytes;
    /// The offset in the file of each byte, followed by the offset of the body's end.
    std::vector<std::size_t> fileOffsets;
    /// If the wrapper is damaged, `bytes` holds what came before the fault.
    std::optional<Problem> damage;
    /// This is set if the wrapper could be read but not checked.
    std::optional<Problem> warning;

    std::size_t fileOffset(std::size_t offset) const {
        return fileOffsets[std::min(offset, bytes.size())];
    }
};

/// Where the parts of a body lie, which depends on the ROM that wrote it.
struct Layout {
    std::string_view name;
    std::size_t settings;
    std::size_t widths;
    std::size_t records;
    /// Whether row 250 holds dummy numbers that only set each column's format.
    bool hasFormatRow;
};

inline constexpr unsigned columnCount = 126;

/// This many bytes of a body are enough for `layoutOf`.
inline constexpr std::size_t signatureLength = 257;

/// The layout of a body that starts with these bytes, or null if it is no sheet. The original
/// ROM's first bytes are weak evidence: without the mark before the records they count only if
/// `wrapperIsLikely`.
const Layout* layoutOf(ByteView start, bool wrapperIsLikely);

/// The marks that `layoutOf` looks for, as MIME rules: for a binary file whose body starts at
/// `bodyOffset`, and for hex text.
std::vector<MimeRule> mimeRules(std::size_t bodyOffset);

} // namespace relic::lucid
