// The outer layer of a metafile: a run of MO:DCA structured fields.

#pragma once

#include "formats/drawings/os2_met/bitmap.h"
#include "formats/drawings/os2_met/colors.h"
#include "formats/drawings/os2_met/logical_font.h"
#include "formats/format.h"

#include <map>

namespace relic::os2_met {

/// What orders refer to by number.
struct Resources {
    ColorTable colors;
    /// By local id; 0 is the default font.
    std::map<std::uint32_t, LogicalFont> fonts;
    Bitmaps bitmaps;
    /// For fonts that name none.
    unsigned codePage = 850;
    /// The user's choice, for text whose code page is unknown or not to be trusted.
    std::string charset;
};

/// The bodies of all graphics data fields, joined: a field may end in the middle of an order.
class OrderStream {
public:
    void append(ByteView body, std::size_t fileOffset);
    ByteView bytes() const { return bytes_; }

    /// Where the byte at `position` stands in the file.
    std::size_t fileOffset(std::size_t position) const;

private:
    Bytes bytes_;
    /// The file offset of each field's body, by its position.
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

/// AFP print files begin with the same field, but have pages and EBCDIC names.
bool isMetafile(const ReadHead& readHead);

/// Reads as far as it can; damage goes to `report`. The result points into `file`.
Metafile readContainer(ByteView file, const DecodeOptions& options, Report& report);

} // namespace relic::os2_met
