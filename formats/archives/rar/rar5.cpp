// The headers of RAR 5.

#include "formats/archives/rar/blocks.h"
#include "formats/reader.h"

namespace relic::rar {
namespace {

using namespace std::string_view_literals;

enum Type : std::uint8_t { Main = 1, File, Service, Encryption, End };
enum BlockFlag : std::uint8_t { HasExtra = 1, HasData = 2, SplitBefore = 8, SplitAfter = 0x10 };
enum MainFlag : std::uint8_t { Volume = 1, SolidArchive = 4 };
enum FileFlag : std::uint8_t { Folder = 1, HasTime = 2, HasCrc = 4, UnknownSize = 8 };
enum Extra : std::uint8_t { Encrypted = 1, Hash, Times, Version, Link };
enum TimeFlag : std::uint8_t { UnixTime = 1, HasModified = 2 };
enum LinkType : std::uint8_t { UnixSymlink = 1, WindowsSymlink, Junction, HardLink, FileCopy };
// These describe the number that says how a file is compressed.
constexpr unsigned versionMask = 0x3F;
constexpr unsigned solidBit = 0x40;
constexpr unsigned methodShift = 7;
constexpr unsigned normalMethod = 3;
constexpr unsigned dictionaryShift = 10;

constexpr std::size_t crcSize = 4;
/// A header's size takes at most three bytes, and no header is shorter than this.
constexpr std::size_t commonSize = crcSize + 3;

/// A number has seven bits in each byte, the lowest first, and the top bit set if more follow.
std::uint64_t takeNumber(Reader& reader) {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const std::uint8_t byte = reader.u8();
        number |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) {
            return number;
        }
    }
    throw FormatError(damagedHeader, reader.offset());
}

void putNumbers(Bytes& out, std::initializer_list<std::uint64_t> numbers) {
    for (std::uint64_t number : numbers) {
        for (; number >= 0x80; number >>= 7) {
            out.push_back(static_cast<std::uint8_t>(number | 0x80));
        }
        out.push_back(static_cast<std::uint8_t>(number));
    }
}

void readLink(Block& block, Reader record) {
    const std::uint64_t type = takeNumber(record);
    takeNumber(record); // Whether the target is a folder.
    block.member.target = asText(record.take(takeNumber(record)));
    block.member.kind = type >= HardLink ? MemberKind::HardLink : MemberKind::Symlink;
    if (type == WindowsSymlink || type == Junction) {
        std::ranges::replace(block.member.target, '\\', '/');
    } else if (type == 0 || type > FileCopy) {
        block.obstacle = {"it is a link of an unknown kind"};
    }
}

void readExtra(Block& block, Reader record) {
    constexpr std::uint64_t windowsTicksPerSecond = 10'000'000;
    constexpr std::int64_t secondsFrom1601To1970 = 11'644'473'600;
    const std::uint64_t type = takeNumber(record);
    if (type == Encrypted && block.member.kind != MemberKind::Folder) {
        block.obstacle = {"it is encrypted"};
    } else if (type == Hash && takeNumber(record) == 0) {
        std::ranges::copy(record.take(sizeof(Digest)), block.blake2.emplace().begin());
    } else if (type == Hash) {
        block.member.warnings.push_back({"its checksum is of an unknown kind"});
    } else if (type == Version) {
        takeNumber(record); // Flags, of which none is defined.
        block.member.path += ";" + std::to_string(takeNumber(record));
    } else if (type == Link) {
        readLink(block, record);
    } else if (type == Times) {
        const std::uint64_t flags = takeNumber(record);
        if ((flags & HasModified) != 0) {
            block.member.modified =
                (flags & UnixTime) != 0
                    ? record.u32le()
                    : static_cast<std::int64_t>(record.u64le() / windowsTicksPerSecond) -
                          secondsFrom1601To1970;
        }
    }
}

void readFile(Block& block, Reader fields, Reader extras) {
    MemberHeader& member = block.member;
    const std::uint64_t flags = takeNumber(fields);
    member.kind = (flags & Folder) != 0 ? MemberKind::Folder : MemberKind::File;
    member.size = takeNumber(fields);
    takeNumber(fields); // The attributes.
    member.modified = (flags & HasTime) != 0 ? fields.u32le() : 0;
    if ((flags & HasCrc) != 0) {
        block.crc = fields.u32le();
    }
    const auto compression = static_cast<unsigned>(takeNumber(fields));
    block.isSolid = (compression & solidBit) != 0;
    block.isStored = (compression >> methodShift & 7) == 0;
    block.dictionary = compression >> dictionaryShift & 0x1F;
    takeNumber(fields); // The system that wrote it.
    member.path = asText(fields.take(takeNumber(fields)));
    if ((flags & UnknownSize) != 0) {
        member.size.reset();
        block.obstacle = {"its size is not stated"};
    } else if (!block.isStored && (compression & versionMask) != 0) {
        block.obstacle = {"it is packed with a method newer than RAR 5, which is not read"};
    }
    while (!extras.atEnd()) {
        readExtra(block, extras.part(takeNumber(extras)));
    }
}

Block readBlock(SourceWindow& window, std::uint64_t offset) {
    Reader common(headerAt(window, offset, commonSize), offset);
    const std::uint32_t crc = common.u32le();
    const std::size_t size = takeNumber(common);
    const std::size_t prefix = common.offset() - offset;
    const ByteView header = headerAt(window, offset, prefix + size);
    if (crcOf(header.subspan(crcSize)) != crc) {
        throw FormatError(damagedHeader, offset);
    }
    Reader reader(header.subspan(prefix), offset + prefix);
    const std::uint64_t type = takeNumber(reader);
    const std::uint64_t flags = takeNumber(reader);
    const std::uint64_t extraSize = (flags & HasExtra) != 0 ? takeNumber(reader) : 0;
    Block block{.offset = offset,
                .data = {offset + header.size(), (flags & HasData) != 0 ? takeNumber(reader) : 0}};
    if (extraSize > reader.remaining() || block.data.size > INT64_MAX) {
        throw FormatError(damagedHeader, offset);
    }
    Reader fields = reader.part(reader.remaining() - extraSize);
    if (type == Main) {
        const std::uint64_t mainFlags = takeNumber(fields);
        block.type = Block::Type::Main;
        block.isSolid = (mainFlags & SolidArchive) != 0;
        block.isVolume = (mainFlags & Volume) != 0;
    } else if (type == File) {
        block.type = Block::Type::File;
        readFile(block, fields, reader);
        noteSplit(block, (flags & SplitBefore) != 0, (flags & SplitAfter) != 0);
    } else if (type == Service) {
        readFile(block, fields, Reader({}));
        block.type = block.member.path == "STM" ? Block::Type::NamedStream : Block::Type::Other;
    } else if (type == Encryption || type == End) {
        block.type = type == End ? Block::Type::End : Block::Type::Encryption;
    }
    return block;
}

Bytes headerOf(std::initializer_list<std::uint64_t> numbers) {
    Bytes checked{0};
    putNumbers(checked, numbers);
    checked[0] = static_cast<std::uint8_t>(checked.size() - 1);
    Bytes header;
    appendLittleEndian(header, crcOf(checked), crcSize);
    std::ranges::copy(checked, std::back_inserter(header));
    return header;
}

Bytes fileHeaderOf(const Block& file) {
    // libarchive refuses a dictionary over 64 MiB, which only a larger run of data can fill.
    constexpr unsigned largestDictionary = 9;
    const unsigned compression = (file.isSolid ? solidBit : 0) | normalMethod << methodShift |
                                 std::min(file.dictionary, largestDictionary) << dictionaryShift;
    return headerOf({File, HasData, file.data.size, 0, file.size(), 0, compression, 0, 1, 'a'});
}

} // namespace

const Layout rar5{
    .signature = "Rar!\x1A\x07\1\0"sv,
    .readBlock = readBlock,
    .mainHeader =
        [](bool isSolid) { return headerOf({Main, 0, isSolid ? unsigned{SolidArchive} : 0}); },
    .fileHeader = fileHeaderOf,
    .endHeader = [] { return headerOf({End, 0, 0}); }};

} // namespace relic::rar
