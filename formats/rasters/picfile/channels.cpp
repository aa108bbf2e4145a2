#include "formats/rasters/picfile/channels.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::picfile {
namespace {

constexpr std::size_t maxPixelSize = 256;

/// These are the default channel names, indexed by the number of channels less one.
constexpr std::array<std::string_view, 8> defaultNames{"m",     "ma",     "rgb",     "rgba",
                                                       "mz...", "maz...", "rgbz...", "rgbaz..."};

std::size_t pixelSize(const Header& header) {
    std::size_t size = std::max<std::size_t>(header.find("CHAN").value_or("").size(), 1);
    if (const std::optional<std::string_view> stated = header.find("NCHAN")) {
        const std::vector<double> numbers = parseNumbers(*stated).value_or(std::vector<double>());
        const bool isWhole = numbers.size() == 1 && numbers[0] == std::floor(numbers[0]);
        size = isWhole ? static_cast<std::size_t>(std::clamp(numbers[0], 0.0, 1e9)) : 0;
    }
    if (size < 1 || size > maxPixelSize) {
        throw FormatError(fmt::format("the number of channels must be from 1 to {}", maxPixelSize),
                          header.offsetOf(header.find("NCHAN") ? "NCHAN" : "CHAN"));
    }
    return size;
}

/// Returns the position of a channel's most significant byte, which is the last of its bytes.
std::optional<std::size_t> highByteOf(char channel, std::string_view names) {
    const std::size_t first = names.find(channel);
    if (first == std::string_view::npos) {
        return std::nullopt;
    }
    return std::min(names.find_first_not_of('.', first + 1), names.size()) - 1;
}

} // namespace

Channels::Channels(const Header& header, ByteView map, Report& report)
    : size_(pixelSize(header)), map_(map) {
    std::string_view names = header.find("CHAN").value_or("");
    if (names.empty()) {
        names = defaultNames[std::min(size_, defaultNames.size()) - 1];
    }
    assign(names.substr(0, size_), header, report);
    if (colors_.size() == 3 || (alpha_ && !map.empty())) {
        layout_ = alpha_ ? PixelLayout::Rgba : PixelLayout::Rgb;
    } else if (alpha_) {
        layout_ = PixelLayout::GreyAlpha;
    } else if (!map.empty()) {
        layout_ = PixelLayout::Palette;
    }
    isDirectCopy_ =
        size_ == 1 || (map.empty() && size_ == bitsPerPixel(layout_) / 8 &&
                       std::ranges::is_sorted(colors_) && (!alpha_ || alpha_ == size_ - 1));
}

void Channels::assign(std::string_view names, const Header& header, Report& report) {
    std::string shown = "rgb";
    if (!std::ranges::all_of(shown,
                             [names](char name) { return highByteOf(name, names).has_value(); })) {
        // A lone r channel is the old name for grey, and y is luminance.
        const std::size_t grey = names.find_first_of("mry");
        shown = names.substr(grey == std::string_view::npos ? 0 : grey, 1);
    }
    for (const char name : shown) {
        colors_.push_back(*highByteOf(name, names));
    }
    if (shown != "a") {
        alpha_ = highByteOf('a', names);
    }
    // The depth channel z and the padding channel 0 are dropped without a warning.
    bool isAllShown = names.size() == size_ && shown.find_first_not_of("rgbm") == std::string::npos;
    char channel = '0';
    for (std::size_t byte = 0; byte < names.size(); ++byte) {
        channel = names[byte] == '.' ? channel : names[byte];
        isAllShown = isAllShown && (channel == 'z' || channel == '0' || byte == alpha_ ||
                                    std::ranges::find(colors_, byte) != colors_.end());
    }
    if (!isAllShown) {
        report.warn(fmt::format("of {} bytes a pixel, named '{}', only one byte each of '{}{}' is "
                                "shown, as {}",
                                size_, printable(names), printable(shown), alpha_ ? "a" : "",
                                colors_.size() == 1 ? "grey" : "colour"),
                    header.offsetOf("CHAN"));
    }
}

void Channels::prepare(Raster& raster) const {
    raster.layout = layout_;
    for (std::size_t at = 0; at < map_.size() && layout_ == PixelLayout::Palette; at += 3) {
        raster.palette.push_back({map_[at], map_[at + 1], map_[at + 2]});
    }
}

void Channels::convert(ByteView stored, std::uint8_t* out) const {
    if (isDirectCopy_) {
        std::ranges::copy(stored, out);
        return;
    }
    const bool isColor = layout_ == PixelLayout::Rgb || layout_ == PixelLayout::Rgba;
    const std::size_t step = bitsPerPixel(layout_) / 8;
    const std::size_t stride = size_;
    const std::size_t count = stored.size() / stride;
    for (std::size_t sample = 0; sample < step; ++sample) {
        const bool isAlpha = alpha_ && sample == step - 1;
        const std::uint8_t* in =
            stored.data() + (isAlpha ? *alpha_ : colors_[sample % colors_.size()]);
        // Each primary is looked up in its own column of the map.
        const std::uint8_t* column = isColor && !isAlpha && !map_.empty() ? &map_[sample] : nullptr;
        for (std::size_t x = 0; x < count; ++x, in += stride) {
            out[x * step + sample] = column != nullptr ? column[3 * std::size_t{*in}] : *in;
        }
    }
}

} // namespace relic::picfile
