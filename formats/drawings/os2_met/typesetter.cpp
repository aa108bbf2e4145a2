#include "formats/drawings/os2_met/typesetter.h"

#include "base/unicode.h"
#include "formats/drawings/os2_met/characters.h"
#include "formats/text/text_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::os2_met {
namespace {

// These metrics are in ems, with y downward from the baseline. The character cell is the em square.
constexpr double ascent = 0.8;
constexpr double descent = 0.2;
constexpr double underline = 0.1;
constexpr double strikeOut = -0.3;
constexpr double ruleThickness = 0.06;

/// The default font size is twelve points.
constexpr double defaultEmPels = 16;
/// A raster font's height includes the space between lines.
constexpr double emPerRasterHeight = 0.85;

enum Horizontal : std::uint8_t { Left = 2, Centre = 3, Right = 4 };
enum Vertical : std::uint8_t { Top = 2, Middle = 4, Baseline = 5, Bottom = 6 };
constexpr std::uint8_t standardAlignment = 0xFF;

// These tables are indexed by the character direction, which starts at 1.
constexpr std::array<TextAlignment, 4> normalAlignments{
    {{Left, Baseline}, {Centre, Top}, {Right, Baseline}, {Centre, Bottom}}};
constexpr std::array<TextAlignment, 4> standardAlignments{
    {{Left, Bottom}, {Left, Top}, {Right, Bottom}, {Left, Bottom}}};

const LogicalFont& fontFor(std::uint8_t id, PresentationSpace& ps) {
    static const LogicalFont standard;
    const auto& fonts = ps.resources.fonts;
    if (const auto found = fonts.find(id); found != fonts.end()) {
        return found->second;
    }
    if (id != 0) {
        ps.warn(fmt::format("font {} is not in the file; the default font is used", id));
        const auto first = fonts.find(0);
        return first == fonts.end() ? standard : first->second;
    }
    return standard;
}

/// Typesets one string. It works in text space, whose unit is the em and whose y grows downward.
class Typesetter {
public:
    Typesetter(PresentationSpace& ps, const TextRun& run)
        : ps_(ps), run_(run), font_(fontFor(ps.state.font, ps)),
          direction_(ps.state.direction <= Upward ? Direction{ps.state.direction} : Rightward),
          isVertical_(direction_ == Downward || direction_ == Upward) {}

    Point draw() {
        const std::vector<Character> characters = decodeString(run_.bytes, font_, ps_);
        const Matrix frame = textToWorld();
        if (characters.empty() || !frame.then(ps_.toDrawing()).isInvertible()) {
            return ps_.state.position;
        }
        place(characters, frame);
        const Point anchor = findAnchor();
        toModel_ = Matrix::translation(-anchor.x, -anchor.y).then(frame);
        toDrawing_ = toModel_.then(ps_.toDrawing());
        if (ps_.figures.isInBracket()) {
            ps_.figures.addClosed(outlines().transformed(toModel_));
        } else {
            paint();
        }
        const bool forward = direction_ == Rightward || direction_ == Downward;
        const Point end = isVertical_ ? Point{anchor.x, forward ? box_.bottom : box_.top}
                                      : Point{forward ? box_.right : box_.left, anchor.y};
        return toModel_.apply(end);
    }

private:
    struct Placed {
        char32_t code;
        Point origin;
    };

    /// Returns the size of a raster font in pels, or 0 if the text is scaled to the cell.
    double rasterEm() const {
        if (ps_.state.precision >= StrokePrecision) {
            return 0;
        }
        // Only an outline font can be part of a path, and a missing font has no known size.
        const bool isMissing = ps_.state.font != 0 && !ps_.resources.fonts.contains(ps_.state.font);
        if (!font_.isDefault() || isMissing || ps_.figures.isInBracket()) {
            return font_.rasterHeight * emPerRasterHeight;
        }
        // The default cell is as high as the default font, but only as wide as a mean character.
        const std::optional<Point>& cell = ps_.defaults.cell;
        return cell ? std::abs(cell->y) * ps_.page.meanScale() : defaultEmPels;
    }

    /// Returns the em square in world coordinates.
    Point cellSize() const {
        const std::optional<Point>& cell = ps_.state.cell;
        if (rasterEm() > 0 && cell == ps_.defaults.cell) {
            // A raster font keeps its own spacing until the file asks for another cell.
            const double size = rasterEm() / ps_.page.meanScale();
            return {size, size};
        }
        const double size = defaultEmPels / ps_.page.meanScale();
        return cell.value_or(Point{size, size});
    }

    /// Returns the transform from text space to world coordinates.
    Matrix textToWorld() {
        const State& state = ps_.state;
        const Matrix toDrawing = ps_.toDrawing();
        if (rasterEm() > 0 && state.precision != CharacterPrecision) {
            const Point at = toDrawing.apply(state.position);
            return Matrix{rasterEm(), 0, 0, rasterEm(), at.x, at.y}.then(toDrawing.inverse());
        }
        const Point cell = cellSize();
        Point shear = state.shear;
        if (shear.y == 0) {
            ps_.warn("a shear that lays text flat is ignored");
            shear = {0, 1};
        }
        const Point along = state.angle * (1 / length(state.angle));
        // A shear vector that points downward turns the characters upside down.
        const double height = std::copysign(1, shear.y) * cell.y;
        return Matrix{cell.x, 0, -height * shear.x / shear.y, -height}.then(
            {along.x, along.y, -along.y, along.x, state.position.x, state.position.y});
    }

    /// Positions the glyphs in `glyphs_`, ordered from the left or the top, and computes `box_`.
    void place(const std::vector<Character>& characters, const Matrix& frame) {
        const double unitsPerEm =
            isVertical_ ? std::hypot(frame.xy, frame.yy) : std::hypot(frame.xx, frame.yx);
        const bool backward = direction_ == Leftward || direction_ == Upward;
        std::span<const double> stated = run_.advances;
        double travelled = 0;
        for (const Character& character : characters) {
            const double width = findGlyph(font_.font, character.code).advance;
            const double size = isVertical_ ? 1 : width;
            const double extra =
                ps_.state.extra + (character.code == U' ' ? ps_.state.breakExtra : 0);
            double advance = (stated.empty() ? size : 0) + extra / unitsPerEm;
            for (std::size_t byte = 0; byte < character.size && !stated.empty(); ++byte) {
                advance += stated.front() / unitsPerEm;
                stated = stated.subspan(1);
            }
            const double start = backward ? -travelled - size : travelled;
            glyphs_.push_back({character.code,
                               isVertical_ ? Point{-width / 2, start + ascent} : Point{start, 0}});
            travelled += advance;
            box_.include(isVertical_ ? Rect{-width / 2, 0, width / 2, 0}
                                     : Rect{0, -ascent, 0, descent});
        }
        const double end = backward ? -travelled : travelled;
        box_.include(isVertical_ ? Point{0, end} : Point{end, 0});
        if (backward) {
            std::ranges::reverse(glyphs_);
        }
    }

    /// Returns the point of text space that the alignment puts on the current position.
    Point findAnchor() const {
        const auto resolve = [this](std::uint8_t TextAlignment::* part, std::uint8_t highest) {
            const std::uint8_t value = ps_.state.alignment.*part;
            const auto& table = value == standardAlignment ? standardAlignments : normalAlignments;
            return value > 1 && value <= highest ? value : table[direction_ - 1U].*part;
        };
        const std::uint8_t horizontal = resolve(&TextAlignment::horizontal, Right);
        const std::uint8_t vertical = resolve(&TextAlignment::vertical, Bottom);
        Point anchor{box_.left + box_.width() * (horizontal - Left) / 2, box_.top};
        if (vertical == Middle) {
            anchor.y += box_.height() / 2;
        } else if (vertical > Middle) {
            anchor.y = box_.bottom - (vertical == Baseline ? descent : 0);
        }
        return anchor;
    }

    Path outlines() const {
        Path path;
        for (const auto& [code, origin] : glyphs_) {
            path.append(outlineOf(findGlyph(font_.font, code))
                            .transformed(Matrix::translation(origin.x, origin.y)));
        }
        ps_.chargeWork(path.points().size() / 8);
        return path;
    }

    void paint() {
        const ColorMix ink = ps_.foreground(Characters);
        fill(box_, ps_.background(Characters));
        if (font_.isHollow) {
            const Path path = ps_.canvas.clipper.confined(outlines().transformed(toDrawing_));
            add(ink, [&](Color color) { return Shape{.path = path, .stroke = Stroke{color}}; });
        } else if (isVertical_ || (rasterEm() > 0 && ps_.state.precision == CharacterPrecision)) {
            for (const Placed& glyph : glyphs_) {
                paintGlyphs({&glyph, 1}, ink);
            }
        } else {
            paintGlyphs(glyphs_, ink);
        }
        if (font_.isUnderlined || run_.isUnderlined) {
            drawRule(underline, ink);
        }
        if (font_.isStruckOut || run_.isStruckOut) {
            drawRule(strikeOut, ink);
        }
    }

    void paintGlyphs(std::span<const Placed> glyphs, const ColorMix& ink) {
        const Point origin = glyphs.front().origin;
        Text text{.font = font_.font,
                  .placement = Matrix::translation(origin.x, origin.y).then(toDrawing_)};
        if (rasterEm() > 0) {
            text.placement = {rasterEm(), 0, 0, rasterEm(), text.placement.x0, text.placement.y0};
        }
        for (std::size_t index = 0; index < glyphs.size(); ++index) {
            text.content += toUtf8({&glyphs[index].code, 1});
            if (index > 0) {
                text.advances.push_back(glyphs[index].origin.x - glyphs[index - 1].origin.x);
            }
        }
        add(ink, [&text](Color color) {
            text.color = color;
            return text;
        });
    }

    void drawRule(double height, const ColorMix& ink) {
        for (const Placed& glyph : std::span(glyphs_).first(isVertical_ ? glyphs_.size() : 1)) {
            const double y = glyph.origin.y + height;
            fill({box_.left, y, box_.right, y + ruleThickness}, ink);
        }
    }

    void fill(const Rect& rect, const ColorMix& colorMix) {
        add(colorMix, [&](Color color) {
            return Shape{ps_.canvas.clipper.confined(Path::rectangle(rect).transformed(toDrawing_)),
                         Fill{color}};
        });
    }

    void add(const ColorMix& colorMix, const std::function<Mark(Color)>& make) {
        ps_.canvas.add(colorMix, make, run_.clip);
    }

    PresentationSpace& ps_;
    const TextRun& run_;
    const LogicalFont& font_;
    Direction direction_;
    bool isVertical_;
    std::vector<Placed> glyphs_;
    /// The text box encloses all the character cells.
    Rect box_;
    Matrix toModel_;
    Matrix toDrawing_;
};

} // namespace

Point drawText(PresentationSpace& ps, const TextRun& run) {
    return Typesetter(ps, run).draw();
}

void drawFontMarker(PresentationSpace& ps, const Matrix& placement) {
    const LogicalFont& font = fontFor(ps.state.markerSet, ps);
    for (const Character& character : decodeString({&ps.state.marker, 1}, font, ps)) {
        ps.canvas.add(ps.foreground(Markers), [&](Color color) {
            return Text{.content = toUtf8({&character.code, 1}),
                        .font = font.font,
                        .placement = Matrix::scaling(1, -1).then(placement),
                        .horizontal = HorizontalAnchor::Centre,
                        .vertical = VerticalAnchor::Middle,
                        .color = color};
        });
    }
}

} // namespace relic::os2_met
