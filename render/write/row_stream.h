// Filtered rows in a zlib stream: the pixel data of a PNG, and of an image in a PDF.

#pragma once

#include "formats/model/raster.h"
#include "render/write/deflate_stream.h"
#include "render/write/row_filters.h"

#include <functional>

namespace relic {

/// Compresses a row at a time with ISA-L, onto the end of a file.
class RowStream {
public:
    RowStream(std::size_t rowBytes, Bytes& file);

    /// Returns the buffer for the next row, filled with zeros.
    std::span<std::uint8_t> nextRow(RowFilter filter);

    void finish() { compress(true); }

private:
    void compress(bool last);

    std::size_t rowBytes_;
    Bytes& file_;
    /// The rows that wait to be compressed are few enough to stay in the processor's cache.
    Bytes pending_;
    std::size_t pendingSize_ = 0;
    Bytes workspace_;
    /// The stream is made when the first rows are compressed, because it depends on them.
    DeflateStream stream_;
};

/// Returns row `y`, which must stay valid until row `y + 2` is asked for.
using RowSource = std::function<ByteView(std::uint32_t y)>;

/// Filters and compresses all the rows of a picture like `shape` onto the end of a file.
void appendRows(const Raster& shape, const RowSource& rowAt, Bytes& file);

} // namespace relic
