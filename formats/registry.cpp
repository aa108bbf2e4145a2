#include "formats/registry.h"

#include "base/overloaded.h"
#include "formats/archives/archives.h"
#include "formats/archives/compression.h"
#include "formats/model/raster_tools.h"
#include "formats/text_mode.h"
#include "formats/texts/plain/plain_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic {

// registry.inc is included twice, to declare the formats and to list them, so that registering a
// format takes one line. Formats cannot register themselves: the linker would drop their object
// files from the static library, and their order would be left to chance.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define RELIC_FORMAT(space, name)                                                                  \
    namespace space {                                                                              \
    extern const Format name;                                                                      \
    }
#include "formats/registry.inc"
#undef RELIC_FORMAT

namespace {

constexpr std::array formats{
#define RELIC_FORMAT(space, name) &space::name,
#include "formats/registry.inc"
#undef RELIC_FORMAT
};
// NOLINTEND(bugprone-macro-parentheses)

/// Whether an undamaged file of this kind may well have no byte above 127, as a dark picture does.
bool mayLackHighBytes(DocumentKind kind) {
    switch (kind) {
    case DocumentKind::Raster:
        return true;
    case DocumentKind::Drawing:
    case DocumentKind::Workbook:
    case DocumentKind::Text:
    case DocumentKind::Archive:
        break;
    }
    return false;
}

void decodeInto(const Format& format, ByteView file, const DecodeOptions& options,
                Document& document) {
    try {
        format.decode(file, options, document);
    } catch (const FormatError& error) {
        document.report.markDamaged(error.problem());
    }
}

const Format* identifyOrText(const ReadHead& readHead) {
    const Format* format = identify(readHead);
    return format == nullptr && plain_text::isText(readHead) ? &plain_text::format : format;
}

/// Gives a file's format, and then that of its content if it is compressed, or else null.
std::pair<const Format*, const Format*>
identifyLayers(const ReadHead& readHead, const Format* (*identifyOne)(const ReadHead&)) {
    const Format* outer = identifyOne(readHead);
    if (outer != &archive::compressedFormat) {
        return {outer, nullptr};
    }
    const MemorySource start(readHead(compressedHeadSize));
    return {outer, identifyOne(ReadHead(decompressing(start)))};
}

/// Whether a compressed file of this format has its siblings beside itself. Any other has a folder,
/// in which the file is shown with its siblings. No document format may be added here, because that
/// would take a folder away that scripts rely on.
bool isShownThroughCompression(const Format& format) {
    constexpr std::array documents{
        &lotus_pic::format,   &os2_met::format,         &picfile::format,   &picfile::rawFormat,
        &plan9_image::format, &plan9_image::faceFormat, &worksheet::format, &lucid::format};
    return format.kind == DocumentKind::Archive ||
           std::ranges::find(documents, &format) != documents.end();
}

} // namespace

std::span<const Format* const> allFormats() {
    return formats;
}

const Format* findFormat(std::string_view id) {
    const auto* found = std::ranges::find(formats, id, &Format::id);
    return found == formats.end() ? nullptr : *found;
}

const Format* identifyAmong(std::span<const Format* const> candidates, const ReadHead& readHead) {
    const Format* best = nullptr;
    Confidence bestConfidence = Confidence::None;
    for (const Format* format : candidates) {
        if (format->sniff == nullptr || format->maxConfidence <= bestConfidence) {
            continue;
        }
        if (const Confidence confidence = format->sniff(readHead); confidence > bestConfidence) {
            best = format;
            bestConfidence = confidence;
        }
    }
    return best;
}

const Format* identify(const ReadHead& readHead) {
    return identifyAmong(formats, readHead);
}

const Format* identify(ByteView file) {
    return identify(ReadHead(file));
}

const Format* identifyWithin(const ReadHead& readHead) {
    const auto [outer, inner] = identifyLayers(readHead, identify);
    return inner != nullptr && isShownThroughCompression(*inner) ? inner : outer;
}

const Format* identifyWithin(ByteView file) {
    return identifyWithin(ReadHead(file));
}

const Format* identifyNamed(ByteView file) {
    const auto [outer, inner] = identifyLayers(ReadHead(file), identifyOrText);
    return inner != nullptr ? inner : outer;
}

const Format* identifyIfAccompanied(const ReadHead& readHead) {
    std::vector<const Format*> accompanied;
    std::ranges::copy_if(formats, std::back_inserter(accompanied),
                         [](const Format* format) { return format->companionNames != nullptr; });
    return identifyAmong(accompanied, readHead);
}

Problem unrecognised(std::uint64_t fileSize) {
    return {fileSize == 0 ? "the file is empty" : "unknown format: no known signature", 0};
}

Document decode(const Format& format, ByteView file, const DecodeOptions& options) {
    Document document = Document::empty(format.kind);
    Bytes plain;
    if (isCompressed(ReadHead(file))) {
        plain = decompress(file, maxFileSize + 1, document.report);
        file = plain;
    }
    if (file.size() > maxFileSize) {
        file = file.first(maxFileSize);
        document.report.markDamaged(
            {fmt::format("the file is over the limit of {} MiB", maxFileSize >> 20), maxFileSize});
    }
    if (options.companion && options.companion->size() > maxFileSize) {
        document.report.markDamaged(
            {fmt::format("its memo file is over the limit of {} MiB", maxFileSize >> 20)});
    }
    decodeInto(format, file, options, document);
    const auto tryDecoding = [&](ByteView other) {
        Document trial = Document::empty(format.kind);
        DecodeOptions quick = options;
        quick.records = nullptr;
        quick.readsChart = false;
        decodeInto(format, other, quick, trial);
        return trial.report.damage();
    };
    // Line ends such as a transfer in text mode leaves are normal in a text.
    if (format.kind != DocumentKind::Text && !format.mayHoldText) {
        explainTextMode(file, mayLackHighBytes(format.kind), tryDecoding, document.report);
    }
    std::visit(Overloaded{[](Drawing&) {}, [](Raster& raster) { compactLayout(raster); },
                          [](Workbook&) {}, [](TextDocument&) {}},
               document.content);
    return document;
}

} // namespace relic
