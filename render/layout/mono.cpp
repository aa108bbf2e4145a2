#include "render/layout/mono.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <set>

namespace relic {
namespace {

// Lengths are in points. A legend's sample is 28 by 12, and must show its pattern twice over.
constexpr double hatchWidth = 0.6;
constexpr double outlineWidth = 0.8;
constexpr double maxSymbolSize = 14;
constexpr double maxDashedLength = 200'000;
constexpr std::array spacings{4.5, 2.4, 7.0};

struct Hatch {
    Point direction;
    bool isCrossed = false;
};

constexpr double slant = std::numbers::sqrt2 / 2;
constexpr std::array<Hatch, 6> hatches{{{{slant, -slant}},
                                        {{1, 0}, true},
                                        {{slant, slant}},
                                        {{1, 0}},
                                        {{slant, slant}, true},
                                        {{0, 1}}}};

const std::array<std::vector<double>, 6> dashes{
    {{}, {6, 3}, {0.1, 2.5}, {7, 2.5, 0.1, 2.5}, {2.5, 3}, {5, 2, 0.1, 2, 0.1, 2}}};

class Converter {
public:
    explicit Converter(const Drawing& drawing)
        : drawing_(drawing), scale_(drawing.unitsPerInch / 72) {
        if (drawing.framing == Framing::Loose) {
            findHatchedPens();
        } else {
            findScribblingPens();
        }
    }

    void convert(Item item, std::vector<Item>& out) {
        if (auto* text = std::get_if<Text>(&item.mark);
            text != nullptr && drawing_.penOf(text->color) > 0) {
            text->color = {};
        }
        if (auto* shape = std::get_if<Shape>(&item.mark)) {
            if (shape->stroke) {
                convertLine(*shape);
            }
            if (const std::size_t pen = shape->fill ? drawing_.penOf(shape->fill->paint) : 0;
                pen > 0) {
                // A white fill goes under the hatch, so that the graph's grid lines do not show
                // through.
                out.push_back(
                    {Shape{shape->path, Fill{Color::rgb(0xFFFFFF), shape->fill->rule}}, item.clip});
                shape->fill->paint = tileOf(pen);
                shape->stroke = Stroke{.width = outlineWidth * scale_, .join = LineJoin::Round};
            }
        }
        out.push_back(std::move(item));
    }

private:
    /// A graph saved in black and white has boxes that it has hatched itself. On a page that we
    /// laid out, such a shape would be a line that returns to its start.
    void findHatchedPens() {
        for (const Item& item : drawing_.items) {
            const auto* shape = std::get_if<Shape>(&item.mark);
            if (shape != nullptr && shape->stroke && !isSymbol(*shape) &&
                shape->path.points().size() == 5 &&
                shape->path.points().front() == shape->path.points().back()) {
                undashed_.insert(drawing_.penOf(shape->stroke->paint));
            }
        }
    }

    /// Lines that are long enough to blacken the plot would take seconds to dash, to no effect.
    void findScribblingPens() {
        std::vector<double> lengths(drawing_.pens.size());
        for (const Item& item : drawing_.items) {
            const auto* shape = std::get_if<Shape>(&item.mark);
            const std::size_t pen =
                shape != nullptr && shape->stroke ? drawing_.penOf(shape->stroke->paint) : 0;
            if (pen == 0 || isSymbol(*shape)) {
                continue;
            }
            const std::vector<Point>& points = shape->path.points();
            for (std::size_t index = 1; index < points.size(); ++index) {
                lengths[pen] += length(points[index] - points[index - 1]);
            }
            if (lengths[pen] > maxDashedLength * scale_) {
                undashed_.insert(pen);
            }
        }
    }

    bool isSymbol(const Shape& shape) const {
        const Rect bounds = shape.path.bounds();
        return std::max(bounds.width(), bounds.height()) <= maxSymbolSize * scale_;
    }

    void convertLine(Shape& shape) const {
        const std::size_t pen = drawing_.penOf(shape.stroke->paint);
        if (pen == 0) {
            return;
        }
        shape.stroke->paint = Color();
        if (!isSymbol(shape) && !undashed_.contains(pen)) {
            const std::size_t round = (pen - 1) / dashes.size();
            shape.stroke->width *= 1.25 + 0.75 * static_cast<double>(round);
            for (const double length : dashes[(pen - 1) % dashes.size()]) {
                shape.stroke->dashes.push_back(length * scale_ *
                                               (1 + 0.4 * static_cast<double>(round)));
            }
        }
    }

    std::shared_ptr<const Pattern> tileOf(std::size_t pen) {
        tiles_.resize(drawing_.pens.size());
        if (!tiles_[pen]) {
            const auto& [along, isCrossed] = hatches[(pen - 1) % hatches.size()];
            const double side = spacings[(pen - 1) / hatches.size() % spacings.size()];
            Path lines = Path::polyline({{-1, side / 2}, {side + 1, side / 2}});
            if (isCrossed) {
                lines.append(Path::polyline({{side / 2, -1}, {side / 2, side + 1}}));
            }
            const Matrix turn{along.x * scale_, along.y * scale_, -along.y * scale_,
                              along.x * scale_};
            tiles_[pen] = std::make_shared<Pattern>(Pattern{
                side, side, {{Shape{.path = lines, .stroke = Stroke{.width = hatchWidth}}}}, turn});
        }
        return tiles_[pen];
    }

    const Drawing& drawing_;
    double scale_;
    std::set<std::size_t> undashed_;
    std::vector<std::shared_ptr<const Pattern>> tiles_;
};

} // namespace

void drawPensInBlack(Drawing& drawing) {
    Converter converter(drawing);
    std::vector<Item> items;
    for (Item& item : drawing.items) {
        converter.convert(std::move(item), items);
    }
    drawing.items = std::move(items);
}

} // namespace relic
