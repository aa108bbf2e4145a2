#pragma once

#include "formats/model/color.h"
#include "formats/reader.h"

#include <map>
#include <optional>

namespace relic::os2_met {

/// Refers to a colour as an order names it. The reference is resolved when something is drawn.
struct ColorRef {
    enum class Kind : std::uint8_t {
        /// The value is an index into the colour table, or in RGB mode the colour itself.
        Index,
        /// The value is an index into the colour table, even in RGB mode.
        Entry,
        Rgb,
    };

    Kind kind = Kind::Entry;
    std::uint32_t value = 0;

    bool operator==(const ColorRef&) const = default;
};

inline constexpr ColorRef backgroundEntry{ColorRef::Kind::Entry, 0};
inline constexpr ColorRef neutralEntry{ColorRef::Kind::Entry, 7};

// A colour has three encodings. Each function below returns nothing for the default colour.

/// Reads an indexed colour, which is a byte of flags and a 24-bit value.
std::optional<ColorRef> indexedColor(Reader& reader);
std::optional<ColorRef> extendedColor(std::uint16_t value);
/// Converts a colour as programs pass it to the GPI, where the special colours are negative.
std::optional<ColorRef> gpiColor(std::int32_t value);

class ColorTable {
public:
    /// Applies the body of a colour table field.
    void read(Reader& body);

    void set(std::uint32_t index, Color color) { entries_[index] = color; }
    void setRgbMode(bool isRgb) { isRgb_ = isRgb; }

    /// Returns nothing for an index that is neither loaded nor one of the sixteen standard colours.
    std::optional<Color> find(ColorRef color) const;

private:
    std::map<std::uint32_t, Color> entries_;
    bool isRgb_ = false;
};

} // namespace relic::os2_met
