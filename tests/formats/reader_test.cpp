#include "formats/reader.h"
#include "formats/report.h"

#include <gmock/gmock.h>

namespace relic::test {
namespace {

using namespace std::string_view_literals;

TEST(Reader, ReadsBothByteOrders) {
    Reader reader(asBytes("\x07\x34\x12\xFF\xF1hi\0!"sv));
    EXPECT_EQ(reader.u8(), 7);
    EXPECT_EQ(reader.u16le(), 0x1234);
    EXPECT_EQ(reader.i16be(), -15);
    EXPECT_EQ(asText(reader.takeUntil(0)), "hi");
    EXPECT_EQ(reader.remaining(), 1);
}

TEST(Reader, SaysWhatWasCutOffAndWhere) {
    Reader reader(asBytes("abc"));
    reader.expect("a name");
    EXPECT_THROW(reader.take(SIZE_MAX), FormatError);
    try {
        reader.takeUntil(0);
        FAIL();
    } catch (const FormatError& error) {
        EXPECT_EQ(error.problem().describe(), "cut off in a name (offset 3)");
    }
}

TEST(Report, KeepsTheFirstDamageAndCountsExcessWarnings) {
    Report report;
    EXPECT_EQ(report.status().describe(), "ok");
    report.warn("odd", 4);
    EXPECT_EQ(report.status().describe(), "warning: odd (offset 4)");
    report.markDamaged({"first", 9});
    report.markDamaged({"second", 10});
    EXPECT_EQ(report.status().describe(), "damaged: first (offset 9); warning: odd (offset 4)");
    for (std::size_t count = 0; count < Report::maxWarnings + 2; ++count) {
        report.warn("more");
    }
    EXPECT_EQ(report.warnings().back().cause, "and 3 more");
}

} // namespace
} // namespace relic::test
