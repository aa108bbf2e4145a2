#include "formats/model/curves.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace relic {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// One cubic curve approximates an arc of this angle to four millionths of its radius.
constexpr double maxPieceAngle = fullTurn / 8;

/// One cubic curve approximates a conic whose weight is this close to 1 as well as it does an arc
/// of `maxPieceAngle`.
constexpr double weightTolerance = 0.08;

Point onCircle(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

void addPieces(Path& path, const Matrix& shape, double start, double sweep) {
    const int pieces = static_cast<int>(std::ceil(std::abs(sweep) / maxPieceAngle - 1e-9));
    for (int piece = 0; piece < pieces; ++piece) {
        const double reach = 4.0 / 3 * std::tan(sweep / pieces / 4);
        const Point from = onCircle(start + sweep * piece / pieces);
        const Point to = onCircle(start + sweep * (piece + 1) / pieces);
        path.curveTo(shape.apply(from + perpendicular(from) * reach),
                     shape.apply(to - perpendicular(to) * reach), shape.apply(to));
    }
}

} // namespace

std::array<Cubic, 2> halve(const Cubic& curve) {
    const auto between = [](Point a, Point b) { return (a + b) * 0.5; };
    const Point first = between(curve[0], curve[1]);
    const Point inner = between(curve[1], curve[2]);
    const Point last = between(curve[2], curve[3]);
    const Point middle = between(between(first, inner), between(inner, last));
    return {Cubic{curve[0], first, between(first, inner), middle},
            Cubic{middle, between(inner, last), last, curve[3]}};
}

Path ellipse(const Matrix& shape) {
    Path path;
    addArc(path, shape, 0, fullTurn);
    path.close();
    return path;
}

void addArc(Path& path, const Matrix& shape, double start, double sweep) {
    path.lineTo(shape.apply(onCircle(start)));
    addPieces(path, shape, start, sweep);
}

void addArcThrough(Path& path, Point middle, Point end, const Matrix& shape) {
    const Point start = path.points().back();
    const Matrix toPlane{shape.xx, shape.yx, shape.xy, shape.yy, start.x, start.y};
    const Point b = toPlane.inverse().apply(middle);
    const Point c = toPlane.inverse().apply(end);
    const double turn = cross(b, c);
    if (!toPlane.isInvertible() || !(std::abs(turn) > 1e-9 * length(b) * length(c))) {
        path.lineTo(middle);
        path.lineTo(end);
        return;
    }
    const Point centre = perpendicular(b * dot(c, c) - c * dot(b, b)) * (0.5 / turn);
    const double radius = length(centre);
    const double from = std::atan2(-centre.y, -centre.x);
    double sweep = std::atan2(c.y - centre.y, c.x - centre.x) - from;
    if (sweep * turn < 0) {
        sweep += std::copysign(fullTurn, turn);
    }
    addPieces(path, Matrix{radius, 0, 0, radius, centre.x, centre.y}.then(toPlane), from, sweep);
}

void addConic(Path& path, Point control, Point end, double weight) {
    const Point start = path.points().back();
    const double share = weight / (1 + weight);
    const Point first = start + (control - start) * share;
    const Point second = end + (control - end) * share;
    if (weight == 0) {
        path.lineTo(end);
    } else if (std::abs(weight - 1) < weightTolerance) {
        path.curveTo(start + (first - start) * (4.0 / 3), end + (second - end) * (4.0 / 3), end);
    } else {
        const double halfWeight = std::sqrt((1 + weight) / 2);
        addConic(path, first, (first + second) * 0.5, halfWeight);
        addConic(path, second, end, halfWeight);
    }
}

} // namespace relic
