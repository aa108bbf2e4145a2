#pragma once

#include "formats/model/document.h"
#include "render/options.h"

namespace relic {

/// Lays a document out as at least one page, under a notice if it is damaged. What cannot be
/// shown is added to `report`, which starts as the document's own.
std::vector<Drawing> layOutPages(const Document& document, const RenderOptions& options,
                                 Report& report);

} // namespace relic
