// Tests lp and relic print through a real cupsd.

#include "render/pdf_reader.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/charts.h"
#include "tests/builders/examples.h"
#include "tests/support/cups_server.h"
#include "tests/support/pictures.h"
#include "tests/support/samples.h"

#include <fcntl.h>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

bool hasColor(const std::string& pdf) {
    const Raster page = readPdf({pdf.begin(), pdf.end()})->draw(0, 40);
    for (unsigned y = 0; y < page.height; ++y) {
        for (unsigned x = 0; x < page.width; ++x) {
            if (const Color color = colorAt(page, x, y); color.red != color.blue) {
                return true;
            }
        }
    }
    return false;
}

class Print : public testing::Test, protected Installation {
protected:
    Print() { writeFile(graph, examples().at("SALES.PIC")); }

    ProcessResult print(std::vector<std::string> words) const {
        words.insert(words.begin(), "print");
        return runAndCapture(cups.client(command("relic", words)));
    }

    CupsServer cups;
    fs::path graph = root / "SALES.PIC";
};

TEST_F(Print, LpPrintsEveryFormatByItsContent) {
    for (const Sample& sample : samples()) {
        writeFile(source / sample.name, sample.bytes);
        ASSERT_EQ(cups.run({"lp", "-n", "2", source / sample.name}).exitCode, 0) << sample.name;
        const auto page = isPage("letter", sample.text);
        const std::vector<PrintedPage> pages = cups.nextPages();
        EXPECT_THAT(pages, ElementsAre(page, page)) << sample.name;
        EXPECT_THAT(pages.at(0).text, testing::Not(HasSubstr("AAAA"))) << sample.name;
    }
    EXPECT_FALSE(statusIfRunning());
}

TEST_F(Print, RelicPrintsEveryFormatAndGivesTheJobsId) {
    int job = 0;
    for (const Sample& sample : samples()) {
        writeFile(source / sample.name, sample.bytes);
        EXPECT_EQ(print({"-q", "-n", "2", source / sample.name}).output,
                  "color-" + std::to_string(++job) + "\n");
        const auto page = isPage("letter", sample.text);
        EXPECT_THAT(cups.nextPages(), ElementsAre(page, page)) << sample.name;
    }
}

TEST_F(Print, PaperAndColoursFollowThePrinterUnlessTheJobSaysOtherwise) {
    const auto expect = [this](const ProcessResult& sent, const std::string& paper,
                               bool isColored) {
        ASSERT_EQ(sent.exitCode, 0) << sent.output;
        const std::string pdf = cups.nextJob();
        EXPECT_THAT(pagesOf(pdf), ElementsAre(isPage(paper, "Sales"))) << sent.output;
        EXPECT_EQ(hasColor(pdf), isColored) << sent.output;
    };
    expect(cups.run({"lp", graph}), "letter", true);
    expect(cups.run({"lp", "-d", "laser", graph}), "a4", false);
    expect(cups.run({"lp", "-o", "media=Legal", "-o", "mono", graph}), "legal", false);
    expect(cups.run({"lp", "-o", "print-color-mode=monochrome", graph}), "letter", false);
    expect(print({graph}), "letter", true);
    expect(print({"-P", "laser", graph}), "a4", false);
    expect(print({"--paper", "legal", "--mono", graph}), "legal", false);
}

TEST_F(Print, FoldersAndArchivesMakeOneJobWithSeveralToAPage) {
    writeFile(source / "A.PIC", numberedChart(1));
    writeFile(source / "B.ZIP", zipOf({{"C.PIC", numberedChart(2)}, {"D.PIC", numberedChart(3)}}));
    writeFile(source / "README", "not for printing");
    ASSERT_EQ(print({"--per-page", "2", "--captions", source}).exitCode, 0);
    const std::vector<PrintedPage> pages = cups.nextPages();
    EXPECT_THAT(pages, ElementsAre(isPage("letter", "Graph 2"), isPage("letter", "Graph 3")));
    EXPECT_THAT(pages.at(0).text, testing::AllOf(HasSubstr("Graph 1"), HasSubstr("A.PIC"),
                                                 HasSubstr("B.ZIP.d/C.PIC")));
}

TEST_F(Print, AFailureNamesItsCauseAndSendsNothing) {
    EXPECT_THAT(print({"-P", "absent", graph}).output, HasSubstr("no printer 'absent'"));
    writeFile(root / "CUT.PIC", numberedChart(1).substr(0, 200));
    const ProcessResult damaged = print({root / "CUT.PIC"});
    EXPECT_EQ(damaged.exitCode, 1);
    EXPECT_THAT(damaged.output, testing::ContainsRegex("CUT.PIC.*cut off"));
    EXPECT_EQ(cups.run({"lpstat", "-W", "all", "-o"}).output, "");
    cups.stop();
    EXPECT_THAT(print({graph}).output, HasSubstr("cannot reach CUPS"));
}

class PrintToFile : public testing::Test, protected Installation {};

TEST_F(PrintToFile, AWideGraphLiesWithinTheMarginsOfALandscapePage) {
    writeFile(source / "g", examples().at("SALES.PIC"));
    ASSERT_EQ(relic({"print", source / "g", "--margin", "25.4", "--paper", "letter", "--dpi", "72",
                     "-o", root / "job.pdf", "--preview", root / "pages"})
                  .exitCode,
              0);
    EXPECT_THAT(pagesOf(readFile(root / "job.pdf")), ElementsAre(isPage("letter", "Sales")));
    const Raster page = readPng(readFile(root / "pages/page-1.png"));
    EXPECT_EQ(page.width, 792);
    const Rect ink = inkBounds(page);
    EXPECT_GE(std::min({ink.left, ink.top, 792 - ink.right, 612 - ink.bottom}), 72);
    EXPECT_GT(ink.height(), 400);
}

TEST_F(PrintToFile, TheFilterReadsItsInputAndTurnsAFailureIntoOneErrorLine) {
    writeFile(root / "good", numberedChart(1));
    Command filter = command("relictopdf", {"1", "user", "title", "3", "media=Legal"});
    const Fd input(open((root / "good").c_str(), O_RDONLY));
    filter.files[STDIN_FILENO] = input.get();
    EXPECT_THAT(pagesOf(runAndCapture(filter).output), ElementsAre(isPage("legal", "Graph 1")));

    writeFile(root / "cut", numberedChart(1).substr(0, 200));
    for (const auto& [file, options] :
         {std::pair{"cut", ""}, {"absent", ""}, {"good", "dpi=wrong"}}) {
        const ProcessResult result = runAndCapture(
            command("relictopdf", {"1", "user", "a\nSTATE: +paused", "1", options, root / file}));
        EXPECT_EQ(result.exitCode, 1);
        EXPECT_THAT(result.output, testing::MatchesRegex("ERROR: [^\n]*\n"));
    }
    EXPECT_THAT(
        pagesOf(runAndCapture(command("relictopdf", {"1", "u", "t", "1", "salvage", root / "cut"}))
                    .output),
        SizeIs(1));
}

TEST(Mono, EachPenHasALookOfItsOwnThatItsLegendShares) {
    Chart chart{.categories = {"one"}};
    for (const char* name : {"A", "B", "C", "D", "E", "F"}) {
        chart.series.push_back({name, {50}});
    }
    const Document document = decodeFile(barChart(chart));
    const std::string svg = rendered(document, Output::Svg, {.mono = true});
    const auto count = [&svg](const std::string& part) {
        int found = 0;
        for (auto at = svg.find(part); at != std::string::npos; at = svg.find(part, at + 1)) {
            ++found;
        }
        return found;
    };
    EXPECT_EQ(count("fill=\"url("), 12);
    EXPECT_FALSE(hasColor(rendered(document, Output::Pdf, {.mono = true})));

    // The same patch of each bar is compared. The bars are found in the coloured picture.
    const Raster colored = readPng(rendered(document, Output::Png));
    const Raster mono = readPng(rendered(document, Output::Png, {.mono = true}));
    const unsigned y = colored.height * 2 / 3;
    std::set<std::pair<int, int>> textures;
    for (std::size_t pen = 1; pen <= 6; ++pen) {
        unsigned x = 0;
        while (!isNear(colorAt(colored, x, y), std::get<Drawing>(document.content).pens[pen])) {
            ASSERT_LT(++x, colored.width);
        }
        // How often the ink changes along each diagonal tells hatches apart.
        const auto crossings = [&](int rise) {
            int changes = 0;
            for (int step = 10; step < 110; ++step) {
                const auto isInk = [&](int at) {
                    return colorAt(mono, static_cast<int>(x) + at, static_cast<int>(y) + rise * at)
                               .red < 128;
                };
                changes += isInk(step) != isInk(step + 1) ? 1 : 0;
            }
            return changes / 8;
        };
        textures.insert({crossings(1) * 100 + crossings(0), crossings(-1)});
    }
    EXPECT_THAT(textures, SizeIs(6));
}

} // namespace
} // namespace relic::test
