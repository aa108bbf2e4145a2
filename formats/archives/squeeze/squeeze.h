// Single files that were compressed by SQ, on CP/M or DOS. The middle letter of their extension is
// usually Q.

#pragma once

#include "formats/archives/member_sink.h"

namespace relic::squeeze {

/// Checks the signature, the stored name and the Huffman tree.
bool isSqueezed(const ReadHead& readHead);

/// The expanded bytes, checked against their sum. `file` must outlive the stream.
ByteStream unsqueezing(const ByteSource& file);

/// The stored name, and the date if the file has one.
MemberHeader headerOf(const ByteSource& file);

} // namespace relic::squeeze
