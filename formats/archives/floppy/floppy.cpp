#include "formats/archives/floppy/floppy.h"

#include "formats/archives/fat/volume.h"
#include "formats/archives/floppy/disk.h"

namespace relic::floppy {
namespace {

constexpr std::size_t smallestSector = 128;
constexpr unsigned mostCylinders = 256;
constexpr unsigned mostSectorsPerTrack = 255;
/// The FATs and the root of a floppy start within this many bytes.
constexpr std::size_t systemAreaSize = 10 << 10;
constexpr const char* tooLarge = "it is larger than any floppy";

struct FileSystem {
    FlatImage image;
    fat::Layout layout;
    int agreement = 0;
};

/// The geometry that a layout states, if a floppy can have it.
std::optional<Geometry> geometryOf(const fat::Layout& layout, const Disk& disk) {
    const std::uint64_t cylinderSize = disk.sectorSize() * layout.sectorsPerTrack * layout.heads;
    if (cylinderSize == 0 || layout.heads > 2 || layout.sectorsPerTrack > mostSectorsPerTrack ||
        layout.size() > std::min<std::uint64_t>(mostCylinders * cylinderSize, largestImage)) {
        return std::nullopt;
    }
    return Geometry{static_cast<unsigned>((layout.size() + cylinderSize - 1) / cylinderSize),
                    layout.heads, layout.sectorsPerTrack};
}

/// The geometries that a FAT file system on this disk may have, the likeliest first. It may use
/// only one side, or fewer sectors than a track has.
std::vector<Geometry> candidatesFor(const Disk& disk) {
    std::vector<Geometry> candidates;
    const Geometry real = disk.geometry();
    const std::uint64_t realSize =
        disk.sectorSize() * real.cylinders * real.heads * real.sectorsPerTrack;
    const Bytes bootSector = disk.imageWith({1, 1, real.sectorsPerTrack}).read(0, smallestSector);
    if (const std::optional<fat::Layout> stated = fat::statedLayout(bootSector)) {
        const std::optional<Geometry> geometry = geometryOf(*stated, disk);
        // A file system that fills the disk exactly has the disk's geometry, whatever it states.
        const bool fillsDisk = stated->size() == realSize && real.cylinders % 40 == 0;
        if (geometry && !fillsDisk) {
            candidates.push_back(*geometry);
        } else if (realSize <= largestImage) {
            candidates.push_back(real);
        }
    }
    for (const fat::Layout& standard : fat::standardLayouts()) {
        if (standard.sectorSize == disk.sectorSize() &&
            standard.sectorsPerTrack <= real.sectorsPerTrack + 1) {
            candidates.push_back(geometryOf(standard, disk).value());
        }
    }
    return candidates;
}

std::optional<FileSystem> findFileSystem(const Disk& disk) {
    std::optional<FileSystem> best;
    const std::vector<Geometry> candidates = candidatesFor(disk);
    for (const Geometry& geometry : candidates) {
        FlatImage image = disk.imageWith(geometry);
        const ReadHead readHead(image);
        const std::optional<fat::Layout> layout = fat::findLayout(readHead);
        if (!layout) {
            continue;
        }
        const bool isStated =
            &geometry == candidates.data() && fat::statedLayout(readHead(smallestSector));
        const bool isOwnGeometry =
            layout->heads == geometry.heads && layout->sectorsPerTrack == geometry.sectorsPerTrack;
        const int agreement = fat::agreementOf(*layout, readHead);
        if ((isStated || isOwnGeometry) && (!best || agreement > best->agreement)) {
            best = {std::move(image), *layout, agreement};
        }
    }
    return best;
}

/// Whether the first sectors hold a parameter block or the start of a FAT.
bool hasTracesOfFat(ByteView start) {
    for (std::size_t offset = smallestSector; offset < start.size(); offset += smallestSector) {
        if (fat::startsLikeFat(start.subspan(offset))) {
            return true;
        }
    }
    return fat::statedLayout(start).has_value();
}

void listWholeImage(const FlatImage& image, MemberSink& sink) {
    if (image.size() == 0 || image.size() > 2 * largestImage) {
        sink.markDamaged({image.size() == 0 ? "it holds no sector" : tooLarge});
        return;
    }
    MemberHeader header{.path = "disk.img", .size = image.size(), .isLocalTime = true};
    const Extents all{{0, image.size()}};
    const fat::BadSectors badSectors = image.badSectors();
    if (const std::string bad = badSectors.describe({{0, systemAreaSize}});
        !bad.empty() && hasTracesOfFat(image.read(0, systemAreaSize))) {
        sink.markDamaged({"it seems to have a FAT file system, which cannot be read: " + bad});
    }
    // This is a warning, so that the good sectors stay within reach of other programs.
    if (const std::string bad = badSectors.describe(all); !bad.empty()) {
        header.warnings.push_back({bad});
    }
    sink.listSpooled(streamOf(image), [&](const ByteSource& /*flat*/) { sink.add(header, all); });
}

} // namespace

void Recording::add(Sector sector) {
    size_ += std::max(sector.bytes.size(), smallestSector);
    if (size_ > largestImage) {
        throw FormatError(Problem{tooLarge});
    }
    if (!sector.bytes.empty()) {
        sectors_.push_back(std::move(sector));
    }
}

void list(Recording recording, MemberSink& sink) {
    const Disk disk(std::move(recording).sectors());
    if (const std::optional<FileSystem> found = findFileSystem(disk)) {
        sink.listSpooled(streamOf(found->image), [&](const ByteSource& flat) {
            fat::listVolume(flat, found->layout, sink, found->image.badSectors());
        });
    } else {
        listWholeImage(disk.wholeImage(), sink);
    }
}

} // namespace relic::floppy
