#include "formats/rasters/plan9_image/pixel_format.h"

#include <algorithm>
#include <array>

namespace relic::plan9_image {
namespace {

constexpr std::array<std::string_view, 4> ldepthFormats{"k1", "k2", "k4", "m8"};

std::uint8_t scaled(unsigned value, unsigned highest) {
    return static_cast<std::uint8_t>((value * 255 + highest / 2) / highest);
}

/// Returns an entry of the colour map of Plan 9's first and second editions.
Color oldMapEntry(unsigned index) {
    if (index == 85 || index == 170) {
        return Color::rgb(index == 85 ? 0x808080 : 0xB5B5B5);
    }
    return {scaled(index >> 5, 7), scaled(index >> 2 & 7, 7), scaled(index & 3, 3)};
}

/// Returns an entry of the rgbv colour map, which later editions of Plan 9 use.
Color rgbvEntry(unsigned index) {
    const unsigned red = index >> 6;
    const unsigned value = index >> 4 & 3;
    const unsigned greenAndBlue = (index - value + red) % 16;
    const unsigned most = std::max({red, greenAndBlue >> 2, greenAndBlue & 3});
    const auto level = [=](unsigned primary) {
        return static_cast<std::uint8_t>(most == 0 ? 17 * value
                                                   : primary * 17 * (4 * most + value) / most);
    };
    return {level(red), level(greenAndBlue >> 2), level(greenAndBlue & 3)};
}

} // namespace

std::optional<PixelFormat> PixelFormat::parse(std::string_view name) {
    PixelFormat format;
    if (name.size() == 1 && name[0] >= '0' && name[0] <= '3') {
        format.isOldStyle_ = true;
        name = ldepthFormats[static_cast<std::size_t>(name[0] - '0')];
    }
    // The last channel has the lowest bits.
    for (; name.size() >= 2; name.remove_suffix(2)) {
        const auto bits = static_cast<unsigned>(name.back() - '0');
        // No colour map exists below 8 bits, so a mapped channel of that size is read as grey.
        const char letter = name[name.size() - 2] == 'm' && bits < 8 ? 'k' : name[name.size() - 2];
        Channel* channel = format.channelNamed(letter);
        if (bits < 1 || bits > 8 || (channel == nullptr ? letter != 'x' : bool(*channel))) {
            return std::nullopt;
        }
        for (unsigned value = 0; channel != nullptr && value < 1U << bits; ++value) {
            channel->shift = format.depth_;
            channel->levels.push_back(scaled(value, (1U << bits) - 1));
        }
        format.depth_ += bits;
    }
    const bool isVisible =
        format.red_ || format.green_ || format.blue_ || format.grey_ || format.index_;
    if (!isVisible) {
        std::swap(format.grey_, format.alpha_);
    }
    const unsigned depth = format.depth_;
    if (!name.empty() || !(isVisible || format.grey_) || (depth < 8 ? 8 % depth : depth % 8) != 0) {
        return std::nullopt;
    }
    return format;
}

PixelFormat::Channel* PixelFormat::channelNamed(char letter) {
    const std::array channels{&red_, &green_, &blue_, &grey_, &index_, &alpha_};
    const std::size_t found = std::string_view("rgbkma").find(letter);
    return found == std::string_view::npos ? nullptr : channels[found];
}

void PixelFormat::prepare(Raster& raster, bool isCompressed) const {
    if (grey_) {
        raster.layout = alpha_ ? PixelLayout::GreyAlpha : PixelLayout::Grey;
    } else if (alpha_) {
        raster.layout = PixelLayout::Rgba;
    } else {
        raster.layout = index_ ? PixelLayout::Palette : PixelLayout::Rgb;
    }
    for (unsigned index = 0; index_ && index < 256; ++index) {
        raster.palette.push_back(isOldStyle_ && !isCompressed ? oldMapEntry(index)
                                                              : rgbvEntry(index));
    }
}

void PixelFormat::convert(ByteView stored, std::size_t firstBit, Raster& raster) const {
    std::uint8_t* out = raster.addRow().data();
    for (std::size_t bit = firstBit; bit < firstBit + std::size_t{raster.width} * depth_;
         bit += depth_) {
        std::uint64_t pixel = depth_ < 8 ? stored[bit / 8] >> (8 - depth_ - bit % 8) : 0;
        for (unsigned byte = 0; byte < depth_ / 8; ++byte) {
            pixel |= std::uint64_t{stored[bit / 8 + byte]} << 8 * byte;
        }
        pixel = isOldStyle_ ? ~pixel : pixel;
        if (grey_ || raster.layout == PixelLayout::Palette) {
            *out++ = (grey_ ? grey_ : index_).of(pixel);
        } else if (index_) {
            const Color color = raster.palette[index_.of(pixel)];
            out = std::ranges::copy(std::array{color.red, color.green, color.blue}, out).out;
        } else {
            for (const Channel* channel : {&red_, &green_, &blue_}) {
                *out++ = *channel ? channel->of(pixel) : 0;
            }
        }
        if (alpha_) {
            *out++ = alpha_.of(pixel);
        }
    }
}

} // namespace relic::plan9_image
