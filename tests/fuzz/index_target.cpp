// The mount reads an archive's index outside the sandbox, from a worker that it does not trust.

#include "formats/archives/archive_index.h"
#include "formats/archives/listing.h"
#include "tests/builders/archive_builder.h"
#include "tests/fuzz/targets.h"

namespace relic::test {
namespace {

void readIndex(ByteView bytes) {
    const Bytes content(4096);
    const MemorySource archive(content);
    const MemorySource spool(bytes);
    std::optional<ArchiveIndex> index;
    try {
        index.emplace(spool, archive.size());
    } catch (const std::runtime_error&) {
        return;
    }
    for (const Member& member : std::span(index->members()).subspan(1)) {
        const ExtentSource stored(member.data.isSpooled ? spool : archive, member.data.extents);
        const std::uint64_t last = std::min<std::uint64_t>(stored.size(), 5000);
        if (index->find(member.parent, member.name) != &member ||
            stored.read(stored.size() - last, last).size() != last) {
            throw std::logic_error("a member of a valid index cannot be found or read");
        }
    }
}

Seeds indexes() {
    Seeds seeds;
    for (const std::string& archive :
         {zipOf({{"A/B", "one", 1}, {"A/B", "two"}, {"C", "x", 0, 1}}),
          tarOf({{"a", "text"}, {"b", "a", '2'}, {"c", "cut"}}).substr(0, 2049)}) {
        MemorySpool spool;
        appendIndex(listArchive(MemorySource(asBytes(archive)), "cp437", spool), spool);
        seeds.emplace_back(asText(spool.read(0, SIZE_MAX)));
    }
    return seeds;
}

const RegisterFuzzTarget target({"index", readIndex, indexes});

} // namespace
} // namespace relic::test
