#include "formats/archives/header_chain.h"

#include "formats/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace relic {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t blockSize = 4096;
constexpr std::size_t quickTestSize = 32;
constexpr std::uint64_t longestSearch = 256 << 20;

/// Reads a little-endian field, which counts as 0 where the bytes end before it.
std::uint32_t fieldOf(ByteView bytes, std::size_t offset, std::size_t size) {
    return offset + size <= bytes.size() ? Reader(bytes.subspan(offset)).littleEndian(size) : 0;
}

/// The end of the last section of a Windows program, from its PE header on.
std::uint64_t endOfSections(ByteView header) {
    constexpr std::size_t countOffset = 6;
    constexpr std::size_t optionalSizeOffset = 20;
    constexpr std::size_t fixedSize = 24;
    constexpr std::size_t sectionSize = 40;
    constexpr std::size_t dataSizeOffset = 16;
    constexpr std::size_t dataStartOffset = 20;
    std::uint64_t end = 0;
    std::size_t at = fixedSize + fieldOf(header, optionalSizeOffset, 2);
    for (unsigned left = fieldOf(header, countOffset, 2); left > 0 && at < header.size(); --left) {
        end = std::max(end, std::uint64_t{fieldOf(header, at + dataStartOffset, 4)} +
                                fieldOf(header, at + dataSizeOffset, 4));
        at += sectionSize;
    }
    return end;
}

bool isExe(ByteView head) {
    return asText(head).starts_with("MZ") || asText(head).starts_with("ZM");
}

/// The length of the program in an EXE file, if its headers state it.
std::optional<std::uint64_t> lengthOfProgram(ByteView head) {
    constexpr std::size_t lastPageOffset = 2;
    constexpr std::size_t pagesOffset = 4;
    constexpr std::size_t newHeaderOffset = 60;
    constexpr std::uint64_t pageSize = 512;
    const std::size_t newHeader = fieldOf(head, newHeaderOffset, 4);
    if (matchesAt(head, newHeader, asBytes("PE\0\0"sv))) {
        return endOfSections(head.subspan(newHeader));
    }
    const std::uint64_t pages = fieldOf(head, pagesOffset, 2);
    // In a 16-bit Windows program, the pages count only a part that runs under DOS.
    if (pages == 0 || matchesAt(head, newHeader, asBytes("NE"))) {
        return std::nullopt;
    }
    const std::uint64_t lastPage = fieldOf(head, lastPageOffset, 2) % pageSize;
    return (pages - 1) * pageSize + (lastPage == 0 ? pageSize : lastPage);
}

} // namespace

std::optional<std::uint64_t> findHeader(const ReadHead& file, const HeaderPattern& pattern,
                                        std::uint64_t from, std::uint64_t length, unsigned& tries) {
    for (std::uint64_t done = 0; done < length && tries > 0; done += blockSize) {
        const std::size_t count = std::min<std::uint64_t>(blockSize, length - done);
        const Bytes block = file.at(from + done, count + quickTestSize);
        const std::string_view anchors =
            asText(block).substr(std::min(pattern.anchorOffset, block.size()), count);
        const auto anchor = static_cast<char>(pattern.anchor);
        for (std::size_t at = anchors.find(anchor); at != std::string_view::npos && tries > 0;
             at = anchors.find(anchor, at + 1)) {
            if (!pattern.resembles(ByteView(block).subspan(at))) {
                continue;
            }
            if (pattern.isAt(file, from + done + at)) {
                return from + done + at;
            }
            --tries;
        }
        if (block.size() <= count) {
            break;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> findHeaderAfterStub(const ReadHead& file,
                                                 const HeaderPattern& pattern) {
    constexpr std::uint64_t largestStub = 64 << 10;
    const ByteView head = file(blockSize);
    const bool hasExeHeader = isExe(head);
    // A COM file has no signature, but those that unpack themselves start with a jump.
    if (!hasExeHeader && !asText(head).starts_with('\xE9') && !asText(head).starts_with('\xEB')) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> length = lengthOfProgram(head);
    unsigned tries = 8;
    const auto found = findHeader(file, pattern, 0, blockSize - quickTestSize, tries);
    if (found || !hasExeHeader) {
        return found;
    }
    return findHeader(file, pattern, length.value_or(0), length ? blockSize : largestStub, tries);
}

bool isFiller(const ByteSource& file, std::uint64_t offset) {
    return SourceWindow(file).skip(offset, "\0\x1A"sv) == file.size();
}

bool isRecordPadding(const ByteSource& file, std::uint64_t offset) {
    constexpr std::uint64_t record = 128;
    return isFiller(file,
                    file.size() % record == 0 ? (offset + record - 1) / record * record : offset);
}

void ChainRepair::checkStub(std::uint64_t firstHeader) {
    constexpr std::size_t smallestMember = 22;
    const Bytes head = file_.read(0, blockSize);
    const std::uint64_t end =
        isExe(head) ? lengthOfProgram(head).value_or(firstHeader) : firstHeader;
    if (end + smallestMember <= firstHeader &&
        !isFiller(ExtentSource(file_, {{end, firstHeader - end}}), 0)) {
        sink_.warn({"bytes between the program and the first member are skipped", end});
    }
}

std::uint64_t ChainRepair::pass(const Packing& packing) {
    // Two sizes that agree are right. A stored member may also be an archive itself, whose headers
    // must not be taken for those of this one.
    const bool isSure = packing.isStored && packing.size == packing.packedSize;
    doubtfulFrom_ = isSure ? std::nullopt : std::optional(packing.offset);
    return packing.offset + std::min(packing.packedSize, file_.size());
}

std::optional<std::uint64_t> ChainRepair::afterBadHeader(std::uint64_t offset,
                                                         std::size_t mostJunk) {
    if (offset <= file_.size() && isFiller(file_, offset)) {
        sink_.warn({"it has no end mark, so it may have been cut off", offset});
        return std::nullopt;
    }
    const auto found = search(offset);
    if (found && *found > offset && *found - offset <= mostJunk) {
        sink_.warn({"stray bytes between members are skipped", offset});
    } else if (offset > file_.size()) {
        sink_.markDamaged({"it is cut off", file_.size()});
    } else {
        sink_.markDamaged({"a header is invalid or cut off", offset});
    }
    return found;
}

std::optional<std::uint64_t> ChainRepair::afterEndMark(std::uint64_t offset) {
    if (isRecordPadding(file_, offset)) {
        return std::nullopt;
    }
    const auto found = search(offset);
    if (found) {
        sink_.markDamaged({"it goes on after its end mark", offset});
    } else {
        sink_.warn(trailingBytes(file_.size(), offset));
    }
    return found;
}

std::optional<std::uint64_t> ChainRepair::search(std::uint64_t offset) {
    const std::optional<std::uint64_t> doubtful = std::exchange(doubtfulFrom_, std::nullopt);
    const std::uint64_t from = rewinds_ > 0 ? doubtful.value_or(offset) : offset;
    const auto found = findHeader(ReadHead(file_), pattern_, from, longestSearch, tries_);
    rewinds_ -= found && *found < offset ? 1 : 0;
    return found;
}

MemberContent checkedContent(const Packing& packing) {
    if (packing.isStored && packing.packedSize != packing.size) {
        return Problem{"it is stored, but its two sizes differ", packing.offset};
    }
    if (packing.size > 0) {
        return packing;
    }
    if (packing.checksum != 0) {
        return Problem{"its CRC is wrong", packing.offset};
    }
    return Extents{};
}

} // namespace relic
