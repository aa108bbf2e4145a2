// This file handles lines, curves and markers, each of which starts at the current position.

#include "formats/drawings/os2_met/framing.h"
#include "formats/drawings/os2_met/orders.h"
#include "formats/drawings/os2_met/symbols.h"
#include "formats/drawings/os2_met/typesetter.h"
#include "formats/model/curves.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace relic::os2_met {
namespace {

enum BoxFlag : std::uint8_t { FillBox = 0x40, OutlineBox = 0x20 };

// The two layouts of the polygons order have different flags.
enum ShortPolygonFlag : std::uint8_t { ShortWinding = 0x80 };
enum LongPolygonFlag : std::uint8_t { LongBoundary = 0x01, LongWinding = 0x02, NoFill = 0x10 };

constexpr double radiansPerDegree = std::numbers::pi / 180;
constexpr double quarterEllipse = std::numbers::sqrt2 / 2;
constexpr double defaultMarkerPels = 9;

Path fromPosition(const PresentationSpace& ps) {
    Path path;
    path.moveTo(ps.state.position);
    return path;
}

/// Reads an arc's multiplier, and returns the transform from the unit circle to the arc's ellipse
/// around `centre`.
Matrix arcAround(Point centre, const PresentationSpace& ps, Operands& data) {
    const double scale = data.multiplier();
    return ps.state.arc.then({scale, 0, 0, scale, centre.x, centre.y});
}

/// Returns a box's outline, which visits the corners in the order (x0, y0), (x1, y0), (x1, y1),
/// (x0, y1).
Path boxOutline(Point from, Point to, Point radii) {
    const Point size = to - from;
    const Point r{std::copysign(std::min(std::abs(radii.x), std::abs(size.x) / 2), size.x),
                  std::copysign(std::min(std::abs(radii.y), std::abs(size.y) / 2), size.y)};
    if (r.x == 0 || r.y == 0) {
        return Path::rectangle({from.x, from.y, to.x, to.y});
    }
    const std::array<Point, 4> centres{
        {{to.x - r.x, from.y + r.y}, to - r, {from.x + r.x, to.y - r.y}, from + r}};
    Path path;
    double angle = -std::numbers::pi / 2;
    for (const Point centre : centres) {
        addArc(path, {r.x, 0, 0, r.y, centre.x, centre.y}, angle, std::numbers::pi / 2);
        angle += std::numbers::pi / 2;
    }
    path.close();
    return path;
}

void drawClosed(PresentationSpace& ps, const Path& figures, bool fill, bool outline,
                FillRule rule = FillRule::EvenOdd) {
    if (fill && !ps.figures.isInBracket()) {
        ps.canvas.fill(figures.transformed(ps.toDrawing()), rule, ps.canvas.brush());
    }
    if (outline || ps.figures.isInBracket()) {
        ps.figures.addClosed(figures);
    }
}

void drawBox(PresentationSpace& ps, std::uint8_t flags, Operands& data) {
    const Point corner = data.point();
    Point axes;
    if (!data.atEnd()) {
        axes.x = data.coordinate();
        axes.y = data.atEnd() ? axes.x : data.coordinate();
    }
    drawClosed(ps, boxOutline(ps.state.position, corner, axes * (ps.isFromOpenOffice ? 1 : 0.5)),
               (flags & FillBox) != 0, (flags & OutlineBox) != 0);
}

void drawMarker(PresentationSpace& ps, Point at) {
    const State& state = ps.state;
    const Matrix toDrawing = ps.toDrawing();
    const double defaultSize = defaultMarkerPels / ps.page.meanScale();
    const Point cell = state.markerCell.value_or(Point{defaultSize, defaultSize});
    const Matrix cellToModel{cell.x, 0, 0, cell.y, at.x, at.y};
    const Matrix placement = cellToModel.then(toDrawing);
    ps.canvas.fill(Path::rectangle({-0.5, -0.5, 0.5, 0.5}).transformed(placement),
                   FillRule::EvenOdd, {ps.background(Markers)});
    if (state.markerSet != builtInSet) {
        return drawFontMarker(ps, placement);
    }
    std::optional<MarkerShape> shape = markerShape(state.marker);
    if (!shape) {
        ps.warn(fmt::format("unknown marker {:02X} is drawn as a cross", state.marker));
        shape = markerShape(State().marker);
    }
    if (shape->isSolid) {
        ps.canvas.fill(shape->path.transformed(placement), FillRule::EvenOdd,
                       {ps.foreground(Markers)});
    } else {
        ps.canvas.stroke(shape->path.transformed(placement), {ps.foreground(Markers)});
    }
}

} // namespace

void line(PresentationSpace& ps, Operands& data) {
    Path path = fromPosition(ps);
    while (!data.atEnd()) {
        path.lineTo(data.point());
    }
    ps.figures.add(path);
}

void relativeLine(PresentationSpace& ps, Operands& data) {
    Path path = fromPosition(ps);
    while (!data.atEnd()) {
        const double across = static_cast<std::int8_t>(data.u8());
        const double up = static_cast<std::int8_t>(data.u8());
        path.lineTo(path.points().back() + Point{across, up});
    }
    ps.figures.add(path);
}

void box(PresentationSpace& ps, Operands& data) {
    drawBox(ps, data.take(2)[0], data);
}

void boxAtGivenPosition(PresentationSpace& ps, Operands& data) {
    const std::uint8_t flags = data.take(2)[0];
    setCurrentPosition(ps, data);
    drawBox(ps, flags, data);
}

void threePointArc(PresentationSpace& ps, Operands& data) {
    const Point through = data.point();
    Path path = fromPosition(ps);
    addArcThrough(path, through, data.point(), ps.state.arc);
    ps.figures.add(path);
}

void fullArc(PresentationSpace& ps, Operands& data) {
    ps.figures.addClosed(ellipse(arcAround(ps.state.position, ps, data)));
}

void partialArc(PresentationSpace& ps, Operands& data) {
    const Point centre = data.point();
    const Matrix shape = arcAround(centre, ps, data);
    const double start = data.fixed();
    double sweep = data.fixed();
    if (std::abs(sweep) > 360) {
        sweep = std::copysign(360, sweep) + std::fmod(sweep, 360);
    }
    Path path = fromPosition(ps);
    addArc(path, shape, start * radiansPerDegree, sweep * radiansPerDegree);
    ps.figures.add(path);
}

void fillet(PresentationSpace& ps, Operands& data) {
    const std::vector<Point> points = data.points();
    Path path = fromPosition(ps);
    if (points.size() == 1) {
        path.lineTo(points.front());
    }
    for (std::size_t next = 1; next < points.size(); ++next) {
        const Point control = points[next - 1];
        const bool isLast = next + 1 == points.size();
        addConic(path, control, isLast ? points[next] : (control + points[next]) * 0.5,
                 quarterEllipse);
    }
    ps.figures.add(path);
}

void sharpFillet(PresentationSpace& ps, Operands& data) {
    const std::size_t pairSize = 4 * data.coordinateSize();
    const std::size_t pieces = (data.remaining() + pairSize + 3) / (pairSize + 4);
    Operands sharpnesses = data;
    sharpnesses.skip(pieces * pairSize);
    Path path = fromPosition(ps);
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        const Point control = data.point();
        const Point end = data.point();
        addConic(path, control, end, std::max(sharpnesses.fixed(), 0.0));
    }
    ps.figures.add(path);
}

void bezier(PresentationSpace& ps, Operands& data) {
    Path path = fromPosition(ps);
    while (!data.atEnd()) {
        const Point first = data.point();
        const Point second = data.point();
        path.curveTo(first, second, data.point());
    }
    ps.figures.add(path);
}

void polygons(PresentationSpace& ps, Operands& data) {
    const std::optional<std::size_t> countSize =
        polygonCountSize(Reader(data).rest(), data.coordinateSize());
    if (!countSize) {
        throw FormatError("the counts do not fill the order", data.offset());
    }
    const std::uint8_t flags = data.u8();
    Path path;
    std::vector<Point> vertices{ps.state.position};
    for (std::uint32_t left = data.littleEndian(*countSize); left > 0; --left) {
        for (std::uint32_t count = data.littleEndian(*countSize); count > 0; --count) {
            vertices.push_back(data.point());
            ps.state.position = vertices.back();
        }
        Path figure = Path::polyline(std::exchange(vertices, {}));
        figure.close();
        path.append(figure);
    }
    const bool isLong = *countSize == 4;
    const bool winds = isLong ? (flags & LongWinding) != 0 : (flags & ShortWinding) != 0;
    drawClosed(ps, path, !isLong || (flags & NoFill) == 0, isLong && (flags & LongBoundary) != 0,
               winds ? FillRule::NonZero : FillRule::EvenOdd);
}

void markers(PresentationSpace& ps, Operands& data) {
    ps.figures.endFigure();
    drawMarker(ps, ps.state.position);
    for (const Point point : data.points()) {
        drawMarker(ps, point);
        ps.state.position = point;
    }
}

} // namespace relic::os2_met
