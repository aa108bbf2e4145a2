#include "formats/rasters/macpaint/mac_binary.h"

#include "base/unicode.h"
#include "formats/model/calendar.h"
#include "formats/reader.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

namespace relic::macpaint {
namespace {

constexpr std::size_t nameOffset = 2;
constexpr std::size_t creatorOffset = 69;
constexpr std::size_t codeSize = 4;
constexpr std::size_t forkSizesOffset = 83;

std::uint64_t padded(std::uint64_t size) {
    constexpr std::uint64_t block = MacBinary::headerSize;
    return (size + block - 1) / block * block;
}

/// A date counts seconds of local time from the start of 1904, and is 0 if it is not known.
void addDate(const char* name, std::uint32_t seconds, std::vector<Property>& metadata) {
    constexpr double secondsInDay = 86400;
    if (seconds != 0) {
        const DateTime date = dateTimeOf(serialOf({1904, 1, 1}) + seconds / secondsInDay).value();
        metadata.push_back(
            {name, fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}", date.year, date.month, date.day,
                               date.hour, date.minute, date.second)});
    }
}

} // namespace

MacBinary::MacBinary(ByteView file, const DecodeOptions& options, std::vector<Property>& metadata) {
    const ByteView header = Reader(file).take(headerSize);
    const std::string name =
        toUtf8(decodeText(header.subspan(nameOffset, header[nameOffset - 1]),
                          options.charset.empty() ? "MACINTOSH" : options.charset));
    metadata.push_back({"name", sanitizeText(name)});
    Reader fields(header.subspan(forkSizesOffset));
    const std::uint32_t dataSize = fields.u32be();
    const std::uint32_t resourceSize = fields.u32be();
    addDate("created", fields.u32be(), metadata);
    addDate("modified", fields.u32be(), metadata);
    const std::uint16_t commentSize = fields.u16be();

    const std::uint64_t resourceStart = headerSize + padded(dataSize);
    const std::uint64_t commentStart = resourceStart + padded(resourceSize);
    dataEnd = headerSize + std::uint64_t{dataSize};
    end = commentStart + padded(commentSize);
    hasMoreParts = end > resourceStart;
    if (!options.records) {
        return;
    }
    options.records(
        0, fmt::format("MacBinary header, type '{}', creator '{}', data fork of {} bytes",
                       printable(asText(header.subspan(typeOffset, codeSize))),
                       printable(asText(header.subspan(creatorOffset, codeSize))), dataSize));
    if (resourceSize > 0) {
        options.records(resourceStart, fmt::format("resource fork, {} bytes", resourceSize));
    }
    if (commentSize > 0) {
        options.records(commentStart, fmt::format("comment, {} bytes", commentSize));
    }
}

} // namespace relic::macpaint
