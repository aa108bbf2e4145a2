#include "formats/archives/module/seven_zip_blocks.h"

#include "base/errors.h"
#include "base/owned.h"
#include "formats/reader.h"

#include <lzma.h>

#include <algorithm>
#include <array>
#include <bit>

namespace relic {
namespace {

enum Tag : std::uint8_t {
    End,
    Header,
    ArchiveProperties,
    MainStreams = 4,
    Files,
    PackInfo,
    UnpackInfo,
    SubStreams,
    Sizes,
    Crcs,
    Folders,
    UnpackSizes,
    StreamCounts,
    EmptyStreams,
    EncodedHeader = 0x17,
};
enum CoderFlag : std::uint8_t { IdSize = 0xF, HasManyStreams = 0x10, HasProperties = 0x20 };

constexpr std::size_t startHeaderSize = 32;
constexpr std::size_t directoryFieldsOffset = 12;
constexpr std::uint64_t largestDirectory = 512 << 20;

void require(bool isAsExpected) {
    if (!isAsExpected) {
        throw FormatError(Problem{"its directory has an unusual form"});
    }
}

/// The leading ones of a number's first byte count the low bytes that follow.
std::uint64_t takeNumber(Reader& reader) {
    const std::uint8_t first = reader.u8();
    const int more = std::countl_one(first);
    std::uint64_t number = 0;
    for (int index = 0; index < more; ++index) {
        number |= std::uint64_t{reader.u8()} << 8 * index;
    }
    return more < 8 ? number | std::uint64_t{first & 0x7FU >> more} << 8 * more : number;
}

/// Reads a count of things that each take some room in what follows.
std::size_t takeCount(Reader& reader) {
    const std::uint64_t count = takeNumber(reader);
    require(count / 8 <= reader.remaining());
    return count;
}

/// Consumes the next tag if it is this one.
bool takeTag(Reader& reader, Tag tag) {
    const bool isNext = Reader(reader).u8() == tag;
    reader.skip(isNext ? 1 : 0);
    return isNext;
}

bool bitAt(ByteView bits, std::size_t index) {
    return index / 8 < bits.size() && (bits[index / 8] << index % 8 & 0x80) != 0;
}

/// Reads `count` CRCs, of which some may be left out, and passes on those that are there.
template <typename Take>
void takeCrcs(Reader& reader, std::size_t count, const Take& take) {
    const bool hasAll = reader.u8() != 0;
    const ByteView present = reader.take(hasAll ? 0 : (count + 7) / 8);
    for (std::size_t index = 0; index < count; ++index) {
        if (hasAll || bitAt(present, index)) {
            take(index, reader.u32le());
        }
    }
}

struct Streams {
    std::vector<SevenZipBlock> blocks;
    // These describe the last of their kind. A packed directory has only one of each.
    Extent packed;
    std::uint64_t size = 0;
    ByteView method;
    ByteView properties;
};

/// Reads the coders of a block, and returns how many outputs they have.
std::size_t readCoders(Reader& reader, Streams& streams) {
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    for (std::size_t left = takeCount(reader); left > 0; --left) {
        const std::uint8_t flags = reader.u8();
        streams.method = reader.take(flags & IdSize);
        inputs += (flags & HasManyStreams) != 0 ? takeCount(reader) : 1;
        outputs += (flags & HasManyStreams) != 0 ? takeCount(reader) : 1;
        streams.properties = reader.take((flags & HasProperties) != 0 ? takeNumber(reader) : 0);
    }
    require(outputs > 0 && inputs >= outputs);
    // All outputs but one are bound to an input. The other inputs are listed, if there are several.
    const std::size_t unbound = inputs - (outputs - 1);
    for (std::size_t left = 2 * (outputs - 1) + (unbound > 1 ? unbound : 0); left > 0; --left) {
        takeNumber(reader);
    }
    return outputs;
}

void readSubStreams(Reader& reader, std::vector<SevenZipBlock>& blocks) {
    const bool hasCounts = takeTag(reader, StreamCounts);
    std::size_t sizes = 0;
    std::size_t crcs = 0;
    for (SevenZipBlock& block : blocks) {
        block.members = hasCounts ? takeCount(reader) : 1;
        sizes += block.members > 0 ? block.members - 1 : 0;
        crcs += block.members == 1 && block.crc ? 0 : block.members;
    }
    for (std::size_t left = takeTag(reader, Sizes) ? sizes : 0; left > 0; --left) {
        takeNumber(reader);
    }
    if (takeTag(reader, Crcs)) {
        takeCrcs(reader, crcs, [](std::size_t /*index*/, std::uint32_t /*crc*/) {});
        // With this list present, libarchive checks every member.
        for (SevenZipBlock& block : blocks) {
            block.crc.reset();
        }
    }
    require(takeTag(reader, End));
}

Streams readStreams(Reader& reader) {
    Streams streams;
    if (takeTag(reader, PackInfo)) {
        streams.packed.offset = startHeaderSize + takeNumber(reader);
        const std::size_t count = takeCount(reader);
        for (std::size_t left = takeTag(reader, Sizes) ? count : 0; left > 0; --left) {
            streams.packed.size = takeNumber(reader);
        }
        if (takeTag(reader, Crcs)) {
            takeCrcs(reader, count, [](std::size_t /*index*/, std::uint32_t /*crc*/) {});
        }
        require(takeTag(reader, End));
    }
    if (takeTag(reader, UnpackInfo)) {
        require(takeTag(reader, Folders));
        const std::size_t count = takeCount(reader);
        const bool isInline = reader.u8() == 0;
        require(isInline);
        std::size_t outputs = 0;
        for (; streams.blocks.size() < count; streams.blocks.emplace_back()) {
            outputs += readCoders(reader, streams);
        }
        require(takeTag(reader, UnpackSizes));
        for (; outputs > 0; --outputs) {
            streams.size = takeNumber(reader);
        }
        if (takeTag(reader, Crcs)) {
            takeCrcs(reader, count, [&](std::size_t index, std::uint32_t crc) {
                streams.blocks[index].crc = crc;
            });
        }
        require(takeTag(reader, End));
    }
    if (takeTag(reader, SubStreams)) {
        readSubStreams(reader, streams.blocks);
    }
    require(takeTag(reader, End));
    return streams;
}

void freeOptions(lzma_filter* filters) {
    lzma_filters_free(filters, nullptr);
}

Bytes unpackDirectory(const ByteSource& file, const Streams& streams) {
    require(std::max(streams.packed.size, streams.size) <= largestDirectory);
    Bytes packed = file.read(streams.packed.offset, streams.packed.size);
    const std::string_view method = asText(streams.method);
    if (method == std::string_view("\0", 1)) {
        return packed;
    }
    const bool isLzma = method == "\3\1\1";
    require(isLzma || method == "\x21");
    std::array<lzma_filter, 2> filters{
        {{isLzma ? LZMA_FILTER_LZMA1 : LZMA_FILTER_LZMA2, nullptr}, {LZMA_VLI_UNKNOWN, nullptr}}};
    require(lzma_properties_decode(filters.data(), nullptr, streams.properties.data(),
                                   streams.properties.size()) == LZMA_OK);
    const Owned<lzma_filter, freeOptions> options(filters.data());
    lzma_stream state{};
    const Owned<lzma_stream, lzma_end> decoder(&state);
    require(lzma_raw_decoder(&state, filters.data()) == LZMA_OK);
    state.next_in = packed.data();
    state.avail_in = packed.size();
    constexpr std::uint64_t step = 64 << 10;
    Bytes directory;
    for (lzma_ret result = LZMA_OK; result == LZMA_OK && directory.size() < streams.size;) {
        state.avail_out = std::min(step, streams.size - directory.size());
        directory.resize(directory.size() + state.avail_out);
        state.next_out = directory.data() + directory.size() - state.avail_out;
        result = lzma_code(&state, LZMA_RUN);
        directory.resize(directory.size() - state.avail_out);
    }
    return directory;
}

Bytes readDirectory(const ByteSource& file) {
    const Bytes fields = file.read(directoryFieldsOffset, startHeaderSize - directoryFieldsOffset);
    Reader start(fields);
    const std::uint64_t offset = startHeaderSize + start.u64le();
    Bytes directory = file.read(offset, std::min(start.u64le(), largestDirectory));
    if (Reader reader(directory); takeTag(reader, EncodedHeader)) {
        return unpackDirectory(file, readStreams(reader));
    }
    return directory;
}

/// Skips tagged properties up to their end, and returns the one with the `wanted` tag.
ByteView takeProperties(Reader& reader, Tag wanted) {
    ByteView found;
    for (std::uint8_t tag = reader.u8(); tag != End; tag = reader.u8()) {
        const ByteView value = reader.take(takeNumber(reader));
        found = tag == wanted ? value : found;
    }
    return found;
}

} // namespace

SevenZipBlocks readSevenZipBlocks(const ByteSource& file) {
    const Bytes directory = readDirectory(file);
    Reader reader(directory);
    require(takeTag(reader, Header));
    if (takeTag(reader, ArchiveProperties)) {
        takeProperties(reader, End);
    }
    SevenZipBlocks result;
    if (takeTag(reader, MainStreams)) {
        result.blocks = readStreams(reader).blocks;
    }
    require(takeTag(reader, Files));
    const std::size_t count = takeCount(reader);
    const ByteView isEmpty = takeProperties(reader, EmptyStreams);
    std::uint32_t block = 0;
    std::uint64_t used = 0;
    for (std::size_t member = 0; member < count; ++member) {
        if (bitAt(isEmpty, member)) {
            result.ofMember.push_back(SevenZipBlocks::none);
            continue;
        }
        for (; block < result.blocks.size() && used == result.blocks[block].members; ++block) {
            used = 0;
        }
        require(block < result.blocks.size());
        ++used;
        result.ofMember.push_back(block);
    }
    return result;
}

} // namespace relic
