#include "tests/builders/floppy_builder.h"

#include "tests/builders/binary.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace relic::test {
namespace {

constexpr std::size_t sectorSize = 512;

unsigned byteOf(char character) {
    return static_cast<std::uint8_t>(character);
}

std::string dataOf(const FloppySector& sector) {
    return sector.bytes.empty() ? std::string(sectorSize, '\0') : sector.bytes;
}

int sizeCodeOf(const FloppySector& sector) {
    int code = 0;
    while (std::size_t{128} << code < dataOf(sector).size()) {
        ++code;
    }
    return code;
}

/// How often the `unit` bytes at `at` come in a row, up to `most`.
std::size_t repeatsAt(const std::string& data, std::size_t at, std::size_t unit, std::size_t most) {
    std::size_t count = 1;
    while (count < most && data.compare(at + count * unit, unit, data, at, unit) == 0) {
        ++count;
    }
    return count;
}

std::string telediskCrcOf(const std::string& data, std::size_t size) {
    unsigned crc = 0;
    for (const char byte : data) {
        crc ^= byteOf(byte) << 8;
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc & 0x8000) != 0 ? crc << 1 ^ 0xA097 : crc << 1;
        }
    }
    return little(size, crc);
}

std::string telediskBlockOf(const std::string& data) {
    if (repeatsAt(data, 0, 2, data.size()) == data.size() / 2) {
        return "\1" + little(2, data.size() / 2) + data.substr(0, 2);
    }
    std::string runs = "\2";
    for (std::size_t at = 0; at < data.size();) {
        const std::size_t count = repeatsAt(data, at, 2, 255);
        const std::string literal = data.substr(at, 32);
        runs += count > 2 ? "\1" + little(1, count) + data.substr(at, 2)
                          : (little(1, 0) + little(1, literal.size())).append(literal);
        at += count > 2 ? 2 * count : literal.size();
    }
    return runs.size() <= data.size() ? runs : little(1, 0) + data;
}

std::string lzwOf(const std::string& data) {
    std::string out;
    for (std::size_t at = 0; at < data.size();) {
        std::map<std::pair<std::size_t, char>, std::size_t> dictionary;
        std::vector<std::size_t> codes;
        while (at < data.size() && codes.size() < 4096) {
            std::size_t code = byteOf(data[at++]);
            for (; at < data.size() && dictionary.contains({code, data[at]}); ++at) {
                code = dictionary[{code, data[at]}];
            }
            if (256 + codes.size() < 4096) {
                dictionary[{code, data[at]}] = 256 + codes.size();
            }
            codes.push_back(code);
        }
        out += little(2, 3 * codes.size());
        for (std::size_t index = 0; index < codes.size(); index += 2) {
            out += index + 1 < codes.size() ? little(3, codes[index] | codes[index + 1] << 12)
                                            : little(2, codes[index]);
        }
    }
    return out;
}

/// Writes the bits of LZHUF as the characters 0 and 1.
class LzhufWriter {
public:
    LzhufWriter() {
        for (int symbol = 0; symbol < 314; ++symbol) {
            nodes_.push_back({1, ~symbol});
        }
        build();
    }

    void addSymbol(int symbol) {
        std::string path;
        for (std::size_t node = places_[~symbol]; node != root; node = parentOf(node)) {
            path += node % 2 == 0 ? '0' : '1';
        }
        bits.append(path.rbegin(), path.rend());
        if (nodes_[root].first == 0x8000) {
            std::erase_if(nodes_, [](const Node& node) { return node.second >= 0; });
            for (Node& node : nodes_) {
                node.first -= node.first / 2;
            }
            build();
        }
        for (std::size_t node = places_[~symbol]; node != root; node = parentOf(node)) {
            const auto heavier =
                std::ranges::upper_bound(nodes_, nodes_[node].first, {}, &Node::first);
            const auto last = static_cast<std::size_t>(heavier - nodes_.begin()) - 1;
            std::swap(nodes_[node], nodes_[last]);
            places_[nodes_[node].second] = node;
            places_[nodes_[last].second] = last;
            ++nodes_[last].first;
            node = last;
        }
        ++nodes_[root].first;
    }

    void addDistance(std::size_t distance) {
        std::size_t upper = (distance - 1) / 64;
        std::size_t code = 0;
        int length = 3;
        for (const std::size_t count : {1U, 3U, 8U, 12U, 24U}) {
            if (upper < count) {
                break;
            }
            upper -= count;
            code = 2 * (code + count);
            ++length;
        }
        for (int bit = length + 5; bit >= 0; --bit) {
            bits += (((code + upper) * 64 + (distance - 1) % 64) >> bit & 1) != 0 ? '1' : '0';
        }
    }

    std::string bits;

private:
    static constexpr std::size_t root = 626;
    /// A weight, and the place of the first child or the complement of a symbol.
    using Node = std::pair<int, int>;

    std::size_t parentOf(std::size_t node) { return places_[static_cast<int>(node - node % 2)]; }

    void build() {
        for (std::size_t child = 0; child < root; child += 2) {
            const int weight = nodes_[child].first + nodes_[child + 1].first;
            nodes_.emplace(std::ranges::upper_bound(nodes_, weight, {}, &Node::first), weight,
                           child);
        }
        for (std::size_t node = 0; node <= root; ++node) {
            places_[nodes_[node].second] = node;
        }
    }

    std::vector<Node> nodes_;
    std::map<int, std::size_t> places_;
};

std::string lzhufOf(const std::string& plain) {
    const std::string data = "   " + plain;
    LzhufWriter writer;
    std::map<std::string, std::size_t> lastSeen{{"   ", 0}};
    for (std::size_t at = 3; at < data.size();) {
        const auto [seen, isNew] = lastSeen.try_emplace(data.substr(at, 3), at);
        const std::size_t distance = at - seen->second;
        seen->second = at;
        std::size_t length = 0;
        while (!isNew && distance < 4000 && length < 60 && at + length < data.size() &&
               data[at + length] == data[at + length - distance]) {
            ++length;
        }
        if (length < 3) {
            writer.addSymbol(static_cast<int>(byteOf(data[at++])));
        } else {
            writer.addSymbol(static_cast<int>(253 + length));
            writer.addDistance(distance);
            at += length;
        }
    }
    std::string out;
    for (std::size_t at = 0; at < writer.bits.size(); at += 8) {
        out += little(1, std::stoi(padded(writer.bits.substr(at, 8), 8, '0'), nullptr, 2));
    }
    return out;
}

} // namespace

Floppy floppyOf(const std::string& image, int sectorsPerTrack, int heads) {
    Floppy floppy;
    for (std::size_t at = 0; at < image.size(); at += sectorSize) {
        const int index = static_cast<int>(at / sectorSize);
        const int track = index / sectorsPerTrack;
        if (index % sectorsPerTrack == 0) {
            floppy.push_back({track / heads, track % heads});
        }
        floppy.back().sectors.push_back(
            {track / heads, 1 + index % sectorsPerTrack, image.substr(at, sectorSize)});
    }
    return floppy;
}

std::string imageDiskOf(const Floppy& floppy) {
    std::string out = "IMD 1.18: 04/05/1991 12:30:20\r\nA comment\x1A";
    for (const FloppyTrack& track : floppy) {
        std::string numbers;
        std::string cylinders;
        std::string sizes;
        std::string data;
        bool hasMaps = false;
        for (const FloppySector& sector : track.sectors) {
            numbers += little(1, sector.number);
            cylinders += little(1, sector.idCylinder);
            sizes += little(2, dataOf(sector).size());
            hasMaps |= sector.idCylinder != track.cylinder || sizeCodeOf(sector) != 2;
            const bool isFilled = sector.bytes.find_first_not_of(sector.bytes[0]) == SIZE_MAX;
            const int type = 1 + (isFilled ? 1 : 0) + (sector.hasDataError ? 4 : 0);
            data += little(1, sector.bytes.empty() ? 0 : type) +
                    sector.bytes.substr(0, isFilled ? 1 : SIZE_MAX);
        }
        out += bytes({5, track.cylinder, track.head | (hasMaps ? 0xC0 : 0),
                      static_cast<int>(numbers.size()), hasMaps ? 0xFF : 2});
        out += numbers;
        if (hasMaps) {
            out.append(cylinders)
                .append(numbers.size(), static_cast<char>(track.head))
                .append(sizes);
        }
        out += data;
    }
    return out;
}

std::string telediskOf(const Floppy& floppy, TelediskCompression compression) {
    const std::string comment =
        little(2, 14) + bytes({91, 4, 4, 12, 30, 20}) + padded("    A comment", 14);
    std::string body = telediskCrcOf(comment, 2) + comment;
    for (const FloppyTrack& track : floppy) {
        const std::string header =
            bytes({static_cast<int>(track.sectors.size()), track.cylinder, track.head});
        body += header + telediskCrcOf(header, 1);
        for (const FloppySector& sector : track.sectors) {
            const int flags = (sector.bytes.empty() ? 0x20 : 0) | (sector.hasDataError ? 2 : 0);
            body +=
                bytes({sector.idCylinder, track.head, sector.number, sizeCodeOf(sector), flags});
            body += telediskCrcOf(sector.bytes, 1);
            if (!sector.bytes.empty()) {
                const std::string block = telediskBlockOf(sector.bytes);
                body += little(2, block.size()) + block;
            }
        }
    }
    body += bytes({0xFF, 0, 0, 0});
    const bool isNormal = compression == TelediskCompression::Normal;
    const bool isLzw = compression == TelediskCompression::Lzw;
    const std::string header =
        (isNormal ? "TD" : "td") + bytes({0, 7, isLzw ? 11 : 21, 0, 1, 0x80, 0, 2});
    return header + telediskCrcOf(header, 2) +
           (isNormal ? body
            : isLzw  ? lzwOf(body)
                     : lzhufOf(body));
}

std::string copyQmOf(const std::string& image, int cylinders) {
    std::uint32_t crc = 0;
    for (const char byte : image) {
        std::uint32_t entry = (crc ^ byteOf(byte)) & 0x3F;
        for (int bit = 0; bit < 8; ++bit) {
            entry = entry % 2 != 0 ? entry >> 1 ^ 0xEDB88320 : entry >> 1;
        }
        crc = crc >> 8 ^ entry;
    }
    std::string out = padded("CQ\x14" + little(2, sectorSize), 0x10) + little(2, 9) + little(2, 2);
    out = padded(out, 0x5A) + little(1, image.size() / sectorSize / 18) + little(1, cylinders) +
          little(4, crc);
    out = padded(padded(out, 0x6F) + little(2, 9), 132);
    out += little(1, -std::accumulate(out.begin(), out.end(), 0)) + "A comment";
    for (std::size_t at = 0; at < image.size();) {
        const std::size_t count = repeatsAt(image, at, 1, sectorSize - at % sectorSize);
        const std::string literal = image.substr(at, 64 - at % 64);
        out += count > 3 ? little(2, -count) + image[at] : little(2, literal.size()) + literal;
        at += count > 3 ? count : literal.size();
    }
    return out;
}

} // namespace relic::test
