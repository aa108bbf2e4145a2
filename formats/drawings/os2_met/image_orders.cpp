// One-bit images, and bit-blts of the file's bitmaps.

#include "formats/drawings/os2_met/orders.h"
#include "formats/drawings/os2_met/raster_operation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::os2_met {
namespace {

constexpr std::uint8_t copyPattern = 0xF0;
constexpr std::size_t pixelsPerWork = 8;

struct Blit {
    RasterOperation operation;
    std::uint32_t handle;
    /// In the coordinates of orders, with its edges. Corners out of order mirror the bitmap.
    Rect target;
    /// In pixels from the bottom left.
    std::optional<Rect> source;
};

void drawStencil(Machine& m, const Layer& layer, Image image,
                 const std::optional<Path>& within = {}) {
    const auto make = [&image](Color color) {
        image.stencil = color;
        return image;
    };
    m.canvas.add(layer, make, within);
}

void drawImage(Machine& m) {
    auto [raster, corner] = *std::exchange(m.image, std::nullopt);
    const std::size_t rows = raster.width == 0 ? 0 : raster.pixels.size() / raster.rowBytes();
    if (raster.width > 0 && rows < raster.height) {
        m.markDamaged(fmt::format("an image has only {} of its {} rows", rows, raster.height));
    } else if (raster.pixels.size() > raster.height * raster.rowBytes()) {
        m.warn("an image has more data than its size takes");
    }
    raster.height = static_cast<std::uint32_t>(std::min<std::size_t>(rows, raster.height));
    if (raster.height == 0) {
        return;
    }
    const Matrix placement = Matrix::translation(corner.x, corner.y);
    drawStencil(m, m.foreground(Images), {std::make_shared<Raster>(raster), placement});
    for (std::uint8_t& byte : raster.pixels) {
        byte ^= 0xFF;
    }
    drawStencil(m, m.background(Images), {std::make_shared<Raster>(std::move(raster)), placement});
}

/// The target takes in the pel at its right and top edges, or the unit if that is less.
Rect withFarEdges(Rect target, const Matrix& toDrawing) {
    const double edge = std::fmin(1, 1 / toDrawing.meanScale());
    (target.right >= target.left ? target.right : target.left) += edge;
    (target.bottom >= target.top ? target.bottom : target.top) += edge;
    return target;
}

/// Maps one rectangle to another.
Matrix fitted(const Rect& from, const Rect& to) {
    return Matrix::translation(-from.left, -from.top)
        .then({to.width() / from.width(), 0, 0, to.height() / from.height(), to.left, to.top});
}

void copyBitmap(Machine& m, const Bitmap& bitmap, const Image& image, const Path& covered,
                const std::optional<Path>& within) {
    if (bitmap.raster->layout != PixelLayout::Grey1) {
        m.canvas.add(image, Blend::Normal, within);
        return;
    }
    const Layer back = m.background(Images);
    const std::array<Layer, 2> layers =
        layersOf(bitmap,
                 {{{back.color, back.mix == SourceTransparent ? LeaveAlone : Overpaint},
                   {m.foreground(Images).color}}},
                 m);
    const auto zeros = [&](Color color) {
        return Shape{m.canvas.clipper.confined(covered), Fill{color}};
    };
    m.canvas.add(layers[0], zeros, within);
    drawStencil(m, layers[1], image, within);
}

void combineBitmap(Machine& m, RasterOperation operation, const Bitmap& bitmap, Image image,
                   const std::optional<Path>& within) {
    const Raster& raster = *bitmap.raster;
    m.spend(std::size_t{raster.width} * raster.height / pixelsPerWork);
    const auto layers = layersOf(bitmap, {m.background(Images), m.foreground(Images)}, m);
    OperationColors colors{m.foreground(Areas).color, {layers[0].color, layers[1].color}};
    if (m.state.backgroundMix[Images] == SourceTransparent) {
        colors.transparent = layers[0].color;
    }
    for (auto& [pixels, blend] : operation.passesFor(raster, colors)) {
        image.raster = std::make_shared<Raster>(std::move(pixels));
        m.canvas.add(image, blend, within);
    }
}

void drawBlit(Machine& m, const Blit& blit) {
    const Matrix toDrawing = m.toDrawing();
    const Rect target = withFarEdges(blit.target, toDrawing);
    const Path frame = Path::rectangle(target).transformed(toDrawing);
    const RasterOperation operation = blit.operation;
    if (operation.code == copyPattern) {
        m.canvas.fill(frame, FillRule::EvenOdd, m.canvas.brush());
        return;
    }
    if (operation.usesDestination() || operation.usesPattern()) {
        m.warn(fmt::format("the raster operation {:02X} works on a device's pixel values, so it is "
                           "drawn with the nearest blend and a solid pattern",
                           operation.code));
    }
    static const Bitmap onePixel{std::make_shared<Raster>(Raster{1, 1, PixelLayout::Grey, {0}})};
    const Bitmap* bitmap =
        operation.usesSource() ? m.resources.bitmaps.find(blit.handle) : &onePixel;
    if (bitmap == nullptr) {
        m.warn(fmt::format("bitmap {:08X} is not in the file, and is not drawn", blit.handle));
        return;
    }
    const Rect whole = bitmap->toSource.apply(bitmap->raster->grid());
    const Rect source = operation.usesSource() ? blit.source.value_or(whole) : whole;
    const Image image{bitmap->raster,
                      bitmap->toSource.then(fitted(source, target)).then(toDrawing)};
    if (!image.placement.isInvertible()) {
        m.warn("a bit-blt has no area, and is not drawn");
        return;
    }
    const std::optional<Path> within = source == whole ? std::nullopt : std::optional(frame);
    const bool isKeyed = m.state.backgroundMix[Images] == SourceTransparent &&
                         bitmap->raster->layout != PixelLayout::Grey1;
    if (operation.isCopy() && !isKeyed) {
        const Path covered = Path::rectangle(bitmap->raster->grid()).transformed(image.placement);
        copyBitmap(m, *bitmap, image, covered, within);
    } else {
        combineBitmap(m, operation, *bitmap, image, within);
    }
}

} // namespace

void beginImage(Machine& m, Operands& data) {
    endUnfinishedImage(m);
    data.skip(2);
    const std::uint32_t width = data.u16be();
    m.image = {{width, data.u16be(), PixelLayout::Grey1}, m.toDrawing().apply(m.state.position)};
}

void imageData(Machine& m, Operands& data) {
    if (!m.image) {
        m.warn("image data outside any image is not drawn");
        return;
    }
    const ByteView bits = data.rest();
    Bytes& pixels = m.image->raster.pixels;
    pixels.insert(pixels.end(), bits.begin(), bits.end());
}

void endImage(Machine& m, Operands& /*data*/) {
    if (m.image) {
        drawImage(m);
    } else {
        m.warn("an image ends that was not begun");
    }
}

void endUnfinishedImage(Machine& m) {
    if (m.image) {
        m.warn("an image is not ended");
        drawImage(m);
    }
}

void bitBlt(Machine& m, Operands& data) {
    data.skip(2);
    Blit blit{{data.take(2)[0]}, data.u32be()};
    data.skip(4);
    const Point low = data.point();
    const Point high = data.point();
    blit.target = {low.x, low.y, high.x, high.y};
    if (!data.atEnd()) {
        blit.source = data.longRect();
    }
    drawBlit(m, blit);
}

// With three points there is no stretching; with four the source has a size of its own.
void bitBltEscape(Machine& m, Operands& data) {
    data.skip(1);
    const RasterOperation operation{data.take(2)[0]};
    const std::size_t points = data.u8();
    Blit blit{operation, data.u32be()};
    data.skip(8);
    blit.target = data.longRect();
    if (points == 3) {
        const Point low = data.longPoint();
        blit.source = {low.x, low.y, low.x + std::abs(blit.target.width()) + 1,
                       low.y + std::abs(blit.target.height()) + 1};
    } else if (points > 3) {
        blit.source = data.longRect();
    }
    drawBlit(m, blit);
}

} // namespace relic::os2_met
