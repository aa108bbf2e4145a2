#pragma once

#include "base/owned.h"
#include "formats/model/geometry.h"

#include <cairo.h>

#include <new>
#include <stdexcept>
#include <string>

namespace relic {

using CairoContext = Owned<cairo_t, cairo_destroy>;
using CairoSurface = Owned<cairo_surface_t, cairo_surface_destroy>;
using CairoPattern = Owned<cairo_pattern_t, cairo_pattern_destroy>;
using CairoFontOptions = Owned<cairo_font_options_t, cairo_font_options_destroy>;

/// Cairo keeps its first error and ignores later calls, so one check at the end is enough.
inline void checkCairo(cairo_status_t status) {
    if (status == CAIRO_STATUS_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        throw std::runtime_error(std::string("Cairo: ") + cairo_status_to_string(status));
    }
}

inline void transform(cairo_t* cairo, const Matrix& m) {
    const cairo_matrix_t matrix{m.xx, m.yx, m.xy, m.yy, m.x0, m.y0};
    cairo_transform(cairo, &matrix);
}

/// Restores Cairo's graphics state at the end of a scope.
class SavedState {
public:
    explicit SavedState(cairo_t* cairo) : cairo_(cairo) { cairo_save(cairo); }
    SavedState(const SavedState&) = delete;
    SavedState& operator=(const SavedState&) = delete;
    ~SavedState() { cairo_restore(cairo_); }

private:
    cairo_t* cairo_;
};

} // namespace relic
