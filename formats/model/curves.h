// These functions approximate arcs and conics with cubic Bezier curves. An ellipse is given as the
// transform that maps the unit circle to it.

#pragma once

#include "formats/model/geometry.h"

#include <array>

namespace relic {

using Cubic = std::array<Point, 4>;

/// Splits a curve at its parametric midpoint.
std::array<Cubic, 2> halve(const Cubic& curve);

/// Returns a closed ellipse that starts at the angle 0.
Path ellipse(const Matrix& shape);

/// Adds a line to the start of an arc, and the arc. Angles are on the unit circle, in radians.
void addArc(Path& path, const Matrix& shape, double start, double sweep);

/// Adds the arc from the path's end through `middle` to `end`, on an ellipse that differs from
/// `shape` only in size and position. If no such ellipse exists, it adds two lines.
void addArcThrough(Path& path, Point middle, Point end, const Matrix& shape);

/// Adds a rational quadratic curve from the path's end. Its `weight` is less than 1 for an
/// ellipse, 1 for a parabola and more for a hyperbola.
void addConic(Path& path, Point control, Point end, double weight);

} // namespace relic
