// What happens when Cairo's PDF is not laid out as the splicing expects.

#include "render/layout/pages.h"
#include "render/pdf_reader.h"
#include "render/verify.h"
#include "render/write/pdf.h"
#include "tests/builders/examples.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <gmock/gmock.h>

namespace relic::test {
namespace {

using testing::HasSubstr;

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
    std::string text(original);
    const std::size_t at = text.rfind(from);
    EXPECT_NE(at, std::string::npos) << from;
    return text.replace(at, from.size(), to);
}

/// Imitates a Cairo that writes a cross-reference stream, and so has no table.
std::optional<Bytes> withoutTable(std::string_view pdf, std::span<const PageLayers> pages) {
    return canonicalPdf(replaced(pdf, "xref\n0 ", "9 0 obj"), pages);
}

std::vector<Drawing> pagesOf(const Document& document) {
    Report report;
    return layOutPages(document, {}, report);
}

/// Writes a page of shapes and text, and then one that borrows a raster which is soon gone.
Bytes writeTwoPages(PdfWriter& writer) {
    const Drawing graph = pagesOf(decodeFile(examples().at("SALES.PIC"))).front();
    writer.beginPage({400, 300});
    writer.place(graph, {10, 10}, 350 / graph.page.width());
    Document picture{Raster{.width = 200, .height = 200, .pixels = Bytes(200 * 200 * 3, 0x40)}};
    const Drawing page = pagesOf(picture).front();
    writer.beginPage({200, 200});
    writer.place(page, {50, 50}, 100 / page.page.width());
    std::ranges::fill(std::get<Raster>(picture.content).pixels, std::uint8_t{0xFF});
    return writer.finish();
}

/// Counts the samples that differ by more than smoothing explains.
std::size_t countDifferences(const Raster& a, const Raster& b) {
    EXPECT_EQ(a.pixels.size(), b.pixels.size());
    std::size_t count = 0;
    for (std::size_t at = 0; at < std::min(a.pixels.size(), b.pixels.size()); ++at) {
        count += std::abs(a.pixels[at] - b.pixels[at]) > 64 ? 1U : 0U;
    }
    return count;
}

void expectTheSamePages(const Bytes& pdf, const Bytes& expected) {
    const auto got = readPdf(pdf);
    const auto wanted = readPdf(expected);
    ASSERT_EQ(got->pageCount(), wanted->pageCount());
    for (std::size_t page = 0; page < got->pageCount(); ++page) {
        EXPECT_EQ(got->text(page), wanted->text(page));
        const Raster picture = wanted->draw(page, 144);
        EXPECT_LT(countDifferences(got->draw(page, 144), picture), picture.pixels.size() / 200);
    }
}

TEST(PdfFallback, EveryExampleIsCompleteInCairosOwnFile) {
    const TempDir folder;
    for (const auto& [name, file] : examples()) {
        const Document document = decodeFile(file);
        const Bytes pdf = writePdf(pagesOf(document), withoutTable);
        EXPECT_THAT(asText(pdf), HasSubstr("/Producer (cairo")) << name;
        EXPECT_THAT(asText(pdf), HasSubstr("19800101")) << name;
        EXPECT_EQ(verifyPdf(pdf, document, {}), std::nullopt) << name;
        writeFile(folder / "a.pdf", std::string(asText(pdf)));
        writeFile(folder / "usual.pdf", rendered(document, Output::Pdf));
        // Cairo lists an image that is used twice under one key twice, of which qpdf warns.
        const ProcessResult check = runTool({"qpdf", "--check", folder / "a.pdf"});
        EXPECT_EQ(check.exitCode, runTool({"qpdf", "--check", folder / "usual.pdf"}).exitCode)
            << name << check.output;
    }
}

TEST(PdfFallback, APrintJobIsDrawnAgainFromItsCopies) {
    PdfWriter usual;
    PdfWriter fallingBack(withoutTable);
    const Bytes pdf = writeTwoPages(fallingBack);
    EXPECT_THAT(asText(pdf), HasSubstr("/Producer (cairo"));
    expectTheSamePages(pdf, writeTwoPages(usual));
}

TEST(PdfFallback, APrintJobTooLargeToCopyIsLeftToCairo) {
    PdfWriter usual;
    const Bytes expected = writeTwoPages(usual);
    ASSERT_THAT(asText(expected), HasSubstr("/Contents ["));
    // The limits are met on the first page and on the second.
    for (const std::size_t limit : {0U, 100'000U}) {
        for (const PdfRewriter rewrite : {canonicalPdf, withoutTable}) {
            PdfWriter writer(rewrite, limit);
            const Bytes pdf = writeTwoPages(writer);
            EXPECT_THAT(asText(pdf), testing::Not(HasSubstr("/Contents [")));
            expectTheSamePages(pdf, expected);
        }
    }
}

TEST(PdfFallback, EachUnexpectedLayoutIsNoticed) {
    const Document document = decodeFile(examples().at("SALES.PIC"));
    const Drawing page = pagesOf(document).front();
    PdfSurface surface(PlainShapes::InLayers);
    surface.beginPage({400, 300});
    surface.place(page, {}, 400 / page.page.width());
    const std::string_view pdf = surface.finish();
    ASSERT_TRUE(canonicalPdf(pdf, surface.layers()));
    // Each replacement keeps the length, so that the offsets stay right.
    for (const auto& [from, to] : {std::pair{"startxref\n", "startxref\r"},
                                   {"/Root ", "/Root\n"},
                                   {"/Type /Page ", "/Type/Page  "},
                                   {"/Contents ", "/Contents["},
                                   {"\nendobj\n", " endobj\r"},
                                   {"\n1 0 obj\n", "\n1 0 obj "}}) {
        EXPECT_FALSE(canonicalPdf(replaced(pdf, from, to), surface.layers())) << from;
    }
    EXPECT_FALSE(canonicalPdf(pdf, std::vector<PageLayers>(2)));
    for (std::size_t size = 0; size < pdf.size() - 20; size += 97) {
        EXPECT_FALSE(canonicalPdf(pdf.substr(0, size), surface.layers())) << size;
        EXPECT_FALSE(canonicalPdf(pdf.substr(size + 1), surface.layers())) << size;
    }
}

} // namespace
} // namespace relic::test
