#include "formats/archives/zip/entry.h"

#include "formats/reader.h"

#include <isa-l/crc.h>
#include <sys/stat.h>

namespace relic::zip {
namespace {

constexpr std::size_t centralHeaderSize = 46;
constexpr std::uint32_t inZip64 = 0xFFFFFFFF;
constexpr std::uint16_t volumeInZip64 = 0xFFFF;
constexpr std::uint32_t dosFolder = 0x10;

/// APPNOTE gives NTFS the number 10, and Info-ZIP gives it 11.
enum Host : std::uint8_t {
    Dos = 0,
    Unix = 3,
    Os2 = 6,
    Ntfs = 10,
    InfoZipNtfs = 11,
    Vfat = 14,
    BeOs = 16,
    MacOsX = 19
};

enum Extra : std::uint16_t { Zip64 = 0x0001, UnixTime = 0x5455, UnicodePath = 0x7075 };

std::uint32_t crcOf(ByteView bytes) {
    return crc32_gzip_refl(0, bytes.data(), bytes.size());
}

/// Reads the fields that local and central headers share, from the flags to the sizes.
Entry readCommon(Reader& reader) {
    Entry entry{.flags = reader.u16le(), .method = reader.u16le()};
    const std::uint16_t time = reader.u16le();
    entry.header.modified = dosTime(reader.u16le(), time);
    entry.header.isLocalTime = true;
    entry.crc = reader.u32le();
    entry.packedSize = reader.u32le();
    entry.size = reader.u32le();
    return entry;
}

void readZip64(Reader data, Entry& entry) {
    entry.hasZip64Field = true;
    for (std::uint64_t* number : {&entry.size, &entry.packedSize, &entry.offset}) {
        if (*number == inZip64 && data.remaining() >= 8) {
            *number = data.u64le();
        }
    }
    if (entry.volume == volumeInZip64 && data.remaining() >= 4) {
        entry.volume = data.u32le();
    }
}

/// The field holds the CRC of the name that it translates, so that it lapses if a program that does
/// not know it renames the member. An empty translation says that the name is UTF-8 already.
void readUnicodePath(Reader data, ByteView name, MemberHeader& header) {
    if (data.remaining() >= 5 && data.u8() == 1 && data.u32le() == crcOf(name)) {
        header.path = asText(data.atEnd() ? name : data.rest());
        header.isInCodePage = false;
    }
}

void readNameAndExtras(ByteView name, Reader extras, Entry& entry) {
    MemberHeader& header = entry.header;
    header.path = asText(name);
    entry.nameCrc = nameChecksum(name, entry.hasTwoCodePages);
    while (extras.remaining() >= 4) {
        const std::uint16_t id = extras.u16le();
        const std::size_t size = extras.u16le();
        Reader data = extras.part(std::min(size, extras.remaining()));
        if (id == Zip64) {
            readZip64(data, entry);
        } else if (id == UnixTime && data.remaining() >= 5 && (data.u8() & 1) != 0) {
            header.modified = data.i32le();
            header.isLocalTime = false;
        } else if (id == UnicodePath) {
            readUnicodePath(data, name, header);
        }
    }
    // A member that has content stays a file whatever its name, so that the content is not lost.
    if (((entry.size == 0 || entry.crc == 0) && header.path.ends_with('/')) ||
        (entry.size == 0 && header.path.ends_with('\\'))) {
        header.kind = MemberKind::Folder;
    }
}

bool isPlausible(const Entry& entry) {
    const auto isPrintable = [](std::uint8_t byte) { return byte >= ' '; };
    return (entry.method <= Lzma || (entry.method >= Zstd && entry.method <= Aes)) &&
           !entry.header.path.empty() &&
           std::ranges::all_of(asBytes(entry.header.path), isPrintable);
}

/// Fills in an entry from a data descriptor whose fields start at `offset` and whose sizes have
/// `width` bytes, but only if that states the length of the data before `dataEnd`.
bool readDescriptor(SourceWindow& file, std::uint64_t offset, std::size_t width,
                    std::uint64_t dataEnd, Entry& entry) {
    Reader reader(file.at(offset, 4 + 2 * width));
    if (reader.remaining() < 4 + 2 * width) {
        return false;
    }
    const std::uint32_t crc = reader.u32le();
    const std::uint64_t packedSize = width == 8 ? reader.u64le() : reader.u32le();
    if (packedSize != dataEnd - entry.headerEnd) {
        return false;
    }
    entry.crc = crc;
    entry.packedSize = packedSize;
    entry.size = width == 8 ? reader.u64le() : reader.u32le();
    return true;
}

/// A descriptor need not have a signature, and is then known by the header that follows it.
std::optional<std::uint64_t> findDescriptor(SourceWindow& file, Entry& entry) {
    constexpr std::size_t longestDescriptor = 24;
    for (auto at = file.find("PK", entry.headerEnd); at; at = file.find("PK", *at + 1)) {
        const std::uint64_t distance = *at - entry.headerEnd;
        if (file.matches(*at, descriptorSignature)) {
            const bool isWide =
                entry.hasZip64Field || distance >= inZip64 ||
                (!file.matches(*at + 16, "PK") && file.matches(*at + longestDescriptor, "PK"));
            if (isWide && readDescriptor(file, *at + 4, 8, *at, entry)) {
                return *at + longestDescriptor;
            }
            if (readDescriptor(file, *at + 4, 4, *at, entry)) {
                return *at + 16;
            }
        } else if (file.matches(*at, localSignature) || file.matches(*at, centralSignature)) {
            const std::size_t width = entry.hasZip64Field ? 8 : 4;
            const std::size_t size = 4 + 2 * width;
            if (distance >= size && readDescriptor(file, *at - size, width, *at - size, entry)) {
                return at;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::uint32_t nameChecksum(ByteView name, bool hasTwoCodePages) {
    if (!hasTwoCodePages && asText(name).find('\\') == std::string_view::npos) {
        return crcOf(name);
    }
    Bytes folded(name.begin(), name.end());
    for (std::uint8_t& byte : folded) {
        if (byte == '\\') {
            byte = '/';
        } else if (hasTwoCodePages && byte > 0x80) {
            byte = 0x80;
        }
    }
    return crcOf(folded);
}

std::optional<Entry> centralEntryAt(SourceWindow& file, std::uint64_t offset) {
    Reader reader(file.at(offset, centralHeaderSize));
    if (reader.remaining() < centralHeaderSize || asText(reader.take(4)) != centralSignature) {
        return std::nullopt;
    }
    const std::uint8_t version = reader.u8();
    const std::uint8_t host = reader.u8();
    reader.skip(2);
    Entry entry = readCommon(reader);
    const std::size_t nameSize = reader.u16le();
    const std::size_t extrasSize = reader.u16le();
    const std::size_t commentSize = reader.u16le();
    entry.volume = reader.u16le();
    reader.skip(2);
    const std::uint32_t attributes = reader.u32le();
    entry.offset = reader.u32le();
    entry.headerEnd = offset + centralHeaderSize + nameSize + extrasSize + commentSize;
    const ByteView rest = file.at(offset + centralHeaderSize, nameSize + extrasSize);
    if (rest.size() < nameSize + extrasSize) {
        return std::nullopt;
    }
    entry.header.isInCodePage =
        (entry.flags & Utf8Name) == 0 &&
        (host == Dos || host == Os2 || host == Ntfs || host == InfoZipNtfs || host == Vfat);
    // PKZIP for Windows 2.5, 2.6 and 4.0 write the local name in the code page of Windows.
    entry.hasTwoCodePages = host == Dos && (version == 25 || version == 26 || version == 40);
    readNameAndExtras(rest.first(nameSize), Reader(rest.subspan(nameSize)), entry);
    if ((host == Unix || host == MacOsX || host == BeOs) && S_ISLNK(attributes >> 16)) {
        entry.header.kind = MemberKind::Symlink;
    } else if ((attributes & dosFolder) != 0 && entry.size == 0 && entry.crc == 0) {
        entry.header.kind = MemberKind::Folder;
    }
    return entry;
}

std::optional<Entry> localEntryAt(SourceWindow& file, std::uint64_t offset, bool hasTwoCodePages) {
    Reader reader(file.at(offset, localHeaderSize));
    if (reader.remaining() < localHeaderSize || asText(reader.take(4)) != localSignature) {
        return std::nullopt;
    }
    reader.skip(2);
    Entry entry = readCommon(reader);
    const std::size_t nameSize = reader.u16le();
    const std::size_t extrasSize = reader.u16le();
    const ByteView rest = file.at(offset + localHeaderSize, nameSize + extrasSize);
    if (rest.size() < nameSize + extrasSize) {
        return std::nullopt;
    }
    entry.hasTwoCodePages = hasTwoCodePages;
    readNameAndExtras(rest.first(nameSize), Reader(rest.subspan(nameSize)), entry);
    entry.offset = offset;
    entry.headerEnd = offset + localHeaderSize + rest.size();
    return entry;
}

std::optional<Entry> findLocalEntry(SourceWindow& file, std::uint64_t offset) {
    constexpr std::size_t nameSizeOffset = 26;
    constexpr std::size_t longestName = 1024;
    for (auto at = file.find(localSignature, offset); at; at = file.find(localSignature, *at + 1)) {
        // Testing the lengths first keeps a file full of signatures from being read over and over.
        Reader sizes(file.at(*at + nameSizeOffset, 4));
        if (sizes.remaining() < 4 || sizes.u16le() > longestName || sizes.u16le() > longestName) {
            continue;
        }
        if (std::optional<Entry> entry = localEntryAt(file, *at); entry && isPlausible(*entry)) {
            return entry;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> skipData(SourceWindow& file, Entry& entry) {
    if ((entry.flags & HasDataDescriptor) != 0) {
        return findDescriptor(file, entry);
    }
    if (entry.packedSize > file.size() - entry.headerEnd) {
        return std::nullopt;
    }
    return entry.headerEnd + entry.packedSize;
}

} // namespace relic::zip
