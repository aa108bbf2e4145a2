// Each TYPE of picfile has one reading function. It appends whole rows to the raster, so that
// memory use follows the data and not the size that the header claims, and it throws a FormatError
// where it cannot go on.

#pragma once

#include "formats/rasters/picfile/header.h"

namespace relic::picfile {

struct Picture {
    const Header& header;
    Window window;
    /// The colour map is empty if the file has none.
    ByteView colorMap;
    /// The reader starts at the pixel data, and is left just after it.
    Reader data;
    /// The raster starts with its width set and with no rows.
    Raster& raster;
    Report& report;

    /// Returns the stated height. Only the fax types may leave the height unstated.
    std::uint32_t height() const { return static_cast<std::uint32_t>(window.height.value_or(1)); }

    /// Reserves memory for as many rows as the data can hold, at `bytesPerRow` stored bytes each.
    void reserve(std::size_t bytesPerRow);

    /// Returns the next `size` bytes of the current row, or throws if the data is truncated.
    ByteView take(std::size_t size);

    [[noreturn]] void cutOff() const;
};

// byte_encodings.cpp
void readDump(Picture& picture);
void readPico(Picture& picture);
void readRuncode(Picture& picture);
void readCcir601(Picture& picture);

// bit_encodings.cpp
void readBitmap(Picture& picture);
void readBinary(Picture& picture);
void readRle(Picture& picture);

// fax.cpp
void readGroup3OneDimensional(Picture& picture);
void readGroup3TwoDimensional(Picture& picture);
void readGroup4(Picture& picture);

} // namespace relic::picfile
