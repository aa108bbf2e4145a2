// What the formats share that record a floppy sector by sector.
//
// These formats are read by hand, although libdsk knows them all. libdsk opens a disk only by its
// path, which a sandboxed process cannot do. It also guesses one geometry for the whole disk, and
// so gives wrong bytes for a real ImageDisk file unless it is told the right one.

#pragma once

#include "formats/archives/member_sink.h"

namespace relic::floppy {

/// No image may decode to more than this, which is several times the largest floppy.
inline constexpr std::size_t largestImage = 16 << 20;

/// What is wrong with a sector. Of two copies of a sector, the one with the lesser value is used.
enum class Fault : std::uint8_t {
    None,
    /// The track has two good sectors with this number and different bytes.
    Ambiguous,
    /// The drive gave the bytes, but with a CRC error.
    DataError,
    /// The bytes in the image are not those that were stored.
    Corrupt,
    /// The sector says that it is on another cylinder than where it was found.
    Misplaced,
    /// The program left the sector out, as it took it for unused.
    Skipped,
    Unreadable,
    Missing,
};

struct Sector {
    /// The position of the drive's head.
    std::uint8_t cylinder = 0;
    std::uint8_t head = 0;
    /// The cylinder and the number in the sector's id field.
    std::uint8_t idCylinder = 0;
    std::uint8_t number = 0;
    Fault fault = Fault::None;
    /// A sector that could not be read holds zeros.
    Bytes bytes;
};

/// A disk's sectors, in the order in which they were recorded.
class Recording {
public:
    /// Throws a FormatError if the disk grows larger than any floppy.
    void add(Sector sector);

    std::vector<Sector> sectors() && { return std::move(sectors_); }

private:
    std::vector<Sector> sectors_;
    std::size_t size_ = 0;
};

/// Lists the FAT file system on a floppy, or else gives its sectors as the one member `disk.img`.
void list(Recording recording, MemberSink& sink);

/// The `list` of a format whose `read` decodes a whole file. A FormatError from `read` marks the
/// archive as damaged, and the sectors that came before it are listed.
template <void (*read)(ByteView file, Recording& recording, MemberSink& sink)>
void readAndList(const ByteSource& file, MemberSink& sink) {
    Recording recording;
    try {
        read(file.read(0, 2 * largestImage), recording, sink);
    } catch (const FormatError& error) {
        sink.markDamaged(error.problem());
    }
    list(std::move(recording), sink);
}

} // namespace relic::floppy
