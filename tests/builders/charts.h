// Builds whole graphs, laid out and rounded as in the files of 1-2-3 and Symphony.

#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace relic::test {

struct Series {
    std::string name;
    /// NaN is a blank cell.
    std::vector<double> values;
    /// Data labels stand above their marks, or below a bar that points down.
    std::vector<std::string> labels;
};

struct Chart {
    std::string title;
    std::string subtitle;
    std::string xTitle;
    std::string yTitle;
    /// A category with an empty label gets a short tick.
    std::vector<std::string> categories;
    std::vector<Series> series;
    /// The y axis runs from `bottom` to `top` in steps of `step`. What lies beyond is cut off.
    double top = 100;
    double step = 20;
    double bottom = 0;
    /// On a logarithmic axis, `bottom`, `top` and `step` are powers of ten.
    bool isLogarithmic = false;
    /// This function writes the y labels. Without it they are plain numbers.
    std::function<std::string(double)> label;
    /// The scale indicator is a text such as "(Thousands)".
    std::string indicator;
    bool hasGrid = false;
    bool hasVerticalGrid = false;

    bool isStacked = false;
    /// Bars are drawn with lines alone, and the slices of a line pie are shaded.
    bool isHatched = false;
    bool hasLines = true;
    bool hasSymbols = true;
    /// With x values a line chart is an XY graph, whose x runs from 0 to 100.
    std::vector<double> xs;
    /// These slices are pulled out of a pie.
    std::set<std::size_t> pulledOut;
};

std::string barChart(const Chart& chart);
std::string lineChart(const Chart& chart);

/// Draws the first series as a pie of filled polygons, as programs other than 1-2-3 do.
std::string pieChart(const Chart& chart);

/// Draws the first series as a pie of lines, as 1-2-3 does.
std::string linePieChart(const Chart& chart);

/// A bar chart that differs for each number.
std::string numberedChart(int number);

} // namespace relic::test
