// Draws a dump as one kind of screen. What the options leave open is chosen from the bytes.

#pragma once

#include "formats/format.h"
#include "formats/rasters/bsave/dump.h"
#include "formats/rasters/bsave/layout.h"

namespace relic::bsave {

void showGraphics(const Dump& dump, const Layout& layout, const DecodeOptions& options,
                  Document& document);

void showText(const Dump& dump, const DecodeOptions& options, Document& document);

} // namespace relic::bsave
