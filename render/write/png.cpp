#include "render/write/png.h"

#include "render/write/ink_palette.h"
#include "render/write/png_chunks.h"
#include "render/write/row_stream.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace relic {
namespace {

bool isSameRow(PixelRow row, PixelRow above) {
    return std::memcmp(row.data(), above.data(), row.size_bytes()) == 0;
}

/// Calls `visit(x)` for at least each pixel that differs from the one above. Few pixels of a
/// drawing do, so whole blocks are compared first and skipped if they are equal.
template <typename Visit>
void forChangedPixels(PixelRow row, PixelRow above, Visit visit) {
    constexpr std::size_t block = 16;
    for (std::size_t start = 0; start < row.size(); start += block) {
        const std::size_t end = std::min(start + block, row.size());
        if (end - start < block ||
            !isSameRow(row.subspan(start, block), above.subspan(start, block))) {
            for (std::size_t x = start; x < end; ++x) {
                visit(x);
            }
        }
    }
}

void addRgbRow(RowStream& stream, PixelRow row, PixelRow above) {
    std::uint8_t* out = stream.nextRow(RowFilter::Up).data();
    forChangedPixels(row, above, [=](std::size_t x) {
        out[3 * x] = static_cast<std::uint8_t>((row[x] >> 16) - (above[x] >> 16));
        out[3 * x + 1] = static_cast<std::uint8_t>((row[x] >> 8) - (above[x] >> 8));
        out[3 * x + 2] = static_cast<std::uint8_t>(row[x] - above[x]);
    });
}

} // namespace

Bytes writePng(const Drawing& page, const PixelGrid& grid) {
    std::optional<InkPalette> palette = InkPalette::of(page);
    Raster shape{.width = grid.width,
                 .height = grid.height,
                 .layout = palette ? PixelLayout::Palette : PixelLayout::Rgb,
                 .xPixelsPerInch = grid.pixelsPerInch,
                 .yPixelsPerInch = grid.pixelsPerInch};
    Bytes data;
    RowStream stream(shape.rowBytes(), data);
    Bytes indices(grid.width);
    rasterize(page, grid, [&](PixelRow row, PixelRow above) {
        if (isSameRow(row, above)) {
            stream.nextRow(RowFilter::Up);
        } else if (palette) {
            // Differences between indices mean nothing, and would hide repeated glyphs.
            forChangedPixels(row, above,
                             [&](std::size_t x) { indices[x] = palette->indexOf(row[x]); });
            std::ranges::copy(indices, stream.nextRow(RowFilter::None).begin());
        } else {
            addRgbRow(stream, row, above);
        }
    });
    if (palette) {
        shape.palette = palette->colors();
    }
    stream.finish();
    return wrapAsPng(std::move(data), shape);
}

Bytes writePng(const Raster& raster, std::span<const Property> texts) {
    Bytes data;
    appendRows(raster, [&raster](std::uint32_t y) { return raster.row(y); }, data);
    return wrapAsPng(std::move(data), raster, texts);
}

Bytes writePngUnder(const Drawing& banner, const Raster& raster, std::span<const Property> texts) {
    const PixelGrid grid = gridFor(banner, banner.unitsPerInch);
    std::vector<std::uint32_t> drawn;
    rasterize(banner, grid, [&drawn](PixelRow row, PixelRow /*above*/) {
        drawn.insert(drawn.end(), row.begin(), row.end());
    });
    const Raster shape{.width = std::max(grid.width, raster.width),
                       .height = grid.height + raster.height,
                       .layout = PixelLayout::Rgba,
                       .xPixelsPerInch = raster.xPixelsPerInch,
                       .yPixelsPerInch = raster.yPixelsPerInch};
    std::array<Bytes, 2> rows;
    const auto rowAt = [&](std::uint32_t y) {
        Bytes& row = rows[y % 2];
        row.assign(shape.rowBytes(), 0xFF);
        const bool inBanner = y < grid.height;
        for (std::size_t x = 0; x < (inBanner ? grid.width : raster.width); ++x) {
            const auto [color, alpha] =
                inBanner ? Pixel{Color::rgb(drawn[std::size_t{y} * grid.width + x])}
                         : raster.pixel(x, y - grid.height);
            std::ranges::copy(std::array{color.red, color.green, color.blue, alpha}, &row[4 * x]);
        }
        return ByteView(row);
    };
    Bytes data;
    appendRows(shape, rowAt, data);
    return wrapAsPng(std::move(data), shape, texts);
}

} // namespace relic
