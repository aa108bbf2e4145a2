#include "render/write/png_chunks.h"

#include "base/look_up.h"

#include <isa-l/crc.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace relic {
namespace {

constexpr std::string_view signature = "\x89PNG\r\n\x1A\n";

// PNG's colour types are listed in the order of PixelLayout.
constexpr std::array<char, 6> colorTypes{0, 0, 4, 3, 2, 6};

std::string bigEndian(std::size_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
            static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string checksum(std::string_view type, ByteView data) {
    const std::uint32_t start = crc32_gzip_refl(0, asBytes(type).data(), type.size());
    return bigEndian(crc32_gzip_refl(start, data.data(), data.size()));
}

std::string chunk(const std::string& type, const std::string& data) {
    return bigEndian(data.size()) + type + data + checksum(type, asBytes(data));
}

std::string paletteChunk(std::vector<Color> palette) {
    palette.resize(256);
    std::string data;
    for (const Color color : palette) {
        data += bigEndian(color.packed()).substr(1);
    }
    return chunk("PLTE", data);
}

std::string resolutionChunk(const Raster& shape) {
    constexpr double metresPerInch = 0.0254;
    constexpr char unitIsMetre = 1;
    std::string data;
    for (const double perInch : {shape.xPixelsPerInch, shape.yPixelsPerInch}) {
        const double perMetre = std::clamp(std::round(perInch / metresPerInch), 1.0, 2e9);
        data += bigEndian(static_cast<std::size_t>(perMetre));
    }
    return chunk("pHYs", data + unitIsMetre);
}

/// A name that PNG does not allow as a keyword goes into a comment.
std::string textChunk(const Property& text) {
    constexpr std::size_t longestKeyword = 79;
    const auto isVisible = [](char character) { return character > ' ' && character <= '~'; };
    if (text.name.empty() || text.name.size() > longestKeyword ||
        !std::ranges::all_of(text.name, isVisible)) {
        return textChunk({"Comment", text.name + "=" + text.value});
    }
    if (std::ranges::all_of(asBytes(text.value), [](std::uint8_t byte) { return byte < 0x80; })) {
        return chunk("tEXt", text.name + '\0' + text.value);
    }
    // The five zeros end the keyword and say that there is no compression, language or translation.
    return chunk("iTXt", text.name + std::string(5, '\0') + text.value);
}

} // namespace

Bytes wrapAsPng(Bytes data, const Raster& shape, std::span<const Property> texts) {
    const char depth = shape.layout == PixelLayout::Grey1 ? 1 : 8;
    std::string head(signature);
    head += chunk("IHDR", bigEndian(shape.width) + bigEndian(shape.height) +
                              std::string{depth, lookUp(colorTypes, shape.layout), 0, 0, 0});
    if (shape.layout == PixelLayout::Palette) {
        head += paletteChunk(shape.palette);
    }
    head += resolutionChunk(shape);
    for (const Property& text : texts) {
        head += textChunk(text);
    }
    head += bigEndian(data.size()) + "IDAT";
    const std::string tail = checksum("IDAT", data) + chunk("IEND", "");
    data.insert(data.begin(), head.begin(), head.end());
    data.insert(data.end(), tail.begin(), tail.end());
    return data;
}

} // namespace relic
