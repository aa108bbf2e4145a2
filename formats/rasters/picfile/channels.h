#pragma once

#include "formats/rasters/picfile/header.h"

#include <array>

namespace relic::picfile {

/// What the bytes of a pixel mean.
class Channels {
public:
    /// `map` is the colour map, or empty. What cannot be shown is noted in `report`.
    Channels(const Header& header, ByteView map, Report& report);

    /// Bytes in a stored pixel.
    std::size_t size() const { return size_; }
    bool isAlpha(std::size_t byte) const { return byte == alpha_; }

    /// Gives `raster` the layout, and any palette, that `convert` fills.
    void prepare(Raster& raster) const;

    /// From whole stored pixels to the raster's.
    void convert(ByteView stored, std::uint8_t* out) const;

private:
    void assign(std::string_view names, const Header& header, Report& report);

    std::size_t size_ = 1;
    /// The bytes that hold grey, or red, green and blue.
    std::vector<std::size_t> colors_;
    std::optional<std::size_t> alpha_;
    ByteView map_;
    PixelLayout layout_ = PixelLayout::Grey;
    /// Stored pixels are the raster's as they are.
    bool isPlain_ = false;
};

} // namespace relic::picfile
