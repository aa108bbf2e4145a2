// ZSoft's PCX. No Debian library reads all of its layouts and palettes, or the rows of a cut-off
// file.

#include "formats/format.h"
#include "formats/padding.h"
#include "formats/rasters/pcx/end_palette.h"
#include "formats/rasters/pcx/header_palette.h"
#include "formats/rasters/pcx/pixels.h"
#include "formats/rasters/pcx/shape.h"

#include <fmt/core.h>

namespace relic::pcx {
namespace {

constexpr std::uint8_t lastVersion = 5;

bool isKnown(const Header& header) {
    return header.version <= lastVersion && header.version != 1 &&
           header.encoding <= Header::RunLength && isKnownLayout(header.bits, header.planes) &&
           header.lineSize > 0;
}

/// The signature is only a line feed, so the header's fields must agree with each other.
Confidence sniff(const ReadHead& readHead) {
    const ByteView head = readHead(fieldsSize);
    if (head.size() < fieldsSize || head[0] != signature || head[1] > lastVersion) {
        return Confidence::None;
    }
    const Header header{Reader(head)};
    if (!isKnown(header) || header.size.across == 0 || header.size.down == 0) {
        return Confidence::None;
    }
    // Zeros are common in tables of numbers, so a version or an encoding of 0 is less evidence.
    const bool isUsual = header.version != 0 && header.encoding == Header::RunLength;
    const std::size_t mostPadding = isUsual ? 128 : 8;
    const std::size_t needed = header.neededLineSize();
    if (header.lineSize + 1 >= needed && header.lineSize <= needed + mostPadding) {
        return isUsual ? Confidence::Certain : Confidence::Likely;
    }
    // A header that lies about the width still has seven telling bytes.
    return likelyIf(isUsual && header.left == 0 && header.top == 0);
}

std::vector<MimeType> mimeTypes() {
    const auto byteAt = [](std::size_t offset, unsigned value) {
        static constexpr std::array<char, 11> values{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
        return Magic{offset, {&values.at(value), 1}};
    };
    std::vector<MimeRule> rules;
    for (unsigned version = 2; version <= lastVersion; ++version) {
        for (const unsigned bits : {1U, 2U, 4U, 8U}) {
            for (unsigned planes = 1; planes <= 4; ++planes) {
                if (isKnownLayout(bits, planes)) {
                    rules.push_back({byteAt(0, signature), byteAt(1, version),
                                     byteAt(2, Header::RunLength), byteAt(3, bits),
                                     byteAt(planesOffset, planes)});
                }
            }
        }
    }
    return {{"image/vnd.zbrush.pcx", "PCX image", rules}};
}

void listHeader(const Header& header, const RecordSink& records) {
    records(0, fmt::format("version {}, encoding {}, bits per plane {}", header.version,
                           header.encoding, header.bits));
    records(windowOffset, fmt::format("window of {} x {} at {}, {}", header.size.across,
                                      header.size.down, header.left, header.top));
    records(resolutionOffset,
            fmt::format("resolution {} x {}", header.resolution.across, header.resolution.down));
    std::string palette = "palette";
    for (const Color color : header.palette) {
        palette += fmt::format(" {:06X}", color.packed());
    }
    records(paletteOffset, palette);
    records(planesOffset,
            fmt::format("planes {}, bytes per line {}", header.planes, header.lineSize));
    records(paletteKindOffset, fmt::format("palette kind {}, screen {} x {}", header.paletteKind,
                                           header.screen.across, header.screen.down));
}

/// Gives a raster of one bit its two colours. It stays at one bit if they are black and white.
void paintBits(Raster& raster, const std::vector<Color>& colors) {
    constexpr Color black = Color::rgb(0x000000);
    constexpr Color white = Color::rgb(0xFFFFFF);
    if (colors == std::vector{white, black}) {
        for (std::uint8_t& byte : raster.pixels) {
            byte ^= 0xFF;
        }
    } else if (colors != std::vector{black, white}) {
        expandBits(raster);
        raster.palette = colors;
    }
}

/// Some writers leave the fourth plane empty, and none means a picture that cannot be seen.
void ignoreEmptyAlpha(Raster& raster, Report& report) {
    for (std::size_t alpha = 3; alpha < raster.pixels.size(); alpha += 4) {
        if (raster.pixels[alpha] != 0) {
            return;
        }
    }
    report.warn("the fourth plane is empty, and is not taken as transparency", planesOffset);
    for (std::size_t alpha = 3; alpha < raster.pixels.size(); alpha += 4) {
        raster.pixels[alpha] = 0xFF;
    }
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    Reader data(file);
    const Header header(data.part(headerSize));
    if (options.records) {
        listHeader(header, options.records);
    }
    if (file[0] != signature || !isKnown(header)) {
        throw FormatError("the header has no known version, encoding and layout of pixels", 0);
    }
    document.metadata = {{"version", std::to_string(header.version)},
                         {"planes", std::to_string(header.planes)},
                         {"bits", std::to_string(header.bits)}};
    auto& raster = std::get<Raster>(document.content);
    Report& report = document.report;
    readPixels(header, data, raster, report);
    if (options.records) {
        options.records(headerSize, fmt::format("{} rows, {} bytes", raster.height,
                                                data.offset() - headerSize));
    }
    if (raster.height == 0) {
        return;
    }
    setResolution(header, raster);
    std::vector<Color> endPalette = readEndPalette(header, data, options.records, report);
    if (header.depth() == 1) {
        paintBits(raster, headerColors(header, raster, options, report));
    } else if (header.depth() <= 4) {
        raster.palette = headerColors(header, raster, options, report);
    } else if (header.depth() <= 8) {
        raster.palette = endColors(header, std::move(endPalette), report);
    } else if (raster.hasAlpha()) {
        ignoreEmptyAlpha(raster, report);
    }
    warnUnlessPadding(data, report);
}

} // namespace

extern const Format format{
    .id = "pcx",
    .name = "PCX picture",
    .description = "Pictures of ZSoft's PC Paintbrush and many other DOS programs, from two "
                   "colours to true colour.",
    .kind = DocumentKind::Raster,
    .sniff = sniff,
    .mimeTypes = mimeTypes,
    .decode = decode};

} // namespace relic::pcx
