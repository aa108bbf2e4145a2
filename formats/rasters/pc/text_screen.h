// A PC's screen in text mode: a grid of character codes, each with an attribute.

#pragma once

#include "formats/model/document.h"

namespace relic::pc {

struct ScreenCell {
    std::uint8_t code = ' ';
    /// From the lowest bit: the foreground (4 bits), the background (3 bits) and blinking.
    std::uint8_t attribute = 0x07;

    bool operator==(const ScreenCell&) const = default;
};

/// Whether a cell's character has any ink. Three codes are blank.
inline bool hasGlyph(ScreenCell cell) {
    return cell.code != 0 && cell.code != ' ' && cell.code != 0xFF;
}

struct TextScreen {
    std::size_t columns = 80;
    /// The rows from the top. The last one may be short.
    std::vector<ScreenCell> cells;
    /// The code page as the option `charset` names it, or empty for cp437.
    std::string charset;
    /// Attributes mean what they do on the monochrome adapter.
    bool isMono = false;
    /// The screen is in the mode of 40 columns, whose characters are twice as wide.
    bool isDoubleWidth = false;
    /// The highest bit of an attribute brightens the background, in place of blinking.
    bool hasIceColors = false;
    /// Characters are 9 pixels wide, as the VGA shows them.
    bool hasNinthColumn = false;
    /// The name of one of `fonts()`.
    std::string font = "IBM VGA";
};

/// Draws a screen into a raster document, and gives the document its text. Blinking text is lit.
void show(const TextScreen& screen, Document& document);

} // namespace relic::pc
