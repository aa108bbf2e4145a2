// Plan 9's image(6) is an optional line that says "compressed", five fields of twelve characters,
// and then rows of pixels.

#include "formats/format.h"
#include "formats/model/raster_tools.h"
#include "formats/rasters/plan9_image/pixel_format.h"
#include "formats/reader.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace relic::plan9_image {
namespace {

constexpr std::string_view displayName = "Plan 9 image";
constexpr std::string_view compressedLine = "compressed\n";
constexpr std::size_t fieldSize = 12;

/// Two bytes of a compressed block can stand for no more than 34 bytes.
constexpr std::size_t maxExpansion = 17;

/// Reads a field without its padding. The result is empty unless the field ends with a blank.
std::string_view readField(Reader& reader) {
    std::string_view field = asText(reader.take(fieldSize));
    if (field.back() != ' ') {
        return {};
    }
    field.remove_suffix(1);
    return field.substr(std::min(field.find_first_not_of(' '), field.size()));
}

std::optional<std::int64_t> readNumber(Reader& reader) {
    const std::string_view field = readField(reader);
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(field.begin(), field.end(), number);
    return error == std::errc() && end == field.end() ? std::optional(number) : std::nullopt;
}

struct Header {
    bool isCompressed = false;
    std::string_view formatName;
    PixelFormat format;
    std::int64_t left = 0;
    std::int64_t top = 0;
    std::int64_t right = 0;
    std::int64_t bottom = 0;
};

std::optional<Header> readHeader(Reader& reader) {
    Header header{asText(Reader(reader).rest()).starts_with(compressedLine)};
    reader.skip(header.isCompressed ? compressedLine.size() : 0);
    if (reader.remaining() < 5 * fieldSize) {
        return std::nullopt;
    }
    header.formatName = readField(reader);
    for (std::int64_t* edge : {&header.left, &header.top, &header.right, &header.bottom}) {
        const std::optional<std::int64_t> number = readNumber(reader);
        if (!number) {
            return std::nullopt;
        }
        *edge = *number;
    }
    std::optional<PixelFormat> format = PixelFormat::parse(header.formatName);
    if (!format || header.right <= header.left || header.bottom <= header.top) {
        return std::nullopt;
    }
    header.format = std::move(*format);
    return header;
}

class Decoder {
public:
    Decoder(const Header& header, Reader& reader, Raster& raster)
        : header_(header), reader_(reader), raster_(raster),
          height_(static_cast<std::size_t>(header.bottom - header.top)),
          // A row starts within its first byte where it would on the plane.
          firstBit_(static_cast<std::size_t>(header.left * header.format.depth()) % 8),
          rowSize_((firstBit_ + std::size_t{raster.width} * header.format.depth() + 7) / 8) {}

    void run() {
        const std::size_t most = reader_.remaining() * (header_.isCompressed ? maxExpansion : 1);
        raster_.pixels.reserve(raster_.rowBytes() * std::min(height_, most / rowSize_));
        while (raster_.height < height_) {
            if (header_.isCompressed) {
                readBlock();
            } else {
                require(rowSize_);
                addRows(reader_.take(rowSize_));
            }
        }
    }

private:
    void require(std::size_t size) const {
        if (size > reader_.remaining()) {
            throw FormatError(fmt::format("cut off in row {} of {}", raster_.height + 1, height_),
                              reader_.offset() + reader_.remaining());
        }
    }

    void addRows(ByteView rows) {
        for (; rows.size() >= rowSize_; rows = rows.subspan(rowSize_)) {
            header_.format.convert(rows, firstBit_, raster_);
        }
    }

    void readBlock() {
        const std::size_t start = reader_.offset();
        require(2 * fieldSize);
        const std::int64_t rows =
            readNumber(reader_).value_or(header_.top) - header_.top - raster_.height;
        const std::int64_t size = readNumber(reader_).value_or(0);
        if (rows <= 0 || static_cast<std::size_t>(rows) > height_ - raster_.height || size <= 0) {
            throw FormatError("a block has an impossible header", start);
        }
        const std::size_t wanted = static_cast<std::size_t>(rows) * rowSize_;
        const std::size_t present = std::min(static_cast<std::size_t>(size), reader_.remaining());
        const Bytes block = expand(reader_.take(present), wanted);
        addRows(ByteView(block).first(std::min(wanted, block.size())));
        require(static_cast<std::size_t>(size) - present);
        if (block.size() != wanted) {
            throw FormatError("a block does not expand to its rows", start);
        }
    }

    /// Expands a block, and stops at a fault or once it has more than `wanted` bytes.
    static Bytes expand(ByteView in, std::size_t wanted) {
        Bytes out;
        while (in.size() >= 2 && out.size() <= wanted) {
            const std::size_t control = in[0];
            if (control >= 128) {
                const ByteView literal = in.subspan(1, std::min(control - 127, in.size() - 1));
                out.insert(out.end(), literal.begin(), literal.end());
                in = in.subspan(1 + literal.size());
                continue;
            }
            const std::size_t distance = (control & 3) * 256 + in[1] + 1;
            if (distance > out.size()) {
                break;
            }
            for (std::size_t count = (control >> 2) + 3; count > 0; --count) {
                out.push_back(out[out.size() - distance]);
            }
            in = in.subspan(2);
        }
        return out;
    }

    const Header& header_;
    Reader& reader_;
    Raster& raster_;
    std::size_t height_;
    std::size_t firstBit_;
    std::size_t rowSize_;
};

/// A table of numbers in columns can begin like an old header, but goes on as text.
bool isImage(const ReadHead& readHead) {
    Reader reader(readHead(512));
    const std::optional<Header> header = readHeader(reader);
    if (!header || header->isCompressed || header->formatName.size() > 1) {
        return header.has_value();
    }
    const std::string_view rest = asText(reader.rest());
    return rest.empty() || rest.find_first_not_of("0123456789+-. \r\n") != std::string_view::npos;
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    Reader reader(file);
    const std::optional<Header> header = readHeader(reader);
    if (!header) {
        throw FormatError("it has no valid header", 0);
    }
    document.metadata = {{"channels", std::string(header->formatName)},
                         {"rectangle", fmt::format("{} {} {} {}", header->left, header->top,
                                                   header->right, header->bottom)}};
    checkRasterSize(header->right - header->left, header->bottom - header->top, 0);
    if (options.records) {
        options.records(0, "header");
        options.records(reader.offset(), header->isCompressed ? "compressed rows" : "rows");
    }
    auto& raster = std::get<Raster>(document.content);
    raster.width = static_cast<std::uint32_t>(header->right - header->left);
    header->format.prepare(raster, header->isCompressed);
    try {
        Decoder(*header, reader, raster).run();
    } catch (const FormatError& error) {
        document.report.markDamaged(error.problem());
    }
    unpremultiply(raster);
    // A subfont keeps its glyphs' metrics after the image, so more bytes are no fault.
    if (!reader.atEnd() && options.records) {
        options.records(reader.offset(), fmt::format("{} more bytes", reader.remaining()));
    }
}

std::vector<MimeType> mimeTypes() {
    const auto endOfField = [](std::size_t number) {
        return Magic{compressedLine.size() + number * fieldSize - 1, " "};
    };
    std::string rectangle;
    for (int edge = 0; edge < 4; ++edge) {
        rectangle += std::string(fieldSize - 2, '.') + "[0-9] ";
    }
    const MimeRule compressed{Magic{0, compressedLine}, endOfField(1), endOfField(2),
                              endOfField(5)};
    const MimeRule withChannels{TextPattern{" ........[rgbkmax][1-8] " + rectangle}};
    // The old header starts with a depth, and so looks like a table of numbers in columns.
    const MimeRule withDepth{TextPattern{"          [0-3] " + rectangle},
                             BinaryData{5 * fieldSize, 1024}};
    return {{"image/x-plan9-image", displayName, {compressed, withChannels, withDepth}}};
}

} // namespace

extern const Format format{
    .id = "plan9-image",
    .name = displayName,
    .description =
        "Plan 9's image(6), and the bitmap(6) of its first two editions, plain or compressed.",
    .kind = DocumentKind::Raster,
    .sniff = [](const ReadHead& readHead) { return certainIf(isImage(readHead)); },
    .mimeTypes = mimeTypes,
    .decode = decode};

} // namespace relic::plan9_image
