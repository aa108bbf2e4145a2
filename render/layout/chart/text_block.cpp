#include "render/layout/chart/text_block.h"

#include "base/unicode.h"
#include "formats/text/text_layout.h"

namespace relic::chart_layout {
namespace {

constexpr char32_t ellipsis = U'…';

bool isSpace(char32_t character) {
    return character <= U' ';
}

/// Returns a text's words with one space between them.
std::u32string wordsOf(std::string_view text) {
    std::u32string words;
    for (const char32_t character : fromUtf8(text)) {
        if (!isSpace(character)) {
            words += character;
        } else if (!words.empty() && words.back() != U' ') {
            words += U' ';
        }
    }
    if (words.ends_with(U' ')) {
        words.pop_back();
    }
    return words;
}

/// Counts the first characters that fit in a width, which is in ems.
std::size_t countFitting(std::u32string_view text, Font font, double width) {
    const Glyph* last = nullptr;
    for (std::size_t count = 0; count < text.size(); ++count) {
        const Glyph& glyph = findGlyph(font, text[count]);
        width -= glyph.advance + (last != nullptr ? kerning(*last, glyph) : 0);
        if (width < 0) {
            return count;
        }
        last = &glyph;
    }
    return text.size();
}

} // namespace

void TextBlock::draw(Items& items, Point anchor, HorizontalAnchor side, Color color,
                     Point baseline) const {
    const Point along = baseline * size;
    const Point down = perpendicular(along);
    Point origin = anchor - perpendicular(baseline) * ((height() - size * lineEms) / 2);
    for (const std::string& line : lines) {
        items.push_back({Text{.content = line,
                              .font = font,
                              .placement = {along.x, along.y, down.x, down.y, origin.x, origin.y},
                              .horizontal = side,
                              .vertical = VerticalAnchor::Middle,
                              .color = color}});
        origin = origin + down * lineEms;
    }
}

bool isBlank(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char byte) { return isSpace(byte); });
}

TextBlock wrapText(std::string_view text, double size, double maxWidth, std::size_t maxLines,
                   Font font) {
    TextBlock block{.size = size, .font = font};
    const double ems = maxWidth / size;
    const std::u32string words = wordsOf(text);
    for (std::u32string_view rest = words; !rest.empty();) {
        const std::size_t count = std::max<std::size_t>(countFitting(rest, font, ems), 1);
        std::u32string line(rest.substr(0, count));
        if (count == rest.size()) {
            rest = {};
        } else if (block.lines.size() + 1 >= maxLines) {
            line.resize(countFitting(line, font, ems - findGlyph(font, ellipsis).advance));
            line.resize(line.find_last_not_of(U' ') + 1);
            line += ellipsis;
            block.isCut = true;
            rest = {};
        } else if (const std::size_t space = rest.rfind(U' ', count); space < rest.size()) {
            line.resize(space);
            rest.remove_prefix(space + 1);
        } else {
            block.isCut = true;
            rest.remove_prefix(count);
        }
        block.lines.push_back(toUtf8(line));
        const double width = layOut({.content = block.lines.back(), .font = font}).width * size;
        block.width = std::max(block.width, width);
    }
    return block;
}

TextBlock fitTitle(std::string_view text, double size, double maxWidth, Font font) {
    struct Attempt {
        double scale;
        std::size_t lines;
    };
    constexpr std::array<Attempt, 6> attempts{
        {{1, 1}, {0.9, 1}, {0.8, 1}, {0.8, 2}, {0.7, 2}, {0.65, 3}}};
    TextBlock block;
    for (const auto& [scale, lines] : attempts) {
        block = wrapText(text, size * scale, maxWidth, lines, font);
        if (!block.isCut) {
            break;
        }
    }
    // Lines of about equal length look better than a full one and a stray word.
    if (const std::size_t lines = block.lines.size(); lines > 1) {
        for (const double share : {0.6, 0.7, 0.8, 0.9}) {
            TextBlock even = wrapText(text, block.size, maxWidth * share, lines, font);
            if (!even.isCut) {
                return even;
            }
        }
    }
    return block;
}

} // namespace relic::chart_layout
