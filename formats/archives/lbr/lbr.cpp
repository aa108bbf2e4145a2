// Libraries of LU and NULU, from CP/M and DOS. A directory of 32-byte entries, of which the first
// describes the directory itself, is followed by members that are stored in whole sectors.

#include "formats/archives/archives.h"
#include "formats/archives/crc16.h"
#include "formats/archives/header_chain.h"
#include "formats/reader.h"

#include <algorithm>
#include <map>

namespace relic::lbr {

extern const Format format;

namespace {

using namespace std::string_view_literals;

constexpr std::size_t sectorSize = 128;
constexpr std::size_t entrySize = 32;
constexpr std::size_t crcOffset = 16;

/// The directory's own entry is active, has a blank name, and starts at sector 0.
constexpr std::string_view signature = "\0           \0\0"sv;

enum EntryStatus : std::uint8_t { Active = 0, Deleted = 0xFE, Unused = 0xFF };

struct Entry {
    std::uint8_t status = Unused;
    std::string name;
    std::uint64_t offset = 0;
    std::uint64_t length = 0;
    /// A CRC of 0 means that none was stored. It covers the whole sectors.
    std::uint16_t crc = 0;
    std::int64_t modified = 0;
    /// How many bytes of the last sector are not the member's.
    std::uint8_t padCount = 0;
};

/// CP/M keeps attributes in the high bits of a name, and allows slashes in it.
std::string namePart(ByteView bytes) {
    std::string part;
    for (const std::uint8_t byte : bytes) {
        const auto character = static_cast<char>(byte & 0x7F);
        part += character == '/' || character == '\\' ? '_' : character;
    }
    return part.erase(part.find_last_not_of(' ') + 1);
}

/// Day 1 is 1 January 1978, and day 0 means that there is no date. The time is that of DOS.
std::int64_t timeOf(std::uint16_t day, std::uint16_t time) {
    constexpr std::int64_t daysFrom1970 = 2921;
    constexpr std::int64_t secondsPerDay = 86'400;
    return day == 0 ? 0 : (daysFrom1970 + day) * secondsPerDay + dosTime(0, time) - dosTime(0, 0);
}

Entry readEntry(ByteView bytes) {
    Reader reader(bytes);
    Entry entry{.status = reader.u8(), .name = namePart(reader.take(8))};
    const std::string extension = namePart(reader.take(3));
    entry.name += extension.empty() ? "" : '.' + extension;
    entry.offset = reader.u16le() * sectorSize;
    entry.length = reader.u16le() * sectorSize;
    entry.crc = reader.u16le();
    const std::uint16_t createdDay = reader.u16le();
    const std::uint16_t changedDay = reader.u16le();
    const std::uint16_t createdTime = reader.u16le();
    const std::uint16_t changedTime = reader.u16le();
    entry.modified =
        changedDay != 0 ? timeOf(changedDay, changedTime) : timeOf(createdDay, createdTime);
    entry.padCount = reader.u8();
    return entry;
}

bool isPlausible(const Entry& entry, std::uint64_t directorySize) {
    const auto isControl = [](char character) { return character < ' ' || character > '~'; };
    return !entry.name.empty() && std::ranges::none_of(entry.name, isControl) &&
           (entry.length == 0 || entry.offset >= directorySize);
}

/// The directory's CRC is taken with its own field set to 0.
std::uint16_t crcOfDirectory(ByteView directory) {
    const std::uint16_t crc = crc16Xmodem(0, directory.first(crcOffset));
    return crc16Xmodem(crc16Xmodem(crc, asBytes("\0\0"sv)), directory.subspan(crcOffset + 2));
}

Confidence sniff(const ReadHead& readHead) {
    const ByteView head = readHead(4096);
    if (head.size() < sectorSize || !asText(head).starts_with(signature)) {
        return Confidence::None;
    }
    const Entry own = readEntry(head);
    const ByteView directory = head.first(std::min<std::uint64_t>(own.length, head.size()));
    if (own.length > 0 && own.crc != 0 && own.crc == crcOfDirectory(directory)) {
        return Confidence::Certain;
    }
    int good = 0;
    int bad = 0;
    for (std::size_t at = entrySize; at + entrySize <= directory.size(); at += entrySize) {
        const Entry entry = readEntry(directory.subspan(at));
        if (entry.status == Unused) {
            break;
        }
        if (entry.status != Deleted) {
            const bool isGood = entry.status == Active && isPlausible(entry, own.length);
            good += isGood && entry.length > 0 ? 1 : 0;
            bad += isGood ? 0 : 1;
        }
    }
    return likelyIf(good > bad);
}

/// Records the sectors of a member, and returns false if an earlier member has any of them.
bool claim(std::map<std::uint64_t, std::uint64_t>& endsByStart, const Entry& entry) {
    const auto after = endsByStart.lower_bound(entry.offset + entry.length);
    if (after != endsByStart.begin() && std::prev(after)->second > entry.offset) {
        return false;
    }
    endsByStart[entry.offset] = entry.offset + entry.length;
    return true;
}

void addMember(const Entry& entry, std::vector<Problem> warnings, MemberSink& sink) {
    std::uint64_t size = entry.length;
    if (entry.padCount >= sectorSize) {
        warnings.push_back({"its pad count is invalid, so its last sector is shown whole"});
    } else if (size > 0) {
        size -= entry.padCount;
    }
    const MemberHeader header{.path = entry.name,
                              .size = size,
                              .modified = entry.modified,
                              .isLocalTime = true,
                              .warnings = std::move(warnings)};
    if (size == 0) {
        sink.add(header, checkedContent({.offset = entry.offset, .checksum = entry.crc}));
    } else if (entry.crc == 0) {
        sink.add(header, Extents{{entry.offset, size}});
    } else {
        sink.add(header, Packing{.format = &format,
                                 .offset = entry.offset,
                                 .packedSize = entry.length,
                                 .size = size,
                                 .checksum = entry.crc,
                                 .isStored = true});
    }
}

void list(const ByteSource& file, MemberSink& sink) {
    const Entry own = readEntry(file.read(0, entrySize));
    const Bytes directory = file.read(0, std::max<std::uint64_t>(own.length, entrySize));
    std::vector<Problem> doubts;
    if (directory.size() < own.length) {
        sink.markDamaged({"cut off in the directory", file.size()});
    } else if (own.crc != 0 && own.crc != crcOfDirectory(directory)) {
        sink.markDamaged({"its directory has a wrong CRC", 0});
        doubts.push_back({"its directory has a wrong CRC, so its name or its size may be wrong"});
    }
    std::map<std::uint64_t, std::uint64_t> claimed;
    bool isPastUnused = false;
    for (std::size_t at = entrySize; at + entrySize <= directory.size(); at += entrySize) {
        const Entry entry = readEntry(ByteView(directory).subspan(at));
        isPastUnused = isPastUnused || entry.status == Unused;
        // Unused entries come last and may hold anything, but one that is whole is not left out.
        if (entry.status != Active || !isPlausible(entry, own.length)) {
            if (!isPastUnused && entry.status == Active) {
                sink.markDamaged({"a directory entry is invalid", at});
            } else if (!isPastUnused && entry.status != Deleted) {
                sink.warn({"a directory entry of unknown status is taken as deleted", at});
            }
            continue;
        }
        std::vector<Problem> warnings = doubts;
        if (entry.length > 0 && !claim(claimed, entry)) {
            warnings.push_back({"it shares sectors with another member", entry.offset});
        }
        if (entry.length > 0 && entry.offset + entry.length > file.size() + entry.padCount) {
            sink.markDamaged({"it is cut off", file.size()});
        }
        addMember(entry, std::move(warnings), sink);
    }
}

ByteStream expandMember(const ByteSource& file, const Packing& packing) {
    const ByteStream sectors =
        withCrc16(streamOf(file, packing.offset, packing.packedSize), packing, crc16Xmodem);
    return [sectors, left = packing.size]() mutable {
        if (left == 0) {
            drain(sectors, [](ByteView /*padding*/) {});
            return ByteView();
        }
        const ByteView part = sectors();
        const std::size_t size = std::min<std::uint64_t>(part.size(), left);
        left -= size;
        return part.first(size);
    };
}

} // namespace

const Format format{.id = "lbr",
                    .name = "LBR library",
                    .description = "Libraries of LU and NULU, from CP/M and DOS.",
                    .kind = DocumentKind::Archive,
                    .sniff = sniff,
                    .whyNoMimeType = archive::notADocument,
                    .list = list,
                    .expand = expandMember,
                    .locate = locateAtOffset};

} // namespace relic::lbr
