#include "render/write/svg.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "formats/text/text_layout.h"
#include "render/write/png.h"

#include <fmt/core.h>

#include <array>
#include <map>

namespace relic {
namespace {

// These tables are in the order of the model's enumerations.
constexpr std::array caps{"butt", "round", "square"};
constexpr std::array joins{"miter", "round", "bevel"};
constexpr std::array rules{"evenodd", "nonzero"};
constexpr std::array blends{"normal", "multiply", "screen", "difference"};
constexpr std::array verbs{'M', 'L', 'C', 'Z'};
constexpr std::array families{"Liberation Sans, Arial, Helvetica, sans-serif",
                              "Liberation Serif, Times New Roman, Times, serif",
                              "Liberation Mono, Courier New, Courier, monospace"};

/// Viewers set text badly at a size of 1, so it is written larger and scaled down.
constexpr double fontSize = 100;

std::string number(double value) {
    // Adding zero turns -0 into 0.
    return fmt::format("{:.7g}", value + 0.0);
}

std::string hex(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
}

std::string matrix(const Matrix& m) {
    return fmt::format("matrix({} {} {} {} {} {})", number(m.xx), number(m.yx), number(m.xy),
                       number(m.yy), number(m.x0), number(m.y0));
}

std::string pathData(const Path& path) {
    std::string data;
    path.forEach([&data](Path::Verb verb, std::span<const Point> points) {
        data += lookUp(verbs, verb);
        for (const Point point : points) {
            data += fmt::format("{} {} ", number(point.x), number(point.y));
        }
    });
    return data;
}

std::string escaped(char32_t character) {
    switch (character) {
    case U'&':
        return "&amp;";
    case U'<':
        return "&lt;";
    case U'>':
        return "&gt;";
    default:
        const bool allowed = character >= U' ' && character != 0xFFFE && character != 0xFFFF;
        return allowed ? toUtf8({&character, 1}) : " ";
    }
}

std::string base64(ByteView bytes) {
    constexpr std::string_view alphabet =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        std::uint32_t group = 0;
        for (std::size_t index = 0; index < 3; ++index) {
            group = group << 8 | (index < count ? bytes[at + index] : 0U);
        }
        for (std::size_t index = 0; index < 4; ++index) {
            text += index <= count ? alphabet[group >> (18 - 6 * index) & 0x3F] : '=';
        }
    }
    return text;
}

Raster colorStencil(const Raster& stencil, Color ink) {
    Raster raster{stencil.width, stencil.height, PixelLayout::Rgba};
    for (std::uint32_t y = 0; y < stencil.height; ++y) {
        for (std::uint32_t x = 0; x < stencil.width; ++x) {
            raster.pixels.insert(raster.pixels.end(),
                                 {ink.red, ink.green, ink.blue, stencil.pixel(x, y).color.red});
        }
    }
    return raster;
}

class SvgWriter {
public:
    std::string document(const Drawing& drawing) {
        const Rect& page = drawing.page;
        const std::string body = elements(drawing.items);
        return fmt::format(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            " width=\"{0}in\" height=\"{1}in\" viewBox=\"{2} {3} {4} {5}\""
            " stroke-miterlimit=\"10\" xml:space=\"preserve\">\n"
            "<defs>\n{6}</defs>\n"
            "<rect x=\"{2}\" y=\"{3}\" width=\"{4}\" height=\"{5}\" fill=\"#ffffff\"/>\n"
            "{7}</svg>\n",
            number(page.width() / drawing.unitsPerInch),
            number(page.height() / drawing.unitsPerInch), number(page.left), number(page.top),
            number(page.width()), number(page.height()), definitions_, body);
    }

private:
    std::string elements(const std::vector<Item>& items) {
        std::string all;
        for (const Item& item : items) {
            std::string one =
                std::visit([this](const auto& mark) { return this->element(mark); }, item.mark);
            for (const Clip* clip = item.clip.get(); clip != nullptr; clip = clip->outer.get()) {
                one = fmt::format("<g clip-path=\"{}\">{}</g>", reference(*clip), one);
            }
            if (item.blend != Blend::Normal) {
                one = fmt::format("<g style=\"mix-blend-mode:{}\">{}</g>",
                                  lookUp(blends, item.blend), one);
            }
            all += one + '\n';
        }
        return all;
    }

    std::string element(const Shape& shape) {
        std::string out = fmt::format("<path d=\"{}\"", pathData(shape.path));
        out += shape.fill ? fmt::format(" fill=\"{}\" fill-rule=\"{}\"", paint(shape.fill->paint),
                                        lookUp(rules, shape.fill->rule))
                          : " fill=\"none\"";
        if (const std::optional<Stroke>& line = shape.stroke) {
            out += fmt::format(
                " stroke=\"{}\" stroke-width=\"{}\" stroke-linecap=\"{}\" stroke-linejoin=\"{}\"",
                paint(line->paint), number(line->width), lookUp(caps, line->cap),
                lookUp(joins, line->join));
            std::string dashes;
            for (const double length : line->dashes) {
                dashes += (dashes.empty() ? "" : " ") + number(length);
            }
            out += dashes.empty() ? "" : fmt::format(" stroke-dasharray=\"{}\"", dashes);
        }
        return out + "/>";
    }

    static std::string element(const Text& text) {
        const TextLayout layout = layOut(text);
        if (layout.glyphs.empty()) {
            return "";
        }
        const bool spaced = !text.advances.empty();
        std::string content;
        for (const PlacedGlyph& glyph : layout.glyphs) {
            content += spaced ? fmt::format("<tspan x=\"{}\">{}</tspan>",
                                            number(glyph.x * fontSize), escaped(glyph.character))
                              : escaped(glyph.character);
        }
        // The length holds a label in place where the viewer has other fonts.
        const std::string length =
            spaced ? "" : fmt::format(" textLength=\"{}\"", number(layout.width * fontSize));
        return fmt::format(
            "<text transform=\"{}\" x=\"{}\" y=\"{}\"{} font-family=\"{}\" font-size=\"{}\"{}{} "
            "fill=\"{}\">{}</text>",
            matrix(Matrix::scaling(1 / fontSize, 1 / fontSize).then(text.placement)),
            number(layout.glyphs.front().x * fontSize), number(layout.baseline * fontSize), length,
            lookUp(families, text.font.family), number(fontSize),
            text.font.bold ? " font-weight=\"bold\"" : "",
            text.font.italic ? " font-style=\"italic\"" : "", hex(text.color), content);
    }

    /// Refers to an image, whose pixels are defined on their first use.
    std::string element(const Image& image) {
        const std::string ink = image.stencil ? hex(*image.stencil) : "";
        const auto [entry, isNew] =
            images_.try_emplace({image.raster.get(), ink}, images_.size() + 1);
        if (isNew) {
            const Raster& raster = *image.raster;
            definitions_ += fmt::format(
                "<image id=\"i{}\" width=\"{}\" height=\"{}\" image-rendering=\"optimizeSpeed\" "
                "xlink:href=\"data:image/png;base64,{}\"/>\n",
                entry->second, raster.width, raster.height,
                base64(image.stencil ? writePng(colorStencil(raster, *image.stencil))
                                     : writePng(raster)));
        }
        return fmt::format("<use xlink:href=\"#i{}\" transform=\"{}\"/>", entry->second,
                           matrix(image.placement));
    }

    std::string paint(const Paint& paint) {
        const auto* color = std::get_if<Color>(&paint);
        return color != nullptr ? hex(*color)
                                : reference(*std::get<std::shared_ptr<const Pattern>>(paint));
    }

    /// Defines a clip or a pattern on its first use.
    template <typename Shared>
    std::string reference(const Shared& shared) {
        const auto [entry, isNew] = ids_.try_emplace(&shared, ids_.size() + 1);
        if (isNew) {
            const std::string text = definition(shared, entry->second);
            definitions_ += text;
        }
        return fmt::format("url(#d{})", entry->second);
    }

    static std::string definition(const Clip& clip, std::size_t id) {
        return fmt::format("<clipPath id=\"d{}\"><path d=\"{}\" clip-rule=\"{}\"/></clipPath>\n",
                           id, pathData(clip.path), lookUp(rules, clip.rule));
    }

    std::string definition(const Pattern& pattern, std::size_t id) {
        return fmt::format("<pattern id=\"d{}\" patternUnits=\"userSpaceOnUse\" width=\"{}\" "
                           "height=\"{}\" patternTransform=\"{}\">\n{}</pattern>\n",
                           id, number(pattern.width), number(pattern.height),
                           matrix(pattern.placement), elements(pattern.items));
    }

    std::map<const void*, std::size_t> ids_;
    /// Maps a raster, and its colour if it is a stencil, to the id of its definition.
    std::map<std::pair<const Raster*, std::string>, std::size_t> images_;
    std::string definitions_;
};

} // namespace

Bytes writeSvg(const Drawing& page) {
    const std::string text = SvgWriter().document(page);
    return {text.begin(), text.end()};
}

} // namespace relic
