#include "render/pdf_reader.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/worksheet_graph_builder.h"
#include "tests/support/archives.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

namespace relic::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string worksheetWithGraphsNamed(const std::vector<std::string>& names) {
    WorksheetBuilder sheet;
    int row = 0;
    for (const std::string& name : names) {
        addGraph(sheet, {.name = name, .series = {{.values = {row, 0, row, 0}}}});
        sheet.number(row, 0, 100 + row);
        ++row;
    }
    return sheet.finish();
}

class Parts : public Mount {
protected:
    const std::string book = worksheetWithGraphs();
    const std::vector<std::string> partNames{
        "CURRENT.csv", "CURRENT.pdf", "CURRENT.png", "SALES.csv",  "SALES.pdf",
        "SALES.png",   "SHARES.csv",  "SHARES.pdf",  "SHARES.png", "Sheet1.csv"};
};

TEST_F(Parts, OnlyAWorkbookWithSeveralSheetsOrAGraphHasAFolder) {
    writeFile(source / "GRAPHS", book);
    writeFile(source / "SHEETS", workbookOf({"one", "two", "", "three"}));
    writeFile(source / "PLAIN", WorksheetBuilder().number(0, 0, 1).finish());
    mount();
    EXPECT_FALSE(fs::exists(view / "PLAIN.d"));
    EXPECT_THAT(namesIn(view),
                AllOf(Contains("GRAPHS.d"), Contains("SHEETS.d"), Not(Contains("PLAIN.d"))));
    EXPECT_EQ(namesIn(view / "GRAPHS.d"), partNames);
    const std::vector<std::string> sheets = namesIn(view / "SHEETS.d");
    EXPECT_EQ(status().renders, 0);
    EXPECT_EQ(status().cacheBytes, 0);

    ASSERT_EQ(sheets.size(), 3);
    EXPECT_EQ(readFile(view / "SHEETS.d" / sheets[0]), "one\r\n");
    EXPECT_EQ(readFile(view / "SHEETS.d" / sheets[2]), "three\r\n");
    EXPECT_EQ(statusOf(view / "SHEETS.d" / sheets[2]), "ok");
    for (const char* absent : {"SALES", "SALES.d", "SALES.svg", "Sheet1.pdf", "SALES.png.pdf"}) {
        EXPECT_FALSE(fs::exists(view / "GRAPHS.d" / absent)) << absent;
    }
}

TEST_F(Parts, EachHasItsExactSizeAndItsWorkbooksRightsAndTime) {
    writeFile(source / "B", book);
    fs::permissions(source / "B", fs::perms(0640));
    mount();
    EXPECT_EQ(examine(view / "B.d").st_mode, S_IFDIR | 0750);
    std::set<ino_t> inodes{examine(view / "B.csv").st_ino};
    for (const std::string& name : partNames) {
        const struct stat part = examine(view / "B.d" / name);
        EXPECT_EQ(part.st_size, readFile(view / "B.d" / name).size()) << name;
        EXPECT_EQ(part.st_mode, S_IFREG | 0640);
        EXPECT_EQ(part.st_mtime, examine(source / "B").st_mtime);
        EXPECT_EQ(statusOf(view / "B.d" / name), "ok") << name;
        EXPECT_TRUE(inodes.insert(part.st_ino).second);
    }
    EXPECT_EQ(readFile(view / "B.d/Sheet1.csv"), readFile(view / "B.csv"));
    EXPECT_EQ(readFile(view / "B.d/SHARES.png"), convert(source / "B", "png", {"--graph", "2"}));
    EXPECT_EQ(readPng(readFile(view / "B.d/SALES.png")).width, 1600);
}

TEST_F(Parts, ConvertMakesWhatTheMountShowsAndCountsTheWorkbookOnce) {
    writeFile(source / "B", book);
    writeFile(source / "OLD.ZIP", zipOf({{"IN/B.WK1", book, 6}}));
    writeFile(source / "B.gz", gzipOf(book));
    mount();
    const std::vector<std::string> words{"convert", source, "-d", root / "out", "--skip-existing"};
    EXPECT_THAT(relic(words).output, HasSubstr("3 converted, 0 failed"));
    for (const char* folder : {"B.d", "B.gz.d", "OLD.ZIP.d/IN/B.WK1.d"}) {
        ASSERT_EQ(namesIn(root / "out" / folder), partNames);
        ASSERT_EQ(namesIn(view / folder), partNames);
        for (const std::string& name : partNames) {
            EXPECT_EQ(readFile(root / "out" / folder / name), readFile(view / folder / name));
        }
    }
    fs::remove(root / "out/B.d/SALES.png");
    EXPECT_THAT(relic(words).output, HasSubstr("1 converted, 0 failed, 2 already there"));
    EXPECT_TRUE(fs::exists(root / "out/B.d/SALES.png"));
    EXPECT_THAT(relic({"info", source / "B"}).output, HasSubstr("csv, pdf, png, xlsx, d\n"));
}

TEST_F(Parts, WarmFillsTheCacheForThem) {
    writeFile(source / "B", book);
    relic({"warm", source});
    const auto renders = status().renders;
    EXPECT_EQ(renders, 3 + partNames.size());
    mount();
    for (const std::string& name : partNames) {
        readFile(view / "B.d" / name);
    }
    EXPECT_EQ(status().renders, renders);
}

TEST_F(Parts, TheChosenOutputsDecideWhatTheFolderHolds) {
    writeFile(source / "GRAPHS", book);
    writeFile(source / "SHEETS", workbookOf({"one", "two"}));
    mount("formats=svg,graph=3");
    EXPECT_THAT(namesIn(view), ElementsAre("GRAPHS", "GRAPHS.d", "SHEETS"));
    EXPECT_THAT(namesIn(view / "GRAPHS.d"), ElementsAre("CURRENT.svg", "SALES.svg", "SHARES.svg"));
    EXPECT_EQ(readFile(view / "GRAPHS.d/SALES.svg"),
              convert(source / "GRAPHS", "svg", {"--graph", "1"}));
    EXPECT_THAT(relic({"convert", source / "SHEETS", "--to", "svg", "-d", root / "out"}).output,
                HasSubstr("cannot be converted to svg"));
}

TEST_F(Parts, AwkwardNamesStayApartAndWithinTheFolder) {
    writeFile(source / "B", worksheetWithGraphsNamed({"../UP", "A/B", "A_B", "Sheet1", "A_B.csv"}));
    mount("formats=csv");
    const std::map<std::string, std::string> numbers{{"_._UP.csv", "100"},
                                                     {"A_B.csv", "101"},
                                                     {"A_B~2.csv", "102"},
                                                     {"Sheet1~2.csv", "103"},
                                                     {"A_B.csv.csv", "104"}};
    EXPECT_EQ(namesIn(view / "B.d").size(), numbers.size() + 1);
    for (const auto& [name, number] : numbers) {
        EXPECT_THAT(readFile(view / "B.d" / name), testing::EndsWith("," + number + "\r\n"));
        EXPECT_EQ(statusOf(view / "B.d" / name), "ok");
    }
}

TEST_F(Parts, TheyFollowAChangeOfTheirWorkbookAndARealFileWins) {
    writeFile(source / "B", worksheetWithGraphsNamed({"OLD"}));
    writeFile(source / "C", book);
    writeFile(source / "C.d", "real");
    mount("formats=csv");
    EXPECT_EQ(readFile(view / "C.d"), "real");
    EXPECT_THAT(readFile(view / "B.d/OLD.csv"), HasSubstr("100"));
    writeFile(source / "B", worksheetWithGraphsNamed({"NEW", "OLD"}));
    EXPECT_TRUE(eventually([&] { return fs::exists(view / "B.d/NEW.csv"); }));
    EXPECT_THAT(readFile(view / "B.d/OLD.csv"), HasSubstr("101"));
    writeFile(source / "B", WorksheetBuilder().number(0, 0, 1).finish());
    EXPECT_TRUE(eventually([&] { return !fs::exists(view / "B.d"); }));
}

TEST_F(Parts, ThoseOfADamagedWorkbookSaySo) {
    writeFile(source / "B", book.substr(0, book.size() - 6));
    mount();
    EXPECT_THAT(statusOf(view / "B.d"), StartsWith("damaged: cut off"));
    EXPECT_THAT(statusOf(view / "B.d/SALES.png"), StartsWith("damaged: cut off"));
    EXPECT_THAT(pdfText(readFile(view / "B.d/SALES.pdf")), HasSubstr("is damaged"));
    EXPECT_THAT(readFile(view / "B.d/SALES.csv"), HasSubstr("is damaged"));
}

TEST_F(Parts, WithoutADaemonAListingStillShowsTheOriginalsAndIsNotRemembered) {
    writeFile(source / "B", book);
    writeFile(settings.socket, "a file is in the way");
    mount("formats=csv");
    EXPECT_THAT(namesIn(view), ElementsAre("B", "B.csv"));
    EXPECT_THAT(log(), HasSubstr("B to parts: cannot start the daemon"));
    remove(settings.socket);
    EXPECT_THAT(namesIn(view), ElementsAre("B", "B.csv", "B.d"));
}

TEST_F(Parts, APrintJobHasEachGraphOnceAtItsEnd) {
    writeFile(source / "B", book);
    relic({"print", source / "B", "-o", root / "job.pdf"});
    const std::string job = readFile(root / "job.pdf");
    const std::unique_ptr<PdfReader> pdf = readPdf(Bytes(job.begin(), job.end()));
    ASSERT_EQ(pdf->pageCount(), 4);
    EXPECT_THAT(pdf->text(1), HasSubstr("Graph SALES"));
    EXPECT_THAT(pdf->text(3), AllOf(HasSubstr("Graph CURRENT"), HasSubstr("Page 4 of 4")));
    EXPECT_THAT(relic({"print", source / "B.d", "-o", root / "parts.pdf"}).output,
                HasSubstr("name the workbook itself"));
}

} // namespace
} // namespace relic::test
