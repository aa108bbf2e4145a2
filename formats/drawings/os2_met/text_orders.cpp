#include "formats/drawings/os2_met/orders.h"
#include "formats/drawings/os2_met/typesetter.h"

#include <algorithm>
#include <cmath>

namespace relic::os2_met {
namespace {

enum Flag : std::uint8_t {
    Opaque = 0x80,
    Clipped = 0x40,
    LeavePosition = 0x10,
    Underlined = 0x08,
    StruckOut = 0x04,
    HasStart = 0x02,
};

/// Without tab stops, they are this many cells apart: eight characters of half an em.
constexpr double cellsPerTab = 4;

/// The part that extended and tabbed text share.
struct ExtendedText {
    std::uint8_t flags;
    TextRun run;
    Path rectangle;
};

ExtendedText readExtended(const Machine& m, Operands& data) {
    const std::uint8_t flags = data.take(2)[0];
    const Point from = data.point();
    const Point to = data.point();
    const std::size_t count = data.u16be();
    ExtendedText text{flags,
                      {.bytes = data.take(count),
                       .isUnderlined = (flags & Underlined) != 0,
                       .isStruckOut = (flags & StruckOut) != 0},
                      Path::rectangle({from.x, from.y, to.x, to.y}).transformed(m.toDrawing())};
    data.skip(std::min(count % 2, data.remaining()));
    if ((flags & Clipped) != 0) {
        text.run.clip = text.rectangle;
    }
    return text;
}

void fillRectangle(Machine& m, const ExtendedText& text) {
    if ((text.flags & Opaque) != 0) {
        m.canvas.fill(text.rectangle, FillRule::EvenOdd, {{m.background(Characters).color}});
    }
}

/// The first stop past `x`. The last distance between stops repeats.
double nextStop(double x, double origin, const std::vector<double>& stops, double usual) {
    for (const double stop : stops) {
        if (origin + stop > x) {
            return origin + stop;
        }
    }
    const double last = stops.empty() ? 0 : stops.back();
    const double stated = stops.size() > 1 ? last - stops[stops.size() - 2] : last;
    const double step = stated > 0 ? stated : usual;
    return origin + last + (std::floor((x - origin - last) / step) + 1) * step;
}

} // namespace

void text(Machine& m, Operands& data) {
    drawText(m, {data.rest()});
}

void textAndMove(Machine& m, Operands& data) {
    m.state.position = drawText(m, {data.rest()});
}

void extendedText(Machine& m, Operands& data) {
    ExtendedText text = readExtended(m, data);
    while (!data.atEnd() && text.run.advances.size() < text.run.bytes.size()) {
        text.run.advances.push_back(data.coordinate());
    }
    fillRectangle(m, text);
    const Point end = drawText(m, text.run);
    if ((text.flags & LeavePosition) == 0) {
        m.state.position = end;
    }
}

void tabbedText(Machine& m, Operands& data) {
    const Point given = data.point();
    ExtendedText text = readExtended(m, data);
    // Which of the two numbers counts the stops is not documented, so the length decides.
    const Point numbers = data.longPoint();
    std::vector<double> stops;
    while (!data.atEnd()) {
        stops.push_back(data.coordinate());
    }
    const double origin = numbers.x == static_cast<double>(stops.size()) ? numbers.y : numbers.x;
    const Point start = (text.flags & HasStart) != 0 ? given : m.state.position;
    const double usual = cellsPerTab * std::max(std::abs(m.state.cell.value_or(Point()).x), 1.0);
    fillRectangle(m, text);
    m.state.position = start;
    for (std::string_view rest = asText(text.run.bytes); !rest.empty();) {
        const std::size_t tab = std::min(rest.find('\t'), rest.size());
        text.run.bytes = asBytes(rest.substr(0, tab));
        m.state.position = drawText(m, text.run);
        if (tab < rest.size()) {
            m.spend(stops.size());
            m.state.position.x = nextStop(m.state.position.x, origin, stops, usual);
        }
        rest.remove_prefix(std::min(tab + 1, rest.size()));
    }
    if ((text.flags & LeavePosition) != 0) {
        m.state.position = start;
    }
}

} // namespace relic::os2_met
