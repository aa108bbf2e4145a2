// Screens that BASIC's BSAVE wrote. No Debian library reads them.

#include "formats/padding.h"
#include "formats/rasters/bsave/evidence.h"
#include "formats/rasters/bsave/screens.h"

#include <fmt/core.h>

namespace relic::bsave {
namespace {

/// Copying by records or blocks adds at most this much to a file.
constexpr std::size_t mostPadding = 1024 + headerSize;

template <bool isText>
Confidence sniff(const ReadHead& readHead) {
    const ByteView head = readHead(headerSize);
    if (head.size() < headerSize || head[0] != magic) {
        return Confidence::None;
    }
    const Dump header(head);
    const std::size_t end = headerSize + header.length;
    // One byte is a weak signature, so the address or the file's size has to bear it out.
    const bool isVideo = header.adapter != Adapter::None && header.segment % 0x80 == 0;
    if (!isVideo &&
        (readHead.at(end - 1, 1).empty() || !readHead.at(end + mostPadding, 1).empty())) {
        return Confidence::None;
    }
    const std::optional<ScreenKind> kind = judge(Dump(readHead(end)));
    if (!kind || (kind->layout == nullptr) != isText) {
        return Confidence::None;
    }
    return isVideo ? Confidence::Certain : Confidence::Likely;
}

/// Whether the missing bytes lay in the gap that ends the first text page or any field.
bool lacksOnlyGap(const Dump& dump, std::size_t missing) {
    constexpr std::size_t textPage = 4096;
    constexpr std::size_t smallestGap = 96;
    const std::size_t end = dump.start + dump.length;
    return dump.adapter != Adapter::None && missing <= smallestGap &&
           (end == textPage || end % fieldSize == 0);
}

void checkEnd(ByteView file, const Dump& dump, Report& report) {
    const std::size_t end = headerSize + dump.length;
    if (file.size() < end) {
        const std::string cause = fmt::format("cut off after {} of {} saved bytes",
                                              file.size() - headerSize, dump.length);
        if (lacksOnlyGap(dump, end - file.size())) {
            report.warn(cause + ", but the rest lay outside the screen", file.size());
        } else {
            report.markDamaged({cause, file.size()});
        }
        return;
    }
    // Some releases of BASIC write the header again at the end.
    const std::size_t rest = end + (matchesAt(file, end, file.first(headerSize)) ? headerSize : 0);
    const ByteView extra = file.subspan(rest);
    const bool isPadding =
        isAtPadding(Reader(extra, rest)) &&
        (extra.size() <= mostPadding || !holdsContent(extra.subspan(mostPadding)));
    if (!isPadding) {
        report.warn(fmt::format("{} bytes after the saved ones are not shown", extra.size()), rest);
    }
}

/// Applies the option `screen` to what the evidence says.
ScreenKind kindOf(const Dump& dump, const DecodeOptions& options, Report& report) {
    const std::optional<ScreenKind> evident = judge(dump);
    if (!options.screen) {
        if (!evident) {
            throw FormatError("the saved memory is not a screen", headerSize);
        }
        return *evident;
    }
    if (options.screen != ScreenMode::Cga320 && options.screen != ScreenMode::Cga640) {
        return {};
    }
    if (evident && evident->layout == nullptr) {
        report.warn("the option screen shows this text screen as graphics, so its TXT is empty");
    }
    const bool isInOrder = evident && evident->layout != nullptr && evident->layout->fields == 1;
    return {isInOrder ? &cgaInOrder : &cga};
}

void decode(ByteView file, const DecodeOptions& options, Document& document) {
    const Dump dump(file);
    document.metadata.push_back(
        {"saved from", fmt::format("{:04X}:{:04X}", dump.segment, dump.offset)});
    document.metadata.push_back({"saved bytes", std::to_string(dump.length)});
    checkEnd(file, dump, document.report);
    const ScreenKind kind = kindOf(dump, options, document.report);
    if (kind.isInDoubt) {
        document.report.warn(fmt::format("the mode is not stored, and {} is a guess; the option "
                                         "screen gives another",
                                         kind.layout != nullptr ? "graphics" : "text"));
    }
    if (kind.layout != nullptr) {
        showGraphics(dump, *kind.layout, options, document);
    } else {
        showText(dump, options, document);
    }
}

constexpr std::string_view whyNoMimeType =
    "only a count of the saved bytes tells text from graphics, and either from other data";

} // namespace

extern const Format format{.id = "bsave",
                           .name = "BSAVE picture",
                           .description =
                               "Graphics screens of the IBM PC, saved by BASIC or PC Paint.",
                           .kind = DocumentKind::Raster,
                           .sniff = sniff<false>,
                           .whyNoMimeType = whyNoMimeType,
                           .decode = decode};

extern const Format textFormat{.id = "bsave-text",
                               .name = "BSAVE text screen",
                               .description =
                                   "Text screens of the IBM PC with their colours, saved by BASIC.",
                               .kind = DocumentKind::Raster,
                               .sniff = sniff<true>,
                               .whyNoMimeType = whyNoMimeType,
                               .decode = decode,
                               .isTextScreen = true,
                               .mayHoldText = true};

} // namespace relic::bsave
