#include "tests/builders/lucid_builder.h"
#include "tests/support/pictures.h"
#include "tests/support/tables.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;

std::string spelled(const LucidBuilder& sheet) {
    const RenderOptions options{.rawText = true, .formulas = true};
    return parseCsv(rendered(decodeFile(sheet.binary()), Output::Csv, options)).at(0).at(0);
}

std::string randomFormula(std::mt19937& random, int depth) {
    const std::vector<std::string> leaves{"7",
                                          ".25",
                                          "B13",
                                          "$DV41",
                                          "C#",
                                          "SUM(A1:B2)",
                                          "CNT(A1:$B2)",
                                          "MIN(A1:B2)",
                                          "MAX(A1:B2)",
                                          "NUL(B#)",
                                          "TBL(A1,B1,C1:D4)",
                                          "REF(\"TAX\",C14)"};
    const std::vector<std::string> functions{"",    "RND", "SQR", "LOG", "EXP", "COS",
                                             "SIN", "TAN", "ATN", "INT", "NOT"};
    std::string source = random() % 2 == 0 ? "+" : "";
    for (std::size_t left = 1 + random() % 2; left > 0; --left) {
        source += random() % 4 == 0 ? "-" : "";
        source += depth > 0 && random() % 2 == 0 ? functions[random() % functions.size()] + "(" +
                                                       randomFormula(random, depth - 1) + ")"
                                                 : leaves[random() % leaves.size()];
        source += left > 1 ? std::string(1, "+-*/^"[random() % 5]) : "";
    }
    return source;
}

TEST(LucidFormula, ReadsKnownBytes) {
    const std::string start = "\x09\xC0" + LucidBuilder::bcd(false, "6", 1);
    EXPECT_EQ(spelled(LucidBuilder().numeric(
                  "A1", start + "\xA2\x89\xA1\x81\x91\x31\x29\x94\x31\x30\x29\x92\x31\x0D")),
              "+INT(RND(1)*10)+1");
    EXPECT_EQ(spelled(LucidBuilder().numeric("A1", start + "\x8B\x0D\x83\xCE\x29\x29\x0D")),
              "-$C13^-AO41");
}

TEST(LucidFormula, IsSpelledAsItWasTyped) {
    std::mt19937 random(1);
    for (int round = 0; round < 400; ++round) {
        const std::string source = randomFormula(random, 1);
        const LucidBuilder sheet = LucidBuilder().typed("A1", source, 1);
        EXPECT_EQ(spelled(sheet), source);
        EXPECT_EQ(decodeFile(sheet.binary()).report.status().describe(), "ok") << source;
    }
}

TEST(LucidFormula, AnUnknownTokenKeepsTheValueAndNamesTheCell) {
    const std::string start = "\x09\xC0" + LucidBuilder::bcd(false, "6", 1);
    const LucidBuilder sheet = LucidBuilder().numeric("A1", start + "\x8A\x0D\x04\x90\x0E\x31\x0D");
    EXPECT_EQ(spelled(sheet), "+D13[90][0E][31]");
    EXPECT_EQ(rendered(decodeFile(sheet.binary()), Output::Csv), "6\r\n");
    for (const std::string& code :
         {"\x8A\x0D\x04\x90\x0D"s, "\xA2\x9F\x29\x0D"s, "\xA2\x80\x91\x31"s, ""s}) {
        EXPECT_THAT(decodeFile(LucidBuilder().numeric("C7", start + code).binary())
                        .report.status()
                        .describe(),
                    AllOf(testing::StartsWith("warning: cell C7: its formula has"),
                          HasSubstr("value is kept")));
    }
}

TEST(LucidFormula, ShowsInTheDumpBesideThePrintSettings) {
    std::string dump;
    const DecodeOptions options{
        .records = [&dump](std::uint64_t, const std::string& line) { dump += line; }};
    for (const Property& property :
         decodeFile(LucidBuilder().typed("B2", "+A1*2", 4).binary(), options).metadata) {
        dump += property.name + ": " + property.value;
    }
    EXPECT_THAT(dump,
                AllOf(HasSubstr("B2 formula +A1*2 = 4"), HasSubstr("print to: printer"),
                      HasSubstr("left margin 4, width 76"), HasSubstr("print range: not set")));
}

} // namespace
} // namespace relic::test
