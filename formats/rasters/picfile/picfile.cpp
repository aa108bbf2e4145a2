#include "base/unicode.h"
#include "formats/format.h"
#include "formats/model/raster_tools.h"
#include "formats/padding.h"
#include "formats/rasters/picfile/encodings.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace relic::picfile {
namespace {

constexpr std::string_view formatName = "Plan 9 picfile";
constexpr std::string_view signature = "TYPE=";
constexpr std::size_t colorMapSize = 768;

/// These are the pixels to the inch of a received fax. Its first FDCS field selects the vertical
/// one.
constexpr double faxAcross = 204;
constexpr std::array faxDown{98.0, 196.0};

enum class Depth { Bytes, Bits, FaxBits };

struct Encoding {
    std::string_view type;
    void (*read)(Picture&);
    Depth depth;
};

constexpr std::array<Encoding, 11> encodings{{
    {"dump", readDump, Depth::Bytes},
    {"pico", readPico, Depth::Bytes},
    {"runcode", readRuncode, Depth::Bytes},
    {"ccir601", readCcir601, Depth::Bytes},
    {"bitmap", readBitmap, Depth::Bits},
    {"binary", readBinary, Depth::Bits},
    {"rle", readRle, Depth::Bits},
    {"ccitt-g31", readGroup3OneDimensional, Depth::FaxBits},
    {"ccitt-g32", readGroup3TwoDimensional, Depth::FaxBits},
    {"ccitt-g4", readGroup4, Depth::FaxBits},
    {"t6", readGroup4, Depth::FaxBits},
}};

const Encoding* encodingOf(const Header& header) {
    const auto* found = std::ranges::find(encodings, header.find("TYPE"), &Encoding::type);
    return found == encodings.end() ? nullptr : found;
}

/// A shell script can start with TYPE= too, so the type must be known and the window valid.
Confidence sniff(const ReadHead& readHead) {
    if (!asText(readHead(signature.size())).starts_with(signature)) {
        return Confidence::None;
    }
    Reader reader(readHead(64 << 10));
    const Header header(reader);
    return certainIf(encodingOf(header) != nullptr &&
                     parseWindow(header.find("WINDOW").value_or("")));
}

std::vector<MimeType> mimeTypes() {
    constexpr Magic window{7, "\nWINDOW=", 4087};
    // A header may have blanks before its type, which a shell's assignment cannot have.
    std::vector<MimeRule> rules{{TextPattern{fmt::format("{}[\t ]", signature)}, window}};
    for (const Encoding& encoding : encodings) {
        rules.push_back(
            {TextPattern{fmt::format("{}{}[\t\n\r ]", signature, encoding.type)}, window});
    }
    return {{"image/x-plan9-picfile", formatName, rules}};
}

/// Plan 9 wrote its headers in UTF-8, so text that is valid as UTF-8 is read as such.
std::string headerText(std::string_view bytes, const DecodeOptions& options) {
    const std::string usual = isUtf8(bytes) ? "UTF-8" : "ISO-8859-1";
    return toUtf8(decodeText(asBytes(bytes), options.charset.empty() ? usual : options.charset));
}

void describe(const Header& header, const DecodeOptions& options, Document& document) {
    for (const auto& [offset, name, value] : header.lines()) {
        if (!value) {
            document.report.warn("a line of the header has no '='", offset);
        }
        const Property& property = document.metadata.emplace_back(
            Property{headerText(name, options), headerText(value.value_or(""), options)});
        if (options.records) {
            options.records(offset, property.name + "=" + property.value);
        }
    }
}

void setResolution(const Header& header, Raster& raster, Report& report) {
    const std::vector<double> none;
    if (const std::optional<std::string_view> fax = header.find("FDCS")) {
        const std::vector<double> fields = parseNumbers(*fax).value_or(none);
        raster.xPixelsPerInch = faxAcross;
        raster.yPixelsPerInch = faxDown[fields.empty() || fields.front() != 0 ? 1 : 0];
    }
    if (const std::optional<std::string_view> stated = header.find("RES")) {
        const std::vector<double> values = parseNumbers(*stated).value_or(none);
        const auto isUsable = [](double value) { return value >= 0.1 && value <= 1e6; };
        if (values.empty() || values.size() > 2 || !std::ranges::all_of(values, isUsable)) {
            report.warn("RES is no resolution, and is ignored", header.offsetOf("RES"));
        } else {
            raster.xPixelsPerInch = values.front();
            raster.yPixelsPerInch = values.back();
        }
    }
}

void readPixels(const Encoding& encoding, Picture picture, Document& document) {
    if (encoding.depth != Depth::Bytes) {
        picture.raster.layout = PixelLayout::Grey1;
    }
    if (!picture.colorMap.empty() &&
        (encoding.depth != Depth::Bytes || encoding.read == readCcir601)) {
        document.report.warn("the colour map does not apply to this TYPE, and is ignored",
                             picture.header.offsetOf("CMAP"));
    }
    try {
        encoding.read(picture);
        warnUnlessPadding(picture.data, document.report);
    } catch (const FormatError& error) {
        document.report.markDamaged(error.problem());
    }
    // Premultiplied alpha is the convention, but real files break it.
    if (mayBePremultiplied(picture.raster)) {
        unpremultiply(picture.raster);
    }
}

void decodeRaw(ByteView file, const DecodeOptions& /*options*/, Document& document) {
    const auto side = static_cast<std::uint32_t>(std::lround(std::sqrt(file.size())));
    if (std::size_t{side} * side != file.size()) {
        throw FormatError(
            fmt::format("a picture without a header is square, and {} bytes is no square",
                        file.size()),
            0);
    }
    checkRasterSize(side, side, 0);
    document.content = Raster{side, side, PixelLayout::Grey, {file.begin(), file.end()}};
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    // A file without the signature gets here only if the user has said that it is a picfile.
    if (!asText(file).starts_with(signature)) {
        return decodeRaw(file, options, document);
    }
    Reader reader(file);
    const Header header(reader);
    describe(header, options, document);
    if (!header.isWhole()) {
        throw FormatError("cut off in the header", file.size());
    }
    if (header.lines().front().value->ends_with('\r')) {
        throw FormatError("its line ends have been changed, probably by a transfer in text mode, "
                          "which spoils the pixels too",
                          asText(file).find('\r'));
    }
    const Encoding* encoding = encodingOf(header);
    std::optional<Window> window = parseWindow(header.find("WINDOW").value_or(""));
    if (encoding == nullptr || !window) {
        throw FormatError("the header lacks a known TYPE or a valid WINDOW", 0);
    }
    checkRasterSize(window->width, window->height.value_or(1), header.offsetOf("WINDOW"));
    auto& raster = std::get<Raster>(document.content);
    raster.width = static_cast<std::uint32_t>(window->width);
    setResolution(header, raster, document.report);
    reader.expect("the colour map");
    const ByteView map = reader.take(header.find("CMAP") ? colorMapSize : 0);
    if (options.records) {
        options.records(reader.offset(), fmt::format("pixels, {} bytes", reader.remaining()));
    }
    if (encoding->depth != Depth::FaxBits) {
        window->height = window->height.value_or(1);
    }
    readPixels(*encoding, {header, *window, map, reader, raster, document.report}, document);
}

} // namespace

void Picture::reserve(std::size_t bytesPerRow) {
    raster.pixels.reserve(raster.rowBytes() *
                          std::min<std::size_t>(height(), data.remaining() / bytesPerRow));
}

ByteView Picture::take(std::size_t size) {
    if (size > data.remaining()) {
        cutOff();
    }
    return data.take(size);
}

void Picture::cutOff() const {
    throw FormatError(fmt::format("cut off in row {}{}", raster.height + 1,
                                  window.height ? fmt::format(" of {}", *window.height) : ""),
                      data.offset() + data.remaining());
}

extern const Format format{
    .id = "picfile",
    .name = formatName,
    .description = "Pictures and faxes of Research Unix and early Plan 9, which begin with TYPE=.",
    .kind = DocumentKind::Raster,
    .sniff = sniff,
    .mimeTypes = mimeTypes,
    .decode = decode};

extern const Format rawFormat{.id = "picfile-raw",
                              .name = "square picture without a header",
                              .description = "Square grey pictures that the pico editor saved "
                                             "without a header, which are read only with --from.",
                              .kind = DocumentKind::Raster,
                              .whyNoMimeType = "nothing in the file marks it as a picture",
                              .decode = decodeRaw};

} // namespace relic::picfile
