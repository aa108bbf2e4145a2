#include "render/layout/chart/axis_labels.h"

#include <numbers>

namespace relic::chart_layout {
namespace {

using Ticks = std::vector<const Tick*>;

constexpr Point slanted{std::numbers::sqrt2 / 2, -std::numbers::sqrt2 / 2};
constexpr double maxLevelWidth = 1100;
constexpr double maxTurnedWidth = 700;
/// Labels that must be thinned out stay level if they are no wider than this.
constexpr double maxThinnedLevelWidth = 380;
constexpr std::size_t maxLines = 3;
constexpr double gapEms = 0.65;
/// No arrangement has room for more labels than this, so more are never measured.
constexpr std::size_t maxLabels = 100;

Ticks labelledTicks(const Axis& axis) {
    Ticks ticks;
    for (const Tick& tick : axis.ticks) {
        if (!isBlank(tick.label)) {
            ticks.push_back(&tick);
        }
    }
    return ticks;
}

/// Keeps one tick in `stride`, starting with the first.
Ticks thinned(const Ticks& ticks, std::size_t stride) {
    Ticks kept;
    for (std::size_t index = 0; index < ticks.size(); index += stride) {
        kept.push_back(ticks[index]);
    }
    return kept;
}

/// Strides are numbers that suit years, months and counts: 2, 3, 4, 5, 6, 10, 12, 20, 30 and so on.
std::size_t nextStride(std::size_t stride) {
    std::size_t unit = 1;
    while (stride / unit > 12) {
        unit *= 10;
    }
    constexpr std::array<std::size_t, 8> strides{2, 3, 4, 5, 6, 10, 12, 20};
    return *std::ranges::upper_bound(strides, stride / unit) * unit;
}

/// Returns the least share of the axis that lies between two ticks.
double pitchOf(const Ticks& ticks) {
    double pitch = 1;
    for (std::size_t index = 1; index < ticks.size(); ++index) {
        pitch = std::min(pitch, ticks[index]->at - ticks[index - 1]->at);
    }
    return pitch;
}

struct Arrangement {
    double size = 0;
    std::size_t lines = 1;
    std::size_t rows = 1;
    Point baseline = rightward;
    bool mayCut = false;
};

/// Moves the sides of a frame in until a label that reaches so far to each side is on the page.
void makeRoom(Rect& frame, double at, double before, double after) {
    constexpr double leastLength = 1400;
    frame.left = std::max(frame.left, contentArea.left + before - at * leastLength);
    frame.right = std::min(frame.right, contentArea.right - after + (1 - at) * leastLength);
}

bool collides(const AxisLabels& arranged, std::size_t rows, double length) {
    for (std::size_t index = rows; index < arranged.labels.size(); ++index) {
        const AxisLabel& a = arranged.labels[index - rows];
        const AxisLabel& b = arranged.labels[index];
        const double needed = arranged.baseline == rightward
                                  ? (a.text.width + b.text.width) / 2 + a.text.size * gapEms
                                  : a.text.height() / -arranged.baseline.y;
        if ((b.at - a.at) * length < needed) {
            return true;
        }
    }
    return false;
}

/// Changes `frame` only if the arrangement fits.
std::optional<AxisLabels> tryAcross(const Ticks& ticks, const Arrangement& way, Rect& frame) {
    if (ticks.size() > maxLabels) {
        return std::nullopt;
    }
    const bool isLevel = way.baseline == rightward;
    double maxWidth = isLevel ? maxLevelWidth : maxTurnedWidth;
    if (way.lines > 1) {
        maxWidth = std::min(maxWidth, pitchOf(ticks) * frame.width() - way.size * gapEms);
    }
    AxisLabels arranged{.baseline = way.baseline};
    Rect narrowed = frame;
    for (const Tick* tick : ticks) {
        TextBlock text = wrapText(tick->label, way.size, maxWidth, way.lines);
        if (text.isCut && !way.mayCut) {
            return std::nullopt;
        }
        const double offset =
            static_cast<double>(arranged.labels.size() % way.rows) * text.height();
        const double depth = text.height() * way.baseline.x - text.width * way.baseline.y;
        arranged.depth = std::max(arranged.depth, offset + depth);
        if (isLevel) {
            makeRoom(narrowed, tick->at, text.width / 2, text.width / 2);
        } else {
            makeRoom(narrowed, tick->at, text.width * way.baseline.x + way.size, way.size);
        }
        arranged.labels.push_back({tick->at, std::move(text), offset});
    }
    if (collides(arranged, way.rows, narrowed.width())) {
        return std::nullopt;
    }
    frame = narrowed;
    return arranged;
}

/// Returns the arrangements that keep every label, the best first.
std::vector<Arrangement> arrangementsFor(const Axis& axis, const Ticks& ticks) {
    const auto [large, medium, small, least] = textSizes;
    std::vector<Arrangement> ways{{large}, {medium}};
    // A reader can tell what a number or a date between two others is, but not a name.
    const auto isNumber = [](const Tick* tick) { return Decimal::parse(tick->label).has_value(); };
    const auto hasDigit = [](const Tick* tick) {
        return tick->label.find_first_of("0123456789") != std::string::npos;
    };
    if (!axis.hasCategories || std::ranges::all_of(ticks, isNumber)) {
        ways.push_back({small});
        return ways;
    }
    ways.insert(ways.end(), {{.size = medium, .lines = maxLines},
                             {.size = small},
                             {.size = small, .lines = maxLines},
                             {.size = medium, .rows = 2},
                             {.size = medium, .baseline = slanted},
                             {.size = small, .baseline = slanted},
                             {.size = least, .lines = 2 * maxLines},
                             {.size = least, .baseline = slanted, .mayCut = true}});
    if (!std::ranges::all_of(ticks, hasDigit)) {
        ways.push_back({.size = least, .baseline = upward, .mayCut = true});
    }
    return ways;
}

std::optional<AxisLabels> tryDown(const Ticks& ticks, double size, bool mayCut, double length,
                                  double maxWidth) {
    const double line = size * lineEms;
    double room = pitchOf(ticks) * length;
    if (room < line && ticks.size() > 1) {
        return std::nullopt;
    }
    // A label at an end of the axis may pass it by only half a line.
    room = std::min(room - line / 4,
                    line + 2 * length * std::min(ticks.front()->at, 1 - ticks.back()->at));
    const auto lines = static_cast<std::size_t>(std::clamp(room / line, 1.0, double{maxLines}));
    AxisLabels arranged;
    for (const Tick* tick : ticks) {
        TextBlock text = wrapText(tick->label, size, maxWidth, lines);
        if (text.isCut && !mayCut) {
            return std::nullopt;
        }
        arranged.depth = std::max(arranged.depth, text.width);
        arranged.labels.push_back({tick->at, std::move(text)});
    }
    return arranged;
}

} // namespace

AxisLabels arrangeAcross(const Axis& axis, Rect& frame) {
    const Ticks ticks = labelledTicks(axis);
    for (const Arrangement& way : arrangementsFor(axis, ticks)) {
        if (auto arranged = tryAcross(ticks, way, frame)) {
            return std::move(*arranged);
        }
    }
    const double size = textSizes[1];
    const auto isWide = [size](const Tick* tick) {
        return wrapText(tick->label, size, maxThinnedLevelWidth).isCut;
    };
    // One label cannot collide, so the loop ends.
    for (std::size_t stride = 2;; stride = nextStride(stride)) {
        const Ticks kept = thinned(ticks, stride);
        if (kept.size() > maxLabels) {
            continue;
        }
        const Arrangement way =
            axis.hasCategories && std::ranges::any_of(kept, isWide)
                ? Arrangement{.size = textSizes[2], .baseline = slanted, .mayCut = true}
                : Arrangement{.size = size, .mayCut = true};
        if (auto arranged = tryAcross(kept, way, frame)) {
            return std::move(*arranged);
        }
    }
}

AxisLabels arrangeDown(const Axis& axis, double length, double maxWidth) {
    const Ticks ticks = labelledTicks(axis);
    if (ticks.empty()) {
        return {};
    }
    for (const double size : textSizes) {
        if (auto arranged = tryDown(ticks, size, size == textSizes.back(), length, maxWidth)) {
            return std::move(*arranged);
        }
    }
    for (std::size_t stride = 2;; stride = nextStride(stride)) {
        if (auto arranged = tryDown(thinned(ticks, stride), textSizes[2], true, length, maxWidth)) {
            return std::move(*arranged);
        }
    }
}

} // namespace relic::chart_layout
