#include "formats/rasters/picfile/channels.h"
#include "formats/rasters/picfile/encodings.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::picfile {
namespace {

constexpr std::size_t maxRunLength = 256;

Channels channelsOf(Picture& picture) {
    Channels channels(picture.header, picture.colorMap, picture.report);
    channels.prepare(picture.raster);
    return channels;
}

/// Converts a Rec. 601 YCbCr pixel with studio range to RGB.
void putVideoPixel(int luma, int cb, int cr, std::uint8_t* out) {
    const double y = (luma - 16) * (255.0 / 219);
    const double u = (cb - 128) * (255.0 / 224);
    const double v = (cr - 128) * (255.0 / 224);
    for (const double level : {y + 1.402 * v, y - 0.344136 * u - 0.714136 * v, y + 1.772 * u}) {
        *out++ = static_cast<std::uint8_t>(std::clamp(level + 0.5, 0.0, 255.0));
    }
}

} // namespace

void readDump(Picture& picture) {
    const Channels channels = channelsOf(picture);
    const std::size_t rowSize = picture.raster.width * channels.size();
    picture.reserve(rowSize);
    while (picture.raster.height < picture.height()) {
        const ByteView row = picture.take(rowSize);
        channels.convert(row, picture.raster.addRow().data());
    }
}

// In a truncated picture, the first plane substitutes for the missing colour planes.
void readPico(Picture& picture) {
    const Channels channels = channelsOf(picture);
    const std::size_t width = picture.raster.width;
    const std::size_t size = channels.size();
    const std::size_t planeSize = width * picture.height();
    picture.reserve(width);
    const ByteView planes = picture.data.take(std::min(planeSize * size, picture.data.remaining()));
    Bytes row(planes.size() < width ? 0 : width * size);
    for (std::size_t start = 0; start + width <= std::min(planeSize, planes.size());
         start += width) {
        for (std::size_t plane = 0; plane < size; ++plane) {
            const bool isPresent = plane * planeSize + start + width <= planes.size();
            const std::uint8_t* in = &planes[isPresent ? plane * planeSize + start : start];
            const std::uint8_t opaque = !isPresent && channels.isAlpha(plane) ? 255 : 0;
            std::uint8_t* out = &row[plane];
            for (std::size_t x = 0; x < width; ++x) {
                out[x * size] = in[x] | opaque;
            }
        }
        channels.convert(row, picture.raster.addRow().data());
    }
    if (planes.size() < planeSize * size) {
        throw FormatError(
            fmt::format("cut off in plane {} of {}", planes.size() / planeSize + 1, size),
            picture.data.offset());
    }
}

void readRuncode(Picture& picture) {
    const Channels channels = channelsOf(picture);
    const std::size_t width = picture.raster.width;
    const std::size_t size = channels.size();
    const std::size_t minRowSize = (width + maxRunLength - 1) / maxRunLength * (1 + size);
    picture.reserve(minRowSize);
    Bytes row(picture.data.remaining() < minRowSize ? 0 : width * size);
    while (picture.raster.height < picture.height()) {
        const ByteView rest = Reader(picture.data).rest();
        if (rest.size() < minRowSize) {
            picture.cutOff();
        }
        const std::uint8_t* in = rest.data();
        std::uint8_t* out = row.data();
        for (std::size_t left = width; left > 0; in += 1 + size) {
            const auto used = static_cast<std::size_t>(in - rest.data());
            if (used + 1 + size > rest.size()) {
                picture.cutOff();
            }
            const std::size_t count = *in + 1U;
            if (count > left) {
                throw FormatError(
                    fmt::format("a run passes the end of row {}", picture.raster.height + 1),
                    picture.data.offset() + used);
            }
            left -= count;
            for (std::size_t byte = 0; byte < size; ++byte) {
                out[byte] = in[1 + byte];
            }
            for (std::size_t byte = size; byte < count * size; ++byte) {
                out[byte] = out[byte - size];
            }
            out += count * size;
        }
        picture.data.skip(static_cast<std::size_t>(in - rest.data()));
        channels.convert(row, picture.raster.addRow().data());
    }
}

// Samples are in the order Cb Y Cr Y, as the only known writer stores them.
void readCcir601(Picture& picture) {
    const std::size_t width = picture.raster.width;
    if (width % 2 != 0) {
        throw FormatError("a ccir601 picture must have an even width",
                          picture.header.offsetOf("WINDOW"));
    }
    picture.reserve(2 * width);
    while (picture.raster.height < picture.height()) {
        const std::uint8_t* in = picture.take(2 * width).data();
        std::uint8_t* out = picture.raster.addRow().data();
        for (std::size_t x = 0; x < width; x += 2, in += 4) {
            putVideoPixel(in[1], in[0], in[2], out + 3 * x);
            putVideoPixel(in[3], in[0], in[2], out + 3 * x + 3);
        }
    }
}

} // namespace relic::picfile
