#pragma once

#include "formats/model/document.h"
#include "render/layout/sheet_pages.h"
#include "render/options.h"

namespace relic {

/// The pages of a workbook: those of its table or of every sheet, and then one for each graph.
/// What a page cannot show is added to the report, and only when that page is asked for.
class WorkbookPages {
public:
    /// The arguments must outlive this object.
    WorkbookPages(const Document& document, const RenderOptions& options, Report& report);

    /// There is always at least one page.
    std::size_t count() const { return sheets_.size() + charts_.size(); }

    /// A page on paper, with a footer. Each page can be taken once.
    Drawing takeOnPaper(std::size_t index);

    /// A page without the paper around its cells or its graph. Each page can be taken once.
    Drawing takeCropped(std::size_t index);

private:
    Drawing takeCells(std::size_t index);

    const std::vector<Chart>& charts_;
    const RenderOptions& options_;
    Report& report_;
    std::vector<SheetPage> sheets_;
};

} // namespace relic
