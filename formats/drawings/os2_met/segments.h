#pragma once

#include "formats/drawings/os2_met/descriptor.h"

namespace relic::os2_met {

/// A segment is a run of whole orders, between two positions in the order stream.
struct Segment {
    std::size_t begin = 0;
    std::size_t end = 0;
    /// A chained segment is drawn in file order. Any other is drawn only when it is called.
    bool isChained = true;
    bool isInvisible = false;
    /// With this attribute, the segment's visibility overrides that of the segments that it calls.
    bool propagatesVisibility = false;
    /// A fast-chained segment keeps the attributes that the previous segment left.
    bool isFastChained = false;
};

struct Program {
    std::vector<Segment> segments;
    /// Maps a segment's id to its index in `segments`.
    std::map<std::uint32_t, std::size_t> named;
    /// OpenOffice's exporter departs from the manual, so its files get special handling.
    bool isFromOpenOffice = false;
};

/// Finds the segments by reading every order, because the lengths in segment headers are wrong in
/// real files. Damage is recorded in `report`, and each order is described to `records`.
Program findSegments(const Metafile& file, const Descriptor& descriptor, const RecordSink& records,
                     Report& report);

} // namespace relic::os2_met
