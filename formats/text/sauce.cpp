#include "formats/text/sauce.h"

#include "formats/padding.h"

namespace relic {
namespace {

constexpr std::string_view signature = "SAUCE00";
constexpr std::size_t recordSize = 128;
constexpr std::size_t longestPadding = 1024;

std::string_view readField(Reader& reader, std::size_t size) {
    std::string_view field = asText(reader.take(size));
    field = field.substr(0, field.find('\0'));
    return field.substr(0, field.find_last_not_of(' ') + 1);
}

void readComments(std::string_view file, std::size_t count, Sauce& sauce) {
    constexpr std::string_view blockSignature = "COMNT";
    constexpr std::size_t lineSize = 64;
    const std::size_t size = blockSignature.size() + count * lineSize;
    if (size > sauce.offset || !file.substr(sauce.offset - size).starts_with(blockSignature)) {
        sauce.lacksComments = count > 0;
        return;
    }
    sauce.offset -= size;
    Reader reader(asBytes(file.substr(sauce.offset + blockSignature.size())));
    for (; count > 0; --count) {
        sauce.comments.push_back(readField(reader, lineSize));
    }
}

Sauce readRecord(std::string_view file, std::size_t offset) {
    constexpr std::uint8_t characterData = 1;
    constexpr std::uint8_t lastAnsiType = 2;
    constexpr std::uint8_t iceColors = 0x01;
    constexpr std::uint8_t spacingBits = 0x06;
    constexpr std::uint8_t ninePixels = 0x04;
    constexpr std::uint8_t aspectBits = 0x18;
    constexpr std::uint8_t squarePixels = 0x10;

    Reader reader(asBytes(file.substr(offset + signature.size())));
    Sauce sauce{.offset = offset};
    sauce.title = readField(reader, 35);
    sauce.author = readField(reader, 20);
    sauce.group = readField(reader, 20);
    sauce.date = readField(reader, 8);
    reader.skip(4); // The content's size, which is often wrong.
    const std::uint8_t dataType = reader.u8();
    const std::uint8_t fileType = reader.u8();
    const std::uint16_t columns = reader.u16le();
    reader.skip(6); // The number of rows, which the content shows, and two unused numbers.
    readComments(file, reader.u8(), sauce);
    sauce.isScreen = dataType == characterData && fileType <= lastAnsiType;
    if (sauce.isScreen) {
        const std::uint8_t flags = reader.u8();
        sauce.columns = columns;
        sauce.font = readField(reader, 22);
        sauce.hasIceColors = (flags & iceColors) != 0;
        sauce.hasNinthColumn = (flags & spacingBits) == ninePixels;
        sauce.hasSquarePixels = (flags & aspectBits) == squarePixels;
    }
    return sauce;
}

} // namespace

std::optional<Sauce> findSauce(std::string_view file) {
    if (file.size() < recordSize) {
        return std::nullopt;
    }
    const std::size_t last = file.size() - recordSize;
    const std::size_t first = last - std::min(last, longestPadding);
    const std::size_t found = file.substr(first).rfind(signature, last - first);
    if (found == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t end = first + found + recordSize;
    if (!isAtPadding(Reader(asBytes(file.substr(end)), end))) {
        return std::nullopt;
    }
    return readRecord(file, first + found);
}

} // namespace relic
