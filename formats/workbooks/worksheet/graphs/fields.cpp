#include "formats/workbooks/worksheet/graphs/fields.h"

#include "formats/workbooks/worksheet/stored_value.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace relic::worksheet::graphs {

std::string trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) {
        return "";
    }
    return std::string(text.substr(first, text.find_last_not_of(' ') + 1 - first));
}

std::string terminatedText(ByteView field, const DecodeText& decodeText) {
    const ByteView text = untilNul(field);
    return text.empty() ? "" : trimmed(decodeText(text));
}

std::string countedText(ByteView field, const DecodeText& decodeText) {
    if (field.empty()) {
        return "";
    }
    const std::size_t length = std::min<std::size_t>(field[0], field.size() - 1);
    return terminatedText(field.subspan(1, length), decodeText);
}

std::optional<double> readLimit(Reader& data) {
    const double value = takeDouble(data);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void readLimits(Reader& data, Scale& scale) {
    const bool isManual = data.u8() != 0;
    const std::optional<double> lower = readLimit(data);
    const std::optional<double> upper = readLimit(data);
    if (isManual) {
        scale.lower = lower;
        scale.upper = upper;
    }
}

void setGrids(std::uint8_t code, Definition& graph) {
    graph.yScale.hasGrid = (code & 1) != 0;
    graph.xScale.hasGrid = (code & 2) != 0;
}

LabelPlace lotusLabelPlace(std::uint8_t code) {
    using enum LabelPlace;
    constexpr std::array places{Centre, Right, Below, Left, Above};
    return code < places.size() ? places.at(code) : Above;
}

} // namespace relic::worksheet::graphs
