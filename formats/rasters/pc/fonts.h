// The bitmap fonts of text screens.

#pragma once

#include "base/bytes.h"

namespace relic::pc {

struct Font {
    /// The name that a SAUCE record gives the font, without a code page.
    std::string_view name;
    std::string_view charset;
    /// The 256 glyphs, with a byte for each row. The high bit is the leftmost pixel.
    std::string_view glyphs;

    std::size_t height() const { return glyphs.size() / 256; }
    ByteView glyph(std::uint8_t code) const {
        return asBytes(glyphs).subspan(code * height(), height());
    }
};

/// The first is the VGA's own, of 8 by 16 pixels in code page 437.
std::span<const Font> fonts();

} // namespace relic::pc
