#include "base/unicode.h"
#include "daemon/settings.h"
#include "fsview/arguments.h"
#include "tree/sibling_name.h"

#include <gmock/gmock.h>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::Pair;

TEST(Options, ListsOnlyWhatDiffersInOneSpelling) {
    RenderOptions options;
    setOption(options, "page", "01");
    EXPECT_THAT(listOptions(options), testing::IsEmpty());
    setOption(options, "charset", "437");
    setOption(options, "dpi", "0300");
    setOption(options, "paper", "A4");
    EXPECT_THAT(listOptions(options),
                ElementsAre(Pair("dpi", "300"), Pair("paper", "a4"), Pair("charset", "cp437")));
}

TEST(Options, RefusesBadValues) {
    for (const auto& [name, value] : OptionList{{"dpi", "0"},
                                                {"dpi", "3x"},
                                                {"width", ""},
                                                {"paper", "a0"},
                                                {"charset", "klingon"},
                                                {"raw-text", "maybe"},
                                                {"nope", "1"}}) {
        RenderOptions options;
        EXPECT_THROW(setOption(options, name, value), UsageError) << name;
    }
}

TEST(Options, MountTakesListsAndWhatFstabAdds) {
    const MountArguments arguments = parseMountArguments(std::vector<std::string>{
        "a", "-o", "rw,dev,suid,formats=pdf,svg,dpi=300,x-systemd.automount", "b",
        "-oallow_other,raw-text"});
    EXPECT_THAT(arguments.outputs, ElementsAre(Output::Pdf, Output::Svg));
    EXPECT_THAT(arguments.fuseOptions, ElementsAre("allow_other"));
    EXPECT_THAT(listOptions(arguments.options),
                ElementsAre(Pair("dpi", "300"), Pair("raw-text", "true")));
    EXPECT_EQ(arguments.mountPoint, "b");
}

TEST(Options, ReadsSizes) {
    EXPECT_EQ(parseSize("4096", ""), 4096);
    EXPECT_EQ(parseSize("500M", ""), 500U << 20);
    EXPECT_EQ(parseSize("1.5GiB", ""), 3U << 29);
    EXPECT_EQ(parseSize("64kB", ""), 64U << 10);
    for (const char* bad : {"", "M", "-1", "5X", "nan", "99999999T"}) {
        EXPECT_THROW(parseSize(bad, ""), UsageError) << bad;
    }
}

TEST(SiblingName, IsShortenedOnlyWhenItMustBeAndStaysValidText) {
    EXPECT_EQ(siblingName(std::string(251, 'a'), Output::Pdf), std::string(251, 'a') + ".pdf");
    std::string name;
    while (name.size() < 252) {
        name += "€";
    }
    const std::string shortened = siblingName(name + "1", Output::Pdf);
    EXPECT_LE(shortened.size(), 255);
    EXPECT_EQ(printable(shortened), shortened);
    EXPECT_TRUE(mayBeShortened(shortened));
    EXPECT_NE(shortened, siblingName(name + "2", Output::Pdf));
}

} // namespace
} // namespace relic::test
