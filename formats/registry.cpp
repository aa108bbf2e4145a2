#include "formats/registry.h"

#include "formats/archives/archives.h"
#include "formats/archives/compression.h"
#include "formats/drawings/lotus_pic/lotus_pic.h"
#include "formats/drawings/os2_met/os2_met.h"
#include "formats/model/raster_tools.h"
#include "formats/rasters/picfile/picfile.h"
#include "formats/rasters/plan9_image/plan9_image.h"
#include "formats/text_mode.h"
#include "formats/workbooks/lucid/lucid.h"
#include "formats/workbooks/worksheet/worksheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic {
namespace {

// Formats with a signature at a fixed place come before those that have to search.
constexpr std::array formats{
    &lotus_pic::format,         &os2_met::format,         &picfile::format,
    &plan9_image::format,       &plan9_image::faceFormat, &worksheet::format,
    &archive::compressedFormat, &archive::tarFormat,      &archive::zipFormat,
    &archive::sevenZipFormat,   &archive::cabFormat,      &archive::rarFormat,
    &archive::lhaFormat,        &archive::cpioFormat,     &archive::fatFormat,
    &archive::isoFormat,        &lucid::format,           &picfile::rawFormat,
};

void decodeInto(const Format& format, ByteView file, const DecodeOptions& options,
                Document& document) {
    try {
        format.decode(file, options, document);
    } catch (const FormatError& error) {
        document.report.markDamaged(error.problem());
    }
}

} // namespace

std::span<const Format* const> allFormats() {
    return formats;
}

const Format* findFormat(std::string_view id) {
    const auto* found = std::ranges::find(formats, id, &Format::id);
    return found == formats.end() ? nullptr : *found;
}

const Format* identify(const ReadHead& readHead) {
    for (const Format* format : formats) {
        if (format->sniff != nullptr && format->sniff(readHead)) {
            return format;
        }
    }
    return nullptr;
}

const Format* identify(ByteView file) {
    return identify(headOf(file));
}

const Format* identifyWithin(ByteView file) {
    if (!isCompressed(file)) {
        return identify(file);
    }
    const ByteView start = headOf(file)(compressedHeadSize);
    Bytes head;
    std::size_t asked = 0;
    const Format* format = identify([&](std::size_t count) {
        if (count > asked) {
            Report ignored;
            asked = std::max<std::size_t>(count, 64 << 10);
            head = decompress(start, asked, ignored);
        }
        return headOf(head)(count);
    });
    return format == &archive::compressedFormat ? nullptr : format;
}

Problem unrecognised(std::uint64_t fileSize) {
    return {fileSize == 0 ? "the file is empty" : "unknown format: no known signature", 0};
}

Document decode(const Format& format, ByteView file, const DecodeOptions& options) {
    Document document = Document::empty(format.kind);
    Bytes plain;
    if (isCompressed(file)) {
        plain = decompress(file, maxFileSize + 1, document.report);
        file = plain;
    }
    if (file.size() > maxFileSize) {
        file = file.first(maxFileSize);
        document.report.markDamaged(
            {fmt::format("the file is over the limit of {} MiB", maxFileSize >> 20), maxFileSize});
    }
    decodeInto(format, file, options, document);
    const auto tryDecoding = [&](ByteView other) {
        Document trial = Document::empty(format.kind);
        decodeInto(format, other, {options.charset}, trial);
        return trial.report.damage();
    };
    explainTextMode(file, format.kind == DocumentKind::Raster, tryDecoding, document.report);
    if (auto* raster = std::get_if<Raster>(&document.content)) {
        narrow(*raster);
    }
    return document;
}

} // namespace relic
