#include "base/unicode.h"
#include "formats/format.h"
#include "formats/rasters/ansi/sniff.h"
#include "formats/rasters/ansi/terminal.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

namespace relic::ansi {
namespace {

constexpr std::size_t mostColumns = 1000;

bool isNumber(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The name of a PC's font may end with a code page, as in "IBM VGA 850".
void setFont(std::string_view name, pc::TextScreen& screen) {
    const std::size_t space = name.rfind(' ');
    const std::string page(name.substr(space + 1));
    screen.font = name;
    if (name.starts_with("Amiga ")) {
        screen.charset = "latin1";
    } else if (name.starts_with("IBM ") && isNumber(page) && isKnownCharset("cp" + page)) {
        screen.font = name.substr(0, space);
        screen.charset = "cp" + page;
    }
}

void setUp(const Sauce& sauce, pc::TextScreen& screen, Report& report) {
    if (sauce.columns > mostColumns) {
        report.warn(fmt::format("SAUCE gives a width of {} columns, over the limit of {}, so {} "
                                "are used",
                                sauce.columns, mostColumns, screen.columns),
                    sauce.offset);
    } else if (sauce.columns > 0) {
        screen.columns = sauce.columns;
    }
    if (sauce.lacksComments) {
        report.warn("SAUCE counts comments that are not there", sauce.offset);
    }
    if (!sauce.font.empty()) {
        setFont(sauce.font, screen);
    }
    screen.hasIceColors = sauce.hasIceColors;
    screen.hasNinthColumn = sauce.hasNinthColumn;
}

void describe(const Sauce& sauce, std::vector<Property>& metadata) {
    const auto add = [&metadata](const char* name, std::string_view value) {
        if (!value.empty()) {
            metadata.push_back({name, toUtf8(decodeText(asBytes(value), "cp437"))});
        }
    };
    add("title", sauce.title);
    add("author", sauce.author);
    add("group", sauce.group);
    std::string date(sauce.date);
    if (date.size() == 8 && isNumber(date)) {
        date = fmt::format("{}-{}-{}", date.substr(0, 4), date.substr(4, 2), date.substr(6));
    }
    add("date", date);
    for (const std::string_view comment : sauce.comments) {
        add("comment", comment);
    }
    add("font", sauce.font);
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    const Parts parts = partsOf(asText(file));
    pc::TextScreen screen{.charset = options.charset};
    if (parts.sauce) {
        setUp(*parts.sauce, screen, document.report);
        describe(*parts.sauce, document.metadata);
    }
    const std::size_t screenCount = interpret(parts, options.records, screen, document.report);
    if (!parts.hidden.empty()) {
        document.report.warn(
            fmt::format("{} bytes after a Ctrl-Z are not shown", parts.hidden.size()),
            parts.hidden.data() - asText(file).data());
    }
    document.metadata.push_back({"columns", std::to_string(screen.columns)});
    document.metadata.push_back({"rows", std::to_string(screen.cells.size() / screen.columns)});
    if (screenCount > 1) {
        document.metadata.push_back({"screens", std::to_string(screenCount)});
    }
    pc::show(screen, document);
    if (parts.sauce && parts.sauce->hasSquarePixels) {
        auto& raster = std::get<Raster>(document.content);
        raster.yPixelsPerInch = raster.xPixelsPerInch;
    }
}

} // namespace

extern const Format format{
    .id = "ansi",
    .name = "ANSI art",
    .description = "A screen for ANSI.SYS or a bulletin board, with any SAUCE record.",
    .kind = DocumentKind::Raster,
    .sniff = sniff,
    .maxConfidence = Confidence::Weak,
    .whyNoMimeType = "it has no signature, and a terminal's log has the same sequences",
    .decode = decode,
    .isTextScreen = true,
    .mayHoldText = true};

} // namespace relic::ansi
