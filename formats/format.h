#pragma once

#include "base/bytes.h"
#include "formats/model/document.h"

#include <functional>
#include <string>

namespace relic {

/// Gives the first `count` bytes of a file, or all of a shorter one. Each call may end the life
/// of the view returned before it.
using ReadHead = std::function<ByteView(std::size_t count)>;

inline ReadHead headOf(ByteView file) {
    return [file](std::size_t count) { return file.first(std::min(count, file.size())); };
}

class MemberSink;

/// Receives one line for each record of a file, for `relic info --dump`.
using RecordSink = std::function<void(std::uint64_t offset, const std::string& description)>;

/// What a decoder is told beside the bytes.
struct DecodeOptions {
    /// The character set of text in files that do not state one; empty for the format's usual one.
    std::string charset;
    /// May be empty.
    RecordSink records;
};

/// One file format.
struct Format {
    /// Its name in JSON and on the command line.
    std::string_view id;
    /// Its name for people.
    std::string_view name;
    DocumentKind kind;
    /// Whether a file has this format's signature. Runs outside the sandbox, so it stays small.
    /// Null for a format that has none, which is read only on request.
    bool (*sniff)(const ReadHead& readHead);
    /// Fills `document` as it reads, so that a FormatError leaves what came before the fault.
    void (*decode)(ByteView file, const DecodeOptions& options, Document& document) = nullptr;
    /// An archive has this instead. It throws a FormatError for a fault of more than one member.
    void (*unpack)(ByteView file, MemberSink& sink) = nullptr;
    /// Its drawings are graphs of data, which a CSV can give back.
    bool isGraph = false;
};

} // namespace relic
