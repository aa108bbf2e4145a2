// Logical fonts are the fonts that a metafile asks for, with the code pages of their text.

#pragma once

#include "formats/drawings/os2_met/symbol_fonts.h"
#include "formats/model/drawing.h"
#include "formats/reader.h"

namespace relic::os2_met {

struct LogicalFont {
    std::string face;
    /// This installed font is substituted for the face.
    Font font;
    /// Code page 0 means the document's code page.
    unsigned codePage = 0;
    /// A font of symbols has its own characters, whatever its code page.
    SymbolSet symbols = SymbolSet::None;
    bool isUnderlined = false;
    bool isStruckOut = false;
    bool isHollow = false;
    bool isOutline = false;
    /// A raster font cannot be scaled, and has this height in pels. It is 0 for an outline font,
    /// and where the file gives none.
    double rasterHeight = 0;

    /// Whether this is the device's default font, a raster font of which the file says nothing.
    bool isDefault() const { return face.empty() && !isOutline && rasterHeight == 0; }

    /// Sets the face, and infers the substitute's family, any bold or italic style and any
    /// symbol set from its name.
    void setFace(std::string name);

    /// Reads the font descriptor triplet of a Map Coded Font field.
    void readDescriptor(Reader& data);

    /// Reads the FATTRS structure that a program passes to the GPI to create a logical font.
    void readAttributes(Reader& data, unsigned documentCodePage);
};

/// Returns iconv's name for a code page, or nothing if iconv lacks it.
std::optional<std::string> charsetOf(unsigned codePage);

/// Converts a name in a fixed-size field to UTF-8. Bytes after a NUL are uninitialised memory, and
/// are ignored.
std::string decodeName(ByteView bytes, unsigned codePage);

} // namespace relic::os2_met
