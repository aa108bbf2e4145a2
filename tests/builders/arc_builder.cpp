// ARC, LBR and squeezed files.

#include "tests/builders/binary.h"
#include "tests/builders/old_archive_builder.h"

#include <array>
#include <map>

namespace relic::test {
namespace {

using Symbol = unsigned char;

/// Writes numbers with their lowest bit first.
struct LowBitsFirst {
    std::string out;
    std::size_t count = 0;

    void put(int value, int width) {
        for (int bit = 0; bit < width; ++bit, ++count) {
            out.resize(count / 8 + 1);
            out.back() = static_cast<char>(out.back() | (value >> bit & 1) << count % 8);
        }
    }
};

std::string packRuns(const std::string& content) {
    std::string out;
    for (std::size_t at = 0; at < content.size();) {
        const std::size_t end =
            std::min(content.find_first_not_of(content[at], at), content.size());
        const std::size_t run = content[at] == '\x90' ? 1 : std::min<std::size_t>(end - at, 255);
        out += content[at] == '\x90' ? bytes({0x90, 0}) : content.substr(at, 1);
        out += run > 1 ? '\x90' + little(1, run) : "";
        at += run;
    }
    return out;
}

std::string huffmanCoded(const std::string& content) {
    constexpr int endSymbol = 256;
    if (content.empty()) {
        return little(2, 0);
    }
    std::map<int, std::size_t> counts{{endSymbol, 1}};
    for (const char byte : content) {
        ++counts[static_cast<Symbol>(byte)];
    }
    std::multimap<std::size_t, int> trees;
    for (const auto& [symbol, count] : counts) {
        trees.emplace(count, ~symbol);
    }
    // Nodes are numbered downwards, so that the root is node 0.
    std::string table;
    std::map<int, std::pair<int, int>> parentAndBit;
    for (int node = static_cast<int>(counts.size()) - 2; node >= 0; --node) {
        const auto zero = trees.extract(trees.begin());
        const auto one = trees.extract(trees.begin());
        table.insert(0, little(2, zero.mapped()) + little(2, one.mapped()));
        parentAndBit[zero.mapped()] = {node, 0};
        parentAndBit[one.mapped()] = {node, 1};
        trees.emplace(zero.key() + one.key(), node);
    }
    LowBitsFirst bits;
    for (std::size_t at = 0; at <= content.size(); ++at) {
        int code = 0;
        int width = 0;
        int node = ~(at < content.size() ? static_cast<Symbol>(content[at]) : endSymbol);
        for (; node != 0; node = parentAndBit[node].first, ++width) {
            code = code << 1 | parentAndBit[node].second;
        }
        bits.put(code, width);
    }
    return little(2, counts.size() - 1) + table + bits.out;
}

/// Maps a string's code and one more byte to the code of the longer string.
using LzwTable = std::map<std::pair<int, int>, int>;

/// Returns the code of the longest string of the table at `at`, and moves past that string.
int longestString(const LzwTable& table, int code, const std::string& content, std::size_t& at) {
    for (; at < content.size(); ++at) {
        const auto longer = table.find({code, static_cast<Symbol>(content[at])});
        if (longer == table.end()) {
            break;
        }
        code = longer->second;
    }
    return code;
}

std::string hashedLzw(const std::string& content, bool hasFastHash) {
    constexpr int noPrefix = 0xFFFF;
    LzwTable table;
    std::map<int, int> links;
    const auto add = [&](int prefix, int byte) {
        const std::int64_t key = (prefix + byte) & 0xFFFF;
        const std::int64_t hash = hasFastHash ? key * 15073 : (key | 0x800) * (key | 0x800) / 64;
        int slot = static_cast<int>(hash % 4096);
        if (links.contains(slot)) {
            while (links[slot] != 0) {
                slot = links[slot];
            }
            int& link = links[slot];
            for (slot = (slot + 101) % 4096; links.contains(slot);) {
                slot = (slot + 1) % 4096;
            }
            link = slot;
        }
        links[slot] = 0;
        table[{prefix, byte}] = slot;
    };
    for (int byte = 0; byte < 256; ++byte) {
        add(noPrefix, byte);
    }
    std::string out;
    bool isHalfFull = false;
    for (std::size_t at = 0; at < content.size(); isHalfFull = !isHalfFull) {
        const int code = longestString(table, noPrefix, content, at);
        if (isHalfFull) {
            out.back() = static_cast<char>(out.back() | code >> 8);
        }
        out += isHalfFull ? little(1, code) : big(2, code << 4);
        if (at < content.size() && table.size() < 4096) {
            add(code, static_cast<Symbol>(content[at]));
        }
    }
    return out;
}

/// The table is cleared a few codes after it has filled, so that a group of codes is cut short.
std::string growingLzw(const std::string& content, int lastWidth) {
    constexpr int clearCode = 256;
    LzwTable table;
    LowBitsFirst bits;
    int width = 9;
    int next = clearCode + 1;
    for (std::size_t at = 0; at < content.size();) {
        const int first = static_cast<Symbol>(content[at++]);
        const int code = longestString(table, first, content, at);
        bits.put(code, width);
        width += next == 1 << width && width < lastWidth ? 1 : 0;
        if (at < content.size() && next < 1 << lastWidth) {
            table[{code, static_cast<Symbol>(content[at])}] = next;
        }
        if (++next == (1 << lastWidth) + 20 && at < content.size()) {
            for (; next % 8 != 1; ++next) {
                bits.put(clearCode, width);
            }
            table.clear();
            width = 9;
            next = clearCode + 1;
        }
    }
    return bits.out;
}

std::string arcData(const std::string& content, int method) {
    switch (method) {
    case 3:
        return packRuns(content);
    case 4:
        return huffmanCoded(packRuns(content));
    case 5:
        return hashedLzw(content, false);
    case 6:
    case 7:
        return hashedLzw(packRuns(content), method == 7);
    case 8:
        return bytes({12}) + growingLzw(packRuns(content), 12);
    case 9:
        return growingLzw(content, 13);
    default:
        return content;
    }
}

int lbrCrcOf(const std::string& content) {
    int crc = 0;
    for (const char byte : content) {
        crc ^= static_cast<Symbol>(byte) << 8;
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc << 1 ^ (crc >= 0x8000 ? 0x11021 : 0);
        }
    }
    return crc;
}

} // namespace

int arcCrcOf(const std::string& content) {
    int crc = 0;
    for (const char byte : content) {
        crc ^= static_cast<Symbol>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc & 1) * 0xA001;
        }
    }
    return crc;
}

std::string arcMember(const std::string& name, const std::string& content, int method) {
    const std::string data = arcData(content, method);
    return bytes({0x1A, method}) + padded(name, 13) + little(4, data.size()) +
           little(2, oldDosDate) + little(2, oldDosTime) + little(2, arcCrcOf(content)) +
           (method == 1 ? "" : little(4, content.size())) + data;
}

std::string squeezedOf(const std::string& name, const std::string& content) {
    std::size_t sum = 0;
    for (const char byte : content) {
        sum += static_cast<Symbol>(byte);
    }
    return "\x76\xFF" + little(2, sum) + name + '\0' + huffmanCoded(packRuns(content));
}

std::string lbrOf(const std::vector<LbrMember>& members, bool hasCrcs) {
    constexpr std::size_t sector = 128;
    constexpr int day = 4872;
    const std::size_t sectors = members.size() / 4 + 1;
    std::string directory = padded('\0' + std::string(11, ' ') + big(3, sectors), 32);
    std::string data;
    for (const LbrMember& member : members) {
        const std::size_t pad = (sector - member.content.size() % sector) % sector;
        const std::string stored = member.content + std::string(pad, '\x1A');
        const std::string rest = little(2, lbrCrcOf(stored)) + little(2, day - 9) + little(2, day) +
                                 little(2, 0) + little(2, oldDosTime) + little(1, pad);
        directory += little(1, member.status) + member.name +
                     little(2, sectors + data.size() / sector) + little(2, stored.size() / sector) +
                     padded(hasCrcs ? rest : "", 16);
        data += stored;
    }
    while (directory.size() < sectors * sector) {
        directory += padded('\xFF' + std::string(11, ' '), 32);
    }
    return directory.replace(16, 2, little(2, hasCrcs ? lbrCrcOf(directory) : 0)) + data;
}

std::string exeStub(std::size_t size) {
    return padded("MZ" + little(2, size % 512) + little(2, (size + 511) / 512), size);
}

} // namespace relic::test
