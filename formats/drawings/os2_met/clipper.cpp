#include "formats/drawings/os2_met/clipper.h"

#include "formats/model/confine.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::os2_met {
namespace {

constexpr std::size_t maxClipDepth = 64;

/// Beyond this coordinate, a double no longer tells neighbouring pels apart.
constexpr double maxCoordinate = 1e15;

} // namespace

Clipper::Clipper(Context& context, const Rect& page)
    : context_(context), page_(page),
      guard_(page.grown(std::max({page.width(), page.height(), 300.0}))) {}

Path Clipper::confined(Path path) {
    const auto isUsable = [](Point point) {
        return std::abs(point.x) < maxCoordinate && std::abs(point.y) < maxCoordinate;
    };
    if (!std::ranges::all_of(path.points(), isUsable)) {
        context_.warn("a transform makes a shape too large to draw");
        return {};
    }
    return confine(std::move(path), guard_);
}

std::shared_ptr<const Clip> Clipper::nested(Path path, FillRule rule,
                                            std::shared_ptr<const Clip> outer) {
    std::size_t depth = 0;
    for (const Clip* clip = outer.get(); clip != nullptr; clip = clip->outer.get()) {
        ++depth;
    }
    if (depth >= maxClipDepth) {
        context_.warn(fmt::format("clips past the limit of {} at once are ignored", maxClipDepth));
        return outer;
    }
    return std::make_shared<Clip>(Clip{confined(std::move(path)), rule, std::move(outer)});
}

void Clipper::restrict(Path path, bool keepInside) {
    if (!keepInside) {
        path.append(Path::rectangle(guard_));
    }
    region_ = nested(std::move(path), FillRule::EvenOdd, region_);
}

const std::shared_ptr<const Clip>& Clipper::current() {
    const State& state = context_.state;
    const bool hasWindow = state.window != noWindow;
    Sources sources{state.clipPath, region_, state.window,
                    hasWindow ? context_.windowToDrawing() : Matrix()};
    if (sources == sources_) {
        return current_;
    }
    sources_ = std::move(sources);
    current_ = state.clipPath ? state.clipPath : region_;
    for (const Clip* clip = state.clipPath ? region_.get() : nullptr; clip != nullptr;
         clip = clip->outer.get()) {
        context_.chargeWork(clip->path.points().size());
        current_ = nested(clip->path, clip->rule, current_);
    }
    if (hasWindow) {
        // The window includes its edges, and so the whole of a thin line along them.
        const Matrix& toDrawing = sources_.windowToDrawing;
        const Rect window = state.window.grown(0.5 / toDrawing.meanScale());
        const bool isEmpty = state.window.width() < 0 || state.window.height() < 0;
        const Path inside = isEmpty ? Path() : Path::rectangle(window).transformed(toDrawing);
        current_ = nested(inside, FillRule::EvenOdd, current_);
    }
    return current_;
}

} // namespace relic::os2_met
