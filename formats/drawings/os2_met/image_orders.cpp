// This file handles one-bit images, and bit-blts of the file's bitmaps.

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
    /// The target is in world coordinates and includes its edges. Reversed corners mirror the
    /// bitmap.
    Rect target;
    /// The source rectangle is in pixels, counted from the bitmap's bottom left.
    std::optional<Rect> source;
};

void drawStencil(PresentationSpace& ps, const ColorMix& colorMix, Image image,
                 const std::optional<Path>& within = {}) {
    const auto make = [&image](Color color) {
        image.stencil = color;
        return image;
    };
    ps.canvas.add(colorMix, make, within);
}

void drawImage(PresentationSpace& ps) {
    auto [raster, corner] = *std::exchange(ps.image, std::nullopt);
    const std::size_t rows = raster.width == 0 ? 0 : raster.pixels.size() / raster.rowBytes();
    if (raster.width > 0 && rows < raster.height) {
        ps.markDamaged(fmt::format("an image has only {} of its {} rows", rows, raster.height));
    } else if (raster.pixels.size() > raster.height * raster.rowBytes()) {
        ps.warn("an image has more data than its size takes");
    }
    raster.height = static_cast<std::uint32_t>(std::min<std::size_t>(rows, raster.height));
    if (raster.height == 0) {
        return;
    }
    const Matrix placement = Matrix::translation(corner.x, corner.y);
    drawStencil(ps, ps.foreground(Images), {std::make_shared<Raster>(raster), placement});
    for (std::uint8_t& byte : raster.pixels) {
        byte ^= 0xFF;
    }
    drawStencil(ps, ps.background(Images),
                {std::make_shared<Raster>(std::move(raster)), placement});
}

/// Widens an inclusive target at its right and top edges by one pel, or by one world unit if that
/// is smaller.
Rect withInclusiveEdges(Rect target, const Matrix& toDrawing) {
    const double edge = std::fmin(1, 1 / toDrawing.meanScale());
    (target.right >= target.left ? target.right : target.left) += edge;
    (target.bottom >= target.top ? target.bottom : target.top) += edge;
    return target;
}

/// Returns the transform that maps `from` onto `to`.
Matrix rectToRect(const Rect& from, const Rect& to) {
    return Matrix::translation(-from.left, -from.top)
        .then({to.width() / from.width(), 0, 0, to.height() / from.height(), to.left, to.top});
}

void copyBitmap(PresentationSpace& ps, const Bitmap& bitmap, const Image& image,
                const Path& covered, const std::optional<Path>& within) {
    if (bitmap.raster->layout != PixelLayout::Grey1) {
        ps.canvas.add(image, Blend::Normal, within);
        return;
    }
    const ColorMix back = ps.background(Images);
    const std::array<ColorMix, 2> colorMixes =
        monochromeColors(bitmap,
                         {{{back.color, back.mix == SourceTransparent ? LeaveAlone : Overpaint},
                           {ps.foreground(Images).color}}},
                         ps);
    const auto zeros = [&](Color color) {
        return Shape{ps.canvas.clipper.confined(covered), Fill{color}};
    };
    ps.canvas.add(colorMixes[0], zeros, within);
    drawStencil(ps, colorMixes[1], image, within);
}

void combineBitmap(PresentationSpace& ps, RasterOperation operation, const Bitmap& bitmap,
                   Image image, const std::optional<Path>& within) {
    const Raster& raster = *bitmap.raster;
    ps.chargeWork(std::size_t{raster.width} * raster.height / pixelsPerWork);
    const auto colorMixes =
        monochromeColors(bitmap, {ps.background(Images), ps.foreground(Images)}, ps);
    OperationColors colors{ps.foreground(Areas).color, {colorMixes[0].color, colorMixes[1].color}};
    if (ps.state.backgroundMix[Images] == SourceTransparent) {
        colors.transparent = colorMixes[0].color;
    }
    for (auto& [pixels, blend] : operation.passesFor(raster, colors)) {
        image.raster = std::make_shared<Raster>(std::move(pixels));
        ps.canvas.add(image, blend, within);
    }
}

void drawBlit(PresentationSpace& ps, const Blit& blit) {
    const Matrix toDrawing = ps.toDrawing();
    const Rect target = withInclusiveEdges(blit.target, toDrawing);
    const Path frame = Path::rectangle(target).transformed(toDrawing);
    const RasterOperation operation = blit.operation;
    if (operation.code == copyPattern) {
        ps.canvas.fill(frame, FillRule::EvenOdd, ps.canvas.brush());
        return;
    }
    if (operation.usesDestination() || operation.usesPattern()) {
        ps.warn(
            fmt::format("the raster operation {:02X} works on a device's pixel values, so it is "
                        "drawn with the nearest blend and a solid pattern",
                        operation.code));
    }
    static const Bitmap onePixel{std::make_shared<Raster>(Raster{1, 1, PixelLayout::Grey, {0}})};
    const Bitmap* bitmap =
        operation.usesSource() ? ps.resources.bitmaps.find(blit.handle) : &onePixel;
    if (bitmap == nullptr) {
        ps.warn(fmt::format("bitmap {:08X} is not in the file, and is not drawn", blit.handle));
        return;
    }
    const Rect whole = bitmap->toSource.apply(bitmap->raster->grid());
    const Rect source = operation.usesSource() ? blit.source.value_or(whole) : whole;
    const Image image{bitmap->raster,
                      bitmap->toSource.then(rectToRect(source, target)).then(toDrawing)};
    if (!image.placement.isInvertible()) {
        ps.warn("a bit-blt has no area, and is not drawn");
        return;
    }
    const std::optional<Path> within = source == whole ? std::nullopt : std::optional(frame);
    const bool hasColorKey = ps.state.backgroundMix[Images] == SourceTransparent &&
                             bitmap->raster->layout != PixelLayout::Grey1;
    if (operation.isCopy() && !hasColorKey) {
        const Path covered = Path::rectangle(bitmap->raster->grid()).transformed(image.placement);
        copyBitmap(ps, *bitmap, image, covered, within);
    } else {
        combineBitmap(ps, operation, *bitmap, image, within);
    }
}

} // namespace

void beginImage(PresentationSpace& ps, Operands& data) {
    endUnfinishedImage(ps);
    data.skip(2);
    const std::uint32_t width = data.u16be();
    ps.image = {{width, data.u16be(), PixelLayout::Grey1}, ps.toDrawing().apply(ps.state.position)};
}

void imageData(PresentationSpace& ps, Operands& data) {
    if (!ps.image) {
        ps.warn("image data outside any image is not drawn");
        return;
    }
    const ByteView bits = data.rest();
    Bytes& pixels = ps.image->raster.pixels;
    pixels.insert(pixels.end(), bits.begin(), bits.end());
}

void endImage(PresentationSpace& ps, Operands& /*data*/) {
    if (ps.image) {
        drawImage(ps);
    } else {
        ps.warn("an image ends that was not begun");
    }
}

void endUnfinishedImage(PresentationSpace& ps) {
    if (ps.image) {
        ps.warn("an image is not ended");
        drawImage(ps);
    }
}

void bitBlt(PresentationSpace& ps, Operands& data) {
    data.skip(2);
    Blit blit{{data.take(2)[0]}, data.u32be()};
    data.skip(4);
    const Point low = data.point();
    const Point high = data.point();
    blit.target = {low.x, low.y, high.x, high.y};
    if (!data.atEnd()) {
        blit.source = data.longRect();
    }
    drawBlit(ps, blit);
}

// A bit-blt with three points does not stretch. A fourth point gives the source its own size.
void bitBltEscape(PresentationSpace& ps, Operands& data) {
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
    drawBlit(ps, blit);
}

} // namespace relic::os2_met
