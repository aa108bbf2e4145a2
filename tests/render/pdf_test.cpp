#include "render/verify.h"
#include "tests/builders/examples.h"
#include "tests/builders/pic_builder.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::Optional;

TEST(Pdf, HasVectorsEmbeddedFontsAndText) {
    const TempDir folder;
    const std::string pdf = rendered(decodeFile(examples().at("SALES.PIC")), Output::Pdf);
    writeFile(folder / "a.pdf", pdf);
    EXPECT_THAT(pdfText(pdf), AllOf(HasSubstr("Sales by Region"), HasSubstr("Overseas")));
    EXPECT_THAT(pdf, AllOf(Not(HasSubstr("/Subtype /Image")), Not(HasSubstr("CreationDate"))));
    EXPECT_THAT(
        runTool({"pdffonts", folder / "a.pdf"}).output,
        AllOf(HasSubstr("LiberationSans-Bold"), HasSubstr("yes yes yes"), Not(HasSubstr(" no "))));
    const ProcessResult check = runTool({"qpdf", "--check", folder / "a.pdf"});
    EXPECT_EQ(check.exitCode, 0) << check.output;
}

TEST(Pdf, IsTheSameInEveryProcess) {
    // With several fonts, Cairo's own order depends on where they land in memory.
    const Installation installation;
    PicBuilder pic;
    pic.font(0)
        .text(900, 900, 0, "Bold \xA6\x97 5 0 R")
        .font(1)
        .text(900, 500, 0, "Plain \xA6\x97");
    writeFile(installation.source / "a", pic.finish());
    const std::string here = rendered(decodeFile(pic.finish()), Output::Pdf);
    for (int run = 0; run < 12; ++run) {
        ASSERT_TRUE(installation.convert(installation.source / "a", "pdf") == here);
    }
}

TEST(Pdf, ACharacterThatNoFontHasRaisesAWarning) {
    const Document document{
        Drawing{.items = {{Text{.content = "a\U00013000", .placement = {9, 0, 0, 9, 9, 9}}}}}};
    EXPECT_THAT(render(document, Output::Pdf).report.status().describe(), HasSubstr("U+13000"));
}

TEST(Verify, AcceptsEveryExample) {
    for (const auto& [name, file] : examples()) {
        const Document document = decodeFile(file);
        EXPECT_EQ(verifyPdf(render(document, Output::Pdf).bytes, document, {}), std::nullopt)
            << name;
    }
}

TEST(Verify, FindsAMissingShapeTextOrPage) {
    const PicBuilder base = PicBuilder().text(900, 900, 0, "Sales");
    const Bytes pdf = render(decodeFile(base.finish()), Output::Pdf).bytes;
    const auto against = [&pdf](const std::string& file) {
        return verifyPdf(pdf, decodeFile(file), {});
    };
    EXPECT_THAT(against(PicBuilder(base).pen(1).box(2000, 100, 2060, 160).finish()),
                Optional(HasSubstr("looks different")));
    EXPECT_THAT(against(PicBuilder(base).text(100, 100, 0, "1987").finish()),
                Optional(HasSubstr("lacks the text \"1987\"")));
    EXPECT_THAT(against(examples().at("BUDGET.CA")), Optional(HasSubstr("wrong size")));
    const Document twoPages{Workbook{{Sheet{.cells = {{0, 0, "a"}, {200, 0, "b"}}}}}};
    EXPECT_THAT(verifyPdf(pdf, twoPages, {}), Optional(HasSubstr("1 pages instead of 2")));
}

TEST(Damage, EveryPictureSaysWhatAndWhereAboveWhatWasRecovered) {
    for (const auto& [name, words] :
         {std::pair{"SALES.PIC", "Sales by Region"}, {"BUDGET.CA", "Groceries"}}) {
        const std::string& whole = examples().at(name);
        const Document cut = decodeFile(whole.substr(0, 700));
        EXPECT_THAT(pdfText(rendered(cut, Output::Pdf)),
                    AllOf(HasSubstr("cut off"), HasSubstr("(offset 700)"), HasSubstr(words)));
        const Raster png = readPng(rendered(cut, Output::Png));
        const Rect ink = inkBounds(png);
        EXPECT_EQ(colorAt(png, ink.right - 10, ink.top + 10), Color::rgb(0xFDECEA));
    }
}

TEST(Damage, RandomlyCorruptedFilesAlwaysGiveReadableOutputs) {
    std::mt19937 random(4);
    for (const auto& [name, whole] : examples()) {
        for (int round = 0; round < 40; ++round) {
            std::string file = whole;
            for (int hit = 0; hit < 3; ++hit) {
                // A graph's signature is shorter than a sheet's.
                const std::size_t start = name.ends_with(".PIC") ? 9 : 280;
                file[start + random() % (file.size() - start)] = static_cast<char>(random());
            }
            SCOPED_TRACE(name + ", round " + std::to_string(round));
            const Document document = decodeFile(file);
            EXPECT_GT(readPng(rendered(document, Output::Png, {.width = 200})).height, 0);
            const std::string text = pdfText(rendered(document, Output::Pdf));
            EXPECT_EQ(text.find("This file is damaged") != std::string::npos,
                      document.report.damage().has_value());
        }
    }
}

} // namespace
} // namespace relic::test
