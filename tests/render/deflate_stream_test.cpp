#include "render/write/row_stream.h"

#include <gmock/gmock.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <sys/mman.h>

#include <cstring>
#include <map>
#include <random>
#include <set>

namespace relic::test {
namespace {

constexpr std::size_t rowBytes = 99;

/// Returns rows, each after its filter byte, whose first bytes come again later.
Bytes sampleRows(unsigned seed) {
    std::mt19937 random(seed);
    Bytes rows(60 * (rowBytes + 1));
    for (std::size_t at = 0; at < rows.size(); ++at) {
        const bool repeatsStart = at > rowBytes && at % (rowBytes + 1) < 12;
        rows[at] = at % (rowBytes + 1) == 0 ? 0
                   : repeatsStart           ? rows[at % (rowBytes + 1)]
                                            : static_cast<std::uint8_t>(random() % 16);
    }
    return rows;
}

Bytes compressRows(const Bytes& rows) {
    Bytes file;
    file.reserve(1 << 20);
    RowStream stream(rowBytes, file);
    for (std::size_t at = 0; at < rows.size(); at += rowBytes + 1) {
        std::memcpy(stream.nextRow(RowFilter::None).data(), &rows[at + 1], rowBytes);
    }
    stream.finish();
    return file;
}

/// Compresses as RowStream does, but with a stream that the caller has placed.
Bytes compressWith(isal_zstream* stream, Bytes rows) {
    static Bytes workspace(ISAL_DEF_LVL1_DEFAULT);
    Bytes out(2 * rows.size());
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = workspace.data();
    stream->level_buf_size = static_cast<std::uint32_t>(workspace.size());
    stream->gzip_flag = IGZIP_ZLIB;
    stream->end_of_stream = 1;
    stream->next_in = rows.data();
    stream->avail_in = static_cast<std::uint32_t>(rows.size());
    stream->next_out = out.data();
    stream->avail_out = static_cast<std::uint32_t>(out.size());
    EXPECT_EQ(isal_deflate(stream), COMP_OK);
    out.resize(stream->total_out);
    return out;
}

/// Returns the bucket of ISA-L's match table for four bytes.
unsigned bucketOf(const void* bytes) {
    return crc32_iscsi(static_cast<unsigned char*>(const_cast<void*>(bytes)), 4, 0) %
           IGZIP_LVL1_HASH_SIZE;
}

unsigned bucketOfAddress(const void* address) {
    const auto block = static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(address) >> 16);
    return bucketOf(&block);
}

TEST(DeflateStream, RowsGiveTheSameBytesWhereverTheHeapHasRoom) {
    const Bytes rows = sampleRows(1);
    const Bytes expected = compressRows(rows);
    // The heap is filled until a stream would get an address that ISA-L confuses with the rows.
    std::set<unsigned> harmful{bucketOf(&rows[0]), bucketOf(&rows[1]), bucketOf(&rows[2])};
    std::vector<std::unique_ptr<isal_zstream>> filler;
    filler.reserve(1 << 16);
    while (!harmful.empty()) {
        do {
            filler.push_back(std::make_unique_for_overwrite<isal_zstream>());
        } while (harmful.erase(bucketOfAddress(filler.back().get())) == 0);
        filler.push_back(std::make_unique_for_overwrite<isal_zstream>());
        filler[filler.size() - 2].reset();
        EXPECT_TRUE(compressRows(rows) == expected);
        filler.push_back(std::make_unique_for_overwrite<isal_zstream>());
    }
}

TEST(DeflateStream, ManyStreamsAtOnceShareOneBucket) {
    const Bytes rows = sampleRows(2);
    std::vector<DeflateStream> streams;
    for (int count = 0; count < 32; ++count) {
        streams.push_back(makeDeflateStream(rows));
        EXPECT_EQ(bucketOfAddress(streams.back().get()), bucketOfAddress(streams.front().get()));
        EXPECT_TRUE(compressWith(streams.back().get(), rows) == compressRows(rows));
    }
}

TEST(DeflateStream, GivesTheBytesThatNearlyEveryAddressGives) {
    // These rows start with bytes that hash to the bucket that would otherwise be chosen.
    unsigned seed = 0;
    const unsigned usual = bucketOfAddress(makeDeflateStream({}).get());
    Bytes rows = sampleRows(3);
    for (; bucketOf(&rows[2]) != usual; ++seed) {
        std::memcpy(&rows[2], &seed, sizeof seed);
    }
    std::memcpy(&rows[rowBytes + 3], &rows[2], sizeof seed);

    constexpr std::size_t block = 1 << 16;
    constexpr std::size_t size = (IGZIP_LVL1_HASH_SIZE + 2) * block;
    auto* area = static_cast<char*>(mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
    ASSERT_NE(area, MAP_FAILED);
    std::map<Bytes, int> counts;
    for (std::size_t index = 0; index < IGZIP_LVL1_HASH_SIZE; ++index) {
        ++counts[compressWith(reinterpret_cast<isal_zstream*>(area + index * block), rows)];
        madvise(area + index * block, block, MADV_DONTNEED);
    }
    munmap(area, size);
    RecordProperty("distinct_outputs", static_cast<int>(counts.size()));
    EXPECT_GT(counts[compressRows(rows)], IGZIP_LVL1_HASH_SIZE - 16);
}

} // namespace
} // namespace relic::test
