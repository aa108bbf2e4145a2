#include "formats/drawings/os2_met/bitmap.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::os2_met {
namespace {

enum Parameter : std::uint16_t {
    Size = 0x94,
    Encoding = 0x95,
    Depth = 0x96,
    Extended = 0xFE,
    Pixels = 0xFE92,
};

constexpr std::uint8_t uncompressed = 3;
constexpr std::uint8_t bottomRowFirst = 3;

struct Content {
    std::uint32_t width;
    std::uint32_t height;
    std::uint8_t compression = uncompressed;
    std::uint8_t rowOrder = bottomRowFirst;
    std::size_t depth = 1;
    Bytes pixels;
};

/// Reads IOCA parameters until one is truncated. The caller reports the missing pixels as damage.
void readParameters(Reader reader, Content& content) try {
    while (!reader.atEnd()) {
        std::uint32_t code = reader.u8();
        code = code == Extended ? code << 8 | reader.u8() : code;
        const std::size_t length = code > 0xFF ? reader.u16be() : reader.u8();
        Reader data = reader.part(std::min(length, reader.remaining()));
        if (code == Size) {
            // The height comes first here, unlike in the image descriptor.
            data.skip(5);
            content.height = data.u16be();
            content.width = data.u16be();
        } else if (code == Encoding) {
            content.compression = data.u8();
            content.rowOrder = data.u8();
        } else if (code == Depth) {
            content.depth = data.u8();
        } else if (code == Pixels) {
            const ByteView bytes = data.rest();
            content.pixels.insert(content.pixels.end(), bytes.begin(), bytes.end());
        }
    }
} catch (const FormatError&) {
    return;
}

Raster unpack(const Content& content, std::size_t stride, std::uint32_t rows) {
    Raster raster{content.width, rows, PixelLayout::Palette};
    if (content.depth == 1 || content.depth == 24) {
        raster.layout = content.depth == 1 ? PixelLayout::Grey1 : PixelLayout::Rgb;
    }
    raster.pixels.resize(raster.rowBytes() * rows);
    for (std::size_t y = 0; y < rows; ++y) {
        const std::size_t stored = content.rowOrder == bottomRowFirst ? rows - 1 - y : y;
        const std::uint8_t* in = &content.pixels[stored * stride];
        std::uint8_t* out = &raster.pixels[y * raster.rowBytes()];
        if (content.depth == 4) {
            for (std::size_t x = 0; x < raster.width; ++x) {
                out[x] = x % 2 == 0 ? in[x / 2] >> 4 : in[x / 2] & 0x0F;
            }
        } else {
            std::copy_n(in, raster.rowBytes(), out);
        }
    }
    return raster;
}

/// Returns the image name that encodes a handle, with one character for each nibble.
std::string imageNameOf(std::uint32_t handle) {
    std::string name;
    for (int shift = 28; shift >= 0; shift -= 4) {
        name += static_cast<char>('0' + (handle >> shift & 0x0F));
    }
    return name;
}

} // namespace

void ImageObject::readDescriptor(Reader& body) {
    body.skip(5);
    width_ = body.u16be();
    height_ = body.u16be();
}

std::optional<Bitmap> ImageObject::decode(Report& report) const {
    Content content{width_, height_};
    readParameters(Reader(data_), content);
    const std::size_t depth = content.depth;
    if (content.compression != uncompressed ||
        (depth != 1 && depth != 4 && depth != 8 && depth != 24)) {
        report.warn(fmt::format("a bitmap with compression {} and {} bits a pixel is not drawn",
                                content.compression, depth),
                    offset_);
        return std::nullopt;
    }
    const std::size_t stride = std::max<std::size_t>((content.width * depth + 31) / 32 * 4, 1);
    const auto rows = static_cast<std::uint32_t>(
        std::min<std::size_t>(content.height, content.pixels.size() / stride));
    if (rows < content.height) {
        report.markDamaged(
            {fmt::format("a bitmap has only {} of its {} rows", rows, content.height), offset_});
    }
    if (rows == 0 || content.width == 0) {
        return std::nullopt;
    }
    Raster raster = unpack(content, stride, rows);
    const ColorTable& colors = palette_ ? *palette_ : *drawingColors_;
    const auto entry = [&colors](std::uint32_t index) {
        return colors.find({ColorRef::Kind::Entry, index}).value_or(Color());
    };
    if (raster.layout == PixelLayout::Palette) {
        for (std::uint32_t index = 0; index < 1U << depth; ++index) {
            raster.palette.push_back(entry(index));
        }
    }
    const double top = content.rowOrder == bottomRowFirst ? rows : content.height;
    Bitmap bitmap{std::make_shared<Raster>(std::move(raster)), {1, 0, 0, -1, 0, top}};
    if (depth == 1 && palette_) {
        bitmap.ownColors = {entry(0), entry(1)};
    }
    return bitmap;
}

void Bitmaps::add(const ImageObject& image, Report& report) {
    if (std::optional<Bitmap> bitmap = image.decode(report)) {
        byName_[image.name()] = std::move(*bitmap);
    }
}

// Both byte orders are tried, because OpenOffice writes handles in either, depending on the place.
// The image names that it writes are reliable, so those are tried first.
const Bitmap* Bitmaps::find(std::uint32_t handle) const {
    for (const std::uint32_t candidate : {handle, __builtin_bswap32(handle)}) {
        auto found = byName_.find(imageNameOf(candidate));
        if (const auto mapped = names_.find(candidate);
            found == byName_.end() && mapped != names_.end()) {
            found = byName_.find(mapped->second);
        }
        if (found != byName_.end()) {
            return &found->second;
        }
    }
    return nullptr;
}

} // namespace relic::os2_met
