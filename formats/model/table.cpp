#include "formats/model/table.h"

#include <cstring>

namespace relic {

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
