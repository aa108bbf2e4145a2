#pragma once

#include "formats/format.h"

namespace relic {

/// A longer file is decoded only this far, and counts as damaged.
inline constexpr std::size_t maxFileSize = std::size_t{256} << 20;

/// Every format, in the order in which they are tried.
std::span<const Format* const> allFormats();

/// The format with this id, or null if there is none.
const Format* findFormat(std::string_view id);

/// The candidate that is surest of a file, or the earliest of several that are equally sure. The
/// result is null if none recognises the file. A sniffer that could not win is not run.
const Format* identifyAmong(std::span<const Format* const> candidates, const ReadHead& readHead);

/// The registered format of a file, judged by content alone, or null.
const Format* identify(const ReadHead& readHead);
const Format* identify(ByteView file);

/// Identifies a file, or the content of a compressed one. If that content has no known format, is
/// compressed again or is shown in a folder, the result is the format of compressed files. It runs
/// decompressors, so only a sandboxed process may call it.
const Format* identifyWithin(const ReadHead& readHead);
const Format* identifyWithin(ByteView file);

/// Like identifyWithin, for a file that the user asked for by name, which may be any text.
const Format* identifyNamed(ByteView file);

/// A file's format if that is one which names companions, and otherwise null.
const Format* identifyIfAccompanied(const ReadHead& readHead);

/// Why `identify` found no format for a file of this size.
Problem unrecognised(std::uint64_t fileSize);

/// Decodes as much of a file as can be read, and expands it first if it is compressed. Faults end
/// up in the document's report.
Document decode(const Format& format, ByteView file, const DecodeOptions& options = {});

} // namespace relic
