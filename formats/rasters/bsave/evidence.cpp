#include "formats/rasters/bsave/evidence.h"

#include "formats/reader.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace relic::bsave {
namespace {

constexpr std::size_t cgaMemory = 2 * fieldSize;

double share(std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1));
}

/// What bytes look like as pairs of a character and an attribute. Pairs of equal bytes are left
/// out, because they fill both plain areas of graphics and unused memory.
struct Cells {
    std::size_t count = 0;
    /// Spaces, blocks and cleared cells, which almost every text screen has many of.
    std::size_t fillers = 0;
    /// Cells whose attribute is 0, as the high byte of a small integer is.
    std::size_t black = 0;
    /// How far characters and attributes differ in their values, from 0 to 1. In graphics, even and
    /// odd bytes are alike.
    double contrast = 0;
    /// The share of cells that have the character or the attribute of the next one.
    double runs = 0;

    explicit Cells(ByteView bytes) {
        std::array<int, 256> surplus{};
        std::size_t continued = 0;
        for (std::size_t at = 0; at + 3 < bytes.size(); at += 2) {
            const std::uint8_t code = bytes[at];
            const std::uint8_t attribute = bytes[at + 1];
            if (code == attribute) {
                continue;
            }
            ++count;
            ++surplus[code];
            --surplus[attribute];
            const bool isBlock = code >= 0xDB && code <= 0xDF;
            fillers += code == ' ' || isBlock || (code == 0 && attribute == 0x07) ? 1U : 0U;
            black += attribute == 0 ? 1U : 0U;
            const bool isContinued = bytes[at + 2] == code || bytes[at + 3] == attribute;
            continued += isContinued && bytes[at + 2] != bytes[at + 3] ? 1U : 0U;
        }
        std::size_t unmatched = 0;
        for (const int difference : surplus) {
            unmatched += static_cast<std::size_t>(std::abs(difference));
        }
        contrast = share(unmatched, 2 * count);
        runs = share(continued, count);
    }

    double textScore() const { return std::min(contrast, runs); }
};

constexpr double likelyText = 0.5;
constexpr double clearText = 0.65;

/// Whether a length is that of whole text pages, give or take what BASIC programs get wrong.
bool isWholePages(std::size_t length) {
    return length >= 1999 && ((length + 1) % 2000 <= 3 || (length + 1) % 2048 <= 3);
}

/// The share of bytes that differ from the one `distance` further on.
double change(ByteView bytes, std::size_t distance) {
    std::size_t count = 0;
    for (std::size_t at = distance; at < bytes.size(); ++at) {
        count += bytes[at] != bytes[at - distance] ? 1U : 0U;
    }
    return bytes.size() > distance ? share(count, bytes.size() - distance) : 1;
}

/// Whether bytes `distance` apart are clearly more alike than those at three other distances, as
/// they are if one lies above the other in a picture. The step of 16 rules out a font.
bool linesUp(ByteView bytes, std::size_t distance, std::size_t other) {
    constexpr std::size_t step = 16;
    return change(bytes, distance) <
           0.8 * std::min({change(bytes, distance - step), change(bytes, distance + step),
                           change(bytes, other)});
}

bool hasLines(ByteView bytes, const Layout& layout) {
    return linesUp(bytes, layout.lineBytes, layout.lineBytes / 2);
}

/// Whether the bytes start with the width in bits and the height of a sprite that fits into them.
bool isSprite(ByteView bytes) {
    constexpr std::size_t widest = 1280;
    Reader reader(bytes);
    const std::size_t width = reader.u16le();
    const std::size_t size = (width + 7) / 8 * reader.u16le();
    return width <= widest && size > 0 && size <= reader.remaining();
}

/// Whether many bytes have four pixels of one colour, which sets a picture apart from records.
bool hasPlainAreas(ByteView bytes) {
    const auto plain = std::ranges::count_if(bytes, [](unsigned byte) { return byte % 0x55 == 0; });
    return share(static_cast<std::size_t>(plain), bytes.size()) > 0.4;
}

bool isPcVideo(const Dump& dump) {
    return dump.adapter == Adapter::Color || dump.adapter == Adapter::Mono;
}

/// Finds a layout of four fields, which needs twice the CGA's memory.
const Layout* largeLayoutOf(const Dump& dump) {
    const bool isLarge = dump.bytes.size() > cgaMemory + fieldSize;
    if (isLarge && isPcVideo(dump) && hasLines(dump.bytes, hercules)) {
        return &hercules;
    }
    // The PCjr's BASIC may save a screen as two files of two fields each.
    const bool mayBePcjr =
        dump.adapter == Adapter::Pcjr ||
        (isLarge && dump.adapter == Adapter::Color && holdsContent(dump.bytes.subspan(cgaMemory)));
    return mayBePcjr && hasLines(dump.bytes, pcjr) && !hasLines(dump.bytes, cga) ? &pcjr : nullptr;
}

/// Finds the layout of graphics that only their bytes speak for.
const Layout* evidentLayoutOf(const Dump& dump, const Cells& cells) {
    const ByteView bytes = dump.bytes;
    if (dump.length < cgaInOrder.fieldBytes() || bytes.size() < fieldSize || isSprite(bytes)) {
        return nullptr;
    }
    if (const Layout* large = largeLayoutOf(dump)) {
        return large;
    }
    if (!hasLines(bytes, cga)) {
        return nullptr;
    }
    const bool hasCgaLength = dump.length <= cgaMemory + 2;
    if (dump.adapter == Adapter::Ega) {
        const bool has350Lines = dump.length >= ega350.fieldBytes() && dump.length <= 2 * cgaMemory;
        if (has350Lines || hasCgaLength) {
            return has350Lines ? &ega350 : &ega200;
        }
    }
    if (!hasCgaLength || cells.contrast > likelyText) {
        return nullptr;
    }
    if (linesUp(bytes, fieldSize, fieldSize - cga.lineBytes / 2)) {
        return &cga;
    }
    // A picture whose lines are in order goes on through the gap, and does not start again there.
    const ByteView gap = bytes.first(fieldSize).subspan(cga.fieldBytes());
    const bool isInOrder = holdsContent(gap) && hasPlainAreas(bytes) &&
                           !linesUp(bytes, cga.fieldBytes(), cga.fieldBytes() - cga.lineBytes / 2);
    return isInOrder ? &cgaInOrder : nullptr;
}

/// Finds text in the memory of the colour or the monochrome adapter, where little evidence will do.
std::optional<ScreenKind> judgeAsText(const Dump& dump, const Cells& cells) {
    constexpr std::size_t shortestRow = 80;
    const double score = cells.textScore();
    if (dump.length >= cga.fieldBytes() && dump.adapter == Adapter::Color) {
        // A fill pattern of two bytes repeats as cells do, but it rarely has their fillers.
        const bool isText = score >= likelyText && share(cells.fillers, cells.count) > 0.02;
        return isText ? std::optional(ScreenKind{nullptr, score < clearText}) : std::nullopt;
    }
    if (dump.length >= shortestRow && score >= likelyText) {
        return ScreenKind{nullptr, score < clearText && !isWholePages(dump.length)};
    }
    if (dump.length < cga.fieldBytes() && isWholePages(dump.length) &&
        (cells.count == 0 || cells.contrast > 0.35)) {
        return ScreenKind{nullptr, cells.count > 0};
    }
    return std::nullopt;
}

bool isTextInArray(const Dump& dump, const Cells& cells) {
    const std::size_t all = dump.bytes.size() / 2;
    return isWholePages(dump.length) && cells.textScore() > 0.8 &&
           share(cells.count - cells.black, all) > 0.8 && share(cells.fillers, all) > 0.15;
}

} // namespace

ByteView paintMarkOf(const Dump& dump) {
    const ByteView mark = dump.within(dump.start % cgaMemory, cga.fieldBytes(), paintMarkSize);
    const bool isMark = mark.size() == paintMarkSize && asText(mark).starts_with("PCPaint V1.");
    return isMark ? mark : ByteView();
}

std::optional<ScreenKind> judge(const Dump& dump) {
    if (!paintMarkOf(dump).empty()) {
        return ScreenKind{&cga};
    }
    const Cells cells(dump.within(dump.start, dump.start + dump.start % 2, cgaMemory));
    if (isPcVideo(dump)) {
        if (const auto text = judgeAsText(dump, cells)) {
            return text;
        }
    } else if (isTextInArray(dump, cells)) {
        return ScreenKind{};
    }
    // Less than a field would be every other line of a strip, which is no picture by itself.
    if (dump.adapter == Adapter::Color && dump.length >= cga.fieldBytes()) {
        const Layout* large = largeLayoutOf(dump);
        return ScreenKind{large != nullptr ? large : &cga, cells.textScore() >= clearText};
    }
    const Layout* layout = evidentLayoutOf(dump, cells);
    return layout != nullptr ? std::optional(ScreenKind{layout}) : std::nullopt;
}

} // namespace relic::bsave
