#pragma once

#include "formats/model/raster.h"

#include <optional>

namespace relic::plan9_image {

/// How the bits of a pixel divide into channels, as in "r5g6b5".
class PixelFormat {
public:
    /// Nothing if `name` is no pixel format.
    static std::optional<PixelFormat> parse(std::string_view name);

    unsigned depth() const { return depth_; }

    /// Gives `raster` the layout, and any palette, that `convert` fills. Compression is newer than
    /// the first colour map, which is the only sign of which map an old header means.
    void prepare(Raster& raster, bool isCompressed) const;

    /// Adds a row to `raster`. Its first pixel is `firstBit` bits into `stored`.
    void convert(ByteView stored, std::size_t firstBit, Raster& raster) const;

private:
    struct Channel {
        unsigned shift = 0;
        /// The 8-bit level of each value; empty if there is no such channel.
        Bytes levels;

        explicit operator bool() const { return !levels.empty(); }
        std::uint8_t of(std::uint64_t pixel) const {
            return levels[pixel >> shift & (levels.size() - 1)];
        }
    };

    Channel* channelNamed(char letter);

    unsigned depth_ = 0;
    /// A lone digit in the header, which also means that every bit is inverted.
    bool isOld_ = false;
    Channel red_;
    Channel green_;
    Channel blue_;
    Channel grey_;
    Channel index_;
    Channel alpha_;
};

} // namespace relic::plan9_image
