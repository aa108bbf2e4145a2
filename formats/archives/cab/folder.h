// The data of a cabinet.

#pragma once

#include "formats/archives/member_sink.h"

namespace relic::cab {

inline constexpr Magic magic{0, {"MSCF\0\0\0\0", 8}};

inline constexpr std::size_t headerSize = 36;
inline constexpr std::size_t folderSize = 8;
inline constexpr std::size_t fileSize = 16;
inline constexpr std::size_t blockHeaderSize = 8;
/// The longest name, with the zero that ends it.
inline constexpr std::size_t longestName = 257;

enum Method : std::uint16_t { Stored, MsZip, Quantum, Lzx, MethodMask = 0xF };

struct File {
    MemberHeader header;
    /// Where the file starts among the expanded bytes of its folder.
    std::uint64_t offset = 0;
    std::uint16_t folder = 0;

    std::uint64_t end() const { return offset + *header.size; }
};

/// A folder of a cabinet is a run of blocks that are compressed as one stream.
struct Folder {
    std::uint64_t offset = 0;
    std::uint16_t blocks = 0;
    std::uint16_t method = 0;
    /// Each block's header is followed by this many bytes for the use of other programs.
    std::size_t reserve = 0;
    std::vector<File> files;
};

struct BlockHeader {
    /// A checksum of 0 means that there is none.
    std::uint32_t checksum;
    std::size_t packedSize;
    /// The size is 0 if the rest of the block is in the next volume.
    std::size_t size;
};

/// Throws a FormatError if the file ends first.
BlockHeader blockHeaderAt(const ByteSource& file, std::uint64_t offset);

/// Gives out the expanded bytes of a folder from first to last, each block after its check.
class FolderReader {
public:
    FolderReader(const ByteSource& file, const Folder& folder)
        : file_(file), folder_(folder), offset_(folder.offset) {}

    bool hasFailed() const { return hasFailed_; }
    std::uint64_t position() const { return position_; }

    /// Gives the next of the bytes from `start` to `end`.
    ByteView read(std::uint64_t start, std::uint64_t end);

private:
    ByteView take(std::uint64_t most);
    ByteView nextBlock();
    ByteView expandMore();

    const ByteSource& file_;
    const Folder& folder_;
    std::uint64_t offset_;
    unsigned blocksRead_ = 0;
    Bytes block_;
    ByteStream expanded_;
    ByteView chunk_;
    std::uint64_t position_ = 0;
    bool hasFailed_ = false;
};

} // namespace relic::cab
