// This file reads the bilevel encodings, in all of which 1 is black.

#include "formats/rasters/picfile/bits.h"
#include "formats/rasters/picfile/encodings.h"

#include <fmt/core.h>

namespace relic::picfile {
namespace {

void readRows(Picture& picture, std::size_t rowSize, bool isLowBitFirst) {
    picture.reserve(rowSize);
    while (picture.raster.height < picture.height()) {
        const std::uint8_t* in = picture.take(rowSize).data();
        for (std::uint8_t& out : picture.raster.addRow()) {
            out = static_cast<std::uint8_t>(~(isLowBitFirst ? reversedBits[*in] : *in));
            ++in;
        }
    }
}

std::int64_t rleNumber(Reader& record) {
    const std::uint8_t first = record.u8();
    return first < 0x80 ? first : (first & 0x7F) << 8 | record.u8();
}

/// Record lengths are in the writer's byte order. This guesses the order under which more records
/// fit the data.
bool hasBigEndianLengths(const Reader& data) {
    const auto recordsThatFit = [&data](bool isBig) {
        std::size_t count = 0;
        for (Reader reader = data; reader.remaining() >= 2; ++count) {
            const std::size_t length = isBig ? reader.u16be() : reader.u16le();
            if (length == 0 || length > reader.remaining()) {
                break;
            }
            reader.skip(length);
        }
        return count;
    };
    return recordsThatFit(true) > recordsThatFit(false);
}

void readRleRecord(Picture& picture, Reader record) {
    const std::size_t start = record.offset();
    record.expect("a row's runs");
    std::int64_t runs = rleNumber(record);
    std::int64_t whiteRows = 0;
    if (runs == 0) {
        whiteRows = rleNumber(record);
        runs = rleNumber(record);
    }
    if (picture.raster.height + whiteRows >= picture.height()) {
        throw FormatError("a row lies below the picture", start);
    }
    for (; whiteRows > 0; --whiteRows) {
        addWhiteRow(picture.raster);
    }
    const std::span<std::uint8_t> row = addWhiteRow(picture.raster);
    // Run positions count from the origin of the plane, and not from the window's left edge.
    for (std::int64_t x = -picture.window.left; runs > 0; --runs) {
        const std::int64_t first = x + rleNumber(record);
        x = first + rleNumber(record);
        if (first < 0 || x > picture.window.width) {
            throw FormatError(fmt::format("a run lies outside row {}", picture.raster.height),
                              start);
        }
        paintBlack(row, static_cast<std::size_t>(first), static_cast<std::size_t>(x));
    }
}

} // namespace

void readBitmap(Picture& picture) {
    readRows(picture, (picture.raster.width + std::size_t{15}) / 16 * 2, false);
}

void readBinary(Picture& picture) {
    readRows(picture, picture.raster.rowBytes(), true);
}

void readRle(Picture& picture) {
    const bool isBig = hasBigEndianLengths(picture.data);
    const auto isOnlyFiller = [](Reader rest) {
        return asText(rest.rest()).find_first_not_of({"\x1A\0", 2}) == std::string_view::npos;
    };
    while (picture.raster.height < picture.height() && !isOnlyFiller(picture.data)) {
        Reader length(picture.take(2));
        const std::size_t start = picture.data.offset();
        readRleRecord(picture,
                      Reader(picture.take(isBig ? length.u16be() : length.u16le()), start));
    }
    while (picture.raster.height < picture.height()) {
        addWhiteRow(picture.raster);
    }
}

} // namespace relic::picfile
