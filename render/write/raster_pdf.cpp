// A raster's PDF is written without Cairo, because Cairo would hold every pixel in four bytes and
// compress with zlib.

#include "render/write/raster_pdf.h"

#include "render/write/pdf_file.h"
#include "render/write/row_stream.h"

#include <fmt/core.h>

#include <array>

namespace relic {
namespace {

std::string colorSpace(const Raster& shape) {
    if (shape.layout != PixelLayout::Palette) {
        return shape.layout == PixelLayout::Rgb ? "/DeviceRGB" : "/DeviceGray";
    }
    std::vector<Color> palette = shape.palette;
    palette.resize(256);
    std::string entries;
    for (const Color color : palette) {
        entries += fmt::format("{:06x}", color.packed());
    }
    return fmt::format("[/Indexed /DeviceRGB 255 <{}>]", entries);
}

/// Adds two objects: an image, and the length of its stream.
void addImage(PdfFile& file, const Raster& shape, const RowSource& rowAt,
              std::string_view extraKeys) {
    const int depth = shape.layout == PixelLayout::Grey1 ? 1 : 8;
    const std::string dictionary =
        fmt::format("<< /Type /XObject /Subtype /Image /Width {0} /Height {1} "
                    "/BitsPerComponent {2} /ColorSpace {3}{4} /Filter /FlateDecode "
                    "/DecodeParms << /Predictor 15 /Colors {5} /BitsPerComponent {2} "
                    "/Columns {0} >> /Length {6} 0 R >>",
                    shape.width, shape.height, depth, colorSpace(shape), extraKeys,
                    shape.layout == PixelLayout::Rgb ? 3 : 1, file.nextNumber() + 1);
    const std::size_t length =
        file.addStream(dictionary, [&](Bytes& out) { appendRows(shape, rowAt, out); });
    file.add(std::to_string(length));
}

/// Adds an image made of the samples of each pixel that start at `first` and fill `layout`.
void addSamples(PdfFile& file, const Raster& raster, std::size_t first, PixelLayout layout,
                std::string_view extraKeys) {
    const Raster shape{raster.width, raster.height, layout};
    const std::size_t count = bitsPerPixel(layout) / 8;
    const std::size_t step = bitsPerPixel(raster.layout) / 8;
    std::array rows{Bytes(shape.rowBytes()), Bytes(shape.rowBytes())};
    const auto rowAt = [&](std::uint32_t y) {
        const std::uint8_t* in = raster.row(y).data() + first;
        std::uint8_t* out = rows[y % 2].data();
        for (std::size_t x = 0; x < raster.width; ++x) {
            for (std::size_t sample = 0; sample < count; ++sample) {
                *out++ = in[x * step + sample];
            }
        }
        return ByteView(rows[y % 2]);
    };
    addImage(file, shape, rowAt, extraKeys);
}

} // namespace

Bytes writePdf(const Raster& raster, Point size) {
    const std::string content = fmt::format("{:.4f} 0 0 {:.4f} 0 0 cm /Picture Do", size.x, size.y);
    PdfFile file;
    file.add("<< /Type /Catalog /Pages 2 0 R >>");
    file.add("<< /Type /Pages /Kids [3 0 R] /Count 1 >>");
    file.add(fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {:.4f} {:.4f}] "
                         "/Contents 4 0 R /Resources << /XObject << /Picture 5 0 R >> >> >>",
                         size.x, size.y));
    file.addStream(fmt::format("<< /Length {} >>", content.size()), [&content](Bytes& out) {
        out.insert(out.end(), content.begin(), content.end());
    });
    if (raster.hasAlpha()) {
        const bool isColor = raster.layout == PixelLayout::Rgba;
        addSamples(file, raster, 0, isColor ? PixelLayout::Rgb : PixelLayout::Grey,
                   " /SMask 7 0 R");
        addSamples(file, raster, isColor ? 3 : 1, PixelLayout::Grey, "");
    } else {
        addImage(file, raster, [&raster](std::uint32_t y) { return raster.row(y); }, "");
    }
    return file.finish();
}

} // namespace relic
