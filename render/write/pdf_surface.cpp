#include "render/write/pdf_surface.h"

#include "base/bytes.h"
#include "render/painter.h"

#include <cairo-pdf.h>

#include <algorithm>

namespace relic {
namespace {

cairo_status_t appendTo(void* file, const unsigned char* data, unsigned length) {
    try {
        static_cast<std::string*>(file)->append(asText({data, length}));
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

} // namespace

PdfSurface::PdfSurface(PlainShapes plainShapes)
    : plainShapes_(plainShapes),
      surface_(cairo_pdf_surface_create_for_stream(appendTo, &file_, 1, 1)) {
    // Later versions of PDF may pack objects into streams, which canonicalPdf does not read.
    cairo_pdf_surface_restrict_to_version(surface_.get(), CAIRO_PDF_VERSION_1_4);
    if (plainShapes == PlainShapes::ByCairo) {
        // This file may be served as it is, so it must not carry the time of day.
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE,
                                       "1980-01-01T00:00:00Z");
    }
}

void PdfSurface::beginPage(Point size) {
    if (!layers_.empty()) {
        cairo_surface_show_page(surface_.get());
    }
    cairo_pdf_surface_set_size(surface_.get(), size.x, size.y);
    pageHeight_ = size.y;
    layers_.emplace_back();
}

void PdfSurface::place(const Drawing& drawing, Point corner, double scale) {
    const Rect& page = drawing.page;
    const CairoContext cairo(cairo_create(surface_.get()));
    const Matrix toPage{
        scale, 0, 0, scale, corner.x - page.left * scale, corner.y - page.top * scale};
    transform(cairo.get(), toPage);
    std::span<const Item> items = drawing.items;
    cairo_rectangle(cairo.get(), page.left, page.top, page.width(), page.height());
    cairo_clip(cairo.get());
    // A PDF page is transparent, and ink that blends needs paper under it.
    if (std::ranges::any_of(drawing.items,
                            [](const Item& item) { return item.blend != Blend::Normal; })) {
        cairo_set_source_rgb(cairo.get(), 1, 1, 1);
        cairo_paint(cairo.get());
    } else if (plainShapes_ == PlainShapes::InLayers) {
        items = takePlainShapes(drawing, toPage, pageHeight_, layers_.back());
    }
    paint(cairo.get(), items);
}

std::string_view PdfSurface::finish() {
    cairo_surface_show_page(surface_.get());
    cairo_surface_finish(surface_.get());
    checkCairo(cairo_surface_status(surface_.get()));
    return file_;
}

} // namespace relic
