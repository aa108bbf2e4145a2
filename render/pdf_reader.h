#pragma once

#include "base/module.h"
#include "formats/model/raster.h"

#include <memory>
#include <string>

namespace relic {

/// A PDF as Poppler reads it. Pages count from 0.
class PdfReader {
public:
    virtual ~PdfReader() = default;

    virtual std::size_t pageCount() const = 0;

    /// Returns a page's width and height in points.
    virtual Point size(std::size_t page) const = 0;

    /// Returns a page's text in the order in which it is drawn, as UTF-8.
    virtual std::string text(std::size_t page) const = 0;

    /// Draws a page on white, as RGB.
    virtual Raster draw(std::size_t page, double pixelsPerInch) const = 0;
};

struct PopplerModule {
    static constexpr const char* name = "poppler";
    std::unique_ptr<PdfReader> (*open)(Bytes pdf);
};

/// Opens a PDF, or throws if Poppler cannot.
inline std::unique_ptr<PdfReader> readPdf(Bytes pdf) {
    return moduleEntry<PopplerModule>().open(std::move(pdf));
}

} // namespace relic
