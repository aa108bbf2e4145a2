// LHA archives. The encoders are as simple as each method allows, and compress poorly.

#include "tests/builders/binary.h"
#include "tests/builders/old_archive_builder.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

namespace relic::test {
namespace {

/// Writes numbers with their highest bit first.
struct HighBitsFirst {
    std::string out;
    std::size_t count = 0;

    void put(std::size_t value, std::size_t width) {
        for (; width > 0; --width, ++count) {
            out.resize(count / 8 + 1);
            const int bit = static_cast<int>(value >> (width - 1) & 1);
            out.back() = static_cast<char>(out.back() | bit << (7 - count % 8));
        }
    }

    /// Writes a symbol in the canonical Huffman code of these lengths, which must not fall.
    void putSymbol(std::size_t symbol, const std::vector<std::size_t>& lengths) {
        std::size_t code = 0;
        for (std::size_t before = 0; before < symbol; ++before) {
            code = (code + 1) << (lengths[before + 1] - lengths[before]);
        }
        put(code, lengths[symbol]);
    }
};

/// A byte if its length is 1, and otherwise a copy of earlier bytes.
struct Token {
    std::size_t at = 0;
    std::size_t byte = 0;
    std::size_t length = 1;
    std::size_t distance = 0;

    /// Both kinds of Huffman method number the lengths after the bytes.
    std::size_t symbol() const { return length == 1 ? byte : 253 + length; }
};

std::vector<Token> tokensOf(const std::string& content, std::size_t window, std::size_t longest) {
    std::vector<Token> tokens;
    std::map<std::string, std::size_t> lastSeen;
    for (std::size_t at = 0; at < content.size(); at += tokens.back().length) {
        std::size_t& from = lastSeen.try_emplace(content.substr(at, 3), at).first->second;
        std::size_t length = 0;
        while (from < at && at - from < window && length < longest &&
               at + length < content.size() && content[from + length] == content[at + length]) {
            ++length;
        }
        tokens.push_back(
            {at, static_cast<unsigned char>(content[at]), length < 3 ? 1 : length, at - from});
        from = at;
    }
    return tokens;
}

std::string lzs(const std::string& content) {
    HighBitsFirst bits;
    for (const Token& token : tokensOf(content, 2048 - 17, 17)) {
        if (token.length == 1) {
            bits.put(0x100 | token.byte, 9);
        } else {
            bits.put((2048 - 17 + token.at - token.distance) % 2048, 12);
            bits.put(token.length - 2, 4);
        }
    }
    return bits.out;
}

std::string lz5(const std::string& content) {
    std::string out;
    std::size_t flags = 0;
    int count = 0;
    for (const Token& token : tokensOf(content, 4096 - 18, 18)) {
        if (count % 8 == 0) {
            flags = out.size();
            out += '\0';
        }
        const std::size_t from = (4096 - 18 + token.at - token.distance) % 4096;
        out[flags] = static_cast<char>(out[flags] | (token.length == 1 ? 1 : 0) << count++ % 8);
        out += token.length == 1 ? little(1, token.byte)
                                 : little(1, from) + little(1, from >> 8 << 4 | (token.length - 3));
    }
    return out;
}

/// The adaptive Huffman code of -lh1-, up to the 32,000 symbols after which it would be rebuilt.
/// Nodes are kept in the order of their weights, with the root last.
class AdaptiveCode {
public:
    AdaptiveCode() {
        for (std::size_t node = 0; node <= root; ++node) {
            const bool isLeaf = node < symbols;
            const std::size_t child = isLeaf ? firstLeaf + node : 2 * (node - symbols);
            nodes_.push_back({isLeaf ? 1 : nodes_[child].weight + nodes_[child + 1].weight, child});
            adopt(node);
        }
    }

    void put(std::size_t symbol, HighBitsFirst& bits) {
        std::size_t code = 0;
        std::size_t width = 0;
        for (std::size_t node = parents_[firstLeaf + symbol]; node != root; node = parents_[node]) {
            code |= (node & 1) << width++;
        }
        bits.put(code, width);
        for (std::size_t node = parents_[firstLeaf + symbol]; node != root; node = parents_[node]) {
            std::size_t last = node;
            while (last + 1 < root && nodes_[last + 1].weight == nodes_[node].weight) {
                ++last;
            }
            std::swap(nodes_[node], nodes_[last]);
            adopt(node);
            adopt(last);
            node = last;
            ++nodes_[node].weight;
        }
    }

private:
    static constexpr std::size_t symbols = 314;
    static constexpr std::size_t root = 2 * symbols - 2;
    static constexpr std::size_t firstLeaf = root + 1;

    struct Node {
        std::size_t weight = 0;
        /// The first of two neighbouring nodes, or `firstLeaf` plus a symbol.
        std::size_t child = 0;
    };

    void adopt(std::size_t node) {
        const std::size_t child = nodes_[node].child;
        parents_[child] = node;
        parents_[child < firstLeaf ? child + 1 : child] = node;
    }

    std::vector<Node> nodes_;
    std::vector<std::size_t> parents_ = std::vector<std::size_t>(firstLeaf + symbols);
};

std::string lh1(const std::string& content) {
    std::vector<std::size_t> distanceLengths;
    std::size_t length = 3;
    for (const std::size_t count : {1U, 3U, 8U, 12U, 24U, 16U}) {
        distanceLengths.insert(distanceLengths.end(), count, length++);
    }
    HighBitsFirst bits;
    AdaptiveCode code;
    for (const Token& token : tokensOf(content, 4096 - 60, 60)) {
        code.put(token.symbol(), bits);
        if (token.length > 1) {
            bits.putSymbol((token.distance - 1) >> 6, distanceLengths);
            bits.put(token.distance - 1, 6);
        }
    }
    return bits.out;
}

/// Writes -lh4- to -lh7- and -lhx-, with the same nearly flat codes in every block.
std::string staticHuffman(const std::string& content, std::size_t windowBits) {
    constexpr std::size_t blockSize = 5000;
    const std::size_t longWidth = std::bit_width(windowBits);
    std::vector<std::size_t> distanceLengths((1U << longWidth) - windowBits - 1, longWidth - 1);
    distanceLengths.resize(windowBits + 1, longWidth);
    const std::vector<Token> tokens = tokensOf(content, std::size_t{1} << windowBits, 256);
    HighBitsFirst bits;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
        if (index % blockSize == 0) {
            bits.put(std::min(blockSize, tokens.size() - index), 16);
            // Two codes of one bit stand for the lengths 8 and 9, and only two symbols have 8.
            bits.put(12, 5);
            bits.put(0b001'001, 12 * 3 + 2);
            bits.put(510, 9);
            for (int symbol = 0; symbol < 510; ++symbol) {
                bits.put(symbol < 2 ? 0 : 1, 1);
            }
            bits.put(distanceLengths.size(), windowBits <= 13 ? 4 : 5);
            for (const std::size_t length : distanceLengths) {
                bits.put(length, 3);
            }
        }
        const Token& token = tokens[index];
        bits.put(token.symbol() + (token.symbol() < 2 ? 0 : 2), token.symbol() < 2 ? 8 : 9);
        if (token.length > 1) {
            const std::size_t width = std::bit_width(token.distance - 1);
            bits.putSymbol(width, distanceLengths);
            bits.put(token.distance - 1, std::max<std::size_t>(width, 1) - 1);
        }
    }
    return bits.out;
}

/// PMarc writes a byte as its place in the list of recent bytes: a range, and the place within it.
class RecentBytes {
public:
    RecentBytes(std::vector<std::size_t> rangeWidths, std::vector<std::size_t> codeLengths)
        : rangeWidths_(std::move(rangeWidths)), codeLengths_(std::move(codeLengths)) {
        for (const int start : {0x20, 0x40, 0x60, 0x00, 0xA0, 0xC0, 0x80, 0xE0}) {
            for (int byte = start; byte < start + 0x20; ++byte) {
                order_ += static_cast<char>(byte);
            }
        }
    }

    void put(char byte, HighBitsFirst& bits) {
        std::size_t place = order_.find(byte);
        order_.erase(place, 1).insert(0, 1, byte);
        std::size_t range = 0;
        for (; place >> rangeWidths_[range] != 0; ++range) {
            place -= std::size_t{1} << rangeWidths_[range];
        }
        bits.putSymbol(range, codeLengths_);
        bits.put(place, rangeWidths_[range]);
    }

private:
    std::vector<std::size_t> rangeWidths_;
    std::vector<std::size_t> codeLengths_;
    std::string order_;
};

/// Only a block of the greatest length need not be followed by a copy.
std::string pm1(std::string content) {
    constexpr std::size_t blockSize = 216;
    content.resize((content.size() + blockSize - 1) / blockSize * blockSize);
    RecentBytes recent({4, 4, 5, 6, 6, 6}, {1, 2, 3, 4, 5, 5});
    HighBitsFirst bits;
    bits.put(16, 5);
    for (std::size_t at = 0; at < content.size(); ++at) {
        bits.put(0x1FFFF, at % blockSize == 0 ? 17 : 0);
        recent.put(content[at], bits);
    }
    return bits.out;
}

/// The one code has eight ranges of bytes and no copies. A zero bit keeps it after each 4 KiB.
std::string pm2(const std::string& content) {
    RecentBytes recent({3, 3, 4, 5, 5, 5, 6, 6}, std::vector<std::size_t>(8, 3));
    HighBitsFirst bits;
    bits.put(0b0'01000'011'001'11111111, 20);
    for (std::size_t at = 0; at < content.size(); ++at) {
        recent.put(content[at], bits);
        bits.put(0, at % 4096 == 4095 ? 1 : 0);
    }
    return bits.out;
}

std::string dataOf(const LhaMember& member) {
    const std::map<std::string, std::size_t> windows{
        {"-lh4-", 12}, {"-lh5-", 13}, {"-lh6-", 15}, {"-lh7-", 16}, {"-lhx-", 19}};
    const std::string& method = member.method;
    const std::string& content = member.content;
    return windows.contains(method) ? staticHuffman(content, windows.at(method))
           : method == "-lh1-"      ? lh1(content)
           : method == "-lzs-"      ? lzs(content)
           : method == "-lz5-"      ? lz5(content)
           : method == "-pm1-"      ? pm1(content)
           : method == "-pm2-"      ? pm2(content)
                                    : content;
}

std::string chainOf(const std::vector<std::string>& extensions, std::size_t width) {
    std::string chain;
    for (const std::string& extension : extensions) {
        chain += little(width, extension.size() + width) + extension;
    }
    return chain + little(width, 0);
}

} // namespace

std::string lhaMember(const LhaMember& member) {
    const std::string data = dataOf(member);
    const std::string crc = little(2, arcCrcOf(member.content));
    const auto common = [&](std::size_t packedSize, std::int64_t time) {
        return member.method + little(4, packedSize) + little(4, member.content.size()) +
               little(4, time) + bytes({0x20, member.level});
    };
    if (member.level < 2) {
        const std::string chain = member.level == 1 ? chainOf(member.extensions, 2) : little(2, 0);
        const std::string header =
            common(data.size() + chain.size() - 2, oldDosDate << 16 | oldDosTime) +
            little(1, member.name.size()) + member.name + crc +
            (member.level == 1 ? member.system + chain.substr(0, 2)
                               : std::accumulate(member.extensions.begin(), member.extensions.end(),
                                                 std::string()));
        const int sum = std::accumulate(header.begin(), header.end(), 0);
        return little(1, header.size()) + little(1, sum) + header + chain.substr(2) + data;
    }
    const std::size_t width = member.level == 3 ? 4 : 2;
    std::vector<std::string> extensions{little(3, 0), '\1' + member.name};
    extensions.insert(extensions.end(), member.extensions.begin(), member.extensions.end());
    const std::string chain = chainOf(extensions, width);
    const std::string middle = common(data.size(), oldArchiveTime) + crc + member.system;
    std::string header = member.level == 3
                             ? little(2, 4) + middle + little(4, 28 + chain.size()) + chain
                             : little(2, 24 + chain.size()) + middle + chain;
    const std::size_t crcOffset = header.size() - chain.size() + width + 1;
    return header.replace(crcOffset, 2, little(2, arcCrcOf(header))) + data;
}

std::string lhaOf(const std::vector<LhaMember>& members) {
    std::string archive;
    for (const LhaMember& member : members) {
        archive += lhaMember(member);
    }
    return archive + '\0';
}

} // namespace relic::test
