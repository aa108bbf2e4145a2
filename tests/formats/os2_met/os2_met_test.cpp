#include "base/unicode.h"
#include "formats/drawings/os2_met/order_table.h"
#include "formats/registry.h"
#include "formats/text/fonts.h"
#include "render/pdf_reader.h"
#include "render/verify.h"
#include "tests/builders/specimen.h"
#include "tests/support/installation.h"
#include "tests/support/met_scene.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <numeric>
#include <random>

namespace relic::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const std::array sceneLists{shapeScenes, attributeScenes, textScenes, imageScenes, controlScenes};

void expectAllRight(const std::vector<Scene>& scenes) {
    for (const Scene& scene : scenes) {
        EXPECT_THAT(scene.faults(), IsEmpty()) << scene.name;
    }
}

Point pageInches(const MetBuilder& met) {
    const Document document = decodeFile(met.finish());
    return readPdf(render(document, Output::Pdf).bytes)->size(0) * (1.0 / 72);
}

std::string textOf(const MetBuilder& met, const DecodeOptions& options = {}) {
    return pdfText(rendered(decodeFile(met.finish(), options), Output::Pdf));
}

Text firstText(const MetBuilder& met) {
    const Document document = decodeFile(met.finish());
    return textsOf(std::get<Drawing>(document.content)).at(0);
}

MetBuilder inFace(const std::string& face, const std::string& text) {
    return MetBuilder().font(1, {face}).set(0x38, 1).text(9, 9, text);
}

std::string statusOf(const MetBuilder& met) {
    return render(decodeFile(met.finish()), Output::Pdf).report.status().describe();
}

TEST(Os2Met, DrawsShapes) {
    expectAllRight(shapeScenes());
}

TEST(Os2Met, SetsPushesAndPopsAttributes) {
    expectAllRight(attributeScenes());
}

TEST(Os2Met, DrawsText) {
    expectAllRight(textScenes());
}

TEST(Os2Met, DrawsImagesAndMixes) {
    expectAllRight(imageScenes());
}

TEST(Os2Met, FollowsControlOrdersAndSurvivesTheirMisuse) {
    expectAllRight(controlScenes());
}

TEST(Os2Met, EveryOrderIsInASceneAndInTheManual) {
    std::set<int> used;
    for (const auto list : sceneLists) {
        for (const Scene& scene : list()) {
            used.merge(std::set(scene.build(4).codes()));
        }
    }
    const std::string manual = readFile(sourceDir() / "docs/os2-metafiles.md");
    for (const os2_met::OrderType& order : os2_met::allOrders()) {
        EXPECT_TRUE(used.contains(order.code)) << order.name;
        EXPECT_NE(manual.find(fmt::format("`{:02X}`", order.code)), std::string::npos)
            << order.name;
    }
}

TEST(Os2Met, PatternsAreDistinctAndScreensGrowLighter) {
    std::set<Bytes> looks;
    double lastLightness = 0;
    for (int symbol = 1; symbol <= 0x13; ++symbol) {
        const std::string file = MetBuilder(32, 32).set(0x28, symbol).box(0, 0, 32, 32).finish();
        const Raster picture = readPng(rendered(decodeFile(file), Output::Png, {.width = 128}));
        EXPECT_TRUE(looks.insert(picture.pixels).second) << symbol;
        const double lightness = std::accumulate(picture.pixels.begin(), picture.pixels.end(), 0.0);
        EXPECT_TRUE(symbol > 8 || lightness > lastLightness) << symbol;
        lastLightness = lightness;
    }
}

TEST(Os2Met, HatchesRunTheRightWay) {
    const std::map<int, Point> steps{{0x09, {0, 1}},  {0x0A, {1, 0}}, {0x0B, {1, -1}},
                                     {0x0C, {2, -1}}, {0x0D, {1, 1}}, {0x0E, {2, 1}}};
    for (const auto& [symbol, step] : steps) {
        const std::string file = MetBuilder(32, 32).set(0x28, symbol).box(0, 0, 32, 32).finish();
        const Raster picture = readPng(rendered(decodeFile(file), Output::Png, {.width = 128}));
        for (int at = 20; at < 80; ++at) {
            const Point here = symbol == 0x09 ? Point{1.0 * at, 50} : Point{50, 1.0 * at};
            const Point along = here + step * 7;
            EXPECT_TRUE(
                isNear(colorAt(picture, here.x, here.y), colorAt(picture, along.x, along.y)))
                << symbol;
        }
    }
}

TEST(Os2Met, PdfKeepsCurvesHatchesAndText) {
    MetBuilder met;
    met.set(0x28, 0x13).set(0x68, 0x40).order(0xC7, met.c({99, 99}) + fixed(80)).order(0x60);
    const TempDir folder;
    writeFile(folder / "a.pdf",
              rendered(decodeFile(met.text(9, 9, "Words").finish()), Output::Pdf));
    const std::string content = runTool({"qpdf", "--qdf", folder / "a.pdf", "-"}).output;
    EXPECT_THAT(content,
                testing::AllOf(HasSubstr("/PatternType 1"), testing::ContainsRegex("[0-9] c[ \n]"),
                               Not(HasSubstr("/Subtype /Image"))));
    EXPECT_THAT(textOf(met), HasSubstr("Words"));
}

TEST(Os2Met, ReadsCodePages) {
    const std::vector<std::tuple<int, std::string, std::string>> cases{
        {437, "\x9B\xE3\x03", "¢π♥"},      {850, "\x9B\xD1", "øÐ"},
        {852, "\x9D\xD8", "Łě"},           {866, "\x86\xE3\xAA", "Жук"},
        {1004, "\x8C\xE9", "Œé"},          {1252, "\x80\xDF", "€ß"},
        {932, "\x93\xFA\x96\x7B", "日本"}, {943, "\x82\xA0", "あ"},
        {949, "\xC7\xD1", "한"},           {950, "\xA4\xA4\xA4\xE5", "中文"},
        {1381, "\xD6\xD0\xCE\xC4", "中文"}};
    for (const auto& [page, bytes, text] : cases) {
        MetBuilder met;
        met.font(1, {"Helv", page}).set(0x38, 1).text(20, 20, bytes);
        EXPECT_THAT(textOf(met), HasSubstr(text)) << page;
        EXPECT_EQ(render(decodeFile(met.finish()), Output::Png).report.status().describe(), "ok")
            << page;
    }
    EXPECT_THAT(textOf(MetBuilder().escape(8, longs({866})).text(9, 9, "\x86")), HasSubstr("Ж"));

    const MetBuilder unknown = MetBuilder().font(0, {"Helv", 7777}).text(9, 9, "\x86");
    EXPECT_THAT(decodeFile(unknown.finish()).report.status().describe(),
                HasSubstr("unknown code page 7777"));
    EXPECT_THAT(textOf(unknown, {"cp866"}), HasSubstr("Ж"));
}

TEST(Os2Met, RasterFontsIgnoreTheCell) {
    MetBuilder device;
    device.defaults(0x02, 0x4000, device.c({10, 20, 0}));
    const auto sizeOf = [](MetBuilder met) {
        const Matrix placement = firstText(met.text(9, 9, "ab")).placement;
        return Point{placement.xx, placement.yy};
    };
    EXPECT_EQ(sizeOf(device), (Point{20, 20}));
    EXPECT_EQ(sizeOf(MetBuilder(device).at(0x33, {90, 30})), (Point{20, 20}));
    EXPECT_EQ(sizeOf(MetBuilder(device).font(0, {.face = "Helv", .height = 40})), (Point{34, 34}));
    EXPECT_EQ(sizeOf(MetBuilder(device).font(0, {"Helv"}).at(0x33, {90, 30})), (Point{90, 30}));
    EXPECT_EQ(sizeOf(MetBuilder(device).set(0x39, 3).at(0x33, {90, 30})), (Point{90, 30}));

    // Characters that are placed one by one do not crowd into the narrow default cell.
    const Document placed = decodeFile(device.set(0x39, 2).text(0, 9, "00").finish());
    EXPECT_NEAR(textsOf(std::get<Drawing>(placed.content)).at(1).placement.x0, 0.556 * 20, 0.1);
}

TEST(Os2Met, FacesHaveSubstitutesOfTheirKind) {
    const std::map<FontFamily, std::vector<std::string>> faces{
        {FontFamily::Mono,
         {"Cumberland", "Courier New", "System VIO", "System Monospaced", "Lucida Console",
          "Fixedsys", "Letter Gothic", "DejaVu Sans Mono"}},
        {FontFamily::Serif, {"Thorndale", "Tms Rmn", "Book Antiqua", "Cambria", "MS Serif"}},
        {FontFamily::Sans,
         {"Albany", "Helvetica-Roman", "Futura Book", "WarpSans", "MS Sans Serif", "Century Gothic",
          "System Proportional"}}};
    for (const auto& [family, names] : faces) {
        for (const std::string& name : names) {
            EXPECT_EQ(firstText(inFace(name, "a")).font.family, family) << name;
        }
    }
}

TEST(Os2Met, SymbolFontsGiveTheirOwnCharacters) {
    for (const char* face : {"Symbol", "Symbol Set", "SymbolMT"}) {
        EXPECT_THAT(textOf(inFace(face, "abgW\xA3\xA5\xE5")), HasSubstr("αβγΩ≤∞∑")) << face;
    }
    EXPECT_EQ(firstText(inFace("ZapfDingbats", "4Hn\xAC\xD4")).content, "✔★■①➔");
    EXPECT_EQ(firstText(inFace("OpenSymbol", "abc")).content, "abc");
    for (const char* face : {"Symbol", "Monotype Sorts"}) {
        for (const int start : {0x20, 0xA1}) {
            std::string codes(0x5E, ' ');
            std::iota(codes.begin(), codes.end(), static_cast<char>(start));
            std::erase(codes, '\xF0');
            EXPECT_EQ(statusOf(inFace(face, codes)), "ok") << face;
            for (const char32_t symbol : fromUtf8(firstText(inFace(face, codes)).content)) {
                EXPECT_NE(findGlyph({FontFamily::Serif}, symbol).index, 0U) << unsigned{symbol};
            }
        }
    }
    const MetBuilder pictures = inFace("Wingdings", "J L");
    EXPECT_EQ(firstText(pictures).content, "□ □");
    EXPECT_THAT(statusOf(pictures), HasSubstr("symbols of the font Wingdings"));

    // OpenOffice writes a symbol's code, that code in a private block, or the character itself.
    MetBuilder office;
    office.font(1, {"Symbol"}).segment(1, 0x70, 0x10).set(0x38, 1);
    EXPECT_EQ(firstText(office.text(9, 9, "a\uF062γ" + bytes({0}))).content, "αβγ");
}

TEST(Os2Met, PageHasItsTrueSize) {
    EXPECT_NEAR(pageInches(MetBuilder(12240, 15840).units(0x40, 0, 14400)).y, 11, 0.01);
    EXPECT_NEAR(pageInches(MetBuilder(2100, 2970, 2).units(0x40, 1, 1000)).x, 21 / 2.54, 0.01);
    EXPECT_NEAR(pageInches(MetBuilder(40000, 100).units(0x40, 0, 10000)).x, 40, 0.01);
    EXPECT_NEAR(pageInches(MetBuilder(480, 96)).x, 5, 0.01);
    EXPECT_NEAR(pageInches(MetBuilder(30, 60).units(0, 0, 1)).x, 5, 0.01);
    const MetBuilder empty = MetBuilder(0, 0).units(0x40, 0, 1000).box(-900, 500, -400, 700);
    EXPECT_NEAR(pageInches(empty).x, 5.2, 0.05);
    EXPECT_EQ(decodeFile(empty.finish()).report.status().describe(), "ok");
}

TEST(Os2Met, FieldsMayEndAnywhere) {
    const MetBuilder met = shapeScenes().front().build(4);
    const std::string whole = rendered(decodeFile(met.finish()), Output::Svg);
    for (const std::size_t size : {1U, 2U, 7U}) {
        EXPECT_EQ(rendered(decodeFile(met.finish(size) + "\x1A\x1A"), Output::Svg), whole);
    }
    const std::string file = MetBuilder().box(0, 0, 9, 9).order(0xF7).finish(5);
    EXPECT_EQ(decodeFile(file).report.warnings().at(0).offset, file.rfind('\xF7'));
}

TEST(Os2Met, FollowsTheOpenOfficeExporter) {
    MetBuilder met;
    met.rgbMode().segment(1, 0x70, 0x10).color(0xFF0000).box(0, 100, 100, 200, 0x40, 40);
    met.order(0x15, bytes({0, 0}) + met.c({20}))
        .on(0xD0)
        .at(0xC1, {0, 50, 90, 50})
        .order(0x7F)
        .on(0xD4);
    met.bitmap(0x01020304, {2, 1, {bytes({0x40})}, {green, blue}});
    met.blit(0xCC, 0x01020304, {120, 120, 199, 199}, {0, 0, 2, 1});
    met.text(110, 20, "caf\xE9" + bytes({0}));
    const Document document = decodeFile(met.finish());
    const Raster picture = readPng(rendered(document, Output::Png, {.width = 200}));
    EXPECT_EQ(colorAt(picture, 9, 9), white);
    EXPECT_EQ(colorAt(picture, 14, 14), red);
    EXPECT_EQ(colorAt(picture, 50, 157), red);
    EXPECT_EQ(colorAt(picture, 130, 40), green);
    EXPECT_EQ(colorAt(picture, 190, 40), blue);
    EXPECT_EQ(textsOf(std::get<Drawing>(document.content)).at(0).content, "café");
    EXPECT_THAT(document.report.status().describe(), HasSubstr("set the option charset"));
    EXPECT_THAT(textOf(met, {"cp1251"}), HasSubstr("cafй"));
}

TEST(Os2Met, PrintFilesAreNotMetafiles) {
    const std::string ebcdicName(8, '\xF0');
    const std::string page = field(0xA8AF, ebcdicName) + field(0xA8BB, ebcdicName);
    const std::vector files{field(0xA8A8, ebcdicName + bytes({0, 0})) + page,
                            field(0xA8A8, "00000001") + page, field(0xA8A8, ebcdicName),
                            bytes({0x5A}) + MetBuilder().finish()};
    for (const std::string& file : files) {
        EXPECT_EQ(identify(asBytes(file)), nullptr);
    }
}

TEST(Os2Met, SpecimenVerifiesWithoutWarnings) {
    const Document document = decodeFile(metSpecimen());
    const Rendering pdf = render(document, Output::Pdf);
    EXPECT_EQ(pdf.report.status().describe(), "ok");
    EXPECT_EQ(verifyPdf(pdf.bytes, document, {}), std::nullopt);
}

TEST(Os2Met, EveryCutIsDamage) {
    const std::string file = metSpecimen();
    for (std::size_t size = 16; size < file.size(); size += 37) {
        const std::optional<Problem> damage = decodeFile(file.substr(0, size)).report.damage();
        ASSERT_TRUE(damage) << size;
        EXPECT_EQ(damage->offset, size);
    }
}

TEST(Os2Met, RandomDamageEndsInAPicture) {
    std::mt19937 random(3);
    std::vector<Scene> scenes;
    for (const auto list : sceneLists) {
        std::ranges::move(list(), std::back_inserter(scenes));
    }
    for (int round = 0; round < 600; ++round) {
        std::string file = scenes[random() % scenes.size()].build(round % 2 == 0 ? 2 : 4).finish();
        for (int change = 0; change < 4; ++change) {
            file[100 + random() % (file.size() - 100)] = static_cast<char>(random());
        }
        const Output output = round % 3 == 0 ? Output::Pdf : Output::Png;
        EXPECT_THAT(render(decodeFile(file), output, {.width = 100}).bytes, Not(IsEmpty()))
            << round;
    }
}

} // namespace
} // namespace relic::test
