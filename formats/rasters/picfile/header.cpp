#include "formats/rasters/picfile/header.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace relic::picfile {
namespace {

constexpr std::size_t maxHeaderSize = 1 << 20;
constexpr std::string_view blanks = " \t\r";

} // namespace

std::optional<std::vector<double>> parseNumbers(std::string_view value) {
    constexpr std::string_view separators = " \t,+";
    std::vector<double> numbers;
    for (std::size_t at = value.find_first_not_of(separators); at != std::string_view::npos;
         at = value.find_first_not_of(separators, at)) {
        const auto [end, error] = std::from_chars(&value[at], value.end(), numbers.emplace_back(),
                                                  std::chars_format::fixed);
        if (error != std::errc() || !std::isfinite(numbers.back())) {
            return std::nullopt;
        }
        at = static_cast<std::size_t>(end - value.begin());
    }
    return numbers;
}

std::optional<Window> parseWindow(std::string_view value) {
    const std::optional<std::vector<double>> numbers = parseNumbers(value);
    if (!numbers || numbers->size() != 4 || value.find('.') != std::string_view::npos) {
        return std::nullopt;
    }
    const auto at = [&numbers](std::size_t index) {
        return static_cast<std::int64_t>(std::clamp((*numbers)[index], -1e18, 1e18));
    };
    Window window{std::min(at(0), at(2)), std::abs(at(2) - at(0))};
    if (at(1) != 0 || at(3) != -1) {
        window.height = std::abs(at(3) - at(1));
    }
    return window;
}

Header::Header(Reader& reader) {
    while (!isWhole_ && reader.offset() < maxHeaderSize &&
           asText(Reader(reader).rest()).find('\n') != std::string_view::npos) {
        const std::size_t offset = reader.offset();
        const std::string_view line = asText(reader.takeUntil('\n'));
        const std::size_t equals = line.find('=');
        isWhole_ = line.empty() || line == "\r";
        if (equals != std::string_view::npos) {
            lines_.push_back({offset, line.substr(0, equals), line.substr(equals + 1)});
        } else if (!isWhole_) {
            lines_.push_back({offset, line});
        }
    }
}

std::optional<std::string_view> Header::find(std::string_view name) const {
    const auto line = std::ranges::find(lines_, name, &Line::name);
    if (line == lines_.end() || !line->value) {
        return std::nullopt;
    }
    std::string_view value = *line->value;
    value.remove_prefix(std::min(value.find_first_not_of(blanks), value.size()));
    return value.substr(0, value.find_last_not_of(blanks) + 1);
}

std::size_t Header::offsetOf(std::string_view name) const {
    const auto line = std::ranges::find(lines_, name, &Line::name);
    return line == lines_.end() ? 0 : line->offset;
}

} // namespace relic::picfile
