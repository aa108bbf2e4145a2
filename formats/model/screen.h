// What a user can say of a picture that does not store how the PC showed it.

#pragma once

#include <cstdint>

namespace relic {

enum class ScreenMode : std::uint8_t {
    /// 320 by 200 pixels in four colours.
    Cga320,
    /// 640 by 200 pixels in two colours.
    Cga640,
    /// Text of 40 columns in colour.
    Text40,
    /// Text of 80 columns in colour.
    Text80,
    /// Text of 80 columns on the monochrome adapter, whose attributes give underline and no colour.
    MonoText,
};

/// The three colours beside the background in the CGA's mode of 320 columns.
enum class CgaPalette : std::uint8_t {
    GreenRed,
    CyanMagenta,
    CyanRed,
    BrightGreenRed,
    BrightCyanMagenta,
    BrightCyanRed,
};

} // namespace relic
