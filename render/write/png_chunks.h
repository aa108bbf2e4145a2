#pragma once

#include "formats/model/document.h"

namespace relic {

/// Builds a PNG around `data`, the output of a RowStream, reusing its memory. The size, layout,
/// palette and resolution come from `shape`, whose pixels are not read.
Bytes wrapAsPng(Bytes data, const Raster& shape, std::span<const Property> texts = {});

} // namespace relic
