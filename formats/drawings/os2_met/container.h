// The outer layer of a metafile is a sequence of MO:DCA structured fields.

#pragma once

#include "formats/drawings/os2_met/bitmap.h"
#include "formats/drawings/os2_met/colors.h"
#include "formats/drawings/os2_met/logical_font.h"
#include "formats/format.h"

#include <map>

namespace relic::os2_met {

/// Resources are the objects that orders refer to by number.
struct Resources {
    ColorTable colors;
    /// Fonts are keyed by local id, and 0 is the default font.
    std::map<std::uint32_t, LogicalFont> fonts;
    Bitmaps bitmaps;
    /// The document's code page applies to fonts that name none.
    unsigned codePage = 850;
    /// The user's choice of character set applies to text whose code page is unknown or unreliable.
    std::string charset;
};

/// Joins the bodies of all graphics data fields, because a field may end in the middle of an order.
class OrderStream {
public:
    void append(ByteView body, std::size_t fileOffset);
    ByteView bytes() const { return bytes_; }

    /// Returns the file offset of the byte at `position` in the stream.
    std::size_t fileOffset(std::size_t position) const;

private:
    Bytes bytes_;
    /// Maps the stream position of each field's body to its file offset.
    std::map<std::size_t, std::size_t> starts_;
};

struct Metafile {
    std::size_t size = 0;
    std::string description;
    Resources resources;
    ByteView descriptor;
    std::size_t descriptorOffset = 0;
    OrderStream orders;
};

/// Recognises a metafile. AFP print files begin with the same field, and are told apart by their
/// pages and EBCDIC names.
bool isMetafile(const ReadHead& readHead);

/// Reads as many fields as it can, and records damage in `report`. The result points into `file`.
Metafile readContainer(ByteView file, const DecodeOptions& options, Report& report);

} // namespace relic::os2_met
