#pragma once

#include "formats/model/document.h"
#include "render/options.h"

namespace relic {

// These lengths are in points, on paper at least as wide as A4.
inline constexpr double pageMargin = 36;
inline constexpr double footerHeight = 16;

/// On paper narrower than A4 everything is smaller by this factor, so that the widest column fits.
double zoomFor(const Paper& paper);

/// A page of a sheet or a table, still without its footer.
struct SheetPage {
    Drawing drawing;
    /// The part of the page that holds the cells, their headings and any notice.
    Rect used;
    /// The range that the page shows, after the sheet's name if there are several.
    std::string caption;
    /// What to warn of if the page is shown, or nothing.
    std::string warning;
};

/// Returns the printed pages of every sheet, with row and column headings. There is always at least
/// one page. With `damage`, each page has a notice at its top.
std::vector<SheetPage> sheetPages(const Workbook& workbook, Paper paper,
                                  const std::optional<Problem>& damage);

/// Writes two texts into the lower corners of `area`. `scale` is the page's units for each point.
void addFooter(Drawing& page, const Rect& area, const std::string& left, const std::string& right,
               double scale);

} // namespace relic
