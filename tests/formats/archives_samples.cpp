// The archives that libarchive reads, and compressed files.

#include "tests/builders/archive_builder.h"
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

std::string iso() {
    return packedBy("bsdtar --format iso9660 --options '!pad,!joliet' -cf ../out A");
}

std::string compressedTar() {
    return gzipOf(tar());
}

Seeds archiveSeeds() {
    const std::string withLinks =
        tarOf({{"d", "", '5'}, {"d/a", text}, {"../b", "d/a", '1'}, {"c", "/", '2'}});
    return {withLinks, gzipOf(withLinks), cpio(),     sevenZip(), cab(),
            iso(),     storedLha("A"),    storedRar()};
}

const std::array registered{
    RegisterSamples("tar", [] { return std::vector{Sample{"tar", tar()}}; }),
    RegisterSamples("cpio", [] { return std::vector{Sample{"cpio", cpio()}}; }),
    RegisterSamples("7z", [] { return std::vector{Sample{"7z", sevenZip()}}; }),
    RegisterSamples("cab", [] { return std::vector{Sample{"cab", cab()}}; }),
    RegisterSamples("iso9660", [] { return std::vector{Sample{"iso", iso()}}; }),
    RegisterSamples("lha", [] { return std::vector{Sample{"lha", storedLha("A")}}; }),
    RegisterSamples("rar", [] { return std::vector{Sample{"rar", storedRar()}}; }),
    RegisterSamples("compressed", [] { return std::vector{Sample{"tgz", compressedTar()}}; })};

const RegisterFuzzTarget
    target(archiveTarget({"tar", "cpio", "7z", "cab", "iso9660", "lha", "rar", "compressed"},
                         archiveSeeds));

} // namespace
} // namespace relic::test
