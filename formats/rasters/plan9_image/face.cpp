#include "formats/format.h"

#include <charconv>

namespace relic::plan9_image {
namespace {

constexpr std::size_t side = 48;
constexpr std::size_t longestFile = 8192;

/// The digits of a line of numbers such as "0x03FC,", or nothing if it holds anything else.
std::optional<Bytes> digitsOf(std::string_view line) {
    constexpr std::string_view separators = ", \t\r";
    Bytes digits;
    for (std::size_t at = line.find_first_not_of(separators); at != std::string_view::npos;
         at = line.find_first_not_of(separators, at)) {
        if (line.substr(at, 2) != "0x" && line.substr(at, 2) != "0X") {
            return std::nullopt;
        }
        for (at += 2; at < line.size() && separators.find(line[at]) == std::string_view::npos;
             ++at) {
            if (std::from_chars(&line[at], &line[at] + 1, digits.emplace_back(), 16).ec !=
                std::errc()) {
                return std::nullopt;
            }
        }
    }
    return digits;
}

/// A face is 48 lines of 48 or 96 bits, and nothing else. That sets it apart from a C array.
std::optional<Raster> parseFace(std::string_view text) {
    text = text.substr(0, text.find_last_not_of({" \t\r\n\x1A\0", 6}) + 1);
    Raster face{side, 0, PixelLayout::Grey};
    std::size_t depth = 0;
    while (!text.empty() && face.height < side) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        const Bytes digits = digitsOf(text.substr(0, end)).value_or(Bytes());
        text.remove_prefix(std::min(end + 1, text.size()));
        depth = face.height == 0 ? 4 * digits.size() / side : depth;
        if ((depth != 1 && depth != 2) || 4 * digits.size() != depth * side) {
            return std::nullopt;
        }
        const unsigned black = (1U << depth) - 1;
        std::size_t bit = 0;
        for (std::uint8_t& pixel : face.addRow()) {
            const unsigned value = digits[bit / 4] >> (4 - depth - bit % 4) & black;
            pixel = static_cast<std::uint8_t>(255 - value * 255 / black);
            bit += depth;
        }
    }
    return face.height == side && text.empty() ? std::optional(std::move(face)) : std::nullopt;
}

Confidence sniff(const ReadHead& readHead) {
    const std::string_view start = asText(readHead(2));
    return certainIf((start == "0x" || start == "0X") && parseFace(asText(readHead(longestFile))));
}

void decode(ByteView file, const DecodeOptions& /*options*/, Document& document) {
    std::optional<Raster> face = parseFace(asText(file));
    if (!face) {
        throw FormatError("it is not 48 lines of 48 pixels", 0);
    }
    document.content = std::move(*face);
}

} // namespace

extern const Format faceFormat{
    .id = "plan9-face",
    .name = "Plan 9 face",
    .description = "Portraits of 48 by 48 pixels, written as lines of hexadecimal numbers.",
    .kind = DocumentKind::Raster,
    .sniff = sniff,
    .whyNoMimeType = "a face starts like any C array, and a rule cannot count its lines",
    .decode = decode};

} // namespace relic::plan9_image
