#include "tests/builders/archive_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

std::string dos1Disk() {
    return dos1DiskOf({{"A       TXT", text}});
}

std::string diskWithParameterBlock() {
    return dos1DiskOf({{"B       PIC", text}})
        .replace(0, 28,
                 std::string("\xEB\x3C\x90RELICFS \0\2\1\1\0\2\x40\0\x40\1\xFE\1\0\x08\0\1\0", 28));
}

std::vector<Sample> diskSamples() {
    return {{"dos1-disk", dos1Disk()}, {"dos2-disk", diskWithParameterBlock()}};
}

/// The seeds leave out most of the disks' unused sectors.
Seeds diskSeeds() {
    return {dos1Disk().substr(0, 5000), diskWithParameterBlock().substr(0, 16384)};
}

const RegisterSamples registered("fat", diskSamples);
const RegisterFuzzTarget target(archiveTarget({"fat"}, diskSeeds));

} // namespace
} // namespace relic::test
