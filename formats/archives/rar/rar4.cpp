// The headers of RAR 1.5 to 4.

#include "base/unicode.h"
#include "formats/archives/rar/blocks.h"
#include "formats/reader.h"

#include <fmt/core.h>

#include <sys/stat.h>

namespace relic::rar {
namespace {

using namespace std::string_view_literals;

enum Type : std::uint8_t {
    Main = 0x73,
    File,
    Comment,
    OldAuthenticity,
    OldService,
    Recovery,
    Authenticity,
    Service,
    End
};
enum MainFlag : std::uint16_t { Volume = 1, SolidArchive = 8, EncryptedHeaders = 0x80 };
enum FileFlag : std::uint16_t {
    SplitBefore = 1,
    SplitAfter = 2,
    Encrypted = 4,
    Solid = 0x10,
    /// A folder has all these bits set, and a file its dictionary's size in them.
    Dictionary = 0xE0,
    Large = 0x100,
    Unicode = 0x200,
    Salt = 0x400,
    ExactTime = 0x1000,
    HasData = 0x8000
};
constexpr unsigned dictionaryShift = 5;
constexpr std::size_t crcSize = 2;
constexpr std::size_t commonSize = 7;
constexpr std::size_t mainSize = 13;
constexpr std::uint8_t firstUnixHost = 3;
constexpr std::uint8_t storedMethod = 0x30;
constexpr std::uint8_t normalMethod = 0x33;
constexpr std::uint32_t dosFolder = 0x10;
/// libarchive knows only the compression that came with RAR 2.9.
constexpr unsigned readableVersion = 29;

/// Decodes a name in UTF-16 that is packed as changes to the name in the code page.
std::string unpackName(ByteView plain, Reader packed) {
    enum Step { Low, LowWithHigh, Whole, Copy };
    const unsigned high = unsigned{packed.u8()} << 8;
    std::u32string units;
    unsigned steps = 0;
    for (unsigned count = 0; !packed.atEnd(); ++count) {
        steps = count % 4 == 0 ? packed.u8() : steps << 2;
        const unsigned step = steps >> 6 & 3;
        if (packed.atEnd()) {
            break;
        }
        if (step != Copy) {
            units.push_back(step == Whole ? packed.u16le()
                                          : packed.u8() | (step == Low ? 0 : high));
            continue;
        }
        const unsigned length = packed.u8();
        const bool isShifted = length >= 0x80;
        const unsigned shift = isShifted ? packed.u8() : 0;
        for (unsigned left = (length & 0x7F) + 2; left > 0 && units.size() < plain.size(); --left) {
            units.push_back(((plain[units.size()] + shift) & 0xFF) | (isShifted ? high : 0));
        }
    }
    std::u32string name;
    for (const char32_t unit : units.substr(0, units.find(U'\0'))) {
        if (unit >> 10 == 0xDC00 >> 10 && !name.empty() && name.back() >> 10 == 0xD800 >> 10) {
            name.back() = 0x10000 + ((name.back() & 0x3FF) << 10 | (unit & 0x3FF));
        } else {
            name += unit;
        }
    }
    std::ranges::replace_if(
        name, [](char32_t code) { return code >> 11 == 0xD800 >> 11; }, replacementCharacter);
    return toUtf8(name);
}

void setName(MemberHeader& member, ByteView name, bool isUnicode, bool isFromUnix) {
    const std::size_t end = std::min(asText(name).find('\0'), name.size());
    member.path = asText(name.first(end));
    member.isInCodePage = !isFromUnix && (!isUnicode || end < name.size());
    if (isUnicode && end + 1 < name.size()) {
        try {
            member.path = unpackName(name.first(end), Reader(name.subspan(end + 1)));
            member.isInCodePage = false;
        } catch (const FormatError&) {
            member.warnings.push_back({"its Unicode name cannot be read"});
        }
    }
}

/// Reads a file's header up to the end of its name.
void readFile(Block& block, Reader& reader, std::uint16_t flags) {
    MemberHeader& member = block.member;
    block.data.size = reader.u32le();
    member.size = reader.u32le();
    const bool isFromUnix = reader.u8() >= firstUnixHost;
    block.crc = reader.u32le();
    const std::uint16_t time = reader.u16le();
    member.modified = dosTime(reader.u16le(), time);
    member.isLocalTime = true;
    block.version = reader.u8();
    block.isStored = reader.u8() == storedMethod;
    const std::size_t nameSize = reader.u16le();
    const std::uint32_t attributes = reader.u32le();
    if ((flags & Large) != 0) {
        block.data.size |= std::uint64_t{reader.u32le()} << 32;
        *member.size |= std::uint64_t{reader.u32le()} << 32;
    }
    setName(member, reader.take(nameSize), (flags & Unicode) != 0, isFromUnix);
    block.isSolid = (flags & Solid) != 0;
    block.dictionary = static_cast<unsigned>(flags & Dictionary) >> dictionaryShift;
    if ((flags & Dictionary) == Dictionary ||
        (!isFromUnix && (attributes & dosFolder) != 0 && block.size() == 0)) {
        member.kind = MemberKind::Folder;
        return;
    }
    member.kind = isFromUnix && S_ISLNK(attributes) ? MemberKind::Symlink : MemberKind::File;
    const bool isPacked = !block.isStored && block.size() > 0;
    if ((flags & Encrypted) != 0) {
        block.obstacle = {"it is encrypted"};
    } else if (isPacked && block.version < readableVersion) {
        block.obstacle = {
            fmt::format("it is packed with the method of RAR {}.{}, which is not read",
                        block.version / 10, block.version % 10)};
    } else if (isPacked && block.isSolid) {
        block.obstacle = {"it is in a solid archive older than RAR 5, which is not read"};
    }
    noteSplit(block, (flags & SplitBefore) != 0, (flags & SplitAfter) != 0);
}

/// A DOS time has only even seconds, so a later field says whether to add one.
bool hasOddSecond(Reader rest, std::uint16_t flags) {
    constexpr std::uint16_t modifiedAndOdd = 0xC000;
    const std::size_t salt = (flags & Salt) != 0 ? 8 : 0;
    if ((flags & ExactTime) == 0 || rest.remaining() < salt + 2) {
        return false;
    }
    rest.skip(salt);
    return (rest.u16le() & modifiedAndOdd) == modifiedAndOdd;
}

Block readBlock(SourceWindow& window, std::uint64_t offset) {
    Reader common(headerAt(window, offset, commonSize));
    const std::uint16_t crc = common.u16le();
    const std::uint8_t type = common.u8();
    const std::uint16_t flags = common.u16le();
    const std::size_t size = common.u16le();
    if (size < commonSize || type < Main || type > End) {
        throw FormatError(damagedHeader, offset);
    }
    const ByteView header = headerAt(window, offset, size);
    const auto matches = [crc](ByteView bytes) {
        return (crcOf(bytes.subspan(crcSize)) & 0xFFFF) == crc;
    };
    Block block{.offset = offset, .data = {offset + size, 0}};
    Reader reader(header.subspan(commonSize), offset + commonSize);
    // The CRC of an old header leaves out the comment that may be within it.
    std::size_t checked = size;
    if (type == File || type == Service) {
        readFile(block, reader, flags);
        checked = size - reader.remaining();
        block.member.modified += hasOddSecond(reader, flags) ? 1 : 0;
        block.type = type == File                 ? Block::Type::File
                     : block.member.path == "STM" ? Block::Type::NamedStream
                                                  : Block::Type::Other;
    } else if ((flags & HasData) != 0) {
        block.data.size = reader.u32le();
    }
    if (type == Main || type == Comment) {
        checked = std::min(size, mainSize);
    }
    if (type == Main) {
        block.type = (flags & EncryptedHeaders) != 0 ? Block::Type::Encryption : Block::Type::Main;
        block.isSolid = (flags & SolidArchive) != 0;
        block.isVolume = (flags & Volume) != 0;
    } else if (type == End) {
        block.type = Block::Type::End;
    }
    if (!matches(header) && !matches(header.first(checked))) {
        // RAR wrote no proper CRC for these types, but a file's header must not pass for one.
        Bytes asFile(header.begin(), header.end());
        asFile[crcSize] = File;
        if ((type != OldAuthenticity && type != Authenticity && type != OldService) ||
            matches(asFile)) {
            throw FormatError(damagedHeader, offset);
        }
    }
    if (block.data.size > INT64_MAX) {
        throw FormatError(damagedHeader, offset);
    }
    return block;
}

Bytes headerOf(Type type, unsigned flags, const Bytes& fields) {
    Bytes checked{type};
    appendLittleEndian(checked, flags, 2);
    appendLittleEndian(checked, commonSize + fields.size(), 2);
    std::ranges::copy(fields, std::back_inserter(checked));
    Bytes header;
    appendLittleEndian(header, crcOf(checked), crcSize);
    std::ranges::copy(checked, std::back_inserter(header));
    return header;
}

Bytes fileHeaderOf(const Block& file) {
    Bytes fields;
    for (const auto& [number, size] :
         std::initializer_list<std::pair<std::uint64_t, std::size_t>>{{file.data.size, 4},
                                                                      {file.size(), 4},
                                                                      {0, 1},
                                                                      {file.crc.value_or(0), 4},
                                                                      {0, 4},
                                                                      {readableVersion, 1},
                                                                      {normalMethod, 1},
                                                                      {1, 2},
                                                                      {0, 4},
                                                                      {file.data.size >> 32, 4},
                                                                      {file.size() >> 32, 4},
                                                                      {'a', 1}}) {
        appendLittleEndian(fields, number, size);
    }
    return headerOf(File, unsigned{HasData | Large} | file.dictionary << dictionaryShift, fields);
}

} // namespace

const Layout rar4{
    .signature = "Rar!\x1A\x07\0"sv,
    .readBlock = readBlock,
    .mainHeader = [](bool /*isSolid*/) { return headerOf(Main, 0, Bytes(mainSize - commonSize)); },
    .fileHeader = fileHeaderOf,
    .endHeader = [] { return headerOf(End, 0, {}); }};

} // namespace relic::rar
