#pragma once

#include "formats/drawings/os2_met/figures.h"

#include <functional>
#include <utility>

namespace relic::os2_met {

/// Restores one attribute that was pushed.
using Restore = std::function<void(State&)>;

/// A pending image is a one-bit image whose rows are still arriving.
struct PendingImage {
    Raster raster;
    /// The image's top left corner is in the drawing's coordinates.
    Point corner;
};

/// The presentation space is what orders act on: the context, the output and the attribute stack.
struct PresentationSpace : Context {
    PresentationSpace(Context context, Drawing& drawing)
        : Context(std::move(context)), canvas(*this, drawing), figures(*this, canvas) {}
    PresentationSpace(const PresentationSpace&) = delete;
    PresentationSpace& operator=(const PresentationSpace&) = delete;

    void pop() {
        const Point position = state.position;
        const Matrix model = state.model;
        pushed.back()(state);
        pushed.pop_back();
        if (state.position != position || state.model != model) {
            figures.endFigure();
        }
    }

    Canvas canvas;
    Figures figures;
    std::vector<Restore> pushed;
    /// This stack holds whole states, which only an escape saves and restores.
    std::vector<State> saved;
    std::optional<PendingImage> image;
    /// The order that calls a segment leaves the segment's id here, and the player makes the call.
    std::optional<std::uint32_t> call;
};

} // namespace relic::os2_met
