#pragma once

#include "formats/archives/zip/entry.h"

namespace relic::zip {

extern const Format format;

void list(const ByteSource& file, MemberSink& sink);

/// Whether `expandMember` knows a method.
bool canExpand(std::uint16_t method);

Packing packingOf(const Entry& entry);
ByteStream expandMember(const ByteSource& file, const Packing& packing);

/// Says where a member's packed bytes lie. Throws a FormatError unless its local header is there.
Extent locate(const ByteSource& file, const Packing& packing);

/// Warns if a member's two headers give it different names, as nothing else checks its name.
std::vector<Problem> warningsOf(const ByteSource& file, const Packing& packing);

} // namespace relic::zip
