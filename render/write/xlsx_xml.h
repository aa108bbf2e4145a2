// Pieces of XML, for the parts of an XLSX file that libxlsxwriter cannot write.

#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace relic::xml {

/// Makes text fit for an element or an attribute, without the characters that XML forbids.
std::string escaped(std::string_view text);

/// Returns an element round `content`, which is XML.
std::string element(std::string_view name, std::string_view content);

/// Returns an empty element with the attribute `val`, which is how a chart states a setting.
template <typename Value>
std::string setting(std::string_view name, const Value& value) {
    return fmt::format(R"(<{} val="{}"/>)", name, value);
}

/// Returns a setting that is on or off.
inline std::string flag(std::string_view name, bool isOn) {
    return setting(name, isOn ? 1 : 0);
}

/// Returns a DrawingML fill in the colour 0xRRGGBB.
std::string solidFill(std::uint32_t color);

/// Returns a DrawingML line, whose width is in points.
std::string outline(std::uint32_t color, double width);

} // namespace relic::xml
