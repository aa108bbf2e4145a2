#include "formats/model/workbook.h"

#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

Decimal number(std::string_view text) {
    return Decimal::parse(text).value();
}

TEST(Decimal, ReadsNumbersAsTyped) {
    EXPECT_EQ(number("+10543.70").plain(), "10543.7");
    EXPECT_EQ(number("-.01").plain(), "-0.01");
    EXPECT_EQ(number("-.0").plain(), "0");
    EXPECT_EQ(number("007.").plain(), "7");
    EXPECT_EQ(number("1E+50").plain(), "1" + std::string(50, '0'));
    EXPECT_EQ(number("25D-4").plain(), "0.0025");
    for (const char* bad : {"", "+", ".", "1.2.3", "1E", "1E9999", "1,000", "12 "}) {
        EXPECT_FALSE(Decimal::parse(bad)) << bad;
    }
}

TEST(Decimal, KnowsThePowerOfItsFirstDigit) {
    EXPECT_EQ(number("999.9").power(), 2);
    EXPECT_EQ(number("-0.01").power(), -2);
    EXPECT_EQ(number("0").power(), std::nullopt);
}

TEST(Decimal, RoundsHalvesAwayFromZero) {
    EXPECT_EQ(number("2.675").rounded(2).plain(2), "2.68");
    EXPECT_EQ(number("-999.995").rounded(2).plain(2), "-1000.00");
    EXPECT_EQ(number("0.5").rounded(0).plain(), "1");
    EXPECT_EQ(number("-0.004").rounded(2).plain(2), "0.00");
    EXPECT_EQ(number("0.00009").rounded(2).plain(), "0");
    EXPECT_EQ(number("-99960").scientific(3), "-1E+05");
    EXPECT_EQ(number("0.0012345").scientific(3), "1.23E-03");
}

TEST(Decimal, RoundingAgreesWithIntegerArithmetic) {
    std::mt19937 random(1);
    for (int round = 0; round < 2000; ++round) {
        const auto thousandths = random() % 2'000'000;
        EXPECT_EQ(number(std::to_string(thousandths) + "E-3").rounded(1),
                  number(std::to_string((thousandths + 50) / 100) + "E-1"));
    }
}

TEST(Workbook, NamesCells) {
    EXPECT_EQ(cellName(0, 25), "Z1");
    EXPECT_EQ(cellName(253, 125), "DV254");
    EXPECT_EQ(columnName(702), "AAA");
}

} // namespace
} // namespace relic::test
