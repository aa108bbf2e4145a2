#include "render/layout/table/record_wrapper.h"

#include "render/layout/text/fixed_lines.h"

#include <algorithm>
#include <utility>

namespace relic {

void RecordWrapper::start(std::string number, std::span<const TableValue> record,
                          Emphasis emphasis) {
    number_ = std::move(number);
    values_.resize(record.size());
    for (std::size_t field = 0; field < record.size(); ++field) {
        Value& value = values_[field];
        value.characters.clear();
        for (const char32_t code : shownCharacters(record[field].text)) {
            value.characters.push_back({code, 0, emphasis});
        }
        value.rest = value.characters;
    }
}

bool RecordWrapper::isDone() const {
    return std::ranges::all_of(values_, [](const Value& value) { return value.rest.empty(); });
}

RecordBlock RecordWrapper::next(std::size_t mostLines) {
    RecordBlock block;
    block.bands.resize(columns_.bands.size());
    for (; block.height == 0 || (block.height < mostLines && !isDone()); ++block.height) {
        const std::string_view number = block.height == 0 ? number_ : std::string_view();
        for (std::size_t band = 0; band < block.bands.size(); ++band) {
            block.bands[band].push_back(nextLine(columns_.bands[band], number));
        }
    }
    return block;
}

std::vector<FixedCharacter> RecordWrapper::nextLine(std::span<const TableColumn> band,
                                                    std::string_view number) {
    std::vector<FixedCharacter> line(numberWidth_ - number.size());
    for (const char digit : number) {
        line.push_back({static_cast<char32_t>(digit), 0, {.italic = true}});
    }
    std::size_t blanks = 0;
    for (const TableColumn& column : band) {
        const FixedLine part = takeLine(values_[column.field].rest, column.width);
        const std::size_t spare = column.width - std::min(part.columns, column.width);
        blanks += tableColumnGap + (column.isNumeric ? spare : 0);
        if (!part.characters.empty()) {
            line.resize(line.size() + std::exchange(blanks, 0));
            line.insert(line.end(), part.characters.begin(), part.characters.end());
        }
        blanks += column.isNumeric ? 0 : spare;
    }
    return line;
}

} // namespace relic
