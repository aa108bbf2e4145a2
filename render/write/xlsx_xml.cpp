#include "render/write/xlsx_xml.h"

#include "base/unicode.h"

namespace relic::xml {

std::string escaped(std::string_view text) {
    std::u32string out;
    for (const char32_t character : fromUtf8(sanitizeText(text))) {
        switch (character) {
        case U'&':
            out += U"&amp;";
            break;
        case U'<':
            out += U"&lt;";
            break;
        case U'>':
            out += U"&gt;";
            break;
        case U'"':
            out += U"&quot;";
            break;
        case U'\uFFFE':
        case U'\uFFFF':
            out += replacementCharacter;
            break;
        default:
            out += character;
        }
    }
    return toUtf8(out);
}

std::string element(std::string_view name, std::string_view content) {
    return fmt::format("<{0}>{1}</{0}>", name, content);
}

std::string solidFill(std::uint32_t color) {
    return element("a:solidFill", setting("a:srgbClr", fmt::format("{:06X}", color)));
}

std::string outline(std::uint32_t color, double width) {
    constexpr double unitsPerPoint = 12'700;
    return fmt::format(R"(<a:ln w="{:.0f}">{}</a:ln>)", width * unitsPerPoint, solidFill(color));
}

} // namespace relic::xml
