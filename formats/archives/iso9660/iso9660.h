// CD images are read by hand, because libarchive reads them in the order of the disc, loses the
// folders that lie before their parents, and does not say where a file lies.

#pragma once

#include "formats/archives/iso9660/sectors.h"
#include "formats/archives/member_data.h"

namespace relic::iso9660 {

extern const Format format;

/// The packing of a file that is one `run` of the disc's data. It is stored in raw sectors, and
/// must then start with one, unless it has an `expandedSize` and so is compressed with zisofs.
Packing packingOf(const Layout& layout, const Extent& run,
                  std::optional<std::uint32_t> expandedSize);

ByteStream expandFile(const ByteSource& image, const Packing& packing);
Extent locate(const ByteSource& image, const Packing& packing);

} // namespace relic::iso9660
