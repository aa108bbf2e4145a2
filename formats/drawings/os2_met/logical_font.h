// The fonts that a metafile asks for, and the code pages of their text.

#pragma once

#include "formats/model/drawing.h"
#include "formats/reader.h"

namespace relic::os2_met {

struct LogicalFont {
    std::string face;
    /// Its stand-in.
    Font font;
    /// 0 for that of the document.
    unsigned codePage = 0;
    bool isUnderlined = false;
    bool isStruckOut = false;
    bool isHollow = false;
    /// The height in pels of a raster font, which cannot be scaled; 0 for an outline font.
    double rasterHeight = 0;

    /// Chooses the stand-in's family, and adds any style that the name tells.
    void setFace(std::string name);

    /// From the descriptor triplet of a font map.
    void readDescriptor(Reader& data);

    /// From the attributes that a program passes to create a font.
    void readAttributes(Reader& data, unsigned documentCodePage);
};

/// iconv's name for a code page, if it has it.
std::optional<std::string> charsetOf(unsigned codePage);

/// A name in a field of fixed size, as UTF-8. What follows a NUL is leftover memory.
std::string decodeName(ByteView bytes, unsigned codePage);

} // namespace relic::os2_met
