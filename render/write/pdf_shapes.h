// Writes shapes in plain colours as PDF operators. Cairo takes several times as long over them: it
// strokes each to find its bounds, prints numbers through printf, and compresses with zlib.

#pragma once

#include "formats/model/drawing.h"

namespace relic {

/// The PDF operators that are drawn on a page before and after Cairo's part.
struct PageLayers {
    std::string under;
    std::string over;

    bool isEmpty() const { return under.empty() && over.empty(); }
};

/// Writes the plain shapes at the start and the end of a drawing, and returns the items between.
/// `toPage` gives points from the top left of a page that is `height` high.
std::span<const Item> takePlainShapes(const Drawing& drawing, const Matrix& toPage, double height,
                                      PageLayers& layers);

} // namespace relic
