// A worker keeps the workbook that it decoded last. The outputs of a workbook and of its parts are
// asked for one after another, and decoding takes longer than rendering most of them.

#pragma once

#include "formats/format.h"

#include <memory>

namespace relic {

/// Decodes a file of any kind, unless it is the workbook that is kept. A caller that changes the
/// document must call forgetLastWorkbook. Neither function is thread-safe.
std::shared_ptr<Document> decodeOrRecall(const Format& format, ByteView file,
                                         const DecodeOptions& options);

void forgetLastWorkbook();

} // namespace relic
