#include "render/write/row_stream.h"

#include "render/write/deflate.h"

#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace relic {
namespace {

constexpr std::size_t batchBytes = 256 << 10;
constexpr std::size_t outputStep = 32 << 10;

/// Up to this size, and at any size for one-bit pictures, libdeflate's smaller output is worth its
/// few milliseconds.
constexpr std::size_t smallPicture = 256 << 10;

/// Filters each row into the buffer that `nextRow(filter)` returns. Rows of palette indices or of
/// bits are left unfiltered, because differences between those mean nothing.
template <typename NextRow>
void filterRows(const Raster& shape, const RowSource& rowAt, NextRow nextRow) {
    const bool hasLevels =
        shape.layout != PixelLayout::Palette && shape.layout != PixelLayout::Grey1;
    const std::size_t step = bitsPerPixel(shape.layout) / 8;
    const Bytes zeros(shape.rowBytes());
    ByteView above = zeros;
    for (std::uint32_t y = 0; y < shape.height; ++y) {
        const ByteView row = rowAt(y);
        const RowFilter filter = hasLevels ? chooseFilter(row, above, step) : RowFilter::None;
        applyFilter(filter, row, above, step, nextRow(filter));
        above = row;
    }
}

} // namespace

RowStream::RowStream(std::size_t rowBytes, Bytes& file)
    : rowBytes_(rowBytes), file_(file), pending_(std::max(batchBytes, rowBytes_ + 1)),
      workspace_(ISAL_DEF_LVL1_DEFAULT) {}

std::span<std::uint8_t> RowStream::nextRow(RowFilter filter) {
    if (pendingSize_ + 1 + rowBytes_ > pending_.size()) {
        compress(false);
        std::ranges::fill(pending_, std::uint8_t{0});
    }
    pending_[pendingSize_] = static_cast<std::uint8_t>(filter);
    const std::span row = std::span(pending_).subspan(pendingSize_ + 1, rowBytes_);
    pendingSize_ += 1 + rowBytes_;
    return row;
}

void RowStream::compress(bool last) {
    if (!stream_) {
        stream_ = makeDeflateStream({pending_.data(), pendingSize_});
        stream_->level = 1;
        stream_->level_buf = workspace_.data();
        stream_->level_buf_size = static_cast<std::uint32_t>(workspace_.size());
        stream_->gzip_flag = IGZIP_ZLIB;
    }
    stream_->next_in = pending_.data();
    stream_->avail_in = static_cast<std::uint32_t>(pendingSize_);
    stream_->end_of_stream = last ? 1 : 0;
    while (last ? stream_->internal_state.state != ZSTATE_END : stream_->avail_in > 0) {
        const std::size_t used = file_.size();
        file_.resize(used + outputStep);
        stream_->next_out = &file_[used];
        stream_->avail_out = outputStep;
        if (isal_deflate(stream_.get()) != COMP_OK) {
            throw std::runtime_error("ISA-L could not compress the picture");
        }
        file_.resize(file_.size() - stream_->avail_out);
    }
    pendingSize_ = 0;
}

void appendRows(const Raster& shape, const RowSource& rowAt, Bytes& file) {
    const std::size_t size = (1 + shape.rowBytes()) * shape.height;
    if (size <= smallPicture || shape.layout == PixelLayout::Grey1) {
        Bytes rows(size);
        std::uint8_t* next = rows.data();
        filterRows(shape, rowAt, [&](RowFilter filter) {
            *next = static_cast<std::uint8_t>(filter);
            return std::exchange(next, next + 1 + shape.rowBytes()) + 1;
        });
        appendDeflated(rows, file);
        return;
    }
    // Memory that is reserved and not written costs nothing, while growing would copy it all.
    constexpr std::size_t mostReserved = 256 << 20;
    file.reserve(file.size() + std::min(size + size / 8, mostReserved));
    RowStream stream(shape.rowBytes(), file);
    filterRows(shape, rowAt, [&stream](RowFilter filter) { return stream.nextRow(filter).data(); });
    stream.finish();
}

} // namespace relic
