// A sheet is a memory image, either behind a machine-code file's 6-byte header or written as hex.

#include "base/unicode.h"
#include "formats/format.h"
#include "formats/reader.h"
#include "formats/workbooks/lucid/cells.h"
#include "formats/workbooks/lucid/hex_text.h"
#include "formats/workbooks/lucid/tandy_charset.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace relic::lucid {
namespace {

constexpr std::string_view formatName = "Lucid spreadsheet";
constexpr std::size_t headerLength = 6;

struct BinaryHeader {
    std::uint16_t loadAddress;
    std::uint16_t length;
    std::uint16_t entryAddress;

    /// Lucid's own files have no load address; CHANGE.BA's .CO files have no entry address.
    bool isNative() const { return loadAddress == 0xFFFF; }
};

/// The header of a binary sheet, or nothing if the file is not one.
std::optional<BinaryHeader> binaryHeader(ByteView file) {
    if (file.size() < headerLength) {
        return std::nullopt;
    }
    Reader reader(file);
    const BinaryHeader header{reader.u16le(), reader.u16le(), reader.u16le()};
    const bool likely = header.isNative() || header.entryAddress == 0;
    if (layoutOf(file.subspan(headerLength), likely) == nullptr) {
        return std::nullopt;
    }
    return header;
}

/// Anything after the stated length is padding from a transfer.
Body readBinary(ByteView file, const BinaryHeader& header) {
    const ByteView rest = file.subspan(headerLength);
    const ByteView bytes = rest.first(std::min<std::size_t>(rest.size(), header.length));
    Body body{.bytes = Bytes(bytes.begin(), bytes.end())};
    body.fileOffsets.resize(bytes.size() + 1);
    std::iota(body.fileOffsets.begin(), body.fileOffsets.end(), headerLength);
    if (bytes.size() < header.length) {
        body.damage = {
            fmt::format("cut off: the header promises {} bytes", headerLength + header.length),
            file.size()};
    }
    return body;
}

/// Adds the settings with which the sheet was last printed to `metadata`.
void describePrinting(Reader settings, std::vector<Property>& metadata) {
    constexpr std::size_t firstDevice = 249;
    constexpr std::array devices{"modem", "printer", "wand", "serial port", "tape", "CRT", "LCD"};
    settings.skip(3);
    const std::size_t device = settings.u8();
    const std::string file = toUtf8(decodeTandy(settings.take(7).first(6)));
    const ByteView page = settings.take(5);
    const ByteView range = settings.take(4);
    metadata.push_back({"print to", device >= firstDevice
                                        ? devices[device - firstDevice]
                                        : "file " + file.substr(0, file.find(' '))});
    metadata.push_back({"print page", fmt::format("left margin {}, width {}, bottom margin {}, top "
                                                  "margin {}, length {}",
                                                  page[0], page[1], page[2], page[3], page[4])});
    const auto corner = [](std::uint8_t row, std::uint8_t column) {
        return cellName(std::max(1U, unsigned{row}) - 1, std::max(1U, unsigned{column}) - 1);
    };
    // Rows and columns count from 1, and a range that was never set does not reach beyond A1.
    const bool isSet = std::ranges::max(range) > 1;
    const std::string cells = corner(range[2], range[0]) + ":" + corner(range[3], range[1]);
    metadata.push_back({"print range", isSet ? cells : "not set"});
}

void addSheet(const Body& body, const DecodeOptions& options, Document& document) {
    if (body.damage) {
        document.report.markDamaged(*body.damage);
    }
    if (body.warning) {
        document.report.warn(body.warning->cause, body.warning->offset);
    }
    const Layout* layout = layoutOf(body.bytes, true);
    if (layout == nullptr) {
        throw FormatError("the stated length is too short for a sheet", body.fileOffset(0));
    }
    std::vector<Sheet>& sheets = std::get<Workbook>(document.content).sheets;
    Sheet& sheet = sheets.emplace_back(readSheet(body, *layout, options.records, document.report));
    sheet.name = fmt::format("Sheet{}", sheets.size());
    const auto formulas = std::ranges::count(sheet.cells, true, &Cell::isComputed);
    document.metadata.push_back({"layout", std::string(layout->name)});
    document.metadata.push_back({"cells", std::to_string(sheet.cells.size())});
    document.metadata.push_back({"formulas", std::to_string(formulas)});
    if (body.bytes.size() >= layout->widths) {
        describePrinting(Reader(ByteView(body.bytes).subspan(layout->settings)), document.metadata);
    }
}

/// The marks of a binary sheet are short, and a hex sheet may lie within a file of another format.
Confidence sniff(const ReadHead& readHead) {
    return likelyIf(binaryHeader(readHead(headerLength + signatureLength)) ||
                    hasHexSheet(readHead));
}

std::vector<MimeType> mimeTypes() {
    return {{"application/x-lucid-spreadsheet", formatName, mimeRules(headerLength)}};
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    if (const std::optional<BinaryHeader> header = binaryHeader(file)) {
        document.metadata.push_back({"form", header->isNative() ? "binary .CA" : "binary .CO"});
        addSheet(readBinary(file, *header), options, document);
        return;
    }
    const std::vector<Body> bodies = readHexSheets(file);
    if (bodies.empty()) {
        throw FormatError("no sheet found", 0);
    }
    document.metadata.push_back({"form", "hex text"});
    for (const Body& body : bodies) {
        addSheet(body, options, document);
    }
}

} // namespace

extern const Format format{
    .id = "lucid",
    .name = formatName,
    .description =
        "Spreadsheets of Lucid for the TRS-80 Model 100 and 102, in binary or as hex text.",
    .kind = DocumentKind::Workbook,
    .sniff = sniff,
    .maxConfidence = Confidence::Likely,
    .mimeTypes = mimeTypes,
    .decode = decode,
    .mayHaveParts = true};

} // namespace relic::lucid
