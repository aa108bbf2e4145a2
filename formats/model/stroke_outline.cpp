// The outline is a union of simple pieces that all wind the same way: one for each straight
// segment, each join and each cap.

#include "formats/model/stroke_outline.h"

#include "formats/model/curves.h"

#include <algorithm>

namespace relic {
namespace {

constexpr int maxSubdivisions = 6;

/// A mitre longer than this many line widths is bevelled, as in Cairo and PDF.
constexpr double mitreLimit = 10;

class Outliner {
public:
    Outliner(const Stroke& stroke, double tolerance)
        : stroke_(stroke), radius_(stroke.width / 2), tolerance_(tolerance) {}

    void step(Path::Verb verb, std::span<const Point> points) {
        switch (verb) {
        case Path::Verb::Move:
            endFigure();
            start_ = points[0];
            last_ = start_;
            return;
        case Path::Verb::Line:
            return lineTo(points[0], stroke_.join);
        case Path::Verb::Curve:
            return curve({last_, points[0], points[1], points[2]}, stroke_.join, maxSubdivisions);
        case Path::Verb::Close:
            lineTo(start_, stroke_.join);
            if (direction_) {
                addJoin(firstDirection_, stroke_.join);
            }
            direction_.reset();
        }
    }

    Path finish() {
        endFigure();
        return std::move(out_);
    }

private:
    void polygon(std::vector<Point> corners) {
        double area = 0;
        for (std::size_t index = 2; index < corners.size(); ++index) {
            area += cross(corners[index - 1] - corners[0], corners[index] - corners[0]);
        }
        if (area < 0) {
            std::ranges::reverse(corners);
        }
        out_.append(Path::polyline(corners));
        out_.close();
    }

    void addDisc(Point centre) {
        out_.append(ellipse({radius_, 0, 0, radius_, centre.x, centre.y}));
    }

    void addSegment(Point from, Point to, Point direction) {
        const Point side = perpendicular(direction) * radius_;
        polygon({from - side, to - side, to + side, from + side});
    }

    void addJoin(Point next, LineJoin join) {
        const double outward = cross(*direction_, next) > 0 ? -radius_ : radius_;
        const Point before = perpendicular(*direction_) * outward;
        const Point after = perpendicular(next) * outward;
        const double closeness = 1 + dot(*direction_, next);
        if (join == LineJoin::Round) {
            addDisc(last_);
        } else if (join == LineJoin::Mitre && closeness > 2 / (mitreLimit * mitreLimit)) {
            polygon(
                {last_, last_ + before, last_ + (before + after) * (1 / closeness), last_ + after});
        } else {
            polygon({last_, last_ + before, last_ + after});
        }
    }

    void lineTo(Point end, LineJoin join) {
        if (!(length(end - last_) > 0)) {
            return;
        }
        const Point direction = (end - last_) * (1 / length(end - last_));
        if (direction_) {
            addJoin(direction, join);
        } else {
            firstDirection_ = direction;
        }
        addSegment(last_, end, direction);
        direction_ = direction;
        last_ = end;
    }

    void curve(const Cubic& points, LineJoin join, int subdivisions) {
        const double bend = std::max(length(points[0] + points[2] - points[1] * 2),
                                     length(points[1] + points[3] - points[2] * 2));
        if (subdivisions == 0 || !(bend > tolerance_)) {
            return lineTo(points[3], join);
        }
        const std::array<Cubic, 2> halves = halve(points);
        curve(halves[0], join, subdivisions - 1);
        curve(halves[1], LineJoin::Bevel, subdivisions - 1);
    }

    void addCap(Point end, Point direction) {
        if (stroke_.cap == LineCap::Round) {
            addDisc(end);
        } else if (stroke_.cap == LineCap::Square) {
            addSegment(end, end + direction * radius_, direction);
        }
    }

    void endFigure() {
        if (direction_) {
            addCap(start_, firstDirection_ * -1);
            addCap(last_, *direction_);
        }
        direction_.reset();
    }

    const Stroke& stroke_;
    double radius_;
    double tolerance_;
    Path out_;
    Point start_;
    Point last_;
    Point firstDirection_;
    /// This is the direction of the last segment, and is unset at the start of a figure.
    std::optional<Point> direction_;
};

} // namespace

Path outlineOfStroke(const Path& path, const Stroke& stroke, double tolerance) {
    Outliner outliner(stroke, tolerance);
    path.forEach(
        [&](Path::Verb verb, std::span<const Point> points) { outliner.step(verb, points); });
    return outliner.finish();
}

} // namespace relic
