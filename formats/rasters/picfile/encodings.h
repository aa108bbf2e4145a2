// One function for each TYPE. Each appends whole rows to the raster, so that memory follows the
// data and not the header's promise, and throws a FormatError where it cannot go on.

#pragma once

#include "formats/rasters/picfile/header.h"

namespace relic::picfile {

struct Picture {
    const Header& header;
    Window window;
    /// Empty if there is none.
    ByteView colorMap;
    /// At the pixels. It is left after them.
    Reader data;
    /// Has its width, and no rows yet.
    Raster& raster;
    Report& report;

    /// Only the fax types may leave the height open.
    std::uint32_t height() const { return static_cast<std::uint32_t>(window.height.value_or(1)); }

    /// Makes room for the rows that the data can hold, if it gives one for each `bytesPerRow`.
    void reserve(std::size_t bytesPerRow);

    /// The next `size` bytes of the row being read.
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
