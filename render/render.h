#pragma once

#include "formats/model/document.h"
#include "render/options.h"
#include "render/output.h"

namespace relic {

struct Rendering {
    Bytes bytes;
    /// The document's report, with anything that could not be shown.
    Report report;
};

/// Renders a document as one of the outputs that its kind can give. A graph's CSV or XLSX needs a
/// document that was decoded with DecodeOptions::readsChart. This function is not thread-safe.
Rendering render(const Document& document, Output output, const RenderOptions& options = {});

} // namespace relic
