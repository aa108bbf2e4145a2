#pragma once

#include "render/layout/chart/text_block.h"

namespace relic::chart_layout {

struct PieLabel {
    std::string_view name;
    std::string_view percentage;
    /// This is the way from the pie's centre to the middle of the slice's arc.
    Point direction;
    /// The arc is this share of PieLabels::radius from the centre.
    double reach = 1;
    /// If there is no room for all labels, the lightest are left out.
    double weight = 0;
};

/// The labels round a pie that is in the middle of an area. Each stands by its slice if it can, and
/// on a crowded side they stand in a column, with lines to their slices.
class PieLabels {
public:
    /// The labels are in clockwise order from the top.
    PieLabels(const std::vector<PieLabel>& labels, const Rect& area);

    /// Returns the radius that is left for the pie, with any slices that are pulled out.
    double radius() const { return radius_; }
    /// Counts the labels that are shown.
    std::size_t count() const { return left_.size() + right_.size(); }

    void draw(Items& items) const;

private:
    struct Entry {
        PieLabel label;
        TextBlock text;
    };
    /// The entries on one side of the pie are in order from the top.
    using Side = std::vector<Entry>;

    Side fit(const std::vector<PieLabel>& labels, double size) const;
    std::vector<double> levelsOf(const Side& side) const;
    void drawSide(Items& items, const Side& side, double sign) const;

    Rect area_;
    double radius_ = 0;
    Side left_;
    Side right_;
};

} // namespace relic::chart_layout
