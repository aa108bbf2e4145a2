// A packed value is its type, its length and its text. The length takes one byte, unless that is
// longLength, which four more follow.

#include "formats/model/table.h"

#include <cstring>

namespace relic {
namespace {

constexpr std::uint8_t longLength = 0xFF;

} // namespace

void Table::add(TableValue value) {
    const auto length = static_cast<std::uint32_t>(value.text.size());
    packed_ += static_cast<char>(value.type);
    if (length < longLength) {
        packed_ += static_cast<char>(length);
    } else {
        packed_ += static_cast<char>(longLength);
        packed_.append(reinterpret_cast<const char*>(&length), sizeof length);
    }
    packed_ += value.text;
    ++valueCount_;
}

const std::vector<TableValue>* Table::Cursor::next() {
    if (remaining_ == 0) {
        return nullptr;
    }
    --remaining_;
    const char* at = next_;
    for (TableValue& value : record_) {
        const auto type = static_cast<TableValue::Type>(*at++);
        std::uint32_t length = static_cast<std::uint8_t>(*at++);
        if (length == longLength) {
            std::memcpy(&length, at, sizeof length);
            at += sizeof length;
        }
        value = {type, {at, length}};
        at += length;
    }
    next_ = at;
    return &record_;
}

} // namespace relic
