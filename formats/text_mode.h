// Recognises the damage that a copy in text mode does to a binary file.

#pragma once

#include "base/bytes.h"
#include "formats/report.h"

#include <functional>

namespace relic {

/// Decodes other bytes as the same format, and gives their damage.
using TryDecoding = std::function<std::optional<Problem>(ByteView file)>;

/// Names a transfer in text mode as the likely cause of the damage, where the bytes bear that out.
/// Warns of one that left its marks without breaking the file's structure.
void explainTextMode(ByteView file, bool mayLackHighBytes, const TryDecoding& tryDecoding,
                     Report& report);

} // namespace relic
