// Real files, which are not part of the project. These tests are skipped where they are absent.

#include "base/unicode.h"
#include "formats/registry.h"
#include "formats/workbooks/lucid/tandy_charset.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"
#include "tests/support/tables.h"

namespace relic::test {
namespace {

class Corpus : public Mount {
protected:
    void SetUp() override {
        if (!sharedDir()) {
            GTEST_SKIP() << "no corpus in ../shared or $RELIC_SHARED";
        }
        source = *sharedDir() / "corpus";
        expected = *sharedDir() / "expected";
        Mount::SetUp();
    }

    fs::path expected;
};

/// Reads `\xNN` as a Tandy byte.
std::string withTandyBytes(std::string text) {
    for (std::size_t at = text.find("\\x"); at != std::string::npos; at = text.find("\\x", at)) {
        const Bytes byte{static_cast<std::uint8_t>(std::stoi(text.substr(at + 2, 2), nullptr, 16))};
        text.replace(at, 4, toUtf8(lucid::decodeTandy(byte)));
    }
    return text;
}

/// Whether our field says what that of wks2csv does. It has six digits, and drops errors, the time
/// of a date, and a formula's result if that is zero or text.
bool agrees(const std::string& ours, const std::string& theirs) {
    char* end = nullptr;
    const double number = std::strtod(theirs.c_str(), &end);
    if (ours == theirs || theirs == "nan" || (theirs.empty() && ours == "0") ||
        (!theirs.empty() && ours.starts_with(theirs + "T"))) {
        return true;
    }
    const double mine =
        Decimal::parse(ours).value_or(Decimal()).toDouble() * (*end == '%' ? 100 : 1);
    return end != theirs.c_str() && Decimal::parse(ours) &&
           (*end == 0 || *end == '%' || *end == '$') &&
           std::abs(mine - number) <= 1e-5 * std::abs(number);
}

TEST_F(Corpus, WorksheetsAgreeWithWks2csv) {
    mount("raw-text");
    int compared = 0;
    for (const std::string& name : namesIn(source / "worksheets")) {
        const Table ours = parseCsv(readFile(view / "worksheets" / (name + ".csv")));
        const ProcessResult peer = runTool({"wks2csv", "-D%Y-%m-%d", source / "worksheets" / name});
        EXPECT_FALSE(decodeFile(readFile(source / "worksheets" / name)).report.damage()) << name;
        EXPECT_EQ(peer.exitCode != 0, name == "PAYROLL.WKS");
        const Table theirs = parseCsv(peer.output);
        // Its first row names the columns. This file has a row for each byte; wks2csv drops the
        // control codes, and reads the upper half as cp850, which is younger than the file.
        const bool isAllBytes = name == "CHR256.WKS";
        for (std::size_t row = isAllBytes ? 33 : 1; row < (isAllBytes ? 128 : theirs.size());
             ++row) {
            for (std::size_t column = 0; column < theirs[row].size(); ++column) {
                const std::string mine = fieldAt(ours, row - 1, column);
                // wks2csv reads Symphony's LICS as cp437.
                const bool isPeseta = mine == "₧" && theirs[row][column] == "ª";
                EXPECT_TRUE(isPeseta || agrees(mine, theirs[row][column]))
                    << name << ", row " << row << ": " << mine << " and " << theirs[row][column];
                compared += mine.empty() ? 0 : 1;
            }
        }
    }
    EXPECT_GT(compared, 10'000);
}

TEST_F(Corpus, EveryLucidCellIsAsExpected) {
    mount("raw-text");
    const std::vector<std::string> names = namesIn(source / "lucid");
    ASSERT_FALSE(names.empty());
    for (const std::string& name : names) {
        const std::string csv = readFile(view / "lucid" / (name + ".csv"));
        EXPECT_EQ(parseCsv(csv),
                  parseCsv(withTandyBytes(readFile(expected / "lucid" / (name + ".csv")))))
            << name;
        EXPECT_EQ(readFile(view / "lucid-binary" / fs::path(name).replace_extension(".CA.csv")),
                  csv);
    }
}

/// Expects every file under `converted`, with the parts of workbooks, to be as the mount shows it.
void expectSameFiles(const fs::path& converted, const fs::path& mounted) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(converted)) {
        const fs::path& path = entry.path();
        const fs::path twin = mounted / path.lexically_relative(converted);
        EXPECT_TRUE(is_directory(path) ? namesIn(path) == namesIn(twin)
                                       : readFile(path) == readFile(twin))
            << twin;
    }
}

TEST_F(Corpus, EveryFileConvertsVerifiesAndMatchesTheMount) {
    mount();
    for (const char* folder : {"lotus-pic", "lucid", "lucid-binary", "os2-met", "picfile",
                               "picfile-made", "plan9-image", "worksheets"}) {
        const ProcessResult result =
            relic({"convert", "--verify", source / folder, "-d", root / folder});
        EXPECT_EQ(result.exitCode, 0) << result.output;
        EXPECT_EQ(namesIn(root / folder).size() + namesIn(source / folder).size(),
                  namesIn(view / folder).size());
        EXPECT_GE(namesIn(root / folder).size(), 2 * namesIn(source / folder).size());
        expectSameFiles(root / folder, view / folder);
    }
}

TEST_F(Corpus, MetafilesHaveTheirInkWhereExpected) {
    mount();
    for (const std::string& name : namesIn(expected / "os2-met")) {
        const auto share = [](const Raster& picture) {
            return Matrix::scaling(1.0 / picture.width, 1.0 / picture.height)
                .apply(inkBounds(picture));
        };
        const Rect ours = share(readPng(readFile(view / "os2-met" / name)));
        const Rect theirs = share(readPng(readFile(expected / "os2-met" / name)));
        EXPECT_TRUE(theirs.grown(0.005).contains(ours) && ours.grown(0.005).contains(theirs))
            << name;
    }
}

TEST_F(Corpus, EveryPixelIsAsExpectedInPngAndPdf) {
    mount();
    for (const char* folder : {"picfile", "picfile-made", "plan9-image"}) {
        for (const std::string& name : namesIn(source / folder)) {
            const Raster ours = readPng(readFile(view / folder / (name + ".png")));
            const Document document = decodeFile(readFile(source / folder / name));
            const bool hasAlpha = std::get<Raster>(document.content).hasAlpha();
            const int allowed = name.find("ccir601") != std::string::npos ? 2 : hasAlpha ? 1 : 0;
            EXPECT_EQ(document.report.status().describe(), "ok") << name;
            EXPECT_LE(
                largestDifference(ours, readPng(readFile(expected / folder / (name + ".png")))),
                allowed)
                << name;
            EXPECT_TRUE(pdfImage(view / folder / (name + ".pdf")).pixels == ours.pixels) << name;
        }
    }
}

TEST_F(Corpus, EveryMemberIsAsUnzipOrMtoolsGivesIt) {
    mount();
    for (const std::string& name : namesIn(source / "containers")) {
        const fs::path archive = source / "containers" / name;
        const fs::path theirs = root / name;
        const fs::path ours = view / "containers" / (name + ".d");
        create_directory(theirs);
        runTool(name.ends_with(".ZIP")
                    ? std::vector<std::string>{"unzip", archive, "-d", theirs}
                    : std::vector<std::string>{"mcopy", "-smi", archive, "::*", theirs});
        ASSERT_FALSE(namesIn(theirs).empty());
        for (const std::string& member : namesIn(theirs)) {
            EXPECT_TRUE(readFile(ours / member) == readFile(theirs / member)) << member;
            EXPECT_EQ(examine(ours / member).st_mtime, examine(theirs / member).st_mtime) << member;
        }
        const ProcessResult result = relic({"convert", "--verify", archive, "-d", root / "out"});
        EXPECT_EQ(result.exitCode, 0) << result.output;
        const std::vector<std::string> siblings = namesIn(root / "out" / (name + ".d"));
        EXPECT_EQ(siblings.size() + namesIn(theirs).size(), namesIn(ours).size());
        expectSameFiles(root / "out" / (name + ".d"), ours);
    }
}

TEST_F(Corpus, NoFileIsTakenForAnotherFormat) {
    for (const auto& entry : fs::recursive_directory_iterator(source)) {
        const Format* format =
            entry.is_regular_file() ? identify(asBytes(readFile(entry))) : nullptr;
        if (format != nullptr && entry.path().parent_path().filename() != "containers") {
            EXPECT_THAT(entry.path().parent_path().filename().native(),
                        testing::StartsWith(std::string(format->id.substr(0, 5))));
        }
    }
}

} // namespace
} // namespace relic::test
