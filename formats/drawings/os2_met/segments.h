#pragma once

#include "formats/drawings/os2_met/descriptor.h"

namespace relic::os2_met {

/// A run of whole orders, between two positions in the order stream.
struct Segment {
    std::size_t begin = 0;
    std::size_t end = 0;
    /// Drawn in its turn; the others are only called.
    bool isChained = true;
    bool isInvisible = false;
    /// The segments that it calls are visible because it is.
    bool passesVisibility = false;
    /// It goes on with the state that the segment before it left.
    bool isFastChained = false;
};

struct Program {
    std::vector<Segment> segments;
    /// The place in `segments` of each that has an id.
    std::map<std::uint32_t, std::size_t> named;
    /// That exporter departs from the manual in ways that only it needs.
    bool isFromOpenOffice = false;
};

/// Reads the orders straight through, for the lengths in segment headers are wrong in real files.
/// Damage goes to `report`, and each order to `records`.
Program findSegments(const Metafile& file, const Descriptor& descriptor, const RecordSink& records,
                     Report& report);

} // namespace relic::os2_met
