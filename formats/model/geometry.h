#pragma once

#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace relic {

/// In a Drawing, a point's x grows to the right and its y grows downward.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
};

inline double length(Point step) {
    return std::hypot(step.x, step.y);
}

inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// The cross product is positive if `b` is turned from `a` as the y axis is from the x axis.
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/// Rotates a vector by a quarter turn, from the x axis toward the y axis.
inline Point perpendicular(Point step) {
    return {-step.y, step.x};
}

/// A Rect is an axis-aligned rectangle. The default one is empty, and `include` grows it.
struct Rect {
    double left = std::numeric_limits<double>::infinity();
    double top = std::numeric_limits<double>::infinity();
    double right = -std::numeric_limits<double>::infinity();
    double bottom = -std::numeric_limits<double>::infinity();

    double width() const { return right - left; }
    double height() const { return bottom - top; }
    bool hasArea() const { return right > left && bottom > top; }

    void include(Point point);
    void include(const Rect& other);
    Rect grown(double margin) const;
    Rect intersection(const Rect& other) const;
    bool contains(const Rect& other) const { return intersection(other) == other; }

    bool operator==(const Rect&) const = default;
};

/// A Matrix is the affine transform x' = xx x + xy y + x0, y' = yx x + yy y + y0.
struct Matrix {
    double xx = 1;
    double yx = 0;
    double xy = 0;
    double yy = 1;
    double x0 = 0;
    double y0 = 0;

    static Matrix translation(double x, double y) { return {1, 0, 0, 1, x, y}; }
    static Matrix scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }

    Point apply(Point point) const;
    /// Returns the axis-aligned bounds of the transformed rectangle.
    Rect apply(const Rect& rect) const;
    /// Returns the transform that applies this one first and `next` after it.
    Matrix then(const Matrix& next) const;
    /// Returns false for a transform that is singular or not finite.
    bool isInvertible() const;
    /// The inverse is not finite unless the transform is invertible.
    Matrix inverse() const;
    /// Returns the average factor by which the transform scales lengths.
    double meanScale() const { return std::sqrt(std::abs(xx * yy - xy * yx)); }
    /// Returns whether circles stay circles, to within one per cent.
    bool isSimilarity() const;

    bool operator==(const Matrix&) const = default;
};

/// A path is a sequence of figures made of lines and cubic Bezier curves.
class Path {
public:
    /// Move and Line use one point each, Curve three, and Close none.
    enum class Verb : unsigned char { Move, Line, Curve, Close };

    static Path rectangle(const Rect& rect);
    static Path polyline(const std::vector<Point>& points);

    void moveTo(Point point);
    /// On an empty path, starts a figure at `point`.
    void lineTo(Point point);
    /// On an empty path, the curve starts at `control1`.
    void curveTo(Point control1, Point control2, Point end);
    void close();

    /// Adds the figures of another path.
    void append(const Path& other);
    /// Adds the figures of another path, joining its first figure to the last figure of this one.
    void extend(const Path& other);

    Path transformed(const Matrix& matrix) const;
    Path withFiguresClosed() const;

    bool isEmpty() const { return verbs_.empty(); }
    bool hasClosedFigure() const;
    const std::vector<Point>& points() const { return points_; }

    /// Returns the bounds of all points, including control points.
    Rect bounds() const;

    /// Calls `visit(verb, points)` for each step.
    template <typename Visit>
    void forEach(Visit visit) const {
        std::span<const Point> rest = points_;
        for (const Verb verb : verbs_) {
            const std::size_t count = pointCount(verb);
            visit(verb, rest.first(count));
            rest = rest.subspan(count);
        }
    }

private:
    static std::size_t pointCount(Verb verb);

    std::vector<Verb> verbs_;
    std::vector<Point> points_;
};

} // namespace relic
