#pragma once

#include "formats/archives/iso9660/record.h"

namespace relic::iso9660 {

/// What the volume descriptors say of one directory tree.
struct Volume {
    Dialect dialect;
    Record root;
    /// The stated size of the disc's data.
    std::uint64_t size = 0;
    /// The disc's number, if it is one of a set whose directories also list the others' files.
    std::optional<std::uint16_t> numberInSet;

    /// Where a record's data starts in the disc's.
    std::uint64_t offsetOf(const Record& record) const {
        return (std::uint64_t{record.block} + record.attributeBlocks) * dialect.blockSize;
    }
};

/// Chooses the tree with the best names: Rock Ridge, or else Joliet, or else the plain one. Throws
/// a FormatError if the disc has none.
Volume chooseVolume(const ByteSource& disc, RecordReader& records, MemberSink& sink);

/// Warns of the other file systems and sessions that the disc has.
void warnOfOtherContent(const ByteSource& disc, const Volume& volume, MemberSink& sink);

} // namespace relic::iso9660
