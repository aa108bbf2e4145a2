// Parts of the path that lie outside a frame are clamped onto its edges, which preserves every
// winding number inside the frame.

#include "formats/model/confine.h"

#include "formats/model/curves.h"

#include <algorithm>

namespace relic {
namespace {

class Confiner {
public:
    Confiner(const Rect& kept, const Rect& frame) : kept_(kept), frame_(frame) {}

    void step(Path::Verb verb, std::span<const Point> points) {
        switch (verb) {
        case Path::Verb::Move:
            start_ = points[0];
            last_ = start_;
            return out_.moveTo(clamped(start_));
        case Path::Verb::Line:
            return lineTo(points[0]);
        case Path::Verb::Curve:
            return curve({last_, points[0], points[1], points[2]});
        case Path::Verb::Close:
            lineTo(start_);
            return out_.close();
        }
    }

    Path finish() { return std::move(out_); }

private:
    Point clamped(Point point) const {
        return {std::clamp(point.x, frame_.left, frame_.right),
                std::clamp(point.y, frame_.top, frame_.bottom)};
    }

    void lineTo(Point end) {
        const Point step = end - last_;
        std::array<double, 4> crossings{
            (frame_.left - last_.x) / step.x, (frame_.right - last_.x) / step.x,
            (frame_.top - last_.y) / step.y, (frame_.bottom - last_.y) / step.y};
        for (double& share : crossings) {
            share = share > 0 && share < 1 ? share : 0;
        }
        std::ranges::sort(crossings);
        for (const double share : crossings) {
            if (share > 0) {
                out_.lineTo(clamped(last_ + step * share));
            }
        }
        out_.lineTo(clamped(end));
        last_ = end;
    }

    void curve(const Cubic& points) {
        Rect bounds;
        for (const Point point : points) {
            bounds.include(point);
        }
        if (frame_.contains(bounds)) {
            out_.curveTo(points[1], points[2], points[3]);
            last_ = points[3];
        } else if (const Rect shared = bounds.intersection(kept_);
                   shared.width() < 0 || shared.height() < 0) {
            lineTo(points[3]);
        } else {
            for (const Cubic& half : halve(points)) {
                curve(half);
            }
        }
    }

    Rect kept_;
    Rect frame_;
    Path out_;
    Point start_;
    Point last_;
};

} // namespace

Path confine(Path path, const Rect& rect) {
    const Rect frame = rect.grown(rect.width());
    if (path.isEmpty() || frame.contains(path.bounds())) {
        return path;
    }
    Confiner confiner(rect, frame);
    path.forEach(
        [&](Path::Verb verb, std::span<const Point> points) { confiner.step(verb, points); });
    return confiner.finish();
}

} // namespace relic
