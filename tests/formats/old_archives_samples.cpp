// ARC, LBR, LHA and squeezed files.

#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/old_archive_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

#include <array>

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to beeeeee\x90";

Seeds arcSeeds() {
    Seeds seeds;
    for (int method = 1; method <= 11; ++method) {
        seeds.push_back(arcMember("A.TXT", text, method) + arcMember("B", "x") + arcEnd);
    }
    const std::string member = arcMember("A.TXT", text, 3);
    seeds.push_back(arcMember("", little(3, 7) + "note", 20) +
                    arcMember("SUB", member + "\x1A\x1F", 30) + arcEnd + "PK\xAA\x55" +
                    little(4, 0));
    seeds.push_back(member + arcEnd + "\xFE\2" + little(2, 1) + little(4, 3) + "SUB\xFE" + '\0');
    seeds.push_back(exeStub(100) + member + arcEnd);
    return seeds;
}

Seeds lbrSeeds() {
    const std::vector<LbrMember> members{
        {"A       TXT", text}, {"GONE       ", "x", 0xFE}, {"B       TQT", squeezedOf("B", text)}};
    return {lbrOf(members), lbrOf(members, false)};
}

Seeds lhaSeeds() {
    Seeds seeds;
    int level = 0;
    for (const char* method : {"-lh0-", "-lh1-", "-lh4-", "-lh5-", "-lh6-", "-lh7-", "-lhx-",
                               "-lz4-", "-lz5-", "-lzs-", "-pm0-", "-pm1-", "-pm2-"}) {
        seeds.push_back(lhaOf({{"A", text, method, level++ % 4}, {"B", "x"}}));
    }
    seeds.push_back(lhaOf({{"l|t", "", "-lhd-", 1, 'U', {"\2d\xFF", 'P' + little(2, 0120777)}}}));
    seeds.push_back(lhaOf({{"\x8E",
                            "x",
                            "-lh0-",
                            1,
                            'M',
                            {'F' + little(4, 866), 'E' + little(4, 0xFFFF0416),
                             'A' + std::string(24, '\2'), 'T' + little(4, 9)}}}));
    seeds.push_back(exeStub(100) + lhaOf({{"A", text}}));
    return seeds;
}

Seeds squeezeSeeds() {
    return {squeezedOf("A.TXT", text),
            squeezedOf("EMPTY", ""),
            squeezedOf("A.TXT", text) + "\x77\xFF" + little(4, 1) + "\x78\xFF",
            squeezedOf("A.ARC", arcSeeds().front()),
            gzipOf(text) + gzipOf(text) + "more",
            "\x1F\x8B\x08\x1C" + little(6, 0) + little(3, 1) + little(2, 'n') + little(2, 'c') +
                gzipOf(text).substr(10)};
}

/// Squeezed files have no format of their own, so their target is not named after an id.
FuzzTarget squeezeTarget() {
    FuzzTarget target = archiveTarget({"compressed"}, squeezeSeeds);
    target.name = "squeeze";
    return target;
}

const std::array registered{
    RegisterSamples("arc", [] { return std::vector{Sample{"arc", arcSeeds()[7]}}; }),
    RegisterSamples("lbr", [] { return std::vector{Sample{"lbr", lbrSeeds()[0]}}; }),
    RegisterSamples("lha", [] { return std::vector{Sample{"lzh", lhaSeeds()[3]}}; })};

const std::array targets{RegisterFuzzTarget(archiveTarget({"arc"}, arcSeeds)),
                         RegisterFuzzTarget(archiveTarget({"lbr"}, lbrSeeds)),
                         RegisterFuzzTarget(archiveTarget({"lha"}, lhaSeeds)),
                         RegisterFuzzTarget(squeezeTarget())};

} // namespace
} // namespace relic::test
