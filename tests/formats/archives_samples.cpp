// tar, cpio, 7z, CAB, RAR and compressed files.

#include "tests/builders/archive_builder.h"
#include "tests/builders/rar_cab_builder.h"
#include "tests/builders/stored_archives.h"
#include "tests/fuzz/targets.h"
#include "tests/support/archives.h"
#include "tests/support/samples.h"

#include <array>

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

/// Runs a shell command that packs the file A into ../out, and returns that archive.
std::string packedBy(const std::string& command) {
    return madeBy(command, {{"A", text}});
}

std::string tar() {
    return tarOf({{"d", "", '5'}, {"d/a", text}});
}

std::string cpio() {
    return packedBy("bsdtar --format cpio -cf ../out A");
}

std::string sevenZip() {
    return packedBy("bsdtar --format 7zip -cf ../out A");
}

std::string cab() {
    return packedBy("gcab -cz ../out A");
}

std::string compressedTar() {
    return gzipOf(tar());
}

Seeds tarSeeds() {
    const std::string withLinks =
        tarOf({{"d", "", '5'}, {"d/a", text}, {"../b", "d/a", '1'}, {"c", "/", '2'}});
    Seeds seeds{withLinks, gzipOf(withLinks)};
    for (const std::string options : {"--format=gnu -V label", "--posix --sparse-version=0.0",
                                      "--posix --sparse-version=0.1", "--posix"}) {
        seeds.push_back(packedBy("truncate -s 64K $(printf %0120d 1) && tar -b1 -Scf ../out " +
                                 options + " *"));
    }
    for (const std::string tool : {"compress -f", "bzip2", "xz -0", "lzip -0", "zstd", "lz4"}) {
        seeds.push_back(packedBy(tool + " <A >../out"));
    }
    return seeds;
}

Seeds cpioSeeds() {
    Seeds seeds;
    for (const std::string form : {"bin", "odc", "newc", "crc"}) {
        seeds.push_back(packedBy("ln A B && ln -s A C && find . | cpio -o >../out -H " + form));
    }
    return seeds;
}

Seeds sevenZipSeeds() {
    Seeds seeds;
    for (const std::string method : {"store", "deflate", "bzip2", "lzma1", "lzma2", "ppmd"}) {
        seeds.push_back(packedBy("ln -s A B && bsdtar --format 7zip -cf ../out --options "
                                 "compression-level=1,compression=" +
                                 method + " A B"));
    }
    return seeds;
}

Seeds cabSeeds() {
    const std::vector<CabMember> members{{"A", 0, 4}, {"D\\B", 4, 2}, {"C", 4, 2}};
    return {cab(), cabOf(members, "123456"), cabOf(members, "123456", 3),
            cabOf({{"A", 0, 4}, {"B", 4, 9, 0xFFFE}}, "123456", 0, 3)};
}

Seeds rarSeeds() {
    const std::vector<RarMember> members{
        {"A", text}, {"B", text, true}, {"C", "o be!", true, true}};
    return {storedRar(), rar4Of(members), rar5Of(members, 4),
            rar4Of({{.name = "a" + bytes({0, 4, 0x70, 0x10, 0x80, 1}), .flags = 0x200}}),
            rar5Of({{"A", text, true},
                    {.name = "L", .extra = bytes({5, 5, 1, 0, 1, 'A'})},
                    {.name = "H", .content = text, .extra = padded(bytes({34, 2}), 35)}})};
}

const std::array registered{
    RegisterSamples("tar", [] { return std::vector{Sample{"tar", tar()}}; }),
    RegisterSamples("cpio", [] { return std::vector{Sample{"cpio", cpio()}}; }),
    RegisterSamples("7z", [] { return std::vector{Sample{"7z", sevenZip()}}; }),
    RegisterSamples("cab", [] { return std::vector{Sample{"cab", cab()}}; }),
    RegisterSamples("rar", [] { return std::vector{Sample{"rar", storedRar()}}; }),
    RegisterSamples("compressed", [] { return std::vector{Sample{"tgz", compressedTar()}}; })};

const std::array targets{RegisterFuzzTarget(archiveTarget({"tar", "compressed"}, tarSeeds)),
                         RegisterFuzzTarget(archiveTarget({"cpio"}, cpioSeeds)),
                         RegisterFuzzTarget(archiveTarget({"7z"}, sevenZipSeeds)),
                         RegisterFuzzTarget(archiveTarget({"cab"}, cabSeeds)),
                         RegisterFuzzTarget(archiveTarget({"rar"}, rarSeeds))};

} // namespace
} // namespace relic::test
