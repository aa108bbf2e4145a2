// PDFs of vectors and selectable text with embedded fonts. Cairo's file is rewritten so that it is
// the same every time. If it cannot be, the pages are drawn again and Cairo's own file is used.

#pragma once

#include "render/write/pdf_canonical.h"
#include "render/write/pdf_surface.h"

namespace relic {

/// The points in one of a page's units. This gives the page its true size, unless PDF does not
/// allow that size.
double pointsPerUnit(const Drawing& page);

/// The step that rewrites Cairo's file. Tests wrap it to imitate another version of Cairo.
using PdfRewriter = std::optional<Bytes> (*)(std::string_view, std::span<const PageLayers>);

/// Puts each drawing on a page of its own size.
Bytes writePdf(const std::vector<Drawing>& pages, PdfRewriter rewrite = canonicalPdf);

/// Writes a PDF a page at a time, from drawings that the caller need not keep.
class PdfWriter {
public:
    /// The writer copies the drawings in case they must be drawn again. Once the copies would pass
    /// `mostCopiedBytes` it leaves all shapes to Cairo, and then needs no copies.
    explicit PdfWriter(PdfRewriter rewrite = canonicalPdf, std::size_t mostCopiedBytes = 256 << 20);

    /// Starts a page whose size is given in points.
    void beginPage(Point size);

    /// Puts a drawing on the current page, with its top left at `corner`. The drawings on one page
    /// must not overlap.
    void place(const Drawing& drawing, Point corner, double scale);

    Bytes finish();

private:
    struct Placement {
        Drawing drawing;
        Point corner;
        double scale = 1;
    };

    struct Page {
        Point size;
        std::vector<Placement> placements;
    };

    /// Starts again on a surface where Cairo draws every shape, and drops the copies.
    void redrawByCairo();

    PdfRewriter rewrite_;
    std::size_t bytesLeft_;
    std::unique_ptr<PdfSurface> surface_;
    std::vector<Page> copies_;
};

} // namespace relic
