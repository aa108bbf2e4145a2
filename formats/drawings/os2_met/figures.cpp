#include "formats/drawings/os2_met/figures.h"

#include <fmt/core.h>

#include <utility>

namespace relic::os2_met {

void Figures::add(const Path& run) {
    context_.state.position = run.points().back();
    if (run.points().size() < 2) {
        return;
    }
    Path placed = run.transformed(context_.toDrawing());
    if (start_) {
        collected_.extend(placed);
    } else if (isInBracket()) {
        start_ = {run.points().front(), placed.points().front()};
        collected_.append(placed);
    }
    outline(std::move(placed));
}

void Figures::addClosed(const Path& figures) {
    endFigure();
    Path placed = figures.transformed(context_.toDrawing());
    if (isInBracket()) {
        collected_.append(placed);
    }
    outline(std::move(placed));
}

void Figures::outline(Path piece) {
    if (!isInBracket()) {
        canvas_.stroke(std::move(piece), canvas_.pen());
    } else if (area_ && area_->hasBoundary) {
        area_->boundary.emplace_back(std::move(piece), canvas_.pen());
    }
}

void Figures::close() {
    if (const Point end = collected_.points().back(); end != start_->second) {
        outline(Path::polyline({end, start_->second}));
    }
    collected_.close();
}

void Figures::endFigure() {
    if (start_ && area_) {
        close();
    }
    start_.reset();
}

void Figures::closeFigure() {
    if (start_) {
        close();
        context_.state.position = start_->first;
        start_.reset();
    }
}

void Figures::beginArea(FillRule rule, bool hasBoundary) {
    endOpenBracket();
    area_ = {rule, hasBoundary, canvas_.brush()};
}

void Figures::endArea() {
    if (!area_) {
        context_.warn("an area ends that was not begun");
        return;
    }
    closeFigure();
    Area area = *std::exchange(area_, std::nullopt);
    canvas_.fill(std::exchange(collected_, {}), area.rule, area.brush);
    for (auto& [piece, pen] : area.boundary) {
        canvas_.stroke(std::move(piece), pen);
    }
}

void Figures::beginPath(std::uint32_t id) {
    endOpenBracket();
    path_ = id;
}

void Figures::endPath() {
    if (!path_) {
        context_.warn("a path ends that was not begun");
        return;
    }
    endFigure();
    finished_[*path_] = {std::exchange(collected_, {})};
    path_.reset();
}

void Figures::endOpenBracket() {
    if (area_) {
        context_.warn("an area is not ended; it is filled as far as it goes");
        endArea();
    } else if (path_) {
        context_.warn("a path is not ended; its outline is drawn");
        const std::uint32_t id = *path_;
        endPath();
        outlinePath(id);
    }
}

Figures::FinishedPath* Figures::find(std::uint32_t id) {
    if (path_ == id) {
        context_.warn("a path is used before it is ended");
        endPath();
    }
    const auto found = finished_.find(id);
    if (found == finished_.end()) {
        context_.warn(fmt::format("path {} is used, but there is none", id));
        return nullptr;
    }
    return &found->second;
}

std::optional<Figures::FinishedPath> Figures::take(std::uint32_t id) {
    if (find(id) == nullptr) {
        return std::nullopt;
    }
    return std::move(finished_.extract(id).mapped());
}

void Figures::widenPath(std::uint32_t id) {
    if (FinishedPath* found = find(id)) {
        *found = {canvas_.strokeOutline(found->path), true};
    }
}

void Figures::fillPath(std::uint32_t id, FillRule rule, bool asStroke) {
    std::optional<FinishedPath> found = take(id);
    if (found && asStroke && !found->isWidened) {
        canvas_.fillStroke(std::move(found->path));
    } else if (found) {
        canvas_.fill(found->path, found->isWidened ? FillRule::NonZero : rule, canvas_.brush());
    }
}

void Figures::outlinePath(std::uint32_t id) {
    if (std::optional<FinishedPath> found = take(id)) {
        canvas_.stroke(std::move(found->path), canvas_.pen());
    }
}

void Figures::clipToPath(std::uint32_t id, FillRule rule, bool intersect) {
    std::shared_ptr<const Clip>& clip = context_.state.clipPath;
    if (id == 0) {
        clip = nullptr;
    } else if (std::optional<FinishedPath> found = take(id)) {
        clip = canvas_.clipper.nested(found->path.withFiguresClosed(),
                                      found->isWidened ? FillRule::NonZero : rule,
                                      intersect ? clip : nullptr);
    }
}

} // namespace relic::os2_met
