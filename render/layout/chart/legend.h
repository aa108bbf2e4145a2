#pragma once

#include "render/layout/chart/plot.h"
#include "render/layout/chart/text_block.h"

namespace relic::chart_layout {

/// A sample and a name for each series that has a legend, in as few rows as will do.
class Legend {
public:
    /// The plot must outlive this object.
    Legend(const Plot& plot, bool isHorizontal);

    /// The height is 0 if no series has a legend.
    double height() const;

    /// Draws the legend at the foot of the page, centred on `middle` as far as its width allows.
    void draw(Items& items, double middle) const;

private:
    struct Entry {
        /// The entry that counts the series for which there is no room has no series.
        const PlotSeries* series = nullptr;
        std::string name;
        TextBlock text;
    };

    bool arrange(double size, double maxNameWidth);
    double sampleWidth() const;
    double width() const;
    void drawSample(Items& items, const PlotSeries& series, Point end) const;

    bool isHorizontal_;
    std::vector<Entry> entries_;
    double size_ = 0;
    std::size_t rows_ = 0;
    std::vector<double> columnWidths_;
};

} // namespace relic::chart_layout
