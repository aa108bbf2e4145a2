// The archives that libarchive reads, and compressed files.

#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/fuzz/targets.h"
#include "tests/support/installation.h"
#include "tests/support/samples.h"

#include <array>
#include <numeric>

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

/// Runs a shell command that packs the file A into the file out, and returns that archive.
std::string packedBy(const std::string& command) {
    const TempDir folder;
    writeFile(folder / "A", text);
    const ProcessResult result =
        runTool({"env", "-C", folder.path(), "sh", "-c", "touch -d 1991-05-04 A && " + command});
    if (result.exitCode != 0) {
        throw std::runtime_error(command + ": " + result.output);
    }
    return readFile(folder / "out");
}

std::string tar() {
    return tarOf({{"d", "", '5'}, {"d/a", text}});
}

std::string cpio() {
    return packedBy("bsdtar --format cpio -cf out A");
}

std::string sevenZip() {
    return packedBy("bsdtar --format 7zip -cf out A");
}

std::string cab() {
    return packedBy("gcab -cz out A");
}

std::string iso() {
    return packedBy("bsdtar --format iso9660 --options '!pad,!joliet' -cf out A");
}

constexpr int dosTimeAndDate = 0x16A463CA;

/// Debian has no program that writes LHA, so this builds a header of level 0 for a stored "hi".
std::string lha() {
    constexpr int crcOfContent = 0xEEEF;
    const std::string header = "-lh0-" + little(4, 2) + little(4, 2) + little(4, dosTimeAndDate) +
                               bytes({0x20, 0, 1}) + "A" + little(2, crcOfContent);
    const int sum = std::accumulate(header.begin(), header.end(), 0);
    return little(1, header.size()) + bytes({sum}) + header + "hi" + bytes({0});
}

/// Debian has no free program that writes RAR, so this builds the blocks for a stored "hi".
std::string rar() {
    // A block starts with the low half of its own CRC-32, which gzip puts before its last word.
    const auto crcOf = [](const std::string& data) {
        return gzipOf(data).substr(20 + data.size(), 4);
    };
    const auto block = [&](const std::string& body) { return crcOf(body).substr(0, 2) + body; };
    return "Rar!\x1A\x07" + bytes({0}) + block(padded(bytes({0x73, 0, 0, 13}), 11)) +
           block(bytes({0x74, 0, 0x80, 33, 0}) + little(4, 2) + little(5, 2) + crcOf("hi") +
                 little(4, dosTimeAndDate) + bytes({20, 0x30, 1, 0}) + little(4, 0x20) + "A") +
           "hi";
}

std::string compressedTar() {
    return gzipOf(tar());
}

Seeds archiveSeeds() {
    const std::string withLinks =
        tarOf({{"d", "", '5'}, {"d/a", text}, {"../b", "d/a", '1'}, {"c", "/", '2'}});
    return {withLinks, gzipOf(withLinks), cpio(), sevenZip(), cab(), iso(), lha(), rar()};
}

const std::array registered{
    RegisterSamples("tar", [] { return std::vector{Sample{"tar", tar()}}; }),
    RegisterSamples("cpio", [] { return std::vector{Sample{"cpio", cpio()}}; }),
    RegisterSamples("7z", [] { return std::vector{Sample{"7z", sevenZip()}}; }),
    RegisterSamples("cab", [] { return std::vector{Sample{"cab", cab()}}; }),
    RegisterSamples("iso9660", [] { return std::vector{Sample{"iso", iso()}}; }),
    RegisterSamples("lha", [] { return std::vector{Sample{"lha", lha()}}; }),
    RegisterSamples("rar", [] { return std::vector{Sample{"rar", rar()}}; }),
    RegisterSamples("compressed", [] { return std::vector{Sample{"tgz", compressedTar()}}; })};

const RegisterFuzzTarget
    target(archiveTarget({"tar", "cpio", "7z", "cab", "iso9660", "lha", "rar", "compressed"},
                         archiveSeeds));

} // namespace
} // namespace relic::test
