#pragma once

#include "formats/model/document.h"
#include "render/options.h"
#include "render/write/pdf.h"

namespace relic {

/// Fits the pages of many documents onto one paper, turned whichever way shows them larger.
class Imposition {
public:
    Imposition(RenderOptions options, PrintLayout layout)
        : options_(std::move(options)), layout_(layout) {}

    void add(const std::string& name, Document document);
    Bytes finish();

private:
    struct Page {
        Drawing drawing;
        std::string caption;
        /// The document is kept alive because a raster's page borrows its pixels.
        std::shared_ptr<const Document> document;
    };

    void writeSheet();

    RenderOptions options_;
    PrintLayout layout_;
    PdfWriter writer_;
    std::vector<Page> pending_;
};

} // namespace relic
