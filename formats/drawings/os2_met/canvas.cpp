#include "formats/drawings/os2_met/canvas.h"

#include "formats/drawings/os2_met/mixes.h"
#include "formats/drawings/os2_met/symbols.h"
#include "formats/model/stroke_outline.h"
#include "formats/text/text_layout.h"

#include <fmt/core.h>

#include <cmath>

namespace relic::os2_met {
namespace {

/// Long lines are split, because stroking one that crosses itself takes more than linear time.
constexpr std::size_t maxLinePoints = 512;

/// The outline of a stroke may deviate from the true one by this many pels.
constexpr double outlineTolerance = 0.05;

constexpr std::size_t maxFloodFills = 256;

/// Each item counts against the work limit as this many bytes of orders.
constexpr std::size_t itemWork = 8;

// These tables are indexed by the attribute's value, which starts at 1.
constexpr std::array caps{LineCap::Flat, LineCap::Square, LineCap::Round};
constexpr std::array joins{LineJoin::Bevel, LineJoin::Round, LineJoin::Mitre};

template <typename Table>
auto choose(const Table& table, std::size_t value) {
    return table[value >= 1 && value <= table.size() ? value - 1 : 0];
}

Rect boundsOf(const Shape& shape) {
    return shape.path.bounds().grown(shape.stroke ? shape.stroke->width / 2 : 0);
}

Rect boundsOf(const Text& text) {
    const Rect ink = layOut(text).ink;
    return ink.hasArea() ? text.placement.apply(ink) : Rect();
}

Rect boundsOf(const Image& image) {
    return image.placement.apply(image.raster->grid());
}

Pattern bitmapTile(const Bitmap& bitmap, Color color) {
    const Raster& raster = *bitmap.raster;
    Image image{bitmap.raster};
    if (raster.layout == PixelLayout::Grey1) {
        image.stencil = color;
    }
    return {1.0 * raster.width, 1.0 * raster.height, {{image}}};
}

} // namespace

std::array<ColorMix, 2> monochromeColors(const Bitmap& bitmap, std::array<ColorMix, 2> colorMixes,
                                         const Context& context) {
    if (context.isFromOpenOffice && bitmap.ownColors) {
        return {ColorMix{(*bitmap.ownColors)[0]}, ColorMix{(*bitmap.ownColors)[1]}};
    }
    return colorMixes;
}

Canvas::Canvas(Context& context, Drawing& drawing)
    : clipper(context, drawing.page), context_(context), drawing_(drawing) {}

Pen Canvas::pen() {
    const State& state = context_.state;
    double width = std::max(state.lineWidth, 1.0);
    if (context_.isFromOpenOffice && state.strokeWidth > 1) {
        width = std::max(width, state.strokeWidth * context_.toDrawing().meanScale());
    }
    return {context_.foreground(Lines), std::fmin(width, clipper.maxLineWidth()), state.lineType};
}

Brush Canvas::brush() {
    const State& state = context_.state;
    Brush brush{context_.foreground(Areas), context_.background(Areas), state.pattern, nullptr,
                context_.toDrawing().apply(state.patternOrigin)};
    if (!std::isfinite(brush.origin.x + brush.origin.y)) {
        brush.origin = {};
    }
    if (state.patternSet != builtInSet) {
        const auto handle = context_.patternHandles.find(state.patternSet);
        if (handle != context_.patternHandles.end()) {
            brush.bitmap = context_.resources.bitmaps.find(handle->second);
        }
        if (brush.bitmap == nullptr) {
            context_.warn(fmt::format("pattern set {} is no bitmap in the file; the built-in "
                                      "patterns are used",
                                      state.patternSet));
        }
    }
    return brush;
}

void Canvas::stroke(Path path, const Pen& pen) {
    if (pen.type == InvisibleLine) {
        return;
    }
    path = clipper.confined(std::move(path));
    if (path.isEmpty() || continueLine(path, pen)) {
        return;
    }
    const std::optional<std::vector<double>> dashes = dashesOf(pen.type);
    if (!dashes) {
        context_.warn(fmt::format("unknown line type {} is drawn solid", pen.type));
    }
    Stroke line{.width = pen.width, .join = LineJoin::Round};
    for (const double length : dashes.value_or(std::vector<double>())) {
        line.dashes.push_back(length * pen.width);
    }
    // Round caps make a solid line of zero length set one pel.
    line.cap = line.dashes.empty() ? LineCap::Round : LineCap::Flat;
    add(pen.colorMix, [&](Color color) {
        line.paint = color;
        return Shape{.path = path, .stroke = line};
    });
    if (pen.colorMix.mix == Overpaint && !path.hasClosedFigure()) {
        lastPen_ = pen;
    }
}

/// Appends `path` to the previous line if it starts where that one ends, so that a dash pattern
/// continues from one order into the next.
bool Canvas::continueLine(const Path& path, const Pen& pen) {
    if (lastPen_ != pen || drawing_.items.back().clip != clipper.current()) {
        return false;
    }
    Path& last = std::get<Shape>(drawing_.items.back().mark).path;
    if (last.points().back() != path.points().front() || path.hasClosedFigure() ||
        last.points().size() >= maxLinePoints) {
        return false;
    }
    last.extend(path);
    ink_.include(path.bounds().grown(pen.width / 2));
    return true;
}

void Canvas::fill(const Path& path, FillRule rule, const Brush& brush) {
    const Path inside = clipper.confined(path.withFiguresClosed());
    if (!inside.isEmpty()) {
        addBrushed(brush, [&](Paint paint) { return Shape{inside, Fill{std::move(paint), rule}}; });
    }
}

Stroke Canvas::geometricLine() const {
    const State& state = context_.state;
    const double thinnest = 1 / context_.toDrawing().meanScale();
    return {.width = std::max(std::abs(state.strokeWidth), thinnest),
            .cap = choose(caps, state.lineEnd),
            .join = choose(joins, state.lineJoin)};
}

void Canvas::fillStroke(Path path) {
    const Matrix toDrawing = context_.toDrawing();
    Stroke line = geometricLine();
    line.width *= toDrawing.meanScale();
    if (!toDrawing.isSimilarity() || !(line.width < clipper.maxLineWidth() / 5)) {
        fill(strokeOutline(path), FillRule::NonZero, brush());
        return;
    }
    path = clipper.confined(std::move(path));
    addBrushed(brush(), [&](Paint paint) {
        line.paint = std::move(paint);
        return Shape{.path = path, .stroke = line};
    });
}

Path Canvas::strokeOutline(const Path& path) {
    const Matrix toDrawing = context_.toDrawing();
    if (!toDrawing.isInvertible()) {
        return {};
    }
    const Path outline = outlineOfStroke(path.transformed(toDrawing.inverse()), geometricLine(),
                                         outlineTolerance / toDrawing.meanScale());
    context_.chargeWork(outline.points().size() / 4);
    return outline.transformed(toDrawing);
}

void Canvas::flood(Point seed, Color color, bool isBoundary) {
    if (drawing_.floods.size() == maxFloodFills) {
        context_.warn(fmt::format("flood fills past the limit of {} are not drawn", maxFloodFills));
        return;
    }
    const std::size_t first = drawing_.items.size();
    addBrushed(brush(), [](Paint paint) { return Shape{.fill = Fill{std::move(paint)}}; });
    drawing_.floods.push_back({first, drawing_.items.size() - first, seed, color, isBoundary});
    ink_.include(seed);
}

void Canvas::addBrushed(const Brush& brush, const std::function<Mark(Paint)>& make) {
    std::array colorMixes{brush.background, brush.foreground};
    bool hasGaps = brush.symbol != solidPattern;
    if (brush.bitmap != nullptr) {
        hasGaps = brush.bitmap->raster->layout == PixelLayout::Grey1;
        colorMixes = monochromeColors(*brush.bitmap, colorMixes, context_);
    }
    if (hasGaps) {
        add(colorMixes[0], make);
    }
    if (brush.bitmap != nullptr || !isBlankPattern(brush.symbol)) {
        add(colorMixes[1], [&](Color color) { return make(paintFor(brush, color)); });
    }
}

Paint Canvas::paintFor(const Brush& brush, Color color) {
    if (brush.bitmap == nullptr && brush.symbol == solidPattern) {
        return color;
    }
    const TileKey key{brush.bitmap, brush.symbol, color.packed(), brush.origin.x, brush.origin.y};
    if (const auto known = tiles_.find(key); known != tiles_.end()) {
        return known->second;
    }
    std::optional<Pattern> tile = brush.bitmap != nullptr ? bitmapTile(*brush.bitmap, color)
                                                          : patternTile(brush.symbol, color);
    if (!tile) {
        context_.warn(fmt::format("unknown pattern {:02X} is drawn solid", brush.symbol));
        return color;
    }
    tile->placement = Matrix::translation(std::fmod(brush.origin.x, tile->width),
                                          std::fmod(brush.origin.y, tile->height));
    return tiles_[key] = std::make_shared<Pattern>(std::move(*tile));
}

void Canvas::add(const ColorMix& colorMix, const std::function<Mark(Color)>& make,
                 const std::optional<Path>& within) {
    if (colorMix.mix == LeaveAlone || colorMix.mix == SourceTransparent) {
        return;
    }
    const MixBlend* mixBlend = blendForMix(colorMix.mix);
    if (mixBlend == nullptr) {
        context_.warn(fmt::format("mix {:02X} is drawn as overpaint", colorMix.mix));
        mixBlend = blendForMix(Overpaint);
    }
    if (mixBlend->blend != Blend::Normal) {
        context_.warn(fmt::format("the mix '{}' works on a device's pixel values, so it is drawn "
                                  "as the nearest blend",
                                  mixBlend->name));
    }
    if (mixBlend->invertsFirst) {
        add(make(Color::rgb(0xFFFFFF)), Blend::Difference, within);
    }
    add(make(mixBlend->sourceColor(colorMix.color)), mixBlend->blend, within);
}

void Canvas::add(Mark mark, Blend blend, const std::optional<Path>& within) {
    context_.chargeWork(itemWork);
    Rect bounds = std::visit([](const auto& any) { return boundsOf(any); }, mark);
    if (!std::holds_alternative<Shape>(mark) && !clipper.canDraw(bounds)) {
        context_.warn("a text or a bitmap is too large to draw");
        return;
    }
    std::shared_ptr<const Clip> clip = clipper.current();
    if (within) {
        bounds = bounds.intersection(within->bounds());
        clip = clipper.nested(*within, FillRule::EvenOdd, clip);
    }
    if (bounds.width() >= 0 && bounds.height() >= 0) {
        ink_.include(bounds);
    }
    drawing_.items.push_back({std::move(mark), std::move(clip), blend});
    lastPen_.reset();
}

} // namespace relic::os2_met
