#include "formats/rasters/pcx/pixels.h"

#include "formats/model/raster_tools.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace relic::pcx {
namespace {

/// A byte from this value up starts a run, and its other bits are the run's length.
constexpr std::uint8_t runFlag = 0xC0;
constexpr std::size_t runLimit = 64;

/// Gives the stored rows one by one. A run may go on into the next plane or row.
class RowReader {
public:
    RowReader(const Header& header, Reader& data)
        : data_(data), size_(header.lineSize * header.planes),
          isCompressed_(header.encoding == Header::RunLength), hasEndPalette_(header.depth() == 8),
          row_(size_ + runLimit) {}

    /// The most rows that the data can hold.
    std::size_t maxRows() const {
        return data_.remaining() * (isCompressed_ ? runLimit / 2 : 1) / size_;
    }

    /// Returns the planes of the next row, one after another, or null if the row is cut off.
    const std::uint8_t* next() {
        // A palette must not be taken for the rows that a header claims and the file lacks.
        if (hasEndPalette_ && carried_ < size_ && data_.remaining() == endPaletteSize &&
            Reader(data_).u8() == endPaletteMarker) {
            return nullptr;
        }
        if (isCompressed_) {
            return expand();
        }
        const ByteView row = data_.take(std::min(size_, data_.remaining()));
        return row.size() == size_ ? row.data() : nullptr;
    }

private:
    const std::uint8_t* expand() {
        const ByteView rest = Reader(data_).rest();
        const std::uint8_t* in = rest.data();
        const std::uint8_t* const inEnd = in + rest.size();
        std::uint8_t* const outEnd = row_.data() + size_;
        std::memmove(row_.data(), outEnd, carried_);
        std::uint8_t* out = row_.data() + carried_;
        while (out < outEnd && in != inEnd) {
            const std::uint8_t code = *in++;
            if (code < runFlag) {
                *out++ = code;
            } else if (in != inEnd) {
                // A fill of a fixed size is a few stores, and the row has room for it at its end.
                std::memset(out, *in++, runLimit);
                out += code - runFlag;
            }
        }
        data_.skip(static_cast<std::size_t>(in - rest.data()));
        if (out < outEnd) {
            return nullptr;
        }
        carried_ = static_cast<std::size_t>(out - outEnd);
        return row_.data();
    }

    Reader& data_;
    std::size_t size_;
    bool isCompressed_;
    bool hasEndPalette_;
    Bytes row_;
    /// The bytes of the last run that lie beyond the row.
    std::size_t carried_ = 0;
};

/// Maps a stored byte to the pixels in it, one to a byte.
using SpreadTable = std::array<std::array<std::uint8_t, sizeof(std::uint64_t)>, 256>;

template <unsigned bits>
constexpr SpreadTable spread = [] {
    SpreadTable table{};
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        for (unsigned pixel = 0; pixel < 8 / bits; ++pixel) {
            table[byte][pixel] =
                static_cast<std::uint8_t>((byte << pixel * bits & 0xFF) >> (8 - bits));
        }
    }
    return table;
}();

/// Joins the planes for all pixels of a byte at once. The first plane has the lowest bits.
template <unsigned bits>
void joinPlanes(const std::uint8_t* in, unsigned planes, std::size_t lineSize,
                std::span<std::uint8_t> row) {
    for (std::size_t x = 0; x < row.size(); x += 8 / bits, ++in) {
        std::uint64_t pixels = 0;
        for (unsigned plane = 0; plane < planes; ++plane) {
            pixels |= std::bit_cast<std::uint64_t>(spread<bits>[in[plane * lineSize]])
                      << plane * bits;
        }
        if (x + sizeof pixels <= row.size()) {
            std::memcpy(&row[x], &pixels, sizeof pixels);
        } else {
            std::memcpy(&row[x], &pixels, row.size() - x);
        }
    }
}

void interleavePlanes(const Header& header, const std::uint8_t* in, std::span<std::uint8_t> row) {
    const std::size_t planes = header.planes;
    for (std::size_t plane = 0; plane < planes; ++plane) {
        const std::uint8_t* sample = in + plane * header.lineSize;
        for (std::size_t at = plane; at < row.size(); at += planes) {
            row[at] = *sample++;
        }
    }
}

void convertRow(const Header& header, const std::uint8_t* in, Raster& raster) {
    const std::span<std::uint8_t> row = raster.addRow();
    if (header.depth() == 1) {
        std::memcpy(row.data(), in, row.size());
        const std::size_t paddingBits = row.size() * 8 - raster.width;
        row.back() &= static_cast<std::uint8_t>(0xFF << paddingBits);
    } else if (header.bits == 1) {
        joinPlanes<1>(in, header.planes, header.lineSize, row);
    } else if (header.bits == 2) {
        joinPlanes<2>(in, header.planes, header.lineSize, row);
    } else if (header.bits == 4) {
        joinPlanes<4>(in, header.planes, header.lineSize, row);
    } else if (header.planes == 1) {
        std::memcpy(row.data(), in, row.size());
    } else {
        interleavePlanes(header, in, row);
    }
}

PixelLayout layoutOf(const Header& header) {
    if (header.depth() <= 8) {
        return header.depth() == 1 ? PixelLayout::Grey1 : PixelLayout::Palette;
    }
    return header.planes == 3 ? PixelLayout::Rgb : PixelLayout::Rgba;
}

void reportMissingColumns(const Header& header, std::uint32_t width, Report& report) {
    const std::string cause =
        fmt::format("the header claims {} columns, but a row holds {}", header.size.across, width);
    // Some writers put the width where the last column belongs, which loses nothing.
    if (header.size.across == width + 1) {
        report.warn(cause, lineSizeOffset);
    } else if (header.size.across > width) {
        report.markDamaged({cause, lineSizeOffset});
    }
}

} // namespace

void readPixels(const Header& header, Reader& data, Raster& raster, Report& report) {
    const std::uint32_t width =
        std::min(header.size.across, static_cast<std::uint32_t>(header.lineSize * 8 / header.bits));
    const std::uint32_t height = header.size.down;
    reportMissingColumns(header, width, report);
    RowReader rows(header, data);
    const auto mostRows =
        static_cast<std::uint32_t>(std::min<std::size_t>(height, rows.maxRows() + 1));
    checkRasterSize(width, mostRows, windowOffset);
    raster.width = width;
    raster.layout = layoutOf(header);
    raster.pixels.reserve(raster.rowBytes() * mostRows);
    while (raster.height < height) {
        const std::uint8_t* row = rows.next();
        if (row == nullptr) {
            report.markDamaged(
                {fmt::format("cut off in row {} of {}", raster.height + 1, height), data.offset()});
            return;
        }
        convertRow(header, row, raster);
    }
}

void expandBits(Raster& raster) {
    const Raster bits{raster.width, std::exchange(raster.height, 0), PixelLayout::Grey1,
                      std::exchange(raster.pixels, {})};
    raster.layout = PixelLayout::Palette;
    raster.pixels.reserve(raster.rowBytes() * bits.height);
    for (std::uint32_t y = 0; y < bits.height; ++y) {
        joinPlanes<1>(bits.row(y).data(), 1, bits.rowBytes(), raster.addRow());
    }
}

} // namespace relic::pcx
