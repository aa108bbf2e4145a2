#include "tests/builders/rar_cab_builder.h"

#include "tests/builders/binary.h"

namespace relic::test {
namespace {

constexpr int dosTime = 0x63CA;
constexpr int dosDate = 0x16A4;
constexpr int unixTime = 673'360'220;

std::string crcOf(const std::string& data) {
    std::uint32_t crc = UINT32_MAX;
    for (const char byte : data) {
        crc ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
        }
    }
    return little(4, ~crc);
}

/// Collects bits, the highest of each byte first.
struct Bits {
    std::string bytes;
    int count = 0;

    void put(int value, int width, int times = 1) {
        for (int index = 0; index < width * times; ++index, ++count) {
            bytes.resize(static_cast<std::size_t>(count) / 8 + 1);
            const int bit = value >> (width - 1 - index % width) & 1;
            bytes.back() = static_cast<char>(bytes.back() | bit << (7 - count % 8));
        }
    }

    /// Writes the widths of a run of codes after another, each in a code of four bits.
    void putTables(std::initializer_list<std::pair<int, int>> countsAndWidths) {
        put(4, 4, 16);
        put(0, 4, 4);
        for (const auto& [symbols, width] : countsAndWidths) {
            put(width, 4, symbols);
        }
    }
};

/// The end has the code 0, and a byte is a 1 and its own bits. The other tables have two codes.
std::string packed4(const RarMember& member) {
    Bits bits;
    bits.put(0, 2);
    bits.putTables({{256, 9}, {1, 1}, {42, 0}, {2, 1}, {58, 0}, {2, 1}, {15, 0}, {2, 1}, {26, 0}});
    for (const char byte : member.content) {
        bits.put(0x100 | static_cast<std::uint8_t>(byte), 9);
    }
    bits.put(1, 3);
    return bits.bytes + bytes({0, 0});
}

/// All the codes of one table have the same width, so each is the number of its symbol.
std::string packed5(const RarMember& member) {
    constexpr int lengthOfFour = 264;
    constexpr int distanceOfFour = 3;
    Bits bits;
    bits.putTables({{306, 9}, {64, 6}, {16, 4}, {44, 6}});
    if (member.isSolid) {
        bits.put(lengthOfFour, 9);
        bits.put(distanceOfFour, 6);
    }
    for (const char byte : member.content.substr(member.isSolid ? 4 : 0)) {
        bits.put(static_cast<std::uint8_t>(byte), 9);
    }
    const int flags = 0xD0 | (bits.count - 1) % 8;
    const std::string size = little(3, bits.bytes.size());
    return bytes({flags, 0x5A ^ flags ^ size[0] ^ size[1] ^ size[2]}) + size + bits.bytes;
}

std::string block4(int type, int flags, const std::string& fields) {
    const std::string body =
        bytes({type}) + little(2, flags) + little(2, 7 + fields.size()) + fields;
    return crcOf(body).substr(0, 2) + body;
}

std::string number(std::size_t value) {
    return value < 0x80 ? little(1, value) : little(1, value | 0x80) + number(value >> 7);
}

std::string block5(const std::string& fields) {
    const std::string body = number(fields.size()) + fields;
    return crcOf(body) + body;
}

} // namespace

std::string rar4Of(const std::vector<RarMember>& members, int mainFlags) {
    std::string file = "Rar!\x1A\x07" + bytes({0}) + block4(0x73, mainFlags, padded("", 6));
    for (const RarMember& member : members) {
        const std::string data = member.isPacked ? packed4(member) : member.content;
        file += block4(0x74, 0x8000 | member.flags | (member.isSolid ? 0x10 : 0),
                       little(4, data.size()) + little(5, member.content.size()) +
                           crcOf(member.content) + little(2, dosTime) + little(2, dosDate) +
                           bytes({member.version, member.isPacked ? 0x33 : 0x30}) +
                           little(2, member.name.size()) + little(4, 0x20) + member.name);
        file += data;
    }
    return file + block4(0x7B, 0x4000, "");
}

std::string rar5Of(const std::vector<RarMember>& members, int mainFlags) {
    std::string file = "Rar!\x1A\x07" + bytes({1, 0}) + block5(bytes({1, 0, mainFlags}));
    for (const RarMember& member : members) {
        const std::string data = member.isPacked ? packed5(member) : member.content;
        const bool hasCrc = member.extra.empty() || member.extra[1] != 2;
        file +=
            block5(bytes({2, 3 | member.flags}) + number(member.extra.size()) +
                   number(data.size()) + bytes({hasCrc ? 6 : 2}) + number(member.content.size()) +
                   bytes({0x20}) + little(4, unixTime) + (hasCrc ? crcOf(member.content) : "") +
                   number((member.isPacked ? 3U << 7 : 0U) | (member.isSolid ? 0x40U : 0U)) +
                   bytes({0}) + number(member.name.size()) + member.name + member.extra);
        file += data;
    }
    return file + block5(bytes({5, 0, 0}));
}

std::string cabOf(const std::vector<CabMember>& members, const std::string& data, int method,
                  int flags) {
    std::string neighbours;
    for (const int flag : {1, 2}) {
        neighbours += (flags & flag) != 0 ? padded("OTHER.CAB", 10) + padded("Disk", 5) : "";
    }
    std::string files;
    for (const CabMember& member : members) {
        files += little(4, member.size) + little(4, member.offset) + little(2, member.folder) +
                 little(2, dosDate) + little(2, dosTime) + little(2, 0x20) + member.name + '\0';
    }
    // An LZX block of type 3 holds its size, three recent distances and the plain bytes.
    const std::size_t lzxHead = 3U << 28 | data.size() << 4;
    const std::string block = method != 3 ? data
                                          : little(2, lzxHead >> 16) + little(2, lzxHead) +
                                                little(4, 1) + little(4, 1) + little(4, 1) +
                                                padded(data, (data.size() + 1) / 2 * 2);
    const std::size_t filesOffset = 44 + neighbours.size();
    const std::size_t dataOffset = filesOffset + files.size();
    return padded("MSCF", 8) + little(8, dataOffset + 8 + block.size()) + little(8, filesOffset) +
           bytes({3, 1, 1, 0}) + little(2, members.size()) + little(6, flags) + neighbours +
           little(4, dataOffset) + bytes({1, 0, method, method == 3 ? 15 : 0}) + files +
           little(4, 0) + little(2, block.size()) + little(2, data.size()) + block;
}

} // namespace relic::test
