#include "render/write/deflate_stream.h"

#include <isa-l/igzip_lib.h>
#include <sys/mman.h>

#include <array>
#include <atomic>
#include <bit>
#include <cerrno>
#include <cstring>
#include <new>

namespace relic {
namespace {

/// An address without its low 16 bits is called a block here.
constexpr unsigned blockShift = 16;

/// The blocks that are tried differ in this many low bits. They span 32 GiB, and 64 of them hash
/// to each bucket.
constexpr unsigned searchBits = 19;

/// ISA-L's hash is a CRC-32C without inversions, so bucketOf(a ^ b) is bucketOf(a) ^ bucketOf(b).
constexpr std::uint32_t bucketOf(std::uint32_t value) {
    constexpr std::uint32_t polynomial = 0x82F63B78;
    for (int bit = 0; bit < 32; ++bit) {
        value = value >> 1 ^ (value & 1) * polynomial;
    }
    return value & (IGZIP_LVL1_HASH_SIZE - 1);
}

constexpr auto bucketOfBit = [] {
    std::array<std::uint32_t, searchBits> buckets{};
    for (unsigned bit = 0; bit < searchBits; ++bit) {
        buckets[bit] = bucketOf(1U << bit);
    }
    return buckets;
}();

/// Streams are placed in four buckets from this one on. Bucket 0 is avoided because runs of zeros,
/// the commonest input, hash to it.
constexpr std::uint32_t firstBucket = 4;

/// One finished stream is kept for each of those buckets, because new pages are slow to get.
std::array<std::atomic<isal_zstream*>, 4> spareStreams;

/// Picks a bucket that offsets 0, 1 and 2 do not hash to, which gives the output that nearly every
/// address gives. It differs from theirs in the lowest two bits, as short input has a small table.
std::uint32_t chooseBucket(ByteView start) {
    unsigned taken = 0;
    for (std::size_t offset = 0; offset < 3 && offset + 4 <= start.size(); ++offset) {
        std::uint32_t word = 0;
        std::memcpy(&word, &start[offset], sizeof word);
        taken |= 1U << bucketOf(word) % 4;
    }
    return firstBucket + static_cast<std::uint32_t>(std::countr_one(taken));
}

/// Maps a stream at `hint` if that place is free, and otherwise anywhere.
isal_zstream* mapStream(std::uintptr_t hint) {
    void* memory = mmap(reinterpret_cast<void*>(hint), sizeof(isal_zstream), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (memory == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return static_cast<isal_zstream*>(memory);
}

std::uintptr_t blockOf(const void* address) {
    return reinterpret_cast<std::uintptr_t>(address) >> blockShift;
}

isal_zstream* mapStreamInBucket(std::uint32_t wanted) {
    // The search stays somewhat below this thread's own storage, which the kernel mapped. So the
    // address is still random, is far from the stack, and is in a range that the sanitizers allow.
    std::uintptr_t block = blockOf(&errno) - (std::uintptr_t{2} << searchBits);
    std::uint32_t bucket = bucketOf(static_cast<std::uint32_t>(block));
    // Blocks are visited in Gray code order, in which each step flips one bit.
    for (std::uint32_t step = 1; step < 1U << searchBits; ++step) {
        const auto bit = static_cast<unsigned>(std::countr_zero(step));
        block ^= std::uintptr_t{1} << bit;
        bucket ^= bucketOfBit[bit];
        if (bucket == wanted) {
            isal_zstream* stream = mapStream(block << blockShift);
            if (blockOf(stream) == block) {
                return stream;
            }
            munmap(stream, sizeof *stream);
        }
    }
    // Under an emulator that ignores hints, valid output is better than none.
    return mapStream(0);
}

} // namespace

void DeflateStreamDeleter::operator()(isal_zstream* stream) const {
    const std::uint32_t index = bucketOf(static_cast<std::uint32_t>(blockOf(stream))) - firstBucket;
    isal_zstream* unwanted =
        index < spareStreams.size() ? spareStreams[index].exchange(stream) : stream;
    if (unwanted != nullptr) {
        munmap(unwanted, sizeof *unwanted);
    }
}

DeflateStream makeDeflateStream(ByteView start) {
    const std::uint32_t bucket = chooseBucket(start);
    DeflateStream stream(spareStreams[bucket - firstBucket].exchange(nullptr));
    if (stream) {
        std::memset(stream.get(), 0, sizeof(isal_zstream));
    } else {
        stream.reset(mapStreamInBucket(bucket));
    }
    isal_deflate_init(stream.get());
    return stream;
}

} // namespace relic
