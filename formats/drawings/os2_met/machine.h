#pragma once

#include "formats/drawings/os2_met/figures.h"

#include <functional>
#include <utility>

namespace relic::os2_met {

/// Puts back one attribute that was pushed.
using Restore = std::function<void(State&)>;

/// A one-bit image whose rows are still arriving.
struct PendingImage {
    Raster raster;
    /// Its top left corner in the drawing.
    Point corner;
};

/// What orders act on.
struct Machine : Context {
    Machine(Context context, Drawing& drawing)
        : Context(std::move(context)), canvas(*this, drawing), figures(*this, canvas) {}
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;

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
    /// Whole states, which only an escape saves.
    std::vector<State> saved;
    std::optional<PendingImage> image;
    /// The segment that the last order called, for the player to take.
    std::optional<std::uint32_t> call;
};

} // namespace relic::os2_met
