#include "render/layout/text/fixed_setter.h"

#include "formats/text/text_layout.h"

#include <utility>

namespace relic {
namespace {

// These lengths are in ems.
constexpr double ascent = 1901.0 / 2048;
constexpr double ruleThickness = 0.055;
constexpr double underlineDepth = 0.14;
constexpr double strikeoutDepth = -0.27;
constexpr double superscriptDepth = -0.33;
constexpr double subscriptDepth = 0.16;

constexpr double scriptSize = 0.75;

double scriptDepth(Emphasis emphasis) {
    return emphasis.superscript ? superscriptDepth : emphasis.subscript ? subscriptDepth : 0;
}

/// Sets lines on one page, whose cells all have one size.
class PageSetter {
public:
    PageSetter(Drawing& page, Point corner, double em) : page_(page), corner_(corner), em_(em) {}

    void set(const FixedLine& line, std::size_t row) {
        baseline_ = corner_.y + em_ * (static_cast<double>(row) * cellHeight + ascent);
        std::size_t column = 0;
        for (auto next = line.characters.begin(); next != line.characters.end();) {
            const double depth = scriptDepth(next->emphasis);
            const auto end = std::find_if(next, line.characters.end(), [depth](const auto& other) {
                return scriptDepth(other.emphasis) != depth;
            });
            column = setRun({std::exchange(next, end), end}, column, depth);
        }
        addRules(line, underlineDepth, [](Emphasis emphasis) { return emphasis.underline; });
        addRules(line, strikeoutDepth, [](Emphasis emphasis) { return emphasis.strikeout; });
    }

    void finish() {
        if (!rules_.isEmpty()) {
            page_.items.push_back({Shape{std::move(rules_), Fill{Color(), FillRule::NonZero}}});
        }
    }

private:
    /// Sets characters that share a baseline, and returns the column after them.
    std::size_t setRun(std::span<const FixedCharacter> run, std::size_t column, double depth) {
        const double size = depth == 0 ? 1 : scriptSize;
        Text text = uprightText({}, {corner_.x, baseline_ + depth * em_}, size * em_, {});
        text.glyphs.reserve(run.size());
        for (const FixedCharacter& character : run) {
            const std::size_t start = std::exchange(column, columnAfter(character.code, column));
            const Font font{FontFamily::Mono, character.emphasis.bold, character.emphasis.italic};
            // An accent goes over the cell before it.
            const double centre =
                (static_cast<double>(start + column) - (start == column ? 1 : 0)) * cellWidth / 2;
            const auto place = [&](char32_t code) {
                const Glyph& glyph = findGlyph(font, code);
                const double middle = start == column && glyph.ink.hasArea()
                                          ? (glyph.ink.left + glyph.ink.right) / 2
                                          : glyph.advance / 2;
                text.glyphs.push_back({code, 0, &glyph, centre / size - middle});
            };
            if (character.code != U'\t' && (character.code != U' ' || !text.glyphs.empty())) {
                place(character.code);
            }
            if (character.overprint != 0) {
                place(character.overprint);
            }
        }
        if (!text.glyphs.empty()) {
            page_.items.push_back({std::move(text)});
        }
        return column;
    }

    void addRules(const FixedLine& line, double depth, const auto& isRuled) {
        const auto xOf = [this](std::size_t column) {
            return corner_.x + em_ * cellWidth * static_cast<double>(column);
        };
        const double y = baseline_ + depth * em_;
        std::size_t column = 0;
        for (auto next = line.characters.begin(); next != line.characters.end();) {
            const std::size_t start = column;
            const bool hasRule = isRuled(next->emphasis);
            for (; next != line.characters.end() && isRuled(next->emphasis) == hasRule; ++next) {
                column = columnAfter(next->code, column);
            }
            if (hasRule) {
                rules_.append(
                    Path::rectangle({xOf(start), y, xOf(column), y + ruleThickness * em_}));
            }
        }
    }

    Drawing& page_;
    Point corner_;
    double em_;
    double baseline_ = 0;
    Path rules_;
};

} // namespace

void setLines(std::span<const FixedLine> lines, Point corner, double em, Drawing& page) {
    page.items.reserve(page.items.size() + lines.size() + 1);
    PageSetter setter(page, corner, em);
    for (std::size_t row = 0; row < lines.size(); ++row) {
        setter.set(lines[row], row);
    }
    setter.finish();
}

} // namespace relic
