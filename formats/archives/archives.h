#pragma once

#include "formats/format.h"

namespace relic::archive {

extern const Format zipFormat;
/// Images of FAT12 and FAT16 disks.
extern const Format fatFormat;

// Those that libarchive reads alone.
extern const Format tarFormat;
extern const Format cpioFormat;
extern const Format sevenZipFormat;
extern const Format lhaFormat;
extern const Format cabFormat;
extern const Format rarFormat;
extern const Format isoFormat;

/// Stands for what is within, until a sandboxed process has looked.
extern const Format compressedFormat;

} // namespace relic::archive
