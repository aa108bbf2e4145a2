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

/// Default tab stops are this many cells apart, which is eight characters of half an em.
constexpr double cellsPerTab = 4;

/// The extended and tabbed text orders share these fields.
struct ExtendedText {
    std::uint8_t flags;
    TextRun run;
    Path rectangle;
};

ExtendedText readExtended(const PresentationSpace& ps, Operands& data) {
    const std::uint8_t flags = data.take(2)[0];
    const Point from = data.point();
    const Point to = data.point();
    const std::size_t count = data.u16be();
    ExtendedText text{flags,
                      {.bytes = data.take(count),
                       .isUnderlined = (flags & Underlined) != 0,
                       .isStruckOut = (flags & StruckOut) != 0},
                      Path::rectangle({from.x, from.y, to.x, to.y}).transformed(ps.toDrawing())};
    data.skip(std::min(count % 2, data.remaining()));
    if ((flags & Clipped) != 0) {
        text.run.clip = text.rectangle;
    }
    return text;
}

void fillRectangle(PresentationSpace& ps, const ExtendedText& text) {
    if ((text.flags & Opaque) != 0) {
        ps.canvas.fill(text.rectangle, FillRule::EvenOdd, {{ps.background(Characters).color}});
    }
}

/// Returns the first tab stop after `x`. Beyond the listed stops, the last interval repeats.
double nextStop(double x, double origin, const std::vector<double>& stops, double defaultInterval) {
    for (const double stop : stops) {
        if (origin + stop > x) {
            return origin + stop;
        }
    }
    const double last = stops.empty() ? 0 : stops.back();
    const double stated = stops.size() > 1 ? last - stops[stops.size() - 2] : last;
    const double step = stated > 0 ? stated : defaultInterval;
    return origin + last + (std::floor((x - origin - last) / step) + 1) * step;
}

} // namespace

void text(PresentationSpace& ps, Operands& data) {
    drawText(ps, {data.rest()});
}

void textAndMove(PresentationSpace& ps, Operands& data) {
    ps.state.position = drawText(ps, {data.rest()});
}

void extendedText(PresentationSpace& ps, Operands& data) {
    ExtendedText text = readExtended(ps, data);
    while (!data.atEnd() && text.run.advances.size() < text.run.bytes.size()) {
        text.run.advances.push_back(data.coordinate());
    }
    fillRectangle(ps, text);
    const Point end = drawText(ps, text.run);
    if ((text.flags & LeavePosition) == 0) {
        ps.state.position = end;
    }
}

void tabbedText(PresentationSpace& ps, Operands& data) {
    const Point given = data.point();
    ExtendedText text = readExtended(ps, data);
    // Which of these two numbers counts the tab stops is undocumented, so the order's length
    // decides.
    const Point numbers = data.longPoint();
    std::vector<double> stops;
    while (!data.atEnd()) {
        stops.push_back(data.coordinate());
    }
    const double origin = numbers.x == static_cast<double>(stops.size()) ? numbers.y : numbers.x;
    const Point start = (text.flags & HasStart) != 0 ? given : ps.state.position;
    const double defaultInterval =
        cellsPerTab * std::max(std::abs(ps.state.cell.value_or(Point()).x), 1.0);
    fillRectangle(ps, text);
    ps.state.position = start;
    for (std::string_view rest = asText(text.run.bytes); !rest.empty();) {
        const std::size_t tab = std::min(rest.find('\t'), rest.size());
        text.run.bytes = asBytes(rest.substr(0, tab));
        ps.state.position = drawText(ps, text.run);
        if (tab < rest.size()) {
            ps.chargeWork(stops.size());
            ps.state.position.x = nextStop(ps.state.position.x, origin, stops, defaultInterval);
        }
        rest.remove_prefix(std::min(tab + 1, rest.size()));
    }
    if ((text.flags & LeavePosition) != 0) {
        ps.state.position = start;
    }
}

} // namespace relic::os2_met
