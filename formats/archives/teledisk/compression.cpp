#include "formats/archives/teledisk/compression.h"

#include "formats/reader.h"

#include <algorithm>
#include <array>

namespace relic::teledisk {
namespace {

constexpr unsigned literals = 256;

/// Gives the highest bit of each byte first, and zeros past the end.
class BitReader {
public:
    explicit BitReader(ByteView bytes) : bytes_(bytes) {}

    bool atEnd() const { return position_ / 8 >= bytes_.size(); }

    unsigned bit() {
        const unsigned byte = atEnd() ? 0 : bytes_[position_ / 8];
        return byte >> (7 - position_++ % 8) & 1;
    }

    unsigned bits(unsigned count) {
        unsigned value = 0;
        while (count-- > 0) {
            value = value << 1 | bit();
        }
        return value;
    }

private:
    ByteView bytes_;
    std::size_t position_ = 0;
};

constexpr unsigned shortestMatch = 3;
constexpr unsigned longestMatch = 60;

/// The code of literals and match lengths. Nodes are kept in the order of their weights, with
/// siblings side by side, and must move exactly as they did in the encoder.
class AdaptiveHuffman {
public:
    AdaptiveHuffman() {
        for (unsigned symbol = 0; symbol < symbols; ++symbol) {
            nodes_.push_back({1, symbol, true});
        }
        joinLeaves();
    }

    unsigned decode(BitReader& reader) {
        unsigned index = root;
        while (!nodes_[index].isLeaf) {
            index = nodes_[index].value + reader.bit();
        }
        const unsigned symbol = nodes_[index].value;
        if (nodes_[root].weight == heaviestRoot) {
            halveWeights();
        }
        count(symbol);
        return symbol;
    }

private:
    static constexpr unsigned symbols = literals + longestMatch - shortestMatch + 1;
    static constexpr unsigned root = 2 * symbols - 2;
    static constexpr unsigned heaviestRoot = 0x8000;

    struct Node {
        unsigned weight;
        /// A leaf's symbol, or the index of the first of two children.
        unsigned value;
        bool isLeaf;
    };

    /// Tells a node's symbol or children where it is now.
    void link(unsigned index) {
        const Node& node = nodes_[index];
        (node.isLeaf ? leaves_[node.value] : parents_[node.value / 2]) = index;
    }

    void joinLeaves() {
        for (unsigned child = 0; child < root; child += 2) {
            const unsigned weight = nodes_[child].weight + nodes_[child + 1].weight;
            nodes_.insert(std::ranges::upper_bound(nodes_, weight, {}, &Node::weight),
                          {weight, child, false});
        }
        for (unsigned index = 0; index <= root; ++index) {
            link(index);
        }
    }

    void halveWeights() {
        std::erase_if(nodes_, [](const Node& node) { return !node.isLeaf; });
        for (Node& leaf : nodes_) {
            leaf.weight = (leaf.weight + 1) / 2;
        }
        joinLeaves();
    }

    void count(unsigned symbol) {
        for (unsigned index = leaves_[symbol]; index != root; index = parents_[index / 2]) {
            const unsigned weight = ++nodes_[index].weight;
            unsigned place = index;
            while (place + 1 < root && nodes_[place + 1].weight < weight) {
                ++place;
            }
            if (place != index) {
                std::swap(nodes_[index], nodes_[place]);
                link(index);
                link(place);
                index = place;
            }
        }
        ++nodes_[root].weight;
    }

    std::vector<Node> nodes_;
    std::array<unsigned, symbols> leaves_{};
    /// The parent of each pair of siblings.
    std::array<unsigned, symbols> parents_{};
};

/// A distance has its upper six bits in a fixed canonical Huffman code, and then the lower six.
std::size_t readDistance(BitReader& reader) {
    constexpr std::array<unsigned, 8> codesOfLength{0, 0, 1, 3, 8, 12, 24, 16};
    unsigned code = 0;
    unsigned shorterCodes = 0;
    for (const unsigned count : codesOfLength) {
        code = code << 1 | reader.bit();
        if (code < count) {
            break;
        }
        code -= count;
        shorterCodes += count;
    }
    return ((shorterCodes + code) << 6 | reader.bits(6)) + 1;
}

/// Returns false at a code that is not yet defined. Each string of the dictionary is kept as the
/// place where it was written: code 256 + n is the output of the nth code and one byte more.
bool expandLzwBlock(ByteView block, std::size_t codes, Bytes& out) {
    std::vector<std::size_t> starts;
    for (std::size_t index = 0; index < codes && index * 3 / 2 + 1 < block.size(); ++index) {
        const unsigned code = Reader(block.subspan(index * 3 / 2)).u16le() >> index % 2 * 4 & 0xFFF;
        starts.push_back(out.size());
        if (code < literals) {
            out.push_back(static_cast<std::uint8_t>(code));
            continue;
        }
        const std::size_t entry = code - literals;
        if (entry >= index) {
            return false;
        }
        for (std::size_t from = starts[entry]; from <= starts[entry + 1]; ++from) {
            out.push_back(out[from]);
        }
    }
    return true;
}

} // namespace

Bytes expandLzw(ByteView packed, std::size_t limit) {
    // Teledisk writes 4,096 codes to a block, and reads blocks of up to 8 KiB.
    constexpr std::size_t mostNibbles = 16384;
    Bytes out;
    Reader reader(packed);
    while (reader.remaining() >= 2 && out.size() < limit) {
        const std::size_t nibbles = reader.u16le();
        const ByteView block = reader.take(std::min((nibbles + 1) / 2, reader.remaining()));
        if (nibbles > mostNibbles || !expandLzwBlock(block, nibbles / 3, out)) {
            break;
        }
    }
    return out;
}

Bytes expandLzhuf(ByteView packed, std::size_t limit) {
    Bytes out;
    BitReader reader(packed);
    AdaptiveHuffman code;
    while (!reader.atEnd() && out.size() < limit) {
        const unsigned symbol = code.decode(reader);
        if (symbol < literals) {
            out.push_back(static_cast<std::uint8_t>(symbol));
            continue;
        }
        const std::size_t distance = readDistance(reader);
        for (unsigned left = symbol - literals + shortestMatch; left > 0; --left) {
            // The window starts out full of spaces.
            out.push_back(distance <= out.size() ? out[out.size() - distance] : std::uint8_t{' '});
        }
    }
    return out;
}

} // namespace relic::teledisk
