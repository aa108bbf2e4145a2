#pragma once

#include "formats/model/color.h"
#include "formats/reader.h"

#include <map>
#include <optional>

namespace relic::os2_met {

/// A colour as an order names it. It is looked up when something is drawn.
struct ColorRef {
    enum class Kind : std::uint8_t {
        /// An entry of the table, or in RGB mode the colour itself.
        Index,
        /// An entry of the table in either mode.
        Entry,
        Rgb,
    };

    Kind kind = Kind::Entry;
    std::uint32_t value = 0;

    bool operator==(const ColorRef&) const = default;
};

inline constexpr ColorRef backgroundEntry{ColorRef::Kind::Entry, 0};
inline constexpr ColorRef neutralEntry{ColorRef::Kind::Entry, 7};

// The three ways to write a colour. Each gives nothing for "the default".

/// A byte of flags and a 24-bit value.
std::optional<ColorRef> indexedColor(Reader& reader);
std::optional<ColorRef> extendedColor(std::uint16_t value);
/// As programs pass it to the GPI, with the special colours negative.
std::optional<ColorRef> callColor(std::int32_t value);

class ColorTable {
public:
    /// Applies the body of a colour table field.
    void read(Reader& body);

    void set(std::uint32_t index, Color color) { entries_[index] = color; }
    void setRgbMode(bool isRgb) { isRgb_ = isRgb; }

    /// Nothing for an index that is neither loaded nor among the sixteen standard ones.
    std::optional<Color> find(ColorRef color) const;

private:
    std::map<std::uint32_t, Color> entries_;
    bool isRgb_ = false;
};

} // namespace relic::os2_met
