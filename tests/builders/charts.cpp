#include "tests/builders/charts.h"

#include "tests/builders/pic_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace relic::test {
namespace {

using Vertex = PicBuilder::Vertex;

constexpr int left = 400;
constexpr int right = 3000;
constexpr int bottom = 300;
constexpr int top = 2080;
constexpr int middle = 1599;

/// A bar that goes beyond the scale ends this far outside the frame.
constexpr int overshoot = 35;

// These are values of a text's placement byte.
constexpr int leftMiddle = 0x01;
constexpr int topCentre = 0x02;
constexpr int rightMiddle = 0x03;
constexpr int bottomCentre = 0x04;
constexpr int upwardTopCentre = 0x12;

int whole(double value) {
    return static_cast<int>(std::lround(value));
}

double heightOf(const Chart& chart, double scaled) {
    return bottom + (top - bottom) * (scaled - chart.bottom) / (chart.top - chart.bottom);
}

/// The y of a value, which may lie beyond the frame.
int yOf(const Chart& chart, double value) {
    return whole(heightOf(chart, chart.isLogarithmic ? std::log10(std::max(value, 1e-9)) : value));
}

int xOf(double share) {
    return left + static_cast<int>((right - left) * share);
}

/// The y at which a bar ends.
int barEndOf(const Chart& chart, double value) {
    const int y = yOf(chart, value);
    if (y > top) {
        return top + overshoot;
    }
    return y < bottom ? bottom - overshoot : y;
}

/// Angles are in turns, clockwise from the top.
Vertex onCircle(Vertex centre, double turn, double distance) {
    const double angle = 2 * std::numbers::pi * turn;
    return {centre.x + whole(distance * std::sin(angle)),
            centre.y + whole(distance * std::cos(angle))};
}

void outline(PicBuilder& pic, const std::vector<Vertex>& corners) {
    pic.move(corners.back().x, corners.back().y);
    for (const Vertex corner : corners) {
        pic.draw(corner.x, corner.y);
    }
}

PicBuilder titled(const Chart& chart, PicBuilder pic = PicBuilder()) {
    pic.pen(0).font(0).cell(140, 120).text(middle, 2310, topCentre, chart.title);
    pic.font(1).cell(70, 60).text(middle, 2110, bottomCentre, chart.subtitle);
    return pic;
}

/// Draws the titles, the frame and both axes. `place` gives the x of each label.
PicBuilder framed(const Chart& chart, const std::vector<std::string>& labels,
                  const std::function<int(std::size_t)>& place) {
    // An XY graph starts with its x axis.
    PicBuilder start;
    for (std::size_t index = 0; index < labels.size() && !chart.xs.empty(); ++index) {
        const int x = place(index);
        start.line(x, bottom - 30, x, bottom).text(x, 240, topCentre, labels[index]);
    }
    PicBuilder pic = titled(chart, start);
    pic.text(middle, 120, topCentre, chart.xTitle).text(0, 1190, upwardTopCentre, chart.yTitle);
    pic.text(60, 1190, upwardTopCentre, chart.indicator);
    outline(pic, {{right, top}, {right, bottom}, {left, bottom}, {left, top}});
    for (int count = 0; count <= whole((chart.top - chart.bottom) / chart.step); ++count) {
        const double scaled = chart.bottom + count * chart.step;
        const double value = chart.isLogarithmic ? std::pow(10, scaled) : scaled;
        const int y = whole(std::ceil(heightOf(chart, scaled) - 1e-6));
        pic.line(left - 35, y, left, y);
        if (chart.hasGrid) {
            pic.line(left, y, right, y);
        }
        pic.text(left - 70, y, rightMiddle,
                 chart.label ? chart.label(value) : fmt::format("{:.9g}", value));
    }
    for (std::size_t index = 0; index < labels.size(); ++index) {
        const int x = place(index);
        if (chart.xs.empty()) {
            pic.line(x, bottom, x, bottom - (labels[index].empty() ? 15 : 30));
            pic.text(x, 240, topCentre, labels[index]);
        }
        if (chart.hasVerticalGrid && !labels[index].empty()) {
            pic.line(x, top, x, bottom);
        }
    }
    const int zero = std::clamp(yOf(chart, 0), bottom, top);
    return pic.line(left, zero, right, zero);
}

/// Sets the series' pen, writes its name, and returns where its sample goes.
int addLegend(PicBuilder& pic, const Chart& chart, std::size_t series) {
    const int number = static_cast<int>(series);
    const int x = 600 + number * 2400 / static_cast<int>(chart.series.size());
    pic.pen(number + 1).text(x + 175, 30, leftMiddle, chart.series[series].name);
    return x;
}

void addSymbol(PicBuilder& pic, std::size_t series, int x, int y) {
    constexpr int r = 15;
    switch (series % 6) {
    case 0:
        outline(pic, {{x - r, y - r}, {x + r, y - r}, {x + r, y + r}, {x - r, y + r}});
        break;
    case 1:
        pic.line(x - r, y, x + r, y).line(x, y - r, x, y + r);
        break;
    case 2:
        outline(pic, {{x, y + r}, {x + r, y}, {x, y - r}, {x - r, y}});
        break;
    case 3:
        outline(pic, {{x, y + r}, {x + r, y - r}, {x - r, y - r}});
        break;
    case 4:
        pic.line(x - r, y - r, x + r, y + r).line(x - r, y + r, x + r, y - r);
        break;
    default:
        outline(pic, {{x, y - r}, {x + r, y + r}, {x - r, y + r}});
    }
    pic.move(x, y);
}

void addBar(PicBuilder& pic, const Chart& chart, Vertex base, Vertex end) {
    if (!chart.isHatched) {
        pic.box(base.x, base.y, end.x, end.y);
        return;
    }
    outline(pic, {{base.x, end.y}, end, {end.x, base.y}, base});
    const auto [low, high] = std::minmax(base.y, end.y);
    for (int start = low - (end.x - base.x) + 20; start < high; start += 40) {
        const int from = std::max(0, low - start);
        const int to = std::min(end.x - base.x, high - start);
        pic.line(base.x + from, start + from, base.x + to, start + to);
    }
}

void addDataLabel(PicBuilder& pic, const Series& series, std::size_t index, Vertex mark,
                  bool isBelow = false) {
    if (index < series.labels.size()) {
        pic.text(mark.x, mark.y + (isBelow ? -30 : 30), isBelow ? topCentre : bottomCentre,
                 series.labels[index]);
    }
}

bool isInFrame(Vertex point) {
    return point.x >= left && point.x <= right && point.y >= bottom && point.y <= top;
}

/// Draws the part of a line that lies in the frame.
void addClippedLine(PicBuilder& pic, Vertex from, Vertex to) {
    double enters = 0;
    double leaves = 1;
    const auto clip = [&](double start, double end, double low, double high) {
        if (start != end) {
            const auto [first, last] =
                std::minmax({(low - start) / (end - start), (high - start) / (end - start)});
            enters = std::max(enters, first);
            leaves = std::min(leaves, last);
        } else if (start < low || start > high) {
            leaves = -1;
        }
    };
    clip(from.x, to.x, left, right);
    clip(from.y, to.y, bottom, top);
    const auto at = [&](double part) {
        return Vertex{whole(from.x + part * (to.x - from.x)),
                      whole(from.y + part * (to.y - from.y))};
    };
    if (enters < leaves) {
        pic.line(at(enters).x, at(enters).y, at(leaves).x, at(leaves).y);
    }
}

/// Hatches a slice with its bisector, which is drawn twice, and with lines parallel to that.
void addShading(PicBuilder& pic, Vertex centre, double start, double share, double radius) {
    const double bisector = start + share / 2;
    const Vertex tip = onCircle(centre, bisector, radius);
    pic.pen(0).line(centre.x, centre.y, tip.x, tip.y).line(centre.x, centre.y, tip.x, tip.y);
    const double halfAngle = std::numbers::pi * share;
    const double halfWidth = radius * std::sin(std::min(halfAngle, std::numbers::pi / 2));
    for (int offset = 47; offset < halfWidth; offset += 47) {
        const double toRim = std::asin(offset / radius) / (2 * std::numbers::pi);
        for (const int side : {-1, 1}) {
            const Vertex outer = onCircle(centre, bisector + side * toRim, radius);
            const Vertex inner =
                offset < radius * std::sin(halfAngle)
                    ? onCircle(centre, bisector + side * share / 2, offset / std::sin(halfAngle))
                    : onCircle(centre, bisector + side * (0.5 - toRim), radius);
            pic.line(inner.x, inner.y, outer.x, outer.y);
        }
    }
}

void addSliceLabel(PicBuilder& pic, Vertex centre, Vertex place, const std::string& name,
                   double share) {
    pic.text(place.x, place.y, place.x >= centre.x ? leftMiddle : rightMiddle,
             fmt::format("{} ({:.1f}%)", name, 100 * share));
}

} // namespace

std::string barChart(const Chart& chart) {
    // Each group is as wide as its bars, with a gap of a third of that between groups.
    const double group = 1 / (static_cast<double>(chart.categories.size()) * 4 / 3 - 1.0 / 3);
    const auto place = [group](std::size_t index, double part) {
        return xOf(group * (static_cast<double>(index) * 4 / 3 + part));
    };
    PicBuilder pic =
        framed(chart, chart.categories, [&](std::size_t index) { return place(index, 0.5); });
    const double width = chart.isStacked ? 1 : 1 / static_cast<double>(chart.series.size());
    std::vector<double> sums(chart.categories.size());
    for (std::size_t series = 0; series < chart.series.size(); ++series) {
        const int sample = addLegend(pic, chart, series);
        addBar(pic, chart, {sample, 0}, {sample + 140, 60});
        const double start = chart.isStacked ? 0 : width * static_cast<double>(series);
        for (std::size_t index = 0; index < chart.series[series].values.size(); ++index) {
            const double base = chart.isStacked ? sums[index] : 0;
            if (const double end = base + chart.series[series].values[index]; !std::isnan(end)) {
                addBar(pic, chart, {place(index, start), barEndOf(chart, base)},
                       {place(index, start + width), barEndOf(chart, end)});
                addDataLabel(pic, chart.series[series], index,
                             {place(index, start + width / 2), barEndOf(chart, end)}, end < base);
                sums[index] = end;
            }
        }
    }
    return pic.finish();
}

std::string lineChart(const Chart& chart) {
    const std::vector<std::string> labels =
        chart.xs.empty() ? chart.categories
                         : std::vector<std::string>{"0", "", "25", "", "50", "", "75", "", "100"};
    const auto tickOf = [&labels](std::size_t index) {
        return xOf(static_cast<double>(index) / static_cast<double>(labels.size() - 1));
    };
    PicBuilder pic = framed(chart, labels, tickOf);
    for (std::size_t series = 0; series < chart.series.size(); ++series) {
        const int sample = addLegend(pic, chart, series);
        if (chart.hasSymbols) {
            addSymbol(pic, series, sample + 100, 30);
        } else {
            pic.line(sample, 30, sample + 140, 30);
        }
        const std::vector<double>& values = chart.series[series].values;
        const auto pointOf = [&](std::size_t index) {
            return Vertex{chart.xs.empty() ? tickOf(index)
                                           : left + whole((right - left) * chart.xs[index] / 100),
                          yOf(chart, values[index])};
        };
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (std::isnan(values[index])) {
                continue;
            }
            const Vertex point = pointOf(index);
            if (chart.hasLines && index > 0 && !std::isnan(values[index - 1])) {
                addClippedLine(pic, pointOf(index - 1), point);
            }
            if (chart.hasSymbols && isInFrame(point)) {
                addSymbol(pic, series, point.x, point.y);
            }
            if (isInFrame(point)) {
                addDataLabel(pic, chart.series[series], index, point);
            }
        }
    }
    return pic.finish();
}

std::string pieChart(const Chart& chart) {
    constexpr int radius = 860;
    PicBuilder pic = titled(chart);
    const std::vector<double>& values = chart.series.front().values;
    const double total = std::accumulate(values.begin(), values.end(), 0.0);
    double start = 0;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const double share = values[index] / total;
        const int number = static_cast<int>(index);
        const Vertex centre =
            onCircle({middle, 1050}, start + share / 2, chart.pulledOut.contains(index) ? 100 : 0);
        const int steps = whole(std::ceil(share * 96 + 1e-9));
        std::vector<Vertex> slice;
        for (int step = 0; step <= steps; ++step) {
            slice.push_back(onCircle(centre, start + share * step / steps, radius));
        }
        slice.push_back(centre);
        pic.pen(number % 15 + 1).polygon(slice, true);
        addSliceLabel(pic, centre, onCircle(centre, start + share / 2, radius + 70),
                      chart.categories[index], share);
        start += share;
    }
    return pic.finish();
}

std::string linePieChart(const Chart& chart) {
    constexpr double stepsPerTurn = 200;
    // A pie with a range of shades is smaller, to leave room for slices that are pulled out.
    const double radius = chart.isHatched || !chart.pulledOut.empty() ? 726 : 968;
    PicBuilder pic = titled(chart);
    std::vector<double> sizes = chart.series.front().values;
    std::ranges::transform(sizes, sizes.begin(), [](double value) { return std::abs(value); });
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    double start = 0;
    for (std::size_t index = 0; index < sizes.size(); ++index) {
        const double share = sizes[index] / total;
        const double pull = chart.pulledOut.contains(index) ? radius / 3 : 0;
        const Vertex centre = onCircle({middle, 1065}, start + share / 2, pull);
        if (chart.isHatched) {
            addShading(pic, centre, start, share, radius);
        }
        // The rim is drawn backwards, from the slice's end to its start.
        pic.pen(1).move(centre.x, centre.y);
        for (int step = 0; step <= share * stepsPerTurn; ++step) {
            const Vertex point = onCircle(centre, start + share - step / stepsPerTurn, radius);
            pic.draw(point.x, point.y);
        }
        const Vertex first = onCircle(centre, start, radius);
        pic.draw(first.x, first.y).line(centre.x, centre.y, first.x, first.y).pen(0);
        addSliceLabel(pic, centre, onCircle(centre, start + share / 2, radius + 70),
                      chart.categories[index], share);
        start += share;
    }
    return pic.finish();
}

std::string numberedChart(int number) {
    return barChart({.title = fmt::format("Graph {}", number),
                     .categories = {"North", "South", "East"},
                     .series = {{"Sales", {10.0 + number % 89, 55, 10.0 + number % 53}}}});
}

} // namespace relic::test
