#include "tests/fuzz/targets.h"

#include "daemon/worker/messages.h"
#include "formats/archives/unpack.h"
#include "formats/registry.h"
#include "render/render.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/charts.h"
#include "tests/builders/examples.h"
#include "tests/builders/lucid_builder.h"
#include "tests/builders/picfile_builder.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/support/met_scene.h"

#include <algorithm>

namespace relic::test {
namespace {

using Seeds = std::vector<std::string>;

/// As the file's own format if that is one of `ids`, or else as the first. Its size picks the
/// output and the options.
void decodeAndRender(const std::vector<std::string_view>& ids, ByteView file) {
    const Format* format = identify(file);
    if (format == nullptr || std::ranges::count(ids, format->id) == 0) {
        format = findFormat(ids.front());
    }
    const std::size_t choice = file.size();
    DecodeOptions reading;
    if (choice % 7 == 0) {
        reading.records = [](std::uint64_t, const std::string&) {};
    }
    const Document document = decode(*format, file, reading);
    const std::vector<Output> outputs = outputsFor(*format, allOutputs);
    RenderOptions options{.width = 160};
    options.mono = choice % 5 == 0;
    options.formulas = choice % 5 == 1;
    render(document, outputs[choice % outputs.size()], options);
}

BundleIndex indexOf(ByteView bundle) {
    return {bundle.size(), [bundle](std::uint64_t offset, std::size_t count) {
                const ByteView part = bundle.subspan(offset, count);
                return Bytes(part.begin(), part.end());
            }};
}

void unpackAndIndex(ByteView file) {
    Bytes bundle;
    unpack(file, "cp437",
           [&bundle](ByteView part) { bundle.insert(bundle.end(), part.begin(), part.end()); });
    const BundleIndex index = indexOf(bundle);
    for (const Member& member : std::span(index.members()).subspan(1)) {
        if (member.name.empty() || member.name == "." || member.name == ".." ||
            member.name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
            throw std::logic_error("an unsafe name: " + member.name);
        }
    }
}

/// All that crosses a socket. What is accepted must come through a second trip unchanged.
void decodeMessages(ByteView bytes) {
    const auto roundTrip = [bytes](auto read) {
        std::string once;
        try {
            once = encode(read(asText(bytes)));
        } catch (const std::exception&) {
            return;
        }
        if (encode(read(once)) != once) {
            throw std::logic_error("this message changes: " + once);
        }
    };
    roundTrip(decodeRequest);
    roundTrip(decodeReply);
    roundTrip(decodeWorkerRequest);
    roundTrip(decodeResult);
    try {
        indexOf(bytes).childrenOf(0);
    } catch (const std::runtime_error&) {
        // That is how a malformed one is refused.
    }
}

Seeds graphs() {
    Chart chart{"T", "S", "X", "Y", {"a", "", "c"}, {{"A", {20, 5, 60}}, {"B", {9, 30, 170}}}};
    Seeds seeds;
    for (const bool isOn : {false, true}) {
        chart.isHatched = chart.isStacked = chart.hasSymbols = isOn;
        chart.indicator = isOn ? "(Times 10E3)" : "";
        chart.xs = isOn ? std::vector{3.0, 70.0, 41.0} : std::vector<double>();
        seeds.insert(seeds.end(), {barChart(chart), lineChart(chart), pieChart(chart)});
    }
    return seeds;
}

Seeds lucidSheets() {
    LucidBuilder sheet(LucidBuilder::Rom::Original);
    sheet.label("A1", "Text").number("A2", "+1.5").textFormula("A3", "A1");
    sheet.typed("B1", "+TBL(A2,A2,A1:B2)*-SQR($A2)^2", 1)
        .typed("B2", "+REF(\"X\",C4)+CNT(A1:A3)", 2);
    return {examples().at("BUDGET.CA"), sheet.binary(), sheet.machineCode(), sheet.hexText()};
}

Seeds metafiles() {
    Seeds seeds;
    for (const auto scenes :
         {shapeScenes, attributeScenes, textScenes, imageScenes, controlScenes}) {
        for (const Scene& scene : scenes()) {
            seeds.push_back(scene.build(seeds.size() % 2 == 0 ? 2 : 4).finish());
        }
    }
    return seeds;
}

Samples colors() {
    return {4, 3, {"abcabcabcdef", "abcabcxyzdef"}};
}

Samples bits() {
    return {19, 1, std::vector(5, std::string("\0\1\1\0\0\0\1\0\1\1\1\1\0\0\0\0\1\0\1", 19))};
}

Seeds picfiles() {
    Seeds seeds{"TYPE=ccir601\nWINDOW=0 0 2 2\n\nabcdefgh"};
    for (const char* type : {"dump", "runcode", "pico"}) {
        seeds.push_back(picfileOf(type, colors(), "CHAN=rgb\nRES=100 200\n"));
        seeds.push_back(picfileOf(type, bits(), "", std::string(768, 'm')));
        seeds.push_back(picfileOf(type, {2, 4, {"abcdefgh"}}, "CHAN=rgba\n"));
    }
    for (const char* type : {"bitmap", "binary", "rle", "ccitt-g4", "ccitt-g31", "ccitt-g32"}) {
        seeds.push_back(picfileOf(type, bits()));
    }
    return seeds;
}

Seeds plan9Images() {
    Seeds seeds(1);
    for (int row = 0; row < 48; ++row) {
        seeds[0] += "0x1234, 0xF0F0, 0x00FF,\n";
    }
    for (const bool isCompressed : {false, true}) {
        seeds.push_back(plan9Image("r8g8b8", 24, colors(), isCompressed));
        seeds.push_back(plan9Image("k1", 1, bits(), isCompressed));
        seeds.push_back(plan9Image("3", 8, bits(), isCompressed));
    }
    return seeds;
}

Seeds worksheets() {
    using W = WorksheetBuilder;
    W sheet;
    sheet.width(0, 14).label(0, 0, "^Text").number(0, 1, 31000.5, 0xF2).number(1, 1, -2, 0xA2);
    sheet.formula(2, 0, W::cell(1, 1) + W::constant(2) + "\x09", 0);
    sheet.formula(2, 1, W::range(0, 0, 1, 1) + "\x50\x01", 1);
    sheet.formula(2, 2, W::text("ab"), 0).textResult(2, 2, "ab");
    return {sheet.finish(), workbookOf({"'one", "'two"})};
}

Seeds archives() {
    const std::string text = "to be or not to be, to be or not to be";
    const std::string tar =
        tarOf({{"d", "", '5'}, {"d/a", text}, {"../b", "d/a", '1'}, {"c", "/", '2'}});
    Seeds seeds{tar, gzipOf(tar), dos1DiskOf({{"A       TXT", text}}).substr(0, 5000)};
    for (const auto& [method, flags] : {std::pair{0, 0}, {1, 0}, {2, 0}, {5, 0}, {6, 0}, {6, 6}}) {
        seeds.push_back(zipOf({{"A\\\x82.TXT", text, method, flags}, {"A", "x"}}));
    }
    // Its boot sector has a parameter block.
    std::string disk = dos1DiskOf({{"B       PIC", text}});
    seeds.push_back(disk.replace(
        0, 28, std::string("\xEB\x3C\x90RELICFS \0\2\1\1\0\2\x40\0\x40\1\xFE\1\0\x08\0\1\0", 28)));
    return seeds;
}

Seeds messages() {
    const RenderOptions options{.dpi = 300, .paper = Paper{300, 400}, .charset = "cp850"};
    const Status status(Problem{"d", 7}, {{"w"}});
    const RenderJob render{Output::Png, options, true, findFormat("lucid")};
    return {
        encode(Request{1, Operation::Render, render}),
        encode(Request{1, Operation::Measure, ListJob{"cp866"}}),
        encode(Reply{1, Failure{"x"}, OutputFacts{1, 2, status}, DaemonStatus{"1", 2, {3}}}),
        encode(WorkerRequest{render, "x"}),
        encode(WorkerRequest{PrintJob{options}}),
        encode(JobResult{Failure{"x"}, status, findFormat("zip")}),
        std::string(asText(encodeIndex({{.status = status}, {1, 0, "a", MemberKind::File}}, 0)))};
}

FuzzTarget formatTarget(const std::vector<std::string_view>& ids, Seeds (*seeds)()) {
    return {std::string(ids.front()), [ids](ByteView file) { decodeAndRender(ids, file); }, seeds};
}

} // namespace

const std::vector<FuzzTarget>& fuzzTargets() {
    static const std::vector<FuzzTarget> targets{
        formatTarget({"lotus-pic"}, graphs),
        formatTarget({"lucid"}, lucidSheets),
        formatTarget({"os2-met"}, metafiles),
        formatTarget({"picfile"}, picfiles),
        formatTarget({"plan9-image", "plan9-face"}, plan9Images),
        formatTarget({"worksheet"}, worksheets),
        {"archive", unpackAndIndex, archives},
        {"protocol", decodeMessages, messages}};
    return targets;
}

} // namespace relic::test
