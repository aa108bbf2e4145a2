// This file handles area and path brackets, and the control orders that call a segment and pop.

#include "formats/drawings/os2_met/orders.h"

namespace relic::os2_met {
namespace {

enum AreaFlag : std::uint8_t { Boundary = 0x40, AreaWinding = 0x20 };
enum PathFlag : std::uint8_t { PathWinding = 0x40, AsStroke = 0x20, Intersect = 0x20 };

/// All path orders, and the order that calls a segment, hold flags and an id.
struct FlagsAndId {
    std::uint8_t flags;
    std::uint32_t id;

    FillRule rule() const {
        return (flags & PathWinding) != 0 ? FillRule::NonZero : FillRule::EvenOdd;
    }
};

FlagsAndId readFlagsAndId(Operands& data) {
    const std::uint8_t flags = data.u8();
    data.skip(1);
    return {flags, data.u32le()};
}

} // namespace

void beginArea(PresentationSpace& ps, Operands& data) {
    const std::uint8_t flags = data.u8();
    ps.figures.beginArea((flags & AreaWinding) != 0 ? FillRule::NonZero : FillRule::EvenOdd,
                         (flags & Boundary) != 0);
}

void endArea(PresentationSpace& ps, Operands& /*data*/) {
    ps.figures.endArea();
}

void beginPath(PresentationSpace& ps, Operands& data) {
    ps.figures.beginPath(readFlagsAndId(data).id);
}

void endPath(PresentationSpace& ps, Operands& /*data*/) {
    ps.figures.endPath();
}

void closeFigure(PresentationSpace& ps, Operands& /*data*/) {
    ps.figures.closeFigure();
}

void fillPath(PresentationSpace& ps, Operands& data) {
    const FlagsAndId path = readFlagsAndId(data);
    ps.figures.fillPath(path.id, path.rule(), (path.flags & AsStroke) != 0);
}

void outlinePath(PresentationSpace& ps, Operands& data) {
    ps.figures.outlinePath(readFlagsAndId(data).id);
}

void modifyPath(PresentationSpace& ps, Operands& data) {
    ps.figures.widenPath(readFlagsAndId(data).id);
}

void clipPath(PresentationSpace& ps, Operands& data) {
    const FlagsAndId path = readFlagsAndId(data);
    ps.figures.clipToPath(path.id, path.rule(), (path.flags & Intersect) != 0);
}

void callSegment(PresentationSpace& ps, Operands& data) {
    ps.call = readFlagsAndId(data).id;
}

void pop(PresentationSpace& ps, Operands& /*data*/) {
    if (ps.pushed.empty()) {
        ps.warn("a pop finds nothing pushed");
    } else {
        ps.pop();
    }
}

} // namespace relic::os2_met
