// Tests the rules that no registered format has. The registry's test has the real programs apply
// the others.

#include "packaging/generator/generator.h"

#include <gmock/gmock.h>

#include <array>

namespace relic::test {
namespace {

using testing::HasSubstr;

/// The CUPS types of a format whose only rule is this condition.
std::string cupsTypesOf(const MimeCondition& condition) {
    static MimeCondition current;
    current = condition;
    const Format format{.kind = DocumentKind::Raster, .mimeTypes = [] {
                            return std::vector<MimeType>{{"image/x-test", "test", {{current}}}};
                        }};
    return generator::cupsTypes(std::array{&format});
}

TEST(Generator, ARuleThatCupsCannotHoldIsRefused) {
    const std::string longest(64, 'a');
    EXPECT_THAT(cupsTypesOf(Magic{9, longest}), HasSubstr("string(9,\"" + longest));
    EXPECT_THROW(cupsTypesOf(Magic{9, longest + "a"}), std::length_error);
    EXPECT_THAT(cupsTypesOf(Magic{0, "a", 4094}), HasSubstr("contains(0,4096,"));
    EXPECT_THROW(cupsTypesOf(Magic{0, "a", 4095}), std::length_error);
    EXPECT_THROW(cupsTypesOf(TextPattern{std::string(300, '.')}), std::length_error);
    EXPECT_THROW(cupsTypesOf(BinaryData{0, 5000}), std::length_error);
}

TEST(Generator, AMalformedPatternIsRefused) {
    for (const std::string& pattern :
         {std::string("a[bc"), std::string("a[]"), std::string("[^a]"), std::string("a\0", 2)}) {
        EXPECT_THROW(cupsTypesOf(TextPattern{pattern}), std::invalid_argument) << pattern;
    }
}

TEST(Generator, APatternsPunctuationStandsForItself) {
    EXPECT_THAT(cupsTypesOf(TextPattern{"a*[.]\"."}),
                HasSubstr(R"(regex(0,"^a"<5C>"*"<5C>"."<22>"."))"));
}

} // namespace
} // namespace relic::test
