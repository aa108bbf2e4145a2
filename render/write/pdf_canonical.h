#pragma once

#include "base/bytes.h"
#include "render/write/pdf_shapes.h"

namespace relic {

/// Rewrites a PDF 1.4 made by Cairo so that equal content gives equal bytes. Cairo stamps the
/// time, and writes fonts in the order of their addresses in memory, which differs from run to
/// run. Here objects are numbered in the order in which they are reached, and the date is dropped.
/// Each page's layers are spliced in around Cairo's content. Returns nothing if the file does not
/// have the structure that this expects.
std::optional<Bytes> canonicalPdf(std::string_view pdf, std::span<const PageLayers> pages);

} // namespace relic
