// The header blocks of tar, and the extended headers and sparse maps that add to them.

#pragma once

#include "formats/archives/causes.h"

namespace relic::tar {

inline constexpr std::size_t blockSize = 512;

constexpr std::uint64_t inWholeBlocks(std::uint64_t size) {
    return (size + blockSize - 1) / blockSize * blockSize;
}

enum Type : char {
    OldFile = '\0',
    File = '0',
    HardLink = '1',
    Symlink = '2',
    CharacterDevice = '3',
    BlockDevice = '4',
    Folder = '5',
    Fifo = '6',
    ContiguousFile = '7',
    PaxGlobal = 'g',
    PaxExtended = 'x',
    SolarisAcl = 'A',
    DumpFolder = 'D',
    LongTarget = 'K',
    LongName = 'L',
    Continuation = 'M',
    Renames = 'N',
    Sparse = 'S',
    VolumeLabel = 'V',
    SolarisExtended = 'X',
};

/// The fields of a header block. A number that cannot be read is empty.
struct Header {
    std::string path;
    std::string target;
    char type = File;
    std::optional<std::uint64_t> size;
    std::optional<std::int64_t> modified;
    /// Only a Continuation has this, which is the number of its bytes in earlier volumes.
    std::optional<std::uint64_t> continuedFrom;
};

/// Whether a block is whole and has the right checksum.
bool isHeader(std::string_view block);

/// Reads a whole block, whether or not its checksum is right.
Header parseHeader(std::string_view block);

/// Says where the stored bytes of a sparse file belong.
struct SparseMap {
    /// The offset and the size of each stored run, in turn.
    std::vector<std::uint64_t> numbers;
    std::uint64_t fileSize = 0;

    /// Lays out the `stored` bytes. Throws a FormatError if the map does not account for them.
    Extents extentsOf(const Extent& stored) const;
};

/// What long names and pax records say of the member that follows them.
struct Extensions {
    std::optional<std::string> path;
    std::optional<std::string> target;
    std::optional<std::uint64_t> size;
    std::optional<std::int64_t> modified;
    /// The true name of a sparse or continued member, whose `path` is a made-up one.
    std::optional<std::string> truePath;
    std::optional<std::uint64_t> continuedFrom;
    std::optional<SparseMap> sparse;
    /// From version 1 of GNU's sparse format on, the map is at the start of the member's data.
    std::uint64_t sparseVersion = 0;
    bool isPax = false;
    /// Why the member cannot be trusted.
    std::optional<Problem> damage;
    std::vector<Problem> warnings;

    /// Takes in the records of a pax header. Throws a FormatError if they are malformed.
    void addPaxRecords(std::string_view records);
};

/// Reads the map in a header of the type Sparse at `offset`, and moves `offset` to the data.
/// Gives nothing if the map is malformed.
std::optional<SparseMap> readOldSparseMap(SourceWindow& window, std::uint64_t& offset);

/// Reads the numbers at the start of `stored`, and takes their blocks off it. Throws a FormatError
/// if they are malformed.
std::vector<std::uint64_t> readSparseNumbers(SourceWindow& window, Extent& stored);

} // namespace relic::tar
