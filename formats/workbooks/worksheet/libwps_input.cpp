#include "formats/workbooks/worksheet/libwps_input.h"

#include <algorithm>
#include <array>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    End = 0x01,
    QuattroPage = 0xCA,
    QuattroStyle = 0xCE,
    QuattroPageSettings = 0xD1,
    QuattroColors = 0xE8,
    Ignored = 0xFD,
    QuattroFirstGraph = 0x0259,
};

/// libwps may decline a file with fewer records than this before its end record.
constexpr std::size_t fewestRecords = 6;

constexpr std::array<std::uint8_t, 2> quattro6Version{0x02, 0x10};
constexpr std::array<std::uint8_t, 64> blackColors{};

void appendRecord(Bytes& out, std::uint16_t type, ByteView data = {}) {
    appendLittleEndian(out, type, 2);
    appendLittleEndian(out, data.size(), 2);
    out.insert(out.end(), data.begin(), data.end());
}

/// libwps 0.4.13 crashes on a notebook that uses a colour before it has a table of them.
bool lacksColors(std::span<const Record> records) {
    const auto first = std::ranges::find_if(records, [](const Record& record) {
        return record.type == QuattroColors || record.type == QuattroPage ||
               record.type == QuattroStyle || record.type == QuattroPageSettings ||
               record.type >= QuattroFirstGraph;
    });
    return first != records.end() &&
           (first->type != QuattroColors || first->data.size() < blackColors.size() ||
            first->data.size() % 4 != 0);
}

} // namespace

Bytes inputForLibwps(ByteView file, const Variant& variant, const Records& records,
                     const std::set<std::size_t>& withheld) {
    const std::span<const Record> main = records.main();
    const bool isCompound = variant.stream != nullptr;
    const bool needsColors = variant.family == Family::QuattroWindows && lacksColors(main);
    if (main.empty() || (isCompound && !needsColors)) {
        return {file.begin(), file.end()};
    }
    Bytes out;
    // Outside a compound file, libwps takes the records of version 7 only as those of version 6.
    appendRecord(out, main.front().type,
                 isCompound ? ByteView(quattro6Version) : main.front().data);
    if (needsColors) {
        appendRecord(out, QuattroColors, blackColors);
    }
    std::size_t count = 1;
    for (const Record& record : main.subspan(1)) {
        if (record.type != End && !withheld.contains(record.offset)) {
            appendRecord(out, record.type, record.data);
            ++count;
        }
    }
    for (; count < fewestRecords; ++count) {
        appendRecord(out, Ignored);
    }
    appendRecord(out, End);
    // Later programs keep styles and pictures after the end record.
    if (records.isWhole && !isCompound && variant.family != Family::Release2) {
        const ByteView rest = file.subspan(main.back().offset + Record::headerSize);
        out.insert(out.end(), rest.begin(), rest.end());
    }
    return out;
}

} // namespace relic::worksheet
