// The directory records of ISO 9660 and High Sierra, with their Joliet and Rock Ridge extensions.

#pragma once

#include "formats/archives/member_sink.h"
#include "formats/archives/source_window.h"

namespace relic::iso9660 {

inline constexpr std::size_t shortestRecord = 34;

enum RecordFlag : std::uint8_t { IsFolder = 0x02, IsAssociated = 0x04, HasMoreExtents = 0x80 };

/// The attributes that CD-ROM XA adds to a record.
enum XaAttribute : std::uint16_t { XaForm2 = 0x1000, XaInterleaved = 0x2000, XaAudio = 0x4000 };

/// How the records of one directory tree are written.
struct Dialect {
    std::uint32_t blockSize = 0;
    bool isHighSierra = false;
    bool isJoliet = false;
    /// How many bytes of each system use area come before its entries, if the tree has any.
    std::optional<std::size_t> systemUseSkip;
};

struct Record {
    /// The path is only the record's own name.
    MemberHeader header;
    /// Whether the record stands for its own folder, or for the one above.
    bool isSelf = false;
    bool isParent = false;
    std::uint8_t flags = 0;
    std::uint32_t block = 0;
    /// The extent starts with an extended attribute record of this many blocks.
    std::uint8_t attributeBlocks = 0;
    std::uint32_t size = 0;
    /// An interleaved file lies in units of this many blocks, with gaps between them.
    std::uint8_t unitBlocks = 0;
    std::uint8_t gapBlocks = 0;
    std::uint16_t volume = 0;
    std::uint16_t xaAttributes = 0;
    /// What the record's SP entry says, if it has one.
    std::optional<std::size_t> systemUseSkip;
    bool hasRockRidge = false;
    std::uint32_t linkCount = 1;
    /// Whether the folder was moved here from a deeper place, where another record links to it.
    bool isRelocated = false;
    /// The expanded size of a file that is compressed with zisofs.
    std::optional<std::uint32_t> expandedSize;
    /// Why the file's data cannot be read, or null.
    const char* unreadable = nullptr;
};

/// Whether both byte orders give the same extent in what would be a record.
bool looksLikeRecord(ByteView bytes);

class RecordReader {
public:
    /// The disc must outlive the reader.
    explicit RecordReader(const ByteSource& disc);

    /// Gives nothing if the bytes, whose first is their number, are no valid record.
    std::optional<Record> read(ByteView bytes, const Dialect& dialect);

    /// Counts bytes of directories as read. Throws a FormatError once these add up to far more than
    /// the disc holds, as they do only if they overlap.
    void spend(std::uint64_t size);

private:
    void readSystemUse(ByteView area, const Dialect& dialect, Record& record);

    SourceWindow continuations_;
    std::uint64_t budget_;
};

} // namespace relic::iso9660
