// ZIP archives and CD images.

#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/iso_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/archives.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

std::vector<Sample> zipSamples() {
    return {{"zip", zipOf({{"A.TXT", text, 1}})}};
}

Seeds zipSeeds() {
    Seeds seeds;
    for (const auto& [method, flags] : {std::pair{0, 0}, {1, 0}, {2, 0}, {5, 0}, {6, 0}, {6, 6}}) {
        seeds.push_back(zipOf({{"A\\\x82.TXT", text, method, flags}, {"A", "x"}}));
    }
    const FileTree files{{"D/A", std::string(text) + text + text + "that is the question"}};
    for (const std::string command :
         {"zip -qry -fz ../o.zip *", "zip -qry - * | cat >../o.zip", "zip -qrZ bzip2 ../o.zip D",
          "7z a -mm=Deflate64 ../o.zip D", "7z a -mm=LZMA ../o.zip D", "7z a -mm=PPMd ../o.zip D",
          "7z a -mm=XZ ../o.zip D"}) {
        seeds.push_back(madeBy("ln -s D L && " + command + " && mv ../o.zip ../out", files));
    }
    const std::string plain = seeds.front();
    seeds.push_back("#!\n" + plain);
    seeds.push_back("stub" + plain);
    seeds.push_back("PK\7\x08" + plain.substr(0, plain.find("PK\1\2")));
    return seeds;
}

std::vector<Sample> isoSamples() {
    const std::string iso = isoOf({{"A.TXT;1", text}});
    return {{"cd", iso}, {"raw-cd", rawImageOf(iso, 1)}};
}

Seeds isoSeeds() {
    const std::vector<IsoRecord> records{{"A;1", text, 4},
                                         {"A;1", padded(text, 512), 0x80},
                                         {"A;1", text, 0, 1},
                                         {"B.;1", padded(text, 600), 0, 0, 1}};
    const std::string small = isoOf(records, {.blockSize = 512});
    const FileTree files{{"Z", padded(text, 5000)},
                         {"1/2/3/4/5/6/7/8/" + padded("", 200, 'n'), text}};
    return {small,
            isoOf(records, {.blockSize = 512, .isHighSierra = true}),
            rawImageOf(isoOf({{"A;1", text}}), 1),
            rawImageOf(small, 2, 2336, false),
            madeBy("genisoimage -quiet -no-pad -J -o ../out A", {{"A", text}}),
            madeBy("ln -s ../Z L && bsdtar --format iso9660 --options '!pad,!joliet,zisofs' "
                   "-cf ../out *",
                   files)};
}

const RegisterSamples registered("zip", zipSamples);
const RegisterFuzzTarget target(archiveTarget({"zip"}, zipSeeds));
const RegisterSamples registeredIso("iso9660", isoSamples);
const RegisterFuzzTarget isoTarget(archiveTarget({"iso9660"}, isoSeeds));

} // namespace
} // namespace relic::test
