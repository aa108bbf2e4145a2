#include "render/rasterizer.h"
#include "tests/builders/examples.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::HasSubstr;

Document sales() {
    return decodeFile(examples().at("SALES.PIC"));
}

TEST(Png, ADrawingIs1600WideAndRecordsItsResolution) {
    const Raster png = readPng(rendered(sales(), Output::Png));
    EXPECT_EQ(png.width, 1600);
    EXPECT_NEAR(png.width / png.xPixelsPerInch, 9.54, 0.05);
    const Raster fine = readPng(rendered(sales(), Output::Png, {.dpi = 300}));
    EXPECT_NEAR(fine.yPixelsPerInch, 300, 0.05);
    EXPECT_NEAR(fine.width / 300.0, png.width / png.xPixelsPerInch, 0.01);
}

TEST(Png, InksAreExactWithAPaletteAndWithout) {
    for (const int inks : {3, 17, 60}) {
        Drawing drawing{.page = {0, 0, 601, 100}};
        const auto colorOf = [](int index) {
            return Color::rgb(0x102030 + static_cast<unsigned>(index));
        };
        for (int index = 0; index < inks; ++index) {
            Shape wedge{Path::rectangle({10.0 * index, 0, 10.0 * index + 9, 50}),
                        Fill{colorOf(index)}};
            wedge.path.lineTo({10.0 * index + 3, 60});
            wedge.path.lineTo({10.0 * index + 9, 100});
            drawing.items.push_back({wedge});
        }
        const Raster png = readPng(rendered({drawing}, Output::Png, {.dpi = 72}));
        for (int index = 0; index < inks; ++index) {
            EXPECT_EQ(colorAt(png, 10 * index + 6, 10), colorOf(index));
        }
        int worst = 0;
        double y = 0;
        rasterize(drawing, gridFor(drawing, 72), [&](PixelRow row, PixelRow) {
            double x = 0;
            for (const std::uint32_t pixel : row) {
                worst =
                    std::max(worst, std::abs(colorAt(png, x++, y).green - Color::rgb(pixel).green));
            }
            ++y;
        });
        EXPECT_LE(worst, inks > 17 ? 0 : inks + 3);
    }
}

TEST(Png, BandsJoinWithoutASeam) {
    const Document document =
        decodeFile(PicBuilder().pen(1).polygon({{0, 0}, {3199, 0}, {1600, 2310}}).finish());
    const Raster png = readPng(rendered(document, Output::Png, {.width = 4000}));
    const Color ink = colorAt(png, 2000, 1500);
    EXPECT_NE(ink, white);
    for (int y = 200; y < 2800; ++y) {
        ASSERT_EQ(colorAt(png, 2000, y), ink) << y;
    }
}

TEST(Png, AnOversizePictureIsReducedWithAWarning) {
    const Rendering result = render({Drawing{.page = {0, 0, 7200, 1}}}, Output::Png, {.dpi = 2400});
    EXPECT_THAT(result.report.status().describe(), HasSubstr("reduced to 32000 x 4"));
}

TEST(Png, RastersOfEveryLayoutKeepTheirPixels) {
    std::mt19937 random(3);
    const auto anyByte = [&random] { return static_cast<std::uint8_t>(random()); };
    for (const PixelLayout layout : {PixelLayout::Grey1, PixelLayout::Grey, PixelLayout::GreyAlpha,
                                     PixelLayout::Palette, PixelLayout::Rgb, PixelLayout::Rgba}) {
        Raster raster{.width = 413,
                      .height = 301,
                      .layout = layout,
                      .xPixelsPerInch = 204,
                      .yPixelsPerInch = 98};
        std::generate_n(std::back_inserter(raster.pixels), raster.rowBytes() * raster.height,
                        anyByte);
        std::generate_n(std::back_inserter(raster.palette), 256,
                        [&] { return Color{anyByte(), 0, 0}; });
        const Raster png = readPng(rendered({raster}, Output::Png));
        EXPECT_NEAR(png.yPixelsPerInch, 98, 0.05);
        for (std::uint32_t y = 0; y < raster.height; ++y) {
            const std::size_t x = random() % raster.width;
            const std::uint8_t first = raster.row(y)[x * bitsPerPixel(layout) / 8];
            int expected = layout == PixelLayout::Palette ? raster.palette[first].red : first;
            if (layout == PixelLayout::Grey1) {
                expected = (first >> (7 - x % 8) & 1) * 255;
            }
            ASSERT_EQ(png.row(y)[4 * x], expected);
        }
    }
}

} // namespace
} // namespace relic::test
