#pragma once

#include "render/layout/chart/axis_labels.h"

namespace relic::chart_layout {

/// The frame of a plot, with the ticks, labels and titles round it.
class Axes {
public:
    /// Makes the frame as large as `area` allows. The plot must outlive this object.
    Axes(const Plot& plot, bool isHorizontal, const Rect& area);

    const Frame& frame() const { return frame_; }

    /// Draws what lies beneath the series.
    void drawGrid(Items& items) const;
    /// Draws what lies above and round the series.
    void draw(Items& items) const;

private:
    /// An axis along one side of the frame.
    struct Side {
        const Axis* axis = nullptr;
        bool isX = false;
        /// This is the way from the frame to the labels.
        Point outward;
        Color color = black;
        AxisLabels labels;
        TextBlock title;

        bool isUpright() const { return outward.y == 0; }
        /// Returns how far the labels and the title reach from the frame.
        double depth() const;
    };

    void fitFrame(const Rect& area);
    /// Returns the point at a share along a side, and a share of the way across the frame from it.
    Point pointOn(const Side& side, double along, double across = 0) const;
    std::vector<Tick> marksOf(const Side& side) const;
    void drawText(Items& items, const Side& side) const;

    Frame frame_;
    /// The sides hold the x axis, the y axis and the second y axis.
    std::array<Side, 3> sides_;
};

} // namespace relic::chart_layout
