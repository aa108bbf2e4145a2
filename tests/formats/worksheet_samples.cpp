#include "formats/archives/part_listing.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/builders/worksheet_families.h"
#include "tests/builders/worksheet_graph_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

#include <algorithm>

namespace relic::test {
namespace {

/// Quattro Pro for DOS has the records of 1-2-3 release 2, but puts a text's length before it.
std::string quattroSheet() {
    return WorksheetBuilder().label(0, 0, "'\5Rents").finish().replace(4, 2, little(2, 0x5120));
}

std::vector<Sample> worksheetSamples() {
    return {{"worksheet", WorksheetBuilder().label(0, 0, "'Wages").finish(),
             "application/vnd.lotus-1-2-3", "Wages"},
            {"quattro", quattroSheet(), "application/x-quattropro", "Rents"}};
}

Seeds worksheets() {
    using W = WorksheetBuilder;
    W sheet;
    sheet.width(0, 14).label(0, 0, "^Text").number(0, 1, 31000.5, 0xF2).number(1, 1, -2, 0xA2);
    sheet.formula(2, 0, W::cell(1, 1) + W::constant(2) + "\x09", 0);
    sheet.formula(2, 1, W::range(0, 0, 1, 1) + "\x50\x01", 1);
    sheet.formula(2, 2, W::text("ab"), 0).textResult(2, 2, "ab");
    Seeds seeds = worksheetOfEachFamily();
    seeds.insert(seeds.end(), {sheet.finish(), workbookOf({"'one", "'two"}), quattroSheet(),
                               worksheetWithGraphs()});
    std::ranges::move(otherWorksheetsWithGraphs(), std::back_inserter(seeds));
    return seeds;
}

/// This leaves out libwps and rendering, so the readers of records get far more runs.
void listPartsOf(ByteView file) {
    listParts(MemorySource(file), "");
}

const RegisterSamples registered("worksheet", worksheetSamples);
const RegisterFuzzTarget target(formatTarget({"worksheet"}, worksheets));
const RegisterFuzzTarget partsTarget({"worksheet-parts", listPartsOf, worksheets});

} // namespace
} // namespace relic::test
