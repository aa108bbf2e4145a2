#include "render/write/pdf_shapes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

namespace relic {
namespace {

/// Lengths are written as whole numbers of units, and stay within PDF's 32 bits.
constexpr double unitsPerPoint = 200;
constexpr double largestCoordinate = 400'000'000;

/// Dashes that repeat within this many points are drawn as a solid line.
constexpr double shortestPeriod = 0.1;

bool isPlain(const Item& item) {
    const auto* shape = std::get_if<Shape>(&item.mark);
    return shape != nullptr &&
           (!shape->fill || std::holds_alternative<Color>(shape->fill->paint)) &&
           (!shape->stroke || std::holds_alternative<Color>(shape->stroke->paint));
}

class ShapeWriter {
public:
    ShapeWriter(const Matrix& toPage, std::string& out)
        : toUnits_(toPage.then(Matrix::scaling(unitsPerPoint, unitsPerPoint))), out_(out) {}

    void clip(const Path& path, FillRule rule) {
        trace(path.isEmpty() ? Path::rectangle({0, 0, 0, 0}) : path);
        out_ += rule == FillRule::EvenOdd ? "W* n\n" : "W n\n";
    }

    /// Writes a run of items, which must all have the same clip.
    void write(std::span<const Item> items) {
        out_ += "q\n";
        for (const Clip* region = items.front().clip.get(); region != nullptr;
             region = region->outer.get()) {
            clip(region->path, region->rule);
        }
        fillColor_.reset();
        line_.reset();
        for (const Item& item : items) {
            draw(std::get<Shape>(item.mark));
        }
        out_ += "Q\n";
    }

private:
    void draw(const Shape& shape) {
        // Viewers draw a hairline for an area or a line that has no width.
        const bool isFilled = shape.fill && shape.path.bounds().hasArea();
        const bool isStroked = shape.stroke && shape.stroke->width > 0 && !shape.path.isEmpty();
        if (isFilled) {
            const auto color = std::get<Color>(shape.fill->paint);
            if (std::exchange(fillColor_, color) != color) {
                setColor(color, "rg");
            }
        }
        if (isStroked) {
            setLine(*shape.stroke);
        }
        if (isFilled || isStroked) {
            trace(shape.path);
            out_ += !isFilled ? 'S' : isStroked ? 'B' : 'f';
            out_ += isFilled && shape.fill->rule == FillRule::EvenOdd ? "*\n" : "\n";
        }
    }

    void setColor(Color color, const char* verb) {
        out_ += fmt::format("{:.4f} {:.4f} {:.4f} {}\n", color.red / 255.0, color.green / 255.0,
                            color.blue / 255.0, verb);
    }

    // PDF numbers caps and joins as the model does.
    void setLine(const Stroke& line) {
        const auto partsOf = [](const Stroke& stroke) {
            return std::tie(stroke.paint, stroke.width, stroke.cap, stroke.join, stroke.dashes);
        };
        if (line_ && partsOf(*line_) == partsOf(line)) {
            return;
        }
        line_ = line;
        setColor(std::get<Color>(line.paint), "RG");
        const double scale = toUnits_.meanScale();
        number(std::max(1.0, line.width * scale));
        out_ +=
            fmt::format("w {} J {} j [", static_cast<int>(line.cap), static_cast<int>(line.join));
        if (std::accumulate(line.dashes.begin(), line.dashes.end(), 0.0) * scale >
            shortestPeriod * unitsPerPoint) {
            for (const double length : line.dashes) {
                number(std::abs(length) * scale);
            }
        }
        out_ += "] 0 d\n";
    }

    void trace(const Path& path) {
        // The operators are in the order of Path::Verb.
        constexpr std::string_view verbs = "mlch";
        path.forEach([&](Path::Verb verb, std::span<const Point> points) {
            for (const Point point : points) {
                const Point place = toUnits_.apply(point);
                number(place.x);
                number(place.y);
            }
            out_ += verbs[static_cast<std::size_t>(verb)];
            out_ += '\n';
        });
    }

    void number(double value) {
        std::array<char, 16> text{};
        const long whole =
            std::isnan(value)
                ? 0
                : std::lrint(std::clamp(value, -largestCoordinate, largestCoordinate));
        out_.append(text.data(), std::to_chars(text.begin(), text.end(), whole).ptr);
        out_ += ' ';
    }

    Matrix toUnits_;
    std::string& out_;
    std::optional<Color> fillColor_;
    std::optional<Stroke> line_;
};

void append(std::span<const Item> items, const Rect& page, const Matrix& toPage, double height,
            std::string& content) {
    if (items.empty()) {
        return;
    }
    content += fmt::format("q\n{0} 0 0 -{0} 0 {1:.4f} cm\n", 1 / unitsPerPoint, height);
    ShapeWriter writer(toPage, content);
    writer.clip(Path::rectangle(page), FillRule::NonZero);
    for (auto first = items.begin(); first != items.end();) {
        const auto next = std::find_if(
            first, items.end(), [&first](const Item& item) { return item.clip != first->clip; });
        writer.write({std::exchange(first, next), next});
    }
    content += "Q\n";
}

} // namespace

std::span<const Item> takePlainShapes(const Drawing& drawing, const Matrix& toPage, double height,
                                      PageLayers& layers) {
    const std::span items = drawing.items;
    const auto first = std::find_if_not(items.begin(), items.end(), isPlain);
    const auto end = std::find_if_not(items.rbegin(), std::reverse_iterator(first), isPlain).base();
    append({items.begin(), first}, drawing.page, toPage, height, layers.under);
    append({end, items.end()}, drawing.page, toPage, height, layers.over);
    return {first, end};
}

} // namespace relic
