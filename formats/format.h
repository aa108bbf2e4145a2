#pragma once

#include "formats/byte_stream.h"
#include "formats/mime_type.h"
#include "formats/model/document.h"
#include "formats/model/screen.h"
#include "formats/signature.h"

#include <functional>
#include <string>

namespace relic {

class MemberSink;
struct Packing;

/// Receives one line for each record of a file, for `relic info --dump`.
using RecordSink = std::function<void(std::uint64_t offset, const std::string& description)>;

/// What a decoder is told beside the bytes.
struct DecodeOptions {
    /// The character set of text in files that do not state one; empty for the format's usual one.
    std::string charset;
    /// The decoder lists the file's records here, unless this is empty.
    RecordSink records;
    /// Whether the data of a drawing that is a graph is recovered into Document::charts. That takes
    /// time, and pages do not need it.
    bool readsChart = true;
    /// Only the names of a workbook's sheets and graphs are wanted, and which sheets are blank.
    /// Those must come out as they do without this, but the decoder may leave out anything else to
    /// save time.
    bool onlyNamesParts = false;
    /// Whether a table keeps its deleted records, and marks them.
    bool keepsDeleted = false;
    /// How a picture is shown that does not store these itself.
    std::optional<ScreenMode> screen;
    std::optional<CgaPalette> palette;
    /// The bytes of the file's companion, if the format names any and one of them was found.
    std::optional<ByteView> companion;
};

/// Everything that the project knows about one file format. A format's folder defines one as
/// `extern const`, and a line in registry.inc registers it.
struct Format {
    /// The format's name in JSON and on the command line.
    std::string_view id;
    /// The format's name for people.
    std::string_view name;
    /// One sentence for `relic formats` and the manual.
    std::string_view description;
    DocumentKind kind;

    /// Judges whether a file has this format. It runs outside the sandbox, so it must stay small.
    /// It is null for a format without a signature, which is read only on request.
    Confidence (*sniff)(const ReadHead& readHead) = nullptr;
    /// The most that `sniff` ever returns. It is not called once another format is this sure.
    Confidence maxConfidence = Confidence::Certain;

    /// Gives the types under which the desktop, the thumbnailer and CUPS know the format.
    std::vector<MimeType> (*mimeTypes)() = nullptr;
    /// A format without `mimeTypes` must say here why it has none.
    std::string_view whyNoMimeType;

    /// Fills `document` as it reads, so that a FormatError leaves what came before the fault.
    void (*decode)(ByteView file, const DecodeOptions& options, Document& document) = nullptr;
    /// An archive has this in place of `decode`. It reads as little as it can, and leaves members'
    /// bytes where they lie. It throws a FormatError where it cannot go on.
    void (*list)(const ByteSource& file, MemberSink& sink) = nullptr;
    /// An archive whose `list` gives a Packing has this, to get that member's bytes. It decodes no
    /// further than the stream is read. `file` outlives the stream, and may hold more than the
    /// archive.
    ByteStream (*expand)(const ByteSource& file, const Packing& packing) = nullptr;
    /// An archive whose packings may be stored has this, to say where such a member's bytes lie.
    Extent (*locate)(const ByteSource& file, const Packing& packing) = nullptr;
    /// An archive may have this, to say what is in doubt about a member whose bytes are right.
    std::vector<Problem> (*warningsOf)(const ByteSource& file, const Packing& packing) = nullptr;
    /// Whether the format's drawings are graphs of data, which `decode` recovers as a Chart.
    bool isGraph = false;
    /// Whether the format's workbooks can have several sheets or a graph.
    bool mayHaveParts = false;
    /// Whether the format's rasters are text screens, for which `decode` sets Document::screenText.
    bool isTextScreen = false;
    /// Whether files of a format other than a text may consist mostly of text. Their line ends and
    /// their lack of high bytes are then no sign of a transfer in text mode.
    bool mayHoldText = false;
    /// A format whose content goes on in a second file, its companion, has this. It gives the names
    /// which that file may have beside a file of this name. Letter case does not count, and the
    /// first that exists is taken.
    std::vector<std::string> (*companionNames)(std::string_view name) = nullptr;
};

/// The MIME types of a format, which may be none.
inline std::vector<MimeType> mimeTypesOf(const Format& format) {
    return format.mimeTypes != nullptr ? format.mimeTypes() : std::vector<MimeType>();
}

} // namespace relic
