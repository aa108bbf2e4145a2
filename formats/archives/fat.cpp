#include "base/unicode.h"
#include "formats/archives/archives.h"
#include "formats/archives/member_sink.h"
#include "formats/reader.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <utility>

namespace relic::archive {
namespace {

constexpr std::size_t entrySize = 32;
constexpr std::size_t maxFolderDepth = 100;
enum FirstByte : std::uint8_t { EndOfFolder = 0x00, EscapedE5 = 0x05, Deleted = 0xE5 };
enum Attribute : std::uint8_t { VolumeLabel = 0x08, IsFolder = 0x10, LongName = 0x0F };

struct Geometry {
    std::uint8_t media;
    std::size_t sectorsPerCluster;
    std::size_t sectorsPerFat;
    std::size_t rootEntries;
    std::size_t sectors;
    std::size_t sectorSize = 512;
    std::size_t reserved = 1;
    std::size_t fats = 2;

    std::size_t fatStart(std::size_t copy = 0) const {
        return (reserved + copy * sectorsPerFat) * sectorSize;
    }
    std::size_t rootStart() const { return fatStart(fats); }
    std::size_t dataStart() const {
        return rootStart() + (rootEntries * entrySize + sectorSize - 1) / sectorSize * sectorSize;
    }
    std::size_t clusterSize() const { return sectorsPerCluster * sectorSize; }
    std::size_t clusters() const { return (sectors * sectorSize - dataStart()) / clusterSize(); }
};

/// These geometries are known by their media byte. Disks of DOS 1.x have no parameter block, and on
/// later ones a game or a virus may have replaced it.
constexpr std::array<Geometry, 7> standardDisks{{{0xFE, 1, 1, 64, 320},
                                                 {0xFF, 2, 1, 112, 640},
                                                 {0xFC, 1, 2, 64, 360},
                                                 {0xFD, 2, 2, 112, 720},
                                                 {0xF9, 2, 3, 112, 1440},
                                                 {0xF9, 1, 7, 224, 2400},
                                                 {0xF0, 1, 9, 224, 2880}}};

bool hasFatAt(const ReadHead& readHead, std::size_t offset, std::optional<std::uint8_t> media) {
    const ByteView head = readHead(offset + 3);
    return matchesAt(head, offset + 1, asBytes("\xFF\xFF")) &&
           (media ? head[offset] == media : head[offset] >= 0xF0);
}

std::optional<Geometry> statedGeometry(const ReadHead& readHead) {
    Reader reader(readHead(36));
    if (reader.remaining() < 36) {
        return std::nullopt;
    }
    reader.skip(11);
    Geometry g{.sectorSize = reader.u16le()};
    g.sectorsPerCluster = reader.u8();
    g.reserved = reader.u16le();
    g.fats = reader.u8();
    g.rootEntries = reader.u16le();
    g.sectors = reader.u16le();
    g.media = reader.u8();
    g.sectorsPerFat = reader.u16le();
    reader.skip(8);
    g.sectors = g.sectors != 0 ? g.sectors : reader.u32le();
    const bool isValid = std::has_single_bit(g.sectorSize) && g.sectorSize >= 128 &&
                         g.sectorSize <= 4096 && std::has_single_bit(g.sectorsPerCluster) &&
                         g.reserved >= 1 && g.reserved <= 128 && g.fats >= 1 && g.fats <= 2 &&
                         g.rootEntries > 0 && g.sectorsPerFat > 0 &&
                         g.sectors * g.sectorSize > g.dataStart();
    return isValid && hasFatAt(readHead, g.fatStart(), {}) ? std::optional(g) : std::nullopt;
}

std::optional<Geometry> geometryOf(const ReadHead& readHead) {
    if (const std::optional<Geometry> stated = statedGeometry(readHead)) {
        return stated;
    }
    for (const Geometry& disk : standardDisks) {
        if (!hasFatAt(readHead, disk.fatStart(), disk.media) ||
            !hasFatAt(readHead, disk.fatStart(1), disk.media)) {
            continue;
        }
        // A file of nothing but FF bytes passes the tests above, so the first entry is checked too.
        const ByteView head = readHead(disk.rootStart() + entrySize);
        if (head.size() == disk.rootStart() + entrySize &&
            (head[disk.rootStart()] == Deleted || head[disk.rootStart()] == EndOfFolder ||
             head[disk.rootStart() + 11] < 0x40)) {
            return disk;
        }
    }
    return std::nullopt;
}

std::string shortNameOf(ByteView entry) {
    const auto part = [entry](std::size_t offset, std::size_t size, unsigned lowerCaseFlag) {
        const std::string_view text = asText(entry.subspan(offset, size));
        const std::string_view trimmed = text.substr(0, text.find_last_not_of({" \0", 2}) + 1);
        return (entry[12] & lowerCaseFlag) != 0 ? lowerCase(trimmed) : std::string(trimmed);
    };
    std::string name = part(0, 8, 0x08);
    if (entry[0] == EscapedE5) {
        name[0] = static_cast<char>(Deleted);
    }
    const std::string extension = part(8, 3, 0x10);
    return extension.empty() ? name : name + "." + extension;
}

/// Collects the entries that spell a long name, which come last part first.
class LongNameReader {
public:
    void add(ByteView entry) {
        constexpr std::uint8_t lastPart = 0x40;
        const auto piece = [entry](std::size_t offset, std::size_t size) {
            return std::string(asText(entry.subspan(offset, size)));
        };
        utf16_ = piece(1, 10) + piece(14, 12) + piece(28, 4) +
                 ((entry[0] & lastPart) != 0 ? "" : utf16_);
        checksum_ = entry[13];
    }

    /// Returns the collected name if it belongs to this entry, and otherwise an empty string.
    std::string take(ByteView entry) {
        std::uint8_t sum = 0;
        for (const std::uint8_t byte : entry.first(11)) {
            sum = static_cast<std::uint8_t>(std::rotr(sum, 1) + byte);
        }
        const std::string utf16 = std::exchange(utf16_, "");
        if (utf16.empty() || sum != checksum_) {
            return "";
        }
        const std::u32string text = decodeText(asBytes(utf16), "UTF-16LE");
        return toUtf8(text.substr(0, text.find(fromAscii(0))));
    }

private:
    std::string utf16_;
    std::uint8_t checksum_ = 0;
};

class Disk {
public:
    Disk(ByteView image, const Geometry& geometry, MemberSink& sink)
        : image_(image), geometry_(geometry), sink_(sink) {}

    void readFolder(ByteView entries, const std::string& prefix, std::size_t depth) {
        LongNameReader longName;
        for (; entries.size() >= entrySize && entries[0] != EndOfFolder;
             entries = entries.subspan(entrySize)) {
            const ByteView entry = entries.first(entrySize);
            if (entry[0] != Deleted && entry[11] == LongName) {
                longName.add(entry);
                continue;
            }
            const std::string name = longName.take(entry);
            if (entry[0] != Deleted && entry[0] != '.' && (entry[11] & VolumeLabel) == 0) {
                readEntry(entry,
                          prefix + (name.empty() ? toUtf8(decodeText(asBytes(shortNameOf(entry)),
                                                                     sink_.codePage()))
                                                 : name),
                          depth);
            }
        }
    }

    ByteView part(std::size_t offset, std::size_t size) const {
        const ByteView rest = image_.subspan(std::min(offset, image_.size()));
        return rest.first(std::min(size, rest.size()));
    }

    /// The first fault that was met in a folder. Such a fault costs more than one member.
    std::optional<Problem> damage;

private:
    void readEntry(ByteView entry, const std::string& path, std::size_t depth) {
        Reader fields(entry.subspan(22));
        const std::uint16_t time = fields.u16le();
        const bool isFolder = (entry[11] & IsFolder) != 0;
        MemberHeader header{.path = path,
                            .kind = isFolder ? MemberKind::Folder : MemberKind::File,
                            .modified = dosTime(fields.u16le(), time),
                            .isLocalTime = true};
        const std::size_t cluster = fields.u16le();
        const std::size_t size = isFolder ? 0 : fields.u32le();
        header.size = std::min(size, image_.size());
        if (!isFolder) {
            std::set<std::size_t> used;
            Extents extents;
            const std::string fault = readChain(cluster, size, used, [&](ByteView bytes) {
                appendExtent(extents, {std::size_t(bytes.data() - image_.data()), bytes.size()});
            });
            sink_.add(header, fault.empty() ? MemberContent(extents) : Problem{fault});
            return;
        }
        sink_.add(header, {});
        Bytes entries;
        const std::string fault =
            depth == maxFolderDepth
                ? "it lies too deep"
                : readChain(cluster, {}, folderClusters_, [&entries](ByteView bytes) {
                      entries.insert(entries.end(), bytes.begin(), bytes.end());
                  });
        if (!fault.empty() && !damage) {
            damage = {fmt::format("the folder {} cannot be read: {}", printable(path), fault)};
        }
        readFolder(entries, path + "/", depth + 1);
    }

    /// Passes a chain of clusters to `take`, to its end or for `size` bytes. Returns the cause if
    /// the chain breaks, and otherwise an empty string.
    std::string readChain(std::size_t cluster, std::optional<std::size_t> size,
                          std::set<std::size_t>& used,
                          const std::function<void(ByteView)>& take) const {
        constexpr std::size_t firstCluster = 2;
        const bool isFat12 = geometry_.clusters() < 4085;
        for (std::size_t left = size.value_or(SIZE_MAX); left > 0;) {
            if (!size && cluster >= (isFat12 ? 0xFF8 : 0xFFF8)) {
                break;
            }
            if (cluster < firstCluster || cluster >= firstCluster + geometry_.clusters() ||
                !used.insert(cluster).second) {
                return "its chain of clusters is broken";
            }
            const std::size_t wanted = std::min(left, geometry_.clusterSize());
            const ByteView bytes = part(
                geometry_.dataStart() + (cluster - firstCluster) * geometry_.clusterSize(), wanted);
            const ByteView link =
                part(geometry_.fatStart() + (isFat12 ? cluster * 3 / 2 : cluster * 2), 2);
            take(bytes);
            if (bytes.size() < wanted || link.size() < 2) {
                return "it lies past the end of the image";
            }
            left -= wanted;
            const std::size_t next = Reader(link).u16le();
            cluster = isFat12 ? next >> cluster % 2 * 4 & 0xFFF : next;
        }
        return "";
    }

    ByteView image_;
    Geometry geometry_;
    MemberSink& sink_;
    std::set<std::size_t> folderClusters_;
};

void listDisk(const ByteSource& file, MemberSink& sink) {
    const Bytes image = file.read(0, file.size());
    const std::optional<Geometry> geometry = geometryOf(ReadHead(file));
    if (!geometry) {
        throw FormatError("it has no FAT", 0);
    }
    Disk disk(image, *geometry, sink);
    disk.readFolder(disk.part(geometry->rootStart(), geometry->rootEntries * entrySize), "", 0);
    if (image.size() < geometry->dataStart()) {
        throw FormatError("cut off in its directory", image.size());
    }
    if (disk.damage) {
        throw FormatError(*disk.damage);
    }
}

} // namespace

extern const Format fatFormat{
    .id = "fat",
    .name = "FAT disk image",
    .description =
        "Images of FAT12 and FAT16 disks, including those of DOS 1.x without a parameter block.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return likelyIf(geometryOf(readHead).has_value()); },
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = notADocument,
    .list = listDisk};

} // namespace relic::archive
