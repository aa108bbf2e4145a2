// Files as they come off old disks and modems.

#include "formats/registry.h"
#include "tests/builders/examples.h"
#include "tests/builders/lucid_builder.h"
#include "tests/builders/met_builder.h"
#include "tests/builders/pic_builder.h"
#include "tests/builders/picfile_builder.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/support/pictures.h"
#include "tests/support/samples.h"

#include <gmock/gmock.h>

#include <regex>

namespace relic::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Arrival, PaddingChangesNoOutputAndRaisesNoWarning) {
    for (const Sample& sample : samples()) {
        const Document clean = decodeFile(sample.bytes);
        const std::size_t toRecord = 128 - sample.bytes.size() % 128;
        for (const std::string& padding :
             {std::string("\x1A"), std::string(toRecord, '\x1A'), std::string(toRecord, '\0'),
              std::string(toRecord + 896, '\x1A'),
              "\x1A" + sample.bytes.substr(20, toRecord - 1)}) {
            const Document padded = decodeFile(sample.bytes + padding);
            EXPECT_EQ(padded.report.status().describe(), clean.report.status().describe())
                << sample.name;
            for (const Output output : outputsFor(*identify(asBytes(sample.bytes)), {})) {
                EXPECT_TRUE(rendered(padded, output) == rendered(clean, output))
                    << sample.name << " to " << nameOf(output) << " with " << padding.size();
            }
        }
    }
}

/// Each holds the bytes 0D 0A, and 0A alone.
std::vector<std::string> filesWithLineEnds() {
    PicBuilder graph;
    MetBuilder metafile;
    WorksheetBuilder worksheet;
    LucidBuilder lucid;
    for (int index = 0; index < 20; ++index) {
        graph.line(0, index, index == 3 ? 0x0D0A : 10, 900);
        worksheet.label(index, 0, index == 3 ? "'a\r\nb" : "'text");
        lucid.label("A" + std::to_string(index + 1), index == 3 ? "a\r\nb" : "text");
    }
    metafile.text(10, 10, "a\r\nb" + std::string(200, 'c'));
    const Samples pixels{8, 1, std::vector(4, std::string("\1\2\n\3\r\n\4\5"))};
    return {graph.finish(), metafile.finish(),         worksheet.finish(),
            lucid.binary(), picfileOf("dump", pixels), plan9Image("k8", 8, pixels, false)};
}

TEST(Arrival, ATransferInTextModeIsNamed) {
    const auto statusOf = [](const std::string& file) {
        return decodeFile(file).report.status().describe();
    };
    const std::vector<std::string> files = filesWithLineEnds();
    for (std::size_t index = 0; index < files.size(); ++index) {
        const std::string& file = files[index];
        EXPECT_THAT(statusOf(file), Not(HasSubstr("text mode"))) << index;
        EXPECT_THAT(statusOf(file.substr(0, file.size() - 9)), Not(HasSubstr("text mode")))
            << index;
        EXPECT_THAT(statusOf(std::regex_replace(file, std::regex("\n"), "\r\n")),
                    HasSubstr("text mode"))
            << index;
        if (index < 4) {
            EXPECT_THAT(statusOf(std::regex_replace(file, std::regex("\r\n"), "\n")),
                        HasSubstr("text mode"))
                << index;
        }
    }
    std::string graph = examples().at("SALES.PIC");
    std::ranges::transform(graph, graph.begin(), [](char byte) { return byte & 0x7F; });
    EXPECT_THAT(statusOf(graph), HasSubstr("lost its top bit"));
}

} // namespace
} // namespace relic::test
