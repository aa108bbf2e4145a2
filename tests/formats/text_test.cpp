#include "base/unicode.h"
#include "formats/text/charset.h"

#include <gmock/gmock.h>

namespace relic::test {
namespace {

TEST(Unicode, RoundTripsEveryLength) {
    EXPECT_EQ(toUtf8(U"aé€😀"), "aé€😀");
    EXPECT_EQ(fromUtf8("aé€😀"), U"aé€😀");
}

TEST(Unicode, ReplacesOverlongSurrogateAndCutSequences) {
    EXPECT_EQ(fromUtf8("\xC0\x80"), U"\uFFFD\uFFFD");
    EXPECT_EQ(fromUtf8("\xED\xA0\x80"), U"\uFFFD\uFFFD\uFFFD");
    EXPECT_EQ(fromUtf8("x\xE2\x82"), U"x\uFFFD\uFFFD");
}

TEST(Unicode, PrintableEscapesWhatCouldForgeALine) {
    EXPECT_EQ(printable("é\n\x1B[2J\xFF\xC2\x9B"), "é\\x0A\\x1B[2J\\xFF\\xC2\\x9B");
}

TEST(Charset, DecodesLicsAndCodePages) {
    EXPECT_EQ(toUtf8(decodeText(asBytes("\xE9\xA3\xA0\xAD\xD7\xB8"), "lics")), "é£ƒπŒ™");
    EXPECT_EQ(toUtf8(decodeText(asBytes("\x82\x9C"), "cp437")), "é£");
    EXPECT_EQ(toUtf8(decodeText(asBytes("\x93\xFA\x96"), "cp932")), "日\uFFFD");
    EXPECT_EQ(decodeText(asBytes(std::string(1000, '\x82')), "cp850"), std::u32string(1000, U'é'));
    EXPECT_EQ(toUtf8(decodeText(asBytes("\x1B"), "cp437")), "←");
    EXPECT_EQ(toUtf8(decodeText(asBytes("\x1B"), "cp1252")), "␛");
    EXPECT_FALSE(isKnownCharset("cp437//IGNORE"));
}

} // namespace
} // namespace relic::test
