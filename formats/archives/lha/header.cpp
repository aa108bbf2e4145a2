#include "formats/archives/lha/header.h"

#include "base/unicode.h"
#include "formats/archives/crc16.h"
#include "formats/reader.h"
#include "formats/text/charset.h"

#include <algorithm>
#include <numeric>

namespace relic::lha {
namespace {

constexpr std::size_t methodOffset = 2;
constexpr std::size_t methodSize = 5;
constexpr std::size_t levelOffset = 20;
constexpr std::size_t commonSize = 21;
constexpr std::size_t level3SizeOffset = 24;
constexpr std::size_t largestHeader = 128 << 10;

constexpr char folderSeparator = '\xFF';

enum System : std::uint8_t { Amiga = 'A', Java = 'J', Os9For68k = 'K', Unix = 'U' };

enum Extension : std::uint8_t {
    HeaderCrc = 0x00,
    FileName = 0x01,
    FolderName = 0x02,
    WindowsTimes = 0x41,
    LargeSizes = 0x42,
    Utf16FileName = 0x44,
    Utf16FolderName = 0x45,
    CodePage = 0x46,
    UnixMode = 0x50,
    UnixTime = 0x54,
};

void setUnixTime(Header& header, std::int64_t seconds) {
    header.modified = seconds;
    header.isLocalTime = false;
}

/// Windows counts tenths of microseconds since 1601.
void setWindowsTime(Header& header, std::uint64_t ticks) {
    constexpr std::uint64_t ticksPerSecond = 10'000'000;
    constexpr std::int64_t secondsTo1970 = 11'644'473'600;
    if (const auto seconds = static_cast<std::int64_t>(ticks / ticksPerSecond);
        seconds > secondsTo1970) {
        setUnixTime(header, seconds - secondsTo1970);
    }
}

void readExtension(std::uint8_t type, Reader data, Header& header) {
    const std::size_t size = data.remaining();
    if (type == FileName || type == FolderName) {
        (type == FileName ? header.name : header.folder).bytes = asText(data.rest());
    } else if (type == Utf16FileName || type == Utf16FolderName) {
        (type == Utf16FileName ? header.name : header.folder).utf16 = asText(data.rest());
    } else if (type == WindowsTimes && size >= 24) {
        data.skip(8); // The time of creation comes first.
        setWindowsTime(header, data.u64le());
    } else if (type == LargeSizes && size >= 16) {
        header.packedSize = data.u64le();
        header.size = data.u64le();
    } else if (type == CodePage && size >= 4) {
        header.codePage = data.u32le();
    } else if (type == UnixMode && size >= 2) {
        header.unixMode = data.u16le();
    } else if (type == UnixTime && size >= 4) {
        setUnixTime(header, data.u32le());
    }
}

/// Reads the chain of extensions that starts at `offset` in a whole header. Returns whether the
/// header's CRC is right, if it has one.
std::optional<bool> readExtensions(Bytes bytes, std::size_t offset, Header& header) {
    const std::size_t width = header.level == 3 ? 4 : 2;
    Reader reader(bytes);
    reader.skip(offset);
    std::optional<std::uint16_t> crc;
    while (const std::size_t size = reader.littleEndian(width)) {
        Reader extension = reader.part(size - std::min(size, width));
        const std::uint8_t type = extension.u8();
        if (type == HeaderCrc && extension.remaining() >= 2) {
            // The CRC is taken with its own field set to 0.
            const std::size_t at = extension.offset();
            crc = extension.u16le();
            bytes[at] = 0;
            bytes[at + 1] = 0;
        } else {
            readExtension(type, extension, header);
        }
    }
    return crc ? std::optional(*crc == crc16Arc(0, bytes)) : std::nullopt;
}

Bytes readExactly(const ReadHead& file, std::uint64_t offset, std::size_t size) {
    Bytes bytes = size <= largestHeader ? file.at(offset, size) : Bytes();
    if (bytes.size() != size) {
        throw FormatError("cut off in a header", offset);
    }
    return bytes;
}

/// LHa for Unix, and its port to OS-9, put a version, a time and a mode after a header of level 0.
void readLevel0Rest(Reader rest, Header& header) {
    constexpr std::size_t unixSize = 12;
    // PMarc keeps a comment there.
    if (rest.remaining() < unixSize || header.method.starts_with("-pm")) {
        return;
    }
    const std::uint8_t system = rest.u8();
    if ((system == Unix || system == Os9For68k) && rest.u8() == 0) {
        header.system = system;
        setUnixTime(header, rest.u32le());
        header.unixMode = system == Unix ? rest.u16le() : 0;
    }
}

/// The extensions of level 1 follow the header, and count as a part of the packed data.
bool readLevel1Extensions(const ReadHead& file, Bytes bytes, Header& header) {
    const std::size_t baseSize = bytes.size();
    while (const std::size_t size = Reader(ByteView(bytes).last(2)).u16le()) {
        if (size < 3 || bytes.size() + size > largestHeader) {
            return false;
        }
        const Bytes more = readExactly(file, header.dataOffset, size);
        bytes.insert(bytes.end(), more.begin(), more.end());
        header.dataOffset += size;
    }
    const std::size_t added = bytes.size() - baseSize;
    header.hasDoubtfulExtensions =
        !readExtensions(std::move(bytes), baseSize - 2, header).value_or(true);
    if (header.packedSize < added) {
        return false;
    }
    header.packedSize -= added;
    return true;
}

/// Levels 0 and 1 start with a byte for their length and a byte for their sum.
bool readShortHeader(const ReadHead& file, std::uint64_t offset, ByteView start, Header& header) {
    const Bytes bytes = readExactly(file, offset, start[0] + 2U);
    if (bytes.size() <= commonSize ||
        (std::accumulate(bytes.begin() + 2, bytes.end(), 0) & 0xFF) != bytes[1]) {
        return false;
    }
    header.isChecked = true;
    header.dataOffset = offset + bytes.size();
    Reader reader(ByteView(bytes).subspan(commonSize));
    header.name.bytes = asText(reader.take(reader.u8()));
    if (header.level == 0 && reader.atEnd()) {
        return true;
    }
    header.crc = reader.u16le();
    if (header.level == 0) {
        readLevel0Rest(reader, header);
        return true;
    }
    header.system = reader.u8();
    return reader.remaining() >= 2 && readLevel1Extensions(file, bytes, header);
}

/// Levels 2 and 3 state their whole length, and keep the name in an extension.
bool readLongHeader(const ReadHead& file, std::uint64_t offset, ByteView start, Header& header) {
    Reader reader(start.subspan(commonSize));
    header.crc = reader.u16le();
    header.system = reader.u8();
    std::size_t size = Reader(start).u16le();
    if (header.level == 3) {
        // The first word is the width of the length fields.
        if (size != 4) {
            return false;
        }
        size = reader.u32le();
    } else if (header.system == Os9For68k) {
        // This port leaves the length field out of the length.
        size += 2;
    }
    const std::optional<bool> isCrcRight =
        readExtensions(readExactly(file, offset, size), commonSize + reader.offset(), header);
    header.dataOffset = offset + size;
    header.isChecked = isCrcRight.has_value();
    return isCrcRight.value_or(true);
}

std::string fromUtf16(std::string_view bytes) {
    constexpr char32_t separator = 0xFFFF;
    const auto surrogateKind = [](char32_t unit) { return unit & 0xFFFFFC00; };
    std::u32string text;
    for (Reader reader(asBytes(bytes)); reader.remaining() >= 2;) {
        const char32_t unit = reader.u16le();
        if (surrogateKind(unit) == 0xDC00 && !text.empty() &&
            surrogateKind(text.back()) == 0xD800) {
            text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (unit & 0x3FF));
        } else {
            text += unit == separator ? U'/' : unit;
        }
    }
    const auto isSurrogate = [](char32_t unit) { return unit >= 0xD800 && unit < 0xE000; };
    std::ranges::replace_if(text, isSurrogate, replacementCharacter);
    return toUtf8(text.substr(0, text.find(U'\0')));
}

/// Gives a name in UTF-8.
std::string decode(const Name& name, bool hasSeparators, const Header& header,
                   const std::string& codePage) {
    constexpr std::uint32_t utf8CodePage = 65001;
    if (!name.utf16.empty()) {
        return fromUtf16(name.utf16);
    }
    // On the Amiga, a NUL and a comment may follow the name.
    std::string bytes = name.bytes.substr(0, name.bytes.find('\0'));
    if (hasSeparators) {
        std::ranges::replace(bytes, folderSeparator, '/');
    }
    const bool isAscii = std::ranges::all_of(asBytes(bytes), [](auto byte) { return byte < 0x80; });
    const bool mayBeUtf8 = header.codePage == 0 ? header.system == Unix || header.system == Java
                                                : header.codePage == utf8CodePage;
    if (isAscii || (mayBeUtf8 && toUtf8(fromUtf8(bytes)) == bytes)) {
        return bytes;
    }
    std::string charset = "cp" + std::to_string(header.codePage);
    if (header.codePage == 0 || !isKnownCharset(charset)) {
        // The Amiga wrote Latin-1, but a code page other than the default is the user's choice.
        charset = header.system == Amiga && codePage == "cp437" ? "ISO-8859-1" : codePage;
    }
    return toUtf8(decodeText(asBytes(bytes), charset));
}

} // namespace

bool resemblesHeader(ByteView start) {
    if (start.size() < commonSize || start[levelOffset] > 3) {
        return false;
    }
    const std::string_view method = asText(start).substr(methodOffset, methodSize);
    // PMarc marks its self-extractors with -pms-.
    return method.ends_with('-') && method[3] > ' ' && method[3] <= '~' &&
           (method.starts_with("-lh") || method.starts_with("-lz") ||
            (method.starts_with("-pm") && method != "-pms-"));
}

std::optional<Header> readHeader(const ReadHead& file, std::uint64_t offset) {
    const Bytes start = file.at(offset, level3SizeOffset + 4);
    if (!resemblesHeader(start)) {
        return std::nullopt;
    }
    Reader reader(ByteView(start).subspan(methodOffset));
    Header header{.method = std::string(asText(reader.take(methodSize))),
                  .level = start[levelOffset],
                  .packedSize = reader.u32le(),
                  .size = reader.u32le()};
    const std::uint32_t stamp = reader.u32le();
    header.isLocalTime = header.level < 2;
    header.modified = header.isLocalTime ? dosTime(static_cast<std::uint16_t>(stamp >> 16),
                                                   static_cast<std::uint16_t>(stamp))
                                         : stamp;
    try {
        const auto readRest = header.level < 2 ? readShortHeader : readLongHeader;
        return readRest(file, offset, start, header) ? std::optional(header) : std::nullopt;
    } catch (const FormatError&) {
        return std::nullopt;
    }
}

MemberHeader describe(const Header& header, const std::string& codePage) {
    constexpr unsigned typeMask = 0170000;
    constexpr unsigned linkType = 0120000;
    std::string folder = decode(header.folder, true, header, codePage);
    folder += folder.empty() || folder.ends_with('/') ? "" : "/";
    std::string name =
        decode(header.name, header.level == 0 && header.system == Unix, header, codePage);
    if (header.level == 0) {
        std::ranges::replace(name, '\\', '/');
    }
    MemberHeader member{
        .path = folder + name, .modified = header.modified, .isLocalTime = header.isLocalTime};
    if (header.hasDoubtfulExtensions) {
        member.warnings.push_back({"its header has a wrong CRC, so its name may be wrong"});
    }
    const bool isLink = (header.unixMode & typeMask) == linkType;
    const bool isNameless = member.path.ends_with('/') || member.path.ends_with('\\');
    if (const std::size_t bar = member.path.find('|'); isLink && bar != std::string::npos) {
        member.kind = MemberKind::Symlink;
        member.target = member.path.substr(bar + 1);
        member.path.resize(bar);
    } else if (!isLink && (header.method == "-lhd-" || (isNameless && header.size == 0))) {
        // Archivers for the Amiga store an empty folder as an empty file without a name.
        member.kind = MemberKind::Folder;
    } else {
        member.size = header.size;
        if (isNameless) {
            member.path += "unnamed";
            member.warnings.push_back({"it has no name in the archive"});
        }
    }
    return member;
}

} // namespace relic::lha
