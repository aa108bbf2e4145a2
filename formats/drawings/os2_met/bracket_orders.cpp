// Areas, paths and the orders that steer the others.

#include "formats/drawings/os2_met/orders.h"

namespace relic::os2_met {
namespace {

enum AreaFlag : std::uint8_t { Boundary = 0x40, AreaWinding = 0x20 };
enum PathFlag : std::uint8_t { PathWinding = 0x40, AsStroke = 0x20, Intersect = 0x20 };

/// What all path orders hold, and a call too.
struct Target {
    std::uint8_t flags;
    std::uint32_t id;

    FillRule rule() const {
        return (flags & PathWinding) != 0 ? FillRule::NonZero : FillRule::EvenOdd;
    }
};

Target readTarget(Operands& data) {
    const std::uint8_t flags = data.u8();
    data.skip(1);
    return {flags, data.u32le()};
}

} // namespace

void beginArea(Machine& m, Operands& data) {
    const std::uint8_t flags = data.u8();
    m.figures.beginArea((flags & AreaWinding) != 0 ? FillRule::NonZero : FillRule::EvenOdd,
                        (flags & Boundary) != 0);
}

void endArea(Machine& m, Operands& /*data*/) {
    m.figures.endArea();
}

void beginPath(Machine& m, Operands& data) {
    m.figures.beginPath(readTarget(data).id);
}

void endPath(Machine& m, Operands& /*data*/) {
    m.figures.endPath();
}

void closeFigure(Machine& m, Operands& /*data*/) {
    m.figures.closeFigure();
}

void fillPath(Machine& m, Operands& data) {
    const Target path = readTarget(data);
    m.figures.fillPath(path.id, path.rule(), (path.flags & AsStroke) != 0);
}

void outlinePath(Machine& m, Operands& data) {
    m.figures.outlinePath(readTarget(data).id);
}

void modifyPath(Machine& m, Operands& data) {
    m.figures.widenPath(readTarget(data).id);
}

void clipPath(Machine& m, Operands& data) {
    const Target path = readTarget(data);
    m.figures.clipToPath(path.id, path.rule(), (path.flags & Intersect) != 0);
}

void callSegment(Machine& m, Operands& data) {
    m.call = readTarget(data).id;
}

void pop(Machine& m, Operands& /*data*/) {
    if (m.pushed.empty()) {
        m.warn("a pop finds nothing pushed");
    } else {
        m.pop();
    }
}

} // namespace relic::os2_met
