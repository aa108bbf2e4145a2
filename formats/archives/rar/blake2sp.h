// RAR 5 may check a file with BLAKE2sp. Nettle lacks it, and Debian's libb2 computes it on OpenMP
// threads, which a sandboxed worker may not start.

#pragma once

#include "base/bytes.h"

#include <algorithm>
#include <array>
#include <bit>

namespace relic::rar {

/// BLAKE2sp deals blocks out to eight BLAKE2s hashes in turn, and hashes their digests.
class Blake2sp {
public:
    using Digest = std::array<std::uint8_t, 32>;

    Blake2sp() {
        for (std::uint32_t index = 0; index < leafCount; ++index) {
            leaves_.emplace_back(index, 0);
        }
    }

    void add(ByteView bytes) {
        while (!bytes.empty()) {
            const std::size_t count = std::min(bytes.size(), blockSize - size_ % blockSize);
            leaves_[size_ / blockSize % leafCount].add(bytes.first(count));
            bytes = bytes.subspan(count);
            size_ += count;
        }
    }

    Digest digest() const {
        Node root(0, 1);
        for (Node leaf : leaves_) {
            root.add(leaf.finish(root.size() == (leafCount - 1) * sizeof(Digest)));
        }
        return root.finish(true);
    }

private:
    static constexpr std::size_t blockSize = 64;
    static constexpr std::uint32_t leafCount = 8;

    /// One BLAKE2s hash in the tree.
    class Node {
    public:
        Node(std::uint32_t index, std::uint32_t depth) {
            constexpr std::uint32_t digestSize = sizeof(Digest);
            constexpr std::uint32_t treeDepth = 2;
            state_[0] ^= digestSize | leafCount << 16 | treeDepth << 24;
            state_[2] ^= index;
            state_[3] ^= depth << 16 | digestSize << 24;
        }

        std::uint64_t size() const { return size_; }

        /// The bytes must not cross the end of a block.
        void add(ByteView bytes) {
            if (size_ > 0 && size_ % blockSize == 0) {
                compress(false, false);
                block_ = {};
            }
            std::ranges::copy(bytes, block_.data() + size_ % blockSize);
            size_ += bytes.size();
        }

        Digest finish(bool isLastNode) {
            compress(true, isLastNode);
            Digest digest{};
            for (std::size_t index = 0; index < digest.size(); ++index) {
                digest[index] = static_cast<std::uint8_t>(state_[index / 4] >> index % 4 * 8);
            }
            return digest;
        }

    private:
        static constexpr std::array<std::uint32_t, 8> initial{0x6A09E667, 0xBB67AE85, 0x3C6EF372,
                                                              0xA54FF53A, 0x510E527F, 0x9B05688C,
                                                              0x1F83D9AB, 0x5BE0CD19};
        /// The order in which each round takes the block's words, one to a hexadecimal digit.
        static constexpr std::array<std::uint64_t, 10> orders{
            0x0123456789ABCDEF, 0xEA489FD61C02B753, 0xB8C052FDAE367194, 0x7931DCBE265A40F8,
            0x905724AFE1BC683D, 0x2C6A0B834D75FE19, 0xC51FED4A0763928B, 0xDB7EC13950F4862A,
            0x6FE9B308C2D714A5, 0xA2847615FB9E3CD0};

        void compress(bool isLastBlock, bool isLastNode) {
            std::array<std::uint32_t, 16> words{};
            for (std::size_t index = 0; index < blockSize; ++index) {
                words[index / 4] |= std::uint32_t{block_[index]} << index % 4 * 8;
            }
            std::array<std::uint32_t, 16> work{};
            std::ranges::copy(initial, std::ranges::copy(state_, work.begin()).out);
            work[12] ^= static_cast<std::uint32_t>(size_);
            work[13] ^= static_cast<std::uint32_t>(size_ >> 32);
            work[14] ^= isLastBlock ? UINT32_MAX : 0;
            work[15] ^= isLastNode ? UINT32_MAX : 0;
            for (std::uint64_t order : orders) {
                // A round mixes the four columns, and then the four diagonals.
                for (std::size_t step = 0; step < 8; ++step) {
                    const std::size_t slant = step / 4;
                    std::uint32_t& a = work[step % 4];
                    std::uint32_t& b = work[4 + (step + slant) % 4];
                    std::uint32_t& c = work[8 + (step + 2 * slant) % 4];
                    std::uint32_t& d = work[12 + (step + 3 * slant) % 4];
                    for (const bool isFirst : {true, false}) {
                        a += b + words[order >> 60];
                        order <<= 4;
                        d = std::rotr(d ^ a, isFirst ? 16 : 8);
                        c += d;
                        b = std::rotr(b ^ c, isFirst ? 12 : 7);
                    }
                }
            }
            for (std::size_t index = 0; index < state_.size(); ++index) {
                state_[index] ^= work[index] ^ work[index + 8];
            }
        }

        std::array<std::uint32_t, 8> state_ = initial;
        std::array<std::uint8_t, blockSize> block_{};
        std::uint64_t size_ = 0;
    };

    std::vector<Node> leaves_;
    std::uint64_t size_ = 0;
};

} // namespace relic::rar
