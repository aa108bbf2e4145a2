#include "formats/archives/cab/folder.h"

#include "base/module.h"
#include "formats/archives/libarchive_module.h"
#include "formats/reader.h"

namespace relic::cab {
namespace {

constexpr std::size_t checksumSize = 4;

std::uint32_t addToChecksum(std::uint32_t sum, ByteView bytes) {
    Reader reader(bytes);
    while (reader.remaining() >= checksumSize) {
        sum ^= reader.u32le();
    }
    return sum ^ reader.bigEndian(reader.remaining());
}

/// Reads and checks the block at `offset`, and moves that on. The result is the block as it would
/// be with no checksum and no reserve.
Bytes readBlock(const ByteSource& file, std::uint64_t& offset, std::size_t reserve) {
    const BlockHeader header = blockHeaderAt(file, offset);
    const std::size_t size = blockHeaderSize + reserve + header.packedSize;
    Bytes block = file.read(offset, size);
    if (block.size() < size) {
        throw FormatError("it is cut off", file.size());
    }
    const ByteView fields =
        ByteView(block).subspan(checksumSize, size - checksumSize - header.packedSize);
    const std::uint32_t sum = addToChecksum(0, ByteView(block).last(header.packedSize));
    // Programs differ on whether the sum covers the reserve.
    if (header.checksum != 0 && header.checksum != addToChecksum(sum, fields) &&
        header.checksum != addToChecksum(sum, fields.first(blockHeaderSize - checksumSize))) {
        throw FormatError("a block of its data has a wrong checksum", offset);
    }
    if (header.size == 0 || header.packedSize == 0) {
        throw FormatError("a block of its data is incomplete", offset);
    }
    offset += size;
    std::fill_n(block.begin(), checksumSize, 0);
    const auto afterHeader = block.begin() + blockHeaderSize;
    block.erase(afterHeader, afterHeader + static_cast<std::ptrdiff_t>(reserve));
    return block;
}

/// Makes the head of a cabinet in which one file takes up all of a folder.
Bytes headFor(const Folder& folder) {
    // libarchive looks this far past a name, which must not make it read the blocks early.
    constexpr std::size_t dataOffset = headerSize + folderSize + fileSize + 2 * longestName;
    constexpr std::uint64_t largestFile = 0x7FFF8000;
    constexpr std::uint64_t version = 0x0103;
    Bytes head(magic.bytes.begin(), magic.bytes.end());
    const auto put = [&head](std::size_t size, std::initializer_list<std::uint64_t> numbers) {
        for (const std::uint64_t number : numbers) {
            appendLittleEndian(head, number, size);
        }
    };
    put(4, {UINT32_MAX, 0, headerSize + folderSize, 0});
    put(2, {version, 1, 1, 0, 0, 0});
    put(4, {dataOffset});
    put(2, {folder.blocks, folder.method});
    put(4, {largestFile, 0});
    put(2, {0, 0, 0, 0, 'a'});
    head.resize(dataOffset);
    return head;
}

} // namespace

BlockHeader blockHeaderAt(const ByteSource& file, std::uint64_t offset) {
    const Bytes bytes = file.read(offset, blockHeaderSize);
    if (bytes.size() < blockHeaderSize) {
        throw FormatError("it is cut off", file.size());
    }
    Reader reader(bytes);
    return {reader.u32le(), reader.u16le(), reader.u16le()};
}

ByteView FolderReader::read(std::uint64_t start, std::uint64_t end) {
    while (position_ < start) {
        take(start - position_);
    }
    return position_ < end ? take(end - position_) : ByteView();
}

ByteView FolderReader::take(std::uint64_t most) {
    if (chunk_.empty()) {
        hasFailed_ = true;
        chunk_ = expandMore();
        if (chunk_.empty()) {
            throw FormatError(Problem{"it lies past the end of the cabinet's data"});
        }
        hasFailed_ = false;
    }
    const ByteView part = chunk_.first(std::min<std::uint64_t>(most, chunk_.size()));
    chunk_ = chunk_.subspan(part.size());
    position_ += part.size();
    return part;
}

ByteView FolderReader::nextBlock() {
    if (blocksRead_ == folder_.blocks) {
        return {};
    }
    ++blocksRead_;
    block_ = readBlock(file_, offset_, folder_.reserve);
    return block_;
}

ByteView FolderReader::expandMore() {
    if ((folder_.method & MethodMask) == Stored) {
        const ByteView block = nextBlock();
        return block.empty() ? block : block.subspan(blockHeaderSize);
    }
    if (!expanded_) {
        ByteStream cabinet = [this, head = streamOf(headFor(folder_))] {
            const ByteView part = head();
            return part.empty() ? nextBlock() : part;
        };
        expanded_ = moduleEntry<LibarchiveModule>().unpacking(LibarchiveModule::Container::Cab,
                                                              std::move(cabinet))();
    }
    return expanded_();
}

} // namespace relic::cab
