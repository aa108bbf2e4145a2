// Puts a floppy's sectors in their places.

#pragma once

#include "formats/archives/fat/bad_sectors.h"
#include "formats/archives/floppy/floppy.h"

#include <array>
#include <map>

namespace relic::floppy {

struct Geometry {
    unsigned cylinders = 0;
    unsigned heads = 0;
    unsigned sectorsPerTrack = 0;
};

/// Sectors end to end. It refers to the bytes of the Disk that made it.
class FlatImage : public ByteSource {
public:
    /// A place in the image, and the sector that is there if the disk has it.
    struct Slot {
        unsigned cylinder = 0;
        unsigned head = 0;
        unsigned number = 0;
        std::size_t size = 0;
        Fault fault = Fault::Missing;
        const Sector* sector = nullptr;
    };

    void add(const Slot& slot);

    std::uint64_t size() const override { return ends_.empty() ? 0 : ends_.back(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override;

    fat::BadSectors badSectors() const;

private:
    std::vector<Slot> slots_;
    std::vector<std::uint64_t> ends_;
};

/// The best copy of each sector, by the cylinder and head where a file system would look for it.
class Disk {
public:
    explicit Disk(std::vector<Sector> sectors);

    /// The geometry and the sector size that most of the tracks have.
    Geometry geometry() const;
    std::size_t sectorSize() const { return sectorSize_; }

    /// The image that a system with this geometry sees. Other sectors and tracks are left out.
    FlatImage imageWith(const Geometry& geometry) const;

    /// Every sector in order, with gaps for those that the other tracks show to be missing.
    FlatImage wholeImage() const;

private:
    /// A track's sectors by their numbers.
    using Track = std::map<unsigned, Sector>;

    /// The numbers that most tracks of one side have.
    struct Numbering {
        unsigned first = 1;
        unsigned count = 0;
    };

    void place(Sector sector);
    Numbering numberingOf(unsigned head) const;
    const Track& trackAt(unsigned cylinder, unsigned head) const;

    std::map<std::pair<unsigned, unsigned>, Track> tracks_;
    std::size_t sectorSize_ = 0;
    unsigned cylinders_ = 0;
    std::array<Numbering, 2> numbering_;
    /// Whether the ids of most sectors name the cylinder that they are on.
    bool hasTrueIds_ = false;
};

} // namespace relic::floppy
