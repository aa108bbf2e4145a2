// A PIC file is a 17-byte header and then commands, without lengths, up to an end code.

#include "base/unicode.h"
#include "formats/drawings/lotus_pic/chart/read_chart.h"
#include "formats/drawings/lotus_pic/plotter.h"
#include "formats/format.h"
#include "formats/padding.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::lotus_pic {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view formatName = "Lotus PIC graph";
constexpr Magic magic{0, "\1\0\0\0\1\0\x08\0\x44"sv};
constexpr std::size_t cornerOffset = 13;
constexpr Point usualCorner{3199, 2310};

// Lotus writes a few thousand commands at most, and labels of up to 240 characters.
constexpr std::size_t maxCommands = 1'000'000;
constexpr std::size_t maxTextLength = 4096;

enum Opcode : std::uint8_t {
    FillPolygon = 0x30,
    End = 0x60, // 60 to 6F all end the file.
    Move = 0xA0,
    Draw = 0xA2,
    SetFont = 0xA7,
    DrawText = 0xA8,
    SetCell = 0xAC,
    SetPen = 0xB0, // B0 to BF select pens 0 to 15.
    OutlinePolygon = 0xD0,
};

Point readPoint(Reader& reader) {
    const double x = reader.i16be();
    const double y = reader.i16be();
    return {x, y};
}

class Parser {
public:
    Parser(Reader reader, Point corner, const DecodeOptions& options, Document& document)
        : reader_(reader), options_(options), document_(document),
          plotter_(std::get<Drawing>(document.content), corner) {}

    void run() {
        for (std::size_t count = 0; count < maxCommands; ++count) {
            start_ = reader_.offset();
            if (reader_.atEnd()) {
                throw FormatError("cut off before the end code", start_);
            }
            const std::uint8_t code = reader_.u8();
            if ((code & 0xF0) == End) {
                end();
                return;
            }
            command(code);
        }
        throw FormatError(fmt::format("over the limit of {} commands", maxCommands), start_);
    }

private:
    void command(std::uint8_t code) {
        switch ((code & 0xF0) == SetPen ? std::uint8_t{SetPen} : code) {
        case Move:
            return move();
        case Draw:
            return draw();
        case FillPolygon:
        case OutlinePolygon:
            return polygon(code == OutlinePolygon);
        case SetFont:
            return font();
        case SetCell:
            return cell();
        case DrawText:
            return text();
        case SetPen:
            return pen(code & 0x0FU);
        default:
            // The length of an unknown command is unknown too, so nothing after it can be trusted.
            throw FormatError(fmt::format("unknown command {:02X}", code), start_);
        }
    }

    void move() {
        reader_.expect("a move command");
        const Point point = readPoint(reader_);
        record("move {} {}", point.x, point.y);
        plotter_.moveTo(point);
    }

    void draw() {
        reader_.expect("a line command");
        const Point point = readPoint(reader_);
        record("line {} {}", point.x, point.y);
        plotter_.lineTo(point);
    }

    void polygon(bool outlined) {
        reader_.expect("a polygon");
        std::vector<Point> vertices(reader_.u8() + 1U);
        std::string list;
        for (Point& vertex : vertices) {
            vertex = readPoint(reader_);
            if (options_.records) {
                list += fmt::format(" {},{}", vertex.x, vertex.y);
            }
        }
        record("{}{}", outlined ? "outlined-polygon" : "polygon", list);
        plotter_.polygon(vertices, outlined);
    }

    void font() {
        reader_.expect("a font command");
        const unsigned number = reader_.u8();
        record("font {}", number);
        if (number > 1) {
            warn(fmt::format("unknown font {}; font 1 is used", number));
        }
        plotter_.setTitleFont(number == 0);
    }

    void cell() {
        reader_.expect("a text size command");
        const Point size = readPoint(reader_);
        record("size {} {}", size.x, size.y);
        if (size.x > 0 && size.y > 0) {
            plotter_.setCell(size.x, size.y);
        } else {
            warn(fmt::format("impossible text size {} x {} is ignored", size.x, size.y));
        }
    }

    void pen(unsigned number) {
        record("pen {}", number);
        plotter_.setPen(number);
    }

    void text() {
        reader_.expect("a text");
        const std::uint8_t placement = reader_.u8();
        const ByteView bytes = reader_.takeUntil(0);
        if (bytes.size() > maxTextLength) {
            throw FormatError(fmt::format("a text is over the limit of {} bytes", maxTextLength),
                              start_);
        }
        const std::u32string characters = decodeLabel(bytes);
        record("text {:02X} \"{}\"", placement, printable(toUtf8(characters)));
        auto direction = static_cast<Direction>(placement >> 4);
        auto anchor = static_cast<Anchor>(placement & 0x0F);
        if (direction > Direction::Downward || anchor > Anchor::BottomRight) {
            warn(fmt::format("unknown text placement {:02X}; the text is centred", placement));
            direction = Direction::Rightward;
            anchor = Anchor::Centre;
        }
        plotter_.text(characters, direction, anchor);
    }

    /// Nothing in a file names its character set, so the first non-ASCII text raises a warning.
    std::u32string decodeLabel(ByteView bytes) {
        const bool assumed = options_.charset.empty();
        const std::string charset = assumed ? std::string(licsCharset) : options_.charset;
        const bool ascii =
            std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte < 0x80; });
        if (assumed && !ascii && !warnedOfCharset_) {
            warn("non-ASCII text is read as LICS, the Lotus character set; if it looks wrong, "
                 "set the option charset, for example to cp437");
            warnedOfCharset_ = true;
        }
        std::u32string characters = decodeText(bytes, charset);
        if (characters.find(replacementCharacter) != std::u32string::npos) {
            warn("a text holds a byte that is no character in " + charset);
        }
        return characters;
    }

    /// Padding may follow the end code. Any other data there suggests that damage made a false end
    /// code, and raises a warning.
    void end() {
        record("end");
        plotter_.recordRestPoint();
        const std::size_t extra = reader_.remaining();
        if (extra == 0) {
            return;
        }
        document_.metadata.push_back({"bytes after the end", std::to_string(extra)});
        if (!isAtPadding(reader_)) {
            warn(fmt::format("{} bytes after the end code are not drawn", extra));
        }
    }

    void warn(std::string cause) { document_.report.warn(std::move(cause), start_); }

    template <typename... Args>
    void record(fmt::format_string<Args...> pattern, Args&&... args) const {
        if (options_.records) {
            options_.records(start_, fmt::format(pattern, std::forward<Args>(args)...));
        }
    }

    Reader reader_;
    const DecodeOptions& options_;
    Document& document_;
    Plotter plotter_;
    /// The offset of the command being read.
    std::size_t start_ = 0;
    bool warnedOfCharset_ = false;
};

void readDrawing(ByteView file, const DecodeOptions& options, Document& document) {
    Reader reader(file);
    reader.skip(cornerOffset);
    Point corner = readPoint(reader);
    if (corner.x <= 0 || corner.y <= 0) {
        corner = usualCorner;
    }
    document.metadata.push_back({"page", fmt::format("{} x {} units", corner.x + 1, corner.y + 1)});
    Parser(reader, corner, options, document).run();
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    try {
        readDrawing(file, options, document);
    } catch (const FormatError& error) {
        // The part of a damaged graph that was drawn may still give data.
        document.report.markDamaged(error.problem());
    }
    if (options.readsChart) {
        document.charts.push_back(readChart(std::get<Drawing>(document.content)));
    }
}

std::vector<MimeType> mimeTypes() {
    return {{"image/x-lotus-pic", formatName, {{magic}}}};
}

} // namespace

extern const Format format{.id = "lotus-pic",
                           .name = formatName,
                           .description = "Graphs saved by Lotus 1-2-3 and Symphony.",
                           .kind = DocumentKind::Drawing,
                           .sniff = sniffMagic<magic>,
                           .mimeTypes = mimeTypes,
                           .decode = decode,
                           .isGraph = true};

} // namespace relic::lotus_pic
