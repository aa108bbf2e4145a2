// Packing::offset is that of the file's first sector, and Packing::flags the code of the layout.
// For zisofs, Packing::method is how far into that sector the file starts.

#include "formats/archives/iso9660/iso9660.h"
#include "formats/archives/source_window.h"
#include "formats/reader.h"

#include <isa-l/igzip_lib.h>

namespace relic::iso9660 {
namespace {

/// A zisofs file is a header, a table of pointers, and blocks that are each a zlib stream. A block
/// without bytes is all zeros.
class Zisofs {
public:
    Zisofs(std::shared_ptr<const ByteSource> data, const Extent& run, std::uint64_t size)
        : file_(std::move(data), {run}), pointers_(file_, sectorSize), left_(size) {
        constexpr std::string_view signature = "\x37\xE4\x53\x96\xC9\xDB\xD6\x07";
        constexpr std::size_t headerSize = 16;
        Reader header(pointers_.at(0, headerSize));
        if (asText(header.take(signature.size())) != signature || header.u32le() != size) {
            throwInvalid();
        }
        nextPointer_ = 4U * header.u8();
        const unsigned blockBits = header.u8();
        if (blockBits < 15 || blockBits > 17) {
            throwInvalid();
        }
        blockSize_ = std::size_t{1} << blockBits;
        const std::uint64_t tableEnd =
            nextPointer_ + 4 * ((size + blockSize_ - 1) / blockSize_ + 1);
        start_ = takePointer();
        if (start_ != tableEnd) {
            throwInvalid();
        }
    }

    ByteView next() {
        if (left_ == 0) {
            return {};
        }
        const std::uint64_t end = takePointer();
        if (end < start_ || end > file_.size() || end - start_ > 2 * blockSize_) {
            throwInvalid();
        }
        const std::size_t size = std::min<std::uint64_t>(left_, blockSize_);
        out_.assign(size, 0);
        left_ -= size;
        if (end > start_) {
            inflate(file_.read(start_, end - start_));
        } else if (left_ == 0 && end != file_.size()) {
            // Zeros have no checksum, and a wrong last pointer could turn a block into them.
            throwInvalid();
        }
        start_ = end;
        return out_;
    }

private:
    [[noreturn]] static void throwInvalid() {
        throw FormatError(Problem{"its compressed data is invalid"});
    }

    std::uint32_t takePointer() {
        Reader reader(pointers_.at(nextPointer_, 4));
        reader.expect("the table of blocks");
        nextPointer_ += 4;
        return reader.u32le();
    }

    void inflate(Bytes block) {
        isal_inflate_init(&state_);
        state_.crc_flag = ISAL_ZLIB;
        state_.next_in = block.data();
        state_.avail_in = static_cast<std::uint32_t>(block.size());
        state_.next_out = out_.data();
        state_.avail_out = static_cast<std::uint32_t>(out_.size());
        if (isal_inflate(&state_) != ISAL_DECOMP_OK || state_.block_state != ISAL_BLOCK_FINISH ||
            state_.avail_out != 0 || state_.avail_in != 0) {
            throwInvalid();
        }
    }

    ExtentSource file_;
    SourceWindow pointers_;
    std::uint64_t left_;
    std::size_t blockSize_ = 0;
    std::uint64_t nextPointer_ = 0;
    /// Where the next block starts.
    std::uint64_t start_ = 0;
    inflate_state state_{};
    Bytes out_;
};

} // namespace

Packing packingOf(const Layout& layout, const Extent& run,
                  std::optional<std::uint32_t> expandedSize) {
    return {.format = &format,
            .offset = run.offset / sectorSize * layout.stride,
            .packedSize = run.size,
            .size = expandedSize ? *expandedSize : run.size,
            .method = static_cast<std::uint32_t>(run.offset % sectorSize),
            .flags = layout.code(),
            .isStored = !expandedSize};
}

ByteStream expandFile(const ByteSource& image, const Packing& packing) {
    const auto data =
        std::make_shared<SectorData>(image, layoutOf(packing.flags), packing.offset,
                                     [](const Problem& problem) { throw FormatError(problem); });
    if (packing.isStored) {
        return [data, stream = streamOf(*data, 0, packing.size)] { return stream(); };
    }
    const auto zisofs =
        std::make_shared<Zisofs>(data, Extent{packing.method, packing.packedSize}, packing.size);
    return [zisofs] { return zisofs->next(); };
}

Extent locate(const ByteSource& image, const Packing& packing) {
    const Layout layout = layoutOf(packing.flags);
    const Extent extent{packing.offset + layout.dataOffset, packing.size,
                        layout.isRaw() ? layout.stride : 0};
    if (packing.offset > image.size() || !extent.liesWithin(image.size())) {
        throw FormatError(Problem{"it is cut off"});
    }
    return extent;
}

} // namespace relic::iso9660
