#include "formats/registry.h"
#include "render/render.h"
#include "tests/builders/binary.h"
#include "tests/builders/dbase_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

using enum DbaseBuilder::Version;

/// In an input of the fuzzer, the memo file follows the table after this.
constexpr std::string_view memoSeparator = "<memo>";

DbaseBuilder parts(DbaseBuilder::Version version) {
    DbaseBuilder table(version, {{"PART", 'C', 12}, {"PRICE", 'N', 7, 2}, {"STOCKED", 'L', 1}});
    table.add({"Washer", "0.05", "T"}).add({"Bolt", "12.50", "F"});
    return table;
}

DbaseBuilder letters(DbaseBuilder::Version version, int codePage = 0) {
    DbaseBuilder table(version, {{"NAME", 'C', 12}, {"SENT", 'D', 8}, {"BODY", 'M', 10}}, codePage);
    table.add({"M\x81ller", "19870809", "Thank you for\x8D\nthe parts.\r\nYours"});
    table.add({"Baker", "", ""}).add({"Clark", "19880229", "Paid"});
    return table;
}

DbaseBuilder binaryTypes(DbaseBuilder::Version version) {
    DbaseBuilder table(version, {{"ID", 'I', 4, 0, 2},
                                 {"COST", 'Y', 8},
                                 {"AT", 'T', 8},
                                 {"RATE", 'B', 8},
                                 {"TAG", 'V', 6},
                                 {"NOTE", 'M', 4},
                                 {"_NullFlags", '0', 1}});
    table.add({little(4, 7), little(8, -12500), little(4, 2'450'000) + little(4, 1500),
               little(8, 0x3FF8'0000'0000'0000), "ab   \2", "caf\xC3\xA9", "\2"});
    return table;
}

Seeds dbaseSeeds() {
    Seeds seeds{parts(Dbase2).table(), parts(Dbase3).add({"Nut", "*******", "?"}, true).table(),
                DbaseBuilder(Dbase3, {{"LONG", 'C', 300}}, 0x57).add({"caf\xE9"}).table()};
    for (const DbaseBuilder& table :
         {letters(Dbase3Memo), letters(Dbase4Memo, 0x13), letters(FoxProMemo, 2),
          binaryTypes(VisualFoxPro), binaryTypes(Dbase7Memo)}) {
        seeds.push_back(table.table().append(memoSeparator) + table.memoFile());
    }
    return seeds;
}

/// The input's size picks the output and the options.
void decodeWithMemos(ByteView input) {
    const std::size_t choice = input.size();
    const ByteView table = input.first(std::min(asText(input).find(memoSeparator), input.size()));
    DecodeOptions options{.keepsDeleted = choice % 3 == 0};
    if (table.size() < input.size()) {
        options.companion = input.subspan(table.size() + memoSeparator.size());
    }
    if (choice % 7 == 0) {
        options.records = [](std::uint64_t, const std::string&) {};
    }
    // The table is copied, so that a read past its end is one past an allocation.
    const Format& format = *findFormat("dbase");
    const Document document = decode(format, Bytes(table.begin(), table.end()), options);
    const std::vector<Output> outputs = outputsFor(format, allOutputs);
    // Pages take far longer than the reader, so most runs write only the CSV.
    render(document, choice % 8 == 0 ? outputs[choice / 8 % outputs.size()] : Output::Csv,
           {.width = 160});
}

const std::array registered{
    RegisterSamples("dbase",
                    [] {
                        return std::vector<Sample>{{"dbase2", parts(Dbase2).table(), "", "Washer"},
                                                   {"dbase3", parts(Dbase3).table(), "", "Washer"}};
                    }),
    RegisterSamples("dbase-dbt",
                    [] {
                        return std::vector<Sample>{
                            {"dbase-dbt", letters(Dbase3Memo).table(), "", "Baker"}};
                    }),
    RegisterSamples("dbase-fpt", [] {
        return std::vector<Sample>{{"dbase-fpt", letters(FoxProMemo).table(), "", "Baker"}};
    })};

const RegisterFuzzTarget
    target({"dbase", decodeWithMemos, dbaseSeeds, {"dbase", "dbase-dbt", "dbase-fpt"}});

} // namespace
} // namespace relic::test
