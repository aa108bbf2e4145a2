// The pages that hold one picture and nothing else.

#pragma once

#include "formats/model/document.h"
#include "render/options.h"

namespace relic {

/// Finishes a picture as a page, under a notice if `report` has damage.
Drawing picturePage(Drawing picture, const RenderOptions& options, Report& report);

/// The page borrows the raster's pixels, and must not outlive them.
Drawing picturePage(const Raster& raster, const RenderOptions& options, Report& report);

/// Draws a workbook's graph. Its doubts go to `report`.
Drawing graphPage(const Chart& chart, const RenderOptions& options, Report& report);

} // namespace relic
