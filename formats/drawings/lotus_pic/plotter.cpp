#include "formats/drawings/lotus_pic/plotter.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "formats/model/pens.h"

#include <algorithm>
#include <array>
#include <utility>

namespace relic::lotus_pic {
namespace {

/// Long lines are split, because stroking one that crosses itself takes more than linear time.
constexpr std::size_t maxLinePoints = 512;

// A cell's width is room reserved, not an advance: real titles would overrun the page at one cell
// a character. So glyphs keep their natural shape, and only a very narrow cell makes them smaller.
constexpr double emPerCellHeight = 1.05;
constexpr double maxEmPerCellWidth = 1.8;

/// Labels are padded with spaces to stand clear of what they name; each is as wide as a digit.
constexpr double paddingEms = 0.56;

struct AnchorPoint {
    HorizontalAnchor horizontal;
    VerticalAnchor vertical;
};

// The entries are in the order of Anchor.
constexpr std::array<AnchorPoint, 9> anchorPoints{{
    {HorizontalAnchor::Centre, VerticalAnchor::Middle},
    {HorizontalAnchor::Left, VerticalAnchor::Middle},
    {HorizontalAnchor::Centre, VerticalAnchor::Top},
    {HorizontalAnchor::Right, VerticalAnchor::Middle},
    {HorizontalAnchor::Centre, VerticalAnchor::Bottom},
    {HorizontalAnchor::Left, VerticalAnchor::Top},
    {HorizontalAnchor::Right, VerticalAnchor::Top},
    {HorizontalAnchor::Left, VerticalAnchor::Bottom},
    {HorizontalAnchor::Right, VerticalAnchor::Bottom},
}};

// Each entry is the way that the baseline points on the page, in the order of Direction.
constexpr std::array<Point, 4> baselines{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}}};

} // namespace

Plotter::Plotter(Drawing& drawing, Point corner) : drawing_(drawing) {
    drawing.page = {0, 0, corner.x, corner.y};
    drawing.framing = Framing::Loose;
    useGraphPens(drawing);
}

void Plotter::recordRestPoint() {
    if (std::exchange(mayRest_, false)) {
        std::get<Shape>(drawing_.items.back().mark).nextPenPosition = onPage(position_);
    }
}

void Plotter::setPen(unsigned pen) {
    recordRestPoint();
    color_ = Color::rgb(graphPens.at(pen));
    isDrawingLine_ = false;
}

void Plotter::setCell(double width, double height) {
    cellWidth_ = width;
    cellHeight_ = height;
}

void Plotter::moveTo(Point point) {
    recordRestPoint();
    mayRest_ = isDrawingLine_;
    isDrawingLine_ = isDrawingLine_ && point == position_;
    position_ = point;
}

void Plotter::lineTo(Point point) {
    mayRest_ = false;
    if (!isDrawingLine_) {
        Shape line{.stroke = strokeIn(color_)};
        line.path.moveTo(onPage(position_));
        drawing_.items.push_back({std::move(line)});
    }
    Path& path = std::get<Shape>(drawing_.items.back().mark).path;
    path.lineTo(onPage(point));
    position_ = point;
    isDrawingLine_ = path.points().size() < maxLinePoints;
}

void Plotter::polygon(std::span<const Point> vertices, bool outlined) {
    recordRestPoint();
    Shape shape{.fill = Fill{color_}};
    for (const Point vertex : vertices) {
        shape.path.lineTo(onPage(vertex));
    }
    shape.path.close();
    if (outlined) {
        shape.stroke = strokeIn(Color::rgb(graphPens[0]));
    }
    drawing_.items.push_back({std::move(shape)});
    isDrawingLine_ = false;
}

void Plotter::text(std::u32string_view characters, Direction direction, Anchor anchor) {
    mayRest_ = false;
    const std::size_t first = characters.find_first_not_of(U' ');
    if (first == std::u32string_view::npos) {
        return;
    }
    const std::size_t end = characters.find_last_not_of(U' ') + 1;
    const double em = std::min(cellHeight_ * emPerCellHeight, cellWidth_ * maxEmPerCellWidth);
    const Point along = lookUp(baselines, direction);
    const Point origin = onPage(position_);
    const AnchorPoint point = lookUp(anchorPoints, anchor);
    drawing_.items.push_back({Text{
        .content = toUtf8(characters.substr(first, end - first)),
        .font = {.bold = isTitle_},
        .placement = {em * along.x, em * along.y, -em * along.y, em * along.x, origin.x, origin.y},
        .horizontal = point.horizontal,
        .vertical = point.vertical,
        .color = color_,
        .spaceBefore = paddingEms * static_cast<double>(first),
        .spaceAfter = paddingEms * static_cast<double>(characters.size() - end),
    }});
    isDrawingLine_ = false;
}

} // namespace relic::lotus_pic
