#pragma once

#include "formats/model/raster.h"

#include <optional>

namespace relic::plan9_image {

/// A pixel format is Plan 9's channel descriptor, such as "r5g6b5", which divides the bits of a
/// pixel into channels.
class PixelFormat {
public:
    /// Returns nothing if `name` is neither a channel descriptor nor an old-style ldepth.
    static std::optional<PixelFormat> parse(std::string_view name);

    unsigned depth() const { return depth_; }

    /// Gives `raster` the layout, and any palette, that `convert` fills. An old-style header does
    /// not say which colour map it means. Compression came after the first map was replaced, so
    /// `isCompressed` selects the later one.
    void prepare(Raster& raster, bool isCompressed) const;

    /// Adds a row to `raster`. The row's first pixel is `firstBit` bits into `stored`.
    void convert(ByteView stored, std::size_t firstBit, Raster& raster) const;

private:
    struct Channel {
        unsigned shift = 0;
        /// Maps each value of the channel to an 8-bit level. It is empty if the channel is absent.
        Bytes levels;

        explicit operator bool() const { return !levels.empty(); }
        std::uint8_t of(std::uint64_t pixel) const {
            return levels[pixel >> shift & (levels.size() - 1)];
        }
    };

    Channel* channelNamed(char letter);

    unsigned depth_ = 0;
    /// An old-style header gives only an ldepth digit, and its pixels have every bit inverted.
    bool isOldStyle_ = false;
    Channel red_;
    Channel green_;
    Channel blue_;
    Channel grey_;
    Channel index_;
    Channel alpha_;
};

} // namespace relic::plan9_image
