#include "tests/builders/archive_builder.h"

#include "base/bytes.h"
#include "tests/builders/binary.h"

#include <fmt/core.h>
#include <isa-l/crc.h>

#include <array>
#include <map>
#include <numeric>
#include <set>

namespace relic::test {
namespace {

const std::string dosTimeAndDate =
    little(2, 12 << 11 | 30 << 5 | 10) + little(2, 11 << 9 | 5 << 5 | 4);

std::string crcOf(const std::string& content) {
    return little(4, crc32_gzip_refl(0, asBytes(content).data(), content.size()));
}

/// Writes a bit stream, least significant bit first.
struct BitWriter {
    void put(std::size_t value, std::size_t count) {
        for (std::size_t bit = 0; bit < count; ++bit, ++used) {
            out.resize(used / 8 + 1);
            out.back() = static_cast<char>(asBytes(out).back() | (value >> bit & 1) << used % 8);
        }
    }

    std::string out;
    std::size_t used = 0;
};

std::string shrink(const std::string& content) {
    constexpr std::size_t tableSize = 8192;
    BitWriter bits;
    std::size_t width = 9;
    const auto emit = [&](std::size_t code) {
        for (; code >> width != 0; ++width) {
            bits.put(256 | 1 << width, 2 * width);
        }
        bits.put(code, width);
    };
    std::map<std::pair<std::size_t, std::uint8_t>, std::size_t> codes;
    std::set<std::size_t> free;
    const auto freeLeaves = [&] {
        std::set<std::size_t> prefixes;
        for (const auto& [string, code] : codes) {
            prefixes.insert(string.first);
        }
        std::erase_if(codes, [&](const auto& entry) { return !prefixes.contains(entry.second); });
        for (std::size_t code = 257; code < tableSize; ++code) {
            free.insert(code);
        }
        for (const auto& [string, code] : codes) {
            free.erase(code);
        }
    };
    freeLeaves();
    std::size_t current = asBytes(content)[0];
    for (const std::uint8_t byte : asBytes(content).subspan(1)) {
        if (const auto found = codes.find({current, byte}); found != codes.end()) {
            current = found->second;
            continue;
        }
        emit(current);
        // Clearing after a single byte keeps the next string's prefix in the table.
        if (free.size() < 200 && current < 256) {
            bits.put(256U | 2U << width, 2 * width);
            freeLeaves();
        }
        if (!free.empty()) {
            codes[{current, byte}] = free.extract(free.begin()).value();
        }
        current = byte;
    }
    emit(current);
    return bits.out;
}

/// Returns the distance and length of an earlier copy of the bytes at `at`. The length is 0 if
/// there is none.
std::pair<std::size_t, std::size_t> findMatch(std::string_view content, std::size_t at,
                                              std::size_t window) {
    const std::size_t start = content.find(content.substr(at, 4), at - std::min(at, window));
    std::size_t length = 0;
    while (start < at && length < 250 && at + length < content.size() &&
           content[start + length] == content[at + length]) {
        ++length;
    }
    return {at - start, length < 4 ? 0 : length};
}

/// Compresses with Reduce. Each odd byte value has the next three values as its follower set.
std::string reduce(const std::string& content, std::size_t factor) {
    std::string stream;
    const std::size_t longest = (1U << (8 - factor)) - 1;
    for (std::size_t at = 0; at < content.size();) {
        const auto [distance, length] = findMatch(content, at, 256U << factor);
        if (length == 0) {
            stream += content[at] == '\x90' ? bytes({0x90, 0}) : content.substr(at, 1);
        } else {
            stream +=
                '\x90' +
                little(1, (distance - 1) >> 8 << (8 - factor) | std::min(length - 3, longest)) +
                little(length - 3 >= longest ? 1 : 0, length - 3 - longest) +
                little(1, distance - 1);
        }
        at += std::max<std::size_t>(length, 1);
    }
    BitWriter bits;
    for (std::size_t byte = 256; byte-- > 0;) {
        bits.put(byte % 2 * 3, 6);
        for (std::size_t next = 1; next <= byte % 2 * 3; ++next) {
            bits.put(byte + next, 8);
        }
    }
    std::size_t last = 0;
    for (const std::size_t byte : asBytes(stream)) {
        const bool follows = last % 2 == 1 && byte > last && byte <= last + 3;
        bits.put(follows ? 0 : 1, last % 2);
        bits.put(follows ? byte - last - 1 : byte, follows ? 2 : 8);
        last = byte;
    }
    return bits.out;
}

/// Compresses with Implode. In each tree, the codes of the first quarter of the symbols are one bit
/// shorter than those of a balanced tree, and the codes of the last half one bit longer.
std::string implode(const std::string& content, bool hasLargeWindow, bool hasLiteralTree) {
    BitWriter bits;
    const auto putTree = [&bits](std::size_t depth) {
        const std::size_t groups = (1U << depth) / 16;
        bits.put(groups - 1, 8);
        for (std::size_t group = 0; group < groups; ++group) {
            bits.put(0xF0 | (depth - 2 + std::min<std::size_t>(group * 4 / groups, 2)), 8);
        }
    };
    const auto putCode = [&bits](std::size_t symbol, std::size_t depth) {
        const std::size_t quarter = (1U << depth) / 4;
        const std::size_t part = std::min<std::size_t>(symbol / quarter, 2);
        const std::size_t code = symbol + std::array<std::size_t, 3>{0, 1, 4}[part] * quarter;
        for (std::size_t bit = depth - 1 + part; bit-- > 0;) {
            bits.put(~code >> bit, 1);
        }
    };
    for (const std::size_t depth : hasLiteralTree ? std::vector{8U, 6U, 6U} : std::vector{6U, 6U}) {
        putTree(depth);
    }
    const std::size_t lowBits = hasLargeWindow ? 7 : 6;
    for (std::size_t at = 0; at < content.size();) {
        const auto [distance, length] = findMatch(content, at, 64U << lowBits);
        bits.put(length == 0 ? 1 : 0, 1);
        if (length == 0) {
            hasLiteralTree ? putCode(asBytes(content)[at], 8) : bits.put(asBytes(content)[at], 8);
        } else {
            const std::size_t more = length - (hasLiteralTree ? 3 : 2);
            bits.put(distance - 1, lowBits);
            putCode((distance - 1) >> lowBits, 6);
            putCode(std::min<std::size_t>(more, 63), 6);
            bits.put(more - 63, more >= 63 ? 8 : 0);
        }
        at += std::max<std::size_t>(length, 1);
    }
    return bits.out;
}

std::string pack(const ZipMember& member) {
    if (member.method == 0 || member.content.empty()) {
        return member.content;
    }
    if (member.method == 6) {
        return implode(member.content, (member.flags & 2) != 0, (member.flags & 4) != 0);
    }
    return member.method == 1 ? shrink(member.content)
                              : reduce(member.content, static_cast<std::size_t>(member.method - 1));
}

} // namespace

std::string zipOf(const std::vector<ZipMember>& members) {
    std::string file;
    std::string directory;
    for (const ZipMember& member : members) {
        const std::string data = pack(member);
        const std::string header = little(2, 10) + little(2, member.flags) +
                                   little(2, member.method) + dosTimeAndDate +
                                   crcOf(member.content) + little(4, data.size()) +
                                   little(4, member.content.size()) + little(4, member.name.size());
        directory += "PK\1\2" + little(2, 10) + padded(header, header.size() + 10) +
                     little(4, file.size()) + member.name;
        file.append("PK\3\4").append(header).append(member.name).append(data);
    }
    const std::string count = little(2, members.size());
    return file + directory + padded("PK\5\6", 8) + count + count + little(4, directory.size()) +
           little(6, file.size());
}

std::string tarOf(const std::vector<TarMember>& members) {
    std::string file;
    for (const TarMember& member : members) {
        const std::string data = member.type == '0' ? member.content : "";
        std::string header = padded(member.name, 100) +
                             fmt::format("{:07o} {:07o} {:07o} {:011o} {:011o}         {}", 0644, 0,
                                         0, data.size(), 600'000'000, member.type);
        header += member.type == '0' ? "" : member.content;
        header = padded(header, 512);
        const unsigned sum = std::accumulate(asBytes(header).begin(), asBytes(header).end(), 0U);
        file += header.replace(148, 6, fmt::format("{:06o}", sum)) +
                padded(data, (data.size() + 511) / 512 * 512);
    }
    return file + padded("", 1024);
}

std::string gzipOf(const std::string& content) {
    std::string file = padded("\x1F\x8B\x08", 10);
    for (std::size_t at = 0; at < content.size(); at += 0xFFFF) {
        const std::string part = content.substr(at, 0xFFFF);
        file += '\0' + little(2, part.size()) + little(2, ~part.size()) + part;
    }
    return file + bytes({1, 0, 0, 255, 255}) + crcOf(content) + little(4, content.size());
}

std::string dos1DiskOf(const std::vector<std::pair<std::string, std::string>>& files) {
    const std::string fat =
        padded('\xFE' + std::string(2 + (3 * files.size() + 1) / 2, '\xFF'), 512);
    std::string directory;
    std::string data;
    for (const auto& [name, content] : files) {
        directory += padded(name, 22) + dosTimeAndDate + little(2, 2 + data.size() / 512) +
                     little(4, content.size());
        data += padded(content, 512);
    }
    return padded(padded("\xEB\x2F", 512) + fat + fat + padded(directory, 2048, '\xE5') + data,
                  163'840, '\xF6');
}

} // namespace relic::test
