#include "formats/archives/zip_directory.h"

#include "formats/archives/listing.h"
#include "formats/reader.h"

#include <sys/stat.h>

namespace relic::archive {
namespace {

constexpr std::string_view centralSignature = "PK\1\2";
constexpr std::string_view endSignature = "PK\5\6";
constexpr std::string_view end64Signature = "PK\6\6";
constexpr std::string_view descriptorSignature = "PK\7\x08";

constexpr std::uint32_t inZip64 = 0xFFFFFFFF;
constexpr std::uint8_t unixHost = 3;
constexpr std::uint32_t dosFolder = 0x10;
enum Extra : std::uint16_t { Zip64 = 0x0001, UnixTime = 0x5455, UnicodePath = 0x7075 };

/// Reads the fields that local and central headers share, from the flags to the sizes.
ZipEntry readCommon(Reader& reader) {
    ZipEntry entry{.flags = reader.u16le(), .method = reader.u16le()};
    const std::uint16_t time = reader.u16le();
    entry.header = {.modified = dosTime(reader.u16le(), time), .isLocalTime = true};
    entry.crc = reader.u32le();
    entry.packedSize = reader.u32le();
    entry.header.size = reader.u32le();
    return entry;
}

void readNameAndExtras(ByteView name, Reader extras, bool isFromUnix, ZipEntry& entry) {
    MemberHeader& header = entry.header;
    header.path = asText(name);
    header.isInCodePage = !isFromUnix && (entry.flags & Utf8Name) == 0;
    if (header.path.ends_with('/') || (header.path.ends_with('\\') && header.size == 0)) {
        header.kind = MemberKind::Folder;
    }
    while (extras.remaining() >= 4) {
        const std::uint16_t id = extras.u16le();
        const std::size_t size = extras.u16le();
        Reader data = extras.part(std::min(size, extras.remaining()));
        if (id == Zip64) {
            for (std::uint64_t* number : {&*header.size, &entry.packedSize, &entry.offset}) {
                *number = *number == inZip64 && data.remaining() >= 8 ? data.u64le() : *number;
            }
        } else if (id == UnixTime && data.remaining() >= 5 && (data.u8() & 1) != 0) {
            header.modified = data.i32le();
            header.isLocalTime = false;
        } else if (id == UnicodePath && data.remaining() > 5) {
            header.path = asText(data.rest().subspan(5));
            header.isInCodePage = false;
        }
    }
}

ZipEntry readCentral(Reader& reader) {
    const std::size_t start = reader.offset();
    if (asText(reader.take(4)) != centralSignature) {
        throw FormatError("its directory is invalid", start);
    }
    const bool isFromUnix = reader.take(4)[1] == unixHost;
    ZipEntry entry = readCommon(reader);
    const std::size_t nameSize = reader.u16le();
    const std::size_t extrasSize = reader.u16le();
    const std::size_t commentSize = reader.u16le();
    reader.skip(4);
    const std::uint32_t attributes = reader.u32le();
    entry.offset = reader.u32le();
    const ByteView name = reader.take(nameSize);
    readNameAndExtras(name, reader.part(extrasSize), isFromUnix, entry);
    reader.skip(commentSize);
    if (isFromUnix && S_ISLNK(attributes >> 16)) {
        entry.header.kind = MemberKind::Symlink;
    } else if ((attributes & dosFolder) != 0 && entry.header.size == 0) {
        entry.header.kind = MemberKind::Folder;
    }
    return entry;
}

std::vector<ZipEntry> readDirectory(ByteView file) {
    std::size_t end = asText(file).rfind(endSignature);
    // The end record may be followed by a comment of up to 64 KiB, and by padding.
    if (end == std::string_view::npos || file.size() - end > 128 << 10) {
        throw FormatError("cut off before its directory", file.size());
    }
    Reader last(file.subspan(end + 12 > file.size() ? end : end + 12), end + 12);
    last.expect("its directory");
    std::uint64_t size = last.u32le();
    std::uint64_t stated = last.u32le();
    constexpr std::size_t end64Size = 56 + 20;
    if (end >= end64Size && matchesAt(file, end - end64Size, asBytes(end64Signature))) {
        end -= end64Size;
        last = Reader(file.subspan(end + 40));
        size = last.u64le();
        stated = last.u64le();
    }
    if (size > end) {
        throw FormatError("its directory is invalid", end);
    }
    // A self-extractor's stub, or lost bytes, shift everything from its stated offset.
    const std::uint64_t shift = end - size - stated;
    Reader reader(file.subspan(end - size, size), end - size);
    reader.expect("its directory");
    std::vector<ZipEntry> entries;
    while (!reader.atEnd() && entries.size() <= ListLimits().members) {
        entries.push_back(readCentral(reader));
        entries.back().offset += shift;
    }
    // If this ZIP is truncated, the end record of a ZIP stored inside it can pass for its own.
    if (shift != 0 && asText(file).starts_with(localSignature)) {
        throw FormatError("its directory does not match its members, as after a transfer in text "
                          "mode or a cut",
                          end);
    }
    return entries;
}

std::vector<ZipEntry> scanLocalHeaders(ByteView file) {
    const std::string_view text = asText(file);
    std::vector<ZipEntry> entries;
    for (std::size_t at = text.find(localSignature);
         at != std::string_view::npos && entries.size() <= ListLimits().members;) {
        auto found = localEntryAt(file, at);
        std::size_t next = at + 1;
        if (found) {
            auto& [entry, start] = *found;
            if ((entry.flags & HasDataDescriptor) != 0) {
                const std::size_t descriptor =
                    std::min(text.find(descriptorSignature, start), text.size());
                entry.packedSize = descriptor - start;
                if (Reader sizes(file.subspan(descriptor)); sizes.remaining() >= 16) {
                    sizes.skip(4);
                    entry.crc = sizes.u32le();
                    sizes.skip(4);
                    entry.header.size = sizes.u32le();
                }
            }
            next = start + std::min<std::uint64_t>(entry.packedSize, file.size());
            entries.push_back(std::move(entry));
        }
        at = text.find(localSignature, next);
    }
    return entries;
}

} // namespace

std::optional<std::pair<ZipEntry, std::size_t>> localEntryAt(ByteView file, std::size_t offset) {
    if (!matchesAt(file, offset, asBytes(localSignature)) ||
        file.size() - offset < localHeaderSize) {
        return std::nullopt;
    }
    Reader reader(file.subspan(offset + 6), offset + 6);
    ZipEntry entry = readCommon(reader);
    const std::size_t nameSize = reader.u16le();
    const std::size_t extrasSize = reader.u16le();
    if (nameSize + extrasSize > reader.remaining()) {
        return std::nullopt;
    }
    const ByteView name = reader.take(nameSize);
    readNameAndExtras(name, reader.part(extrasSize), false, entry);
    entry.offset = offset;
    return std::pair(std::move(entry), reader.offset());
}

std::vector<ZipEntry> listZip(ByteView file, Report& report) {
    try {
        return readDirectory(file);
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
        return scanLocalHeaders(file);
    }
}

} // namespace relic::archive
