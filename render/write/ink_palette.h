#pragma once

#include "formats/model/drawing.h"

#include <array>

namespace relic {

/// A PNG palette for a drawing in a few flat colours, its inks. Every ink is kept exactly. All
/// other pixels are smoothed edges between inks, and share entries with their near neighbours. This
/// halves the file, and leaves ISA-L a third of the bytes to read.
class InkPalette {
public:
    static constexpr std::size_t mostInks = 18;

    /// Returns nothing for a page with more inks, with images, or with inks that blend.
    static std::optional<InkPalette> of(const Drawing& page);

    /// Returns the entry for a 0x??RRGGBB pixel. One is added if none is near and there is room.
    std::uint8_t indexOf(std::uint32_t pixel) {
        const std::uint32_t rgb = pixel & 0xFFFFFF;
        Recent& recent = recent_[rgb * 0x9E3779B1U >> (32 - recentBits)];
        if (recent.rgb != rgb) {
            recent = {rgb, search(Color::rgb(rgb))};
        }
        return recent.index;
    }

    const std::vector<Color>& colors() const { return colors_; }

private:
    static constexpr std::size_t mostEntries = 256;
    static constexpr unsigned recentBits = 12;

    struct Recent {
        std::uint32_t rgb = 0xFFFFFFFF;
        std::uint8_t index = 0;
    };

    explicit InkPalette(const std::vector<Color>& inks);
    std::uint8_t add(Color color);
    std::uint8_t search(Color color);

    std::vector<Color> colors_;
    /// The colours are also held by channel, with white for unused entries, so that a search
    /// compiles to vector code.
    std::array<std::array<std::uint8_t, mostEntries>, 3> channels_;
    /// While the palette has room, a colour shares an entry only if no channel differs by more.
    int tolerance_;
    std::vector<Recent> recent_{std::size_t{1} << recentBits};
};

} // namespace relic
