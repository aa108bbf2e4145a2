#include "formats/drawings/lotus_pic/chart/frame.h"

#include <algorithm>
#include <map>

namespace relic::lotus_pic {
namespace {

constexpr int longestTick = 60;

/// The y title touches the page's edge, and the indicator is on the next line.
constexpr int halfALine = 30;

/// Maps each coordinate at which short strokes end to their positions along that line.
using TickLines = std::map<int, std::vector<Tick>>;

/// Gives a label to the tick that lies within one unit of its position, if there is one.
void attach(std::vector<Tick>& ticks, int position, const std::string& label) {
    for (const int off : {0, -1, 1}) {
        const auto same = std::ranges::equal_range(ticks, position + off, {}, &Tick::position);
        if (same.empty()) {
            continue;
        }
        if (!same.front().label.empty() && same.front().label != label) {
            throw UnreadableChart("a tick has two labels");
        }
        same.front().label = label;
        return;
    }
}

void findGrids(const std::vector<Segment>& segments, Frame& frame) {
    // Two sides of the frame and a line at zero cross it even without a grid.
    constexpr int linesWithoutGrid = 3;
    int level = 0;
    int upright = 0;
    for (const Segment& segment : segments) {
        const Box box = segment.bounds();
        level += box.height() == 0 && box.width() == frame.box.width() ? 1 : 0;
        upright += box.width() == 0 && box.height() == frame.box.height() ? 1 : 0;
    }
    frame.x.hasGrid = upright > linesWithoutGrid;
    frame.y.hasGrid = level > linesWithoutGrid;
}

void addLabel(const Marks& marks, const Label& label, Frame& frame) {
    const std::string& content = label.text->content;
    const GridPoint place = label.place;
    if (place.x < frame.box.left && !label.isUpright()) {
        (place.x < marks.page.left + halfALine ? frame.y.title : frame.y.indicator) += content;
    } else if (place.x < frame.box.left && label.text->horizontal == HorizontalAnchor::Right) {
        attach(frame.y.ticks, place.y, content);
    } else if (place.y > frame.box.bottom && label.text->horizontal == HorizontalAnchor::Centre) {
        if (frame.isFooter(place) && (frame.x.title.empty() || !powerOfIndicator(content))) {
            frame.x.title = content;
        } else if (powerOfIndicator(content) || content.starts_with("(Times")) {
            frame.x.indicator = content;
        } else {
            attach(frame.x.ticks, place.x, content);
        }
    }
}

} // namespace

std::optional<Frame> findFrame(const Marks& marks) {
    TickLines leftward;
    TickLines downward;
    for (const Segment& segment : marks.pens[0].segments) {
        const Box box = segment.bounds();
        if (box.height() == 0 && box.width() > 0 && box.width() <= longestTick) {
            leftward[box.right].push_back({box.top});
        } else if (box.width() == 0 && box.height() > 0 && box.height() <= longestTick) {
            downward[box.top].push_back({box.left});
        }
    }
    const std::vector<Box> boxes = boxesAmong(marks.pens[0].segments);
    const auto best = std::ranges::max_element(boxes, {}, [&leftward](const Box& box) {
        return std::tuple(leftward[box.left].size(), box.height(), box.width());
    });
    if (best == boxes.end() || leftward[best->left].size() < 2) {
        return std::nullopt;
    }
    Frame frame{*best, {downward[best->bottom]}, {leftward[best->left]}};
    std::ranges::sort(frame.x.ticks, {}, &Tick::position);
    std::ranges::sort(frame.y.ticks, {}, &Tick::position);
    const Box first = marks.pens[0].segments.front().bounds();
    frame.startsWithXAxis = first.width() == 0 && first.top == frame.box.bottom;
    findGrids(marks.pens[0].segments, frame);
    for (const Label& label : marks.labels) {
        if (label.pen == 0) {
            addLabel(marks, label, frame);
        }
    }
    return frame;
}

std::pair<std::string, std::string> titlesAbove(const Marks& marks, int y) {
    std::pair<std::string, std::string> titles;
    for (const Label& label : marks.labels) {
        const bool isCentred = label.pen == 0 && label.text->horizontal == HorizontalAnchor::Centre;
        if (label.place.y < y && label.isUpright() && (isCentred || !label.followsShape)) {
            const bool isFirst = label.text->font.bold || (!isCentred && titles.first.empty());
            (isFirst ? titles.first : titles.second) = label.text->content;
        }
    }
    return titles;
}

} // namespace relic::lotus_pic
