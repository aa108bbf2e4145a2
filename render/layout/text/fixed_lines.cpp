#include "render/layout/text/fixed_lines.h"

#include "render/layout/text/page_limit.h"

#include <algorithm>
#include <array>
#include <utility>

namespace relic {
namespace {

using Characters = std::span<const FixedCharacter>;
using Range = std::pair<char32_t, char32_t>;

// wcwidth would answer by the process's locale, and the output must not depend on that.
constexpr std::array<Range, 7> withoutWidth{{{0x0300, 0x036F},
                                             {0x0483, 0x0489},
                                             {0x200B, 0x200F},
                                             {0x20D0, 0x20FF},
                                             {0xFE00, 0xFE0F},
                                             {0xFE20, 0xFE2F},
                                             {0xFEFF, 0xFEFF}}};
constexpr std::array<Range, 8> doubleWidth{{{0x1100, 0x115F},
                                            {0x2E80, 0xA4CF},
                                            {0xAC00, 0xD7A3},
                                            {0xF900, 0xFAFF},
                                            {0xFE30, 0xFE6F},
                                            {0xFF00, 0xFF60},
                                            {0x1F300, 0x1FAFF},
                                            {0x20000, 0x3FFFD}}};

/// A page that a form feed ends may have this many lines too many, and is then set smaller.
constexpr std::size_t spareLines = 10;

bool isIn(std::span<const Range> ranges, char32_t code) {
    return std::ranges::any_of(
        ranges, [code](const Range& range) { return code >= range.first && code <= range.second; });
}

bool isBlank(const FixedCharacter& character) {
    return (character.code == U' ' || character.code == U'\t') && !character.emphasis.underline;
}

FixedLine measured(Characters characters) {
    while (!characters.empty() && isBlank(characters.back())) {
        characters = characters.first(characters.size() - 1);
    }
    FixedLine line{characters};
    for (const FixedCharacter& character : characters) {
        line.columns = columnAfter(character.code, line.columns);
    }
    return line;
}

/// Calls `take(line, endsPage)` for each line, until that returns false.
void forEachLine(Characters rest, const auto& take) {
    while (!rest.empty()) {
        const auto end = std::ranges::find_if(rest, [](const FixedCharacter& character) {
            return character.code == U'\n' || character.code == U'\f';
        });
        if (!take(measured({rest.begin(), end}), end != rest.end() && end->code == U'\f')) {
            return;
        }
        rest = {end == rest.end() ? end : end + 1, rest.end()};
    }
}

/// Prose has none of the tabs, wide gaps and rules that make columns, and so can be wrapped.
bool isProse(Characters line) {
    constexpr std::size_t wideGap = 3;
    std::size_t blanks = 0;
    bool hasGap = false;
    for (auto next = std::ranges::find_if_not(line, isBlank); next != line.end(); ++next) {
        blanks = next->code == U' ' ? blanks + 1 : 0;
        hasGap = hasGap || blanks > 0;
        if (blanks == wideGap || next->code == U'\t' || next->code == U'|' ||
            (next->code >= U'─' && next->code <= U'▟')) {
            return false;
        }
    }
    return hasGap;
}

/// Returns how many characters go on a line of `width` columns, which ends at a blank if it can.
std::size_t lengthThatFits(Characters line, std::size_t width) {
    std::size_t column = 0;
    std::size_t afterBlank = 0;
    for (std::size_t index = 0; index < line.size(); ++index) {
        column = columnAfter(line[index].code, column);
        if (isBlank(line[index])) {
            afterBlank = index + 1;
        }
        if (column > width) {
            return afterBlank > index / 2 ? afterBlank : index;
        }
    }
    return line.size();
}

class Paginator {
public:
    explicit Paginator(std::size_t linesPerPage)
        : linesPerPage_(std::max<std::size_t>(linesPerPage, 1)) {}

    bool isFull() const { return pages_.size() > mostTextPages; }

    void add(const FixedLine& line) {
        lines_.push_back(line);
        if (lines_.size() > linesPerPage_ + (isFanfold_ ? 0 : spareLines)) {
            isFanfold_ = true;
            while (lines_.size() > linesPerPage_) {
                takePage(linesPerPage_);
            }
        }
    }

    void addWrapped(Characters rest, std::size_t width) {
        while (!rest.empty() && !isFull()) {
            add(takeLine(rest, width));
        }
    }

    void endPage() {
        takePage(lines_.size());
        isFanfold_ = false;
    }

    std::vector<FixedPage> finish() {
        endPage();
        return std::move(pages_);
    }

private:
    void takePage(std::size_t count) {
        const auto end = lines_.begin() + static_cast<std::ptrdiff_t>(count);
        FixedPage page(lines_.begin(), end);
        lines_.erase(lines_.begin(), end);
        while (!page.empty() && page.back().characters.empty()) {
            page.pop_back();
        }
        if (!page.empty() && !isFull()) {
            pages_.push_back(std::move(page));
        }
    }

    std::size_t linesPerPage_;
    std::vector<FixedPage> pages_;
    FixedPage lines_;
    /// Whether the lines since the last form feed have filled a page by their number.
    bool isFanfold_ = false;
};

} // namespace

std::size_t columnAfter(char32_t code, std::size_t column) {
    if (code == U'\t') {
        return FixedText::nextTabStop(column);
    }
    if (code < withoutWidth.front().first) {
        return column + 1;
    }
    return column + (isIn(withoutWidth, code) ? 0 : isIn(doubleWidth, code) ? 2 : 1);
}

FixedLine takeLine(Characters& rest, std::size_t width) {
    // The search is bounded, because a long paragraph would otherwise be read again for each line.
    const Characters near = rest.first(std::min(rest.size(), 2 * width + 1));
    const Characters paragraph{near.begin(), std::ranges::find(near, U'\n', &FixedCharacter::code)};
    // A line takes at least one character, however wide that is.
    const std::size_t length =
        std::min(std::max<std::size_t>(lengthThatFits(paragraph, width), 1), paragraph.size());
    rest = rest.subspan(length);
    if (!rest.empty() && rest.front().code == U'\n') {
        rest = rest.subspan(1);
    }
    return measured(paragraph.first(length));
}

std::vector<FixedPage> paginate(const FixedText& text) {
    // A text that has one paragraph on a single line has its shorter paragraphs so too.
    bool linesAreParagraphs = false;
    forEachLine(text.characters, [&](const FixedLine& line, bool /*endsPage*/) {
        linesAreParagraphs = line.columns > widestLine && isProse(line.characters);
        return !linesAreParagraphs;
    });
    Paginator paginator(text.linesPerPage);
    forEachLine(text.characters, [&](const FixedLine& line, bool endsPage) {
        if (line.columns > widestLine ||
            (linesAreParagraphs && line.columns > usualColumns && isProse(line.characters))) {
            paginator.addWrapped(line.characters, usualColumns);
        } else {
            paginator.add(line);
        }
        if (endsPage) {
            paginator.endPage();
        }
        return !paginator.isFull();
    });
    return paginator.finish();
}

} // namespace relic
