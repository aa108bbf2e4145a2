#include "formats/archives/zip/directory.h"

#include "formats/archives/zip/entry.h"
#include "formats/reader.h"

namespace relic::zip {
namespace {

constexpr std::string_view end64Signature = "PK\6\6";
constexpr std::string_view locatorSignature = "PK\6\7";
constexpr std::size_t end64Size = 56;
constexpr std::size_t locatorSize = 20;

/// Each end record that is tried costs a few reads, so no more than this many are.
constexpr unsigned mostAttempts = 64;

/// What an end record states, in either of its forms.
struct EndRecord {
    std::uint64_t offset = 0;
    std::uint32_t volume = 0;
    std::uint32_t directoryVolume = 0;
    std::uint64_t count = 0;
    std::uint64_t directorySize = 0;
    std::uint64_t directoryOffset = 0;
};

/// Reads a ZIP64 end record, if `bytes` start one that reaches to its locator.
std::optional<EndRecord> readEnd64(ByteView bytes, std::uint64_t offset, std::uint64_t locator) {
    Reader reader(bytes);
    if (bytes.size() < end64Size || offset + end64Size > locator ||
        asText(reader.take(4)) != end64Signature || reader.u64le() != locator - offset - 12) {
        return std::nullopt;
    }
    reader.skip(4);
    EndRecord record{.offset = offset, .volume = reader.u32le(), .directoryVolume = reader.u32le()};
    reader.skip(8);
    record.count = reader.u64le();
    record.directorySize = reader.u64le();
    record.directoryOffset = reader.u64le();
    return record;
}

/// The ZIP64 record may end in extensible data of any length. Behind a stub it is not where its
/// locator says, and has to be searched for.
std::optional<EndRecord> findEnd64(const ByteSource& file, std::uint64_t end, std::size_t reach) {
    if (end < locatorSize + end64Size) {
        return std::nullopt;
    }
    const std::uint64_t locator = end - locatorSize;
    const Bytes bytes = file.read(locator, locatorSize);
    if (bytes.size() < locatorSize || !asText(bytes).starts_with(locatorSignature)) {
        return std::nullopt;
    }
    const std::uint64_t stated = Reader(ByteView(bytes).subspan(8)).u64le();
    if (stated < locator) {
        if (const auto record = readEnd64(file.read(stated, end64Size), stated, locator)) {
            return record;
        }
    }
    const std::uint64_t start = locator - std::min<std::uint64_t>(locator, reach);
    const Bytes before = file.read(start, locator - start);
    for (std::size_t at = asText(before).find(end64Signature); at != std::string_view::npos;
         at = asText(before).find(end64Signature, at + 1)) {
        if (const auto record = readEnd64(ByteView(before).subspan(at), start + at, locator)) {
            return record;
        }
    }
    return std::nullopt;
}

std::optional<Directory> directoryOf(const ByteSource& file, const EndRecord& record) {
    const auto hasEntryAt = [&](std::uint64_t offset) {
        return offset < record.offset && asText(file.read(offset, 4)) == centralSignature;
    };
    Directory directory{.start = record.offset - record.directorySize,
                        .end = record.offset,
                        .count = record.count,
                        .volume = record.volume};
    const bool isEmpty = record.directorySize == 0 && record.count == 0;
    if (isEmpty || (record.directorySize <= record.offset && hasEntryAt(directory.start))) {
        directory.shift = directory.start - record.directoryOffset;
    } else if (record.directoryVolume < record.volume && (record.offset == 0 || hasEntryAt(0))) {
        directory.start = 0;
        directory.startsInEarlierVolume = true;
    } else if (hasEntryAt(record.directoryOffset)) {
        directory.start = record.directoryOffset;
        directory.end = directory.start +
                        std::min(record.directorySize, record.offset - record.directoryOffset);
    } else {
        return std::nullopt;
    }
    return directory;
}

} // namespace

std::optional<Directory> findDirectory(const ByteSource& file, std::size_t reach) {
    const std::uint64_t start = file.size() - std::min<std::uint64_t>(file.size(), reach);
    const Bytes tail = file.read(start, reach);
    std::vector<std::size_t> candidates;
    for (std::size_t at = asText(tail).find(endSignature);
         at != std::string_view::npos && at + endSize <= tail.size();
         at = asText(tail).find(endSignature, at + 1)) {
        candidates.push_back(at);
    }
    std::optional<Directory> best;
    for (unsigned attempts = 0; !candidates.empty() && attempts < mostAttempts;
         candidates.pop_back()) {
        Reader reader(ByteView(tail).subspan(candidates.back() + endSignature.size()));
        EndRecord record{.offset = start + candidates.back(),
                         .volume = reader.u16le(),
                         .directoryVolume = reader.u16le()};
        reader.skip(2);
        record.count = reader.u16le();
        record.directorySize = reader.u32le();
        record.directoryOffset = reader.u32le();
        const std::uint64_t commentEnd = record.offset + endSize + reader.u16le();
        // The last record counts, unless it lies in the comment of an earlier one.
        if (best && (commentEnd < best->recordOffset + endSize || commentEnd > file.size())) {
            continue;
        }
        ++attempts;
        const std::optional<EndRecord> record64 = findEnd64(file, record.offset, reach);
        if (const auto directory = directoryOf(file, record64.value_or(record))) {
            best = directory;
            best->isZip64 = record64.has_value();
            best->recordOffset = record.offset;
            best->commentEnd = commentEnd;
        }
    }
    return best;
}

} // namespace relic::zip
