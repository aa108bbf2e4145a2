#pragma once

#include "formats/archives/fat/bad_sectors.h"
#include "formats/archives/fat/layout.h"
#include "formats/archives/member_sink.h"

namespace relic::fat {

/// Lists a FAT volume's files as extents of `volume`. Every fault goes to the sink, and none is
/// thrown as a FormatError.
void listVolume(const ByteSource& volume, const Layout& layout, MemberSink& sink,
                const BadSectors& badSectors = {});

} // namespace relic::fat
