#pragma once

#include "formats/model/drawing.h"
#include "render/cairo_handles.h"
#include "render/write/pdf_shapes.h"

namespace relic {

/// Says who writes the plain shapes at the start and the end of each drawing.
enum class PlainShapes {
    /// They go into layers, and Cairo's file is incomplete until those are spliced in.
    InLayers,
    /// Cairo draws them, which is slower, and its file is complete.
    ByCairo,
};

/// One pass of drawing pages through Cairo's PDF backend.
class PdfSurface {
public:
    explicit PdfSurface(PlainShapes plainShapes);
    PdfSurface(const PdfSurface&) = delete;
    PdfSurface& operator=(const PdfSurface&) = delete;

    /// Starts a page whose size is given in points.
    void beginPage(Point size);

    /// Draws on the current page, with the drawing's top left at `corner`.
    void place(const Drawing& drawing, Point corner, double scale);

    /// Ends the last page, and returns Cairo's file, which lives as long as the surface.
    std::string_view finish();

    PlainShapes plainShapes() const { return plainShapes_; }

    /// Holds one entry for each page.
    const std::vector<PageLayers>& layers() const { return layers_; }

private:
    PlainShapes plainShapes_;
    std::string file_;
    CairoSurface surface_;
    double pageHeight_ = 0;
    std::vector<PageLayers> layers_;
};

} // namespace relic
