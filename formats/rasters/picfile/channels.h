#pragma once

#include "formats/rasters/picfile/header.h"

#include <array>

namespace relic::picfile {

/// Interprets the bytes of a stored pixel according to the header's NCHAN and CHAN.
class Channels {
public:
    /// `map` is the colour map, or empty. Channels that cannot be shown raise a warning in
    /// `report`.
    Channels(const Header& header, ByteView map, Report& report);

    /// Returns the number of bytes in a stored pixel.
    std::size_t size() const { return size_; }
    bool isAlpha(std::size_t byte) const { return byte == alpha_; }

    /// Gives `raster` the layout, and any palette, that `convert` fills.
    void prepare(Raster& raster) const;

    /// Converts a whole number of stored pixels to the raster's layout.
    void convert(ByteView stored, std::uint8_t* out) const;

private:
    void assign(std::string_view names, const Header& header, Report& report);

    std::size_t size_ = 1;
    /// These are the positions in a pixel of the grey byte, or of the red, green and blue bytes.
    std::vector<std::size_t> colors_;
    std::optional<std::size_t> alpha_;
    ByteView map_;
    PixelLayout layout_ = PixelLayout::Grey;
    /// This flag says that stored pixels already have the raster's layout, and can be copied.
    bool isDirectCopy_ = false;
};

} // namespace relic::picfile
