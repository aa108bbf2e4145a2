#include "formats/workbooks/worksheet/families/continued_reader.h"

#include "base/unicode.h"
#include "formats/text/charset.h"

#include <algorithm>

namespace relic::worksheet {
namespace {

constexpr std::uint16_t continuation = 0x3C;

constexpr std::uint8_t isWideFlag = 0x01;
constexpr std::uint8_t hasPhoneticsFlag = 0x04;
constexpr std::uint8_t hasFontsFlag = 0x08;

} // namespace

std::uint8_t ContinuedReader::u8() {
    refill();
    return data_.u8();
}

std::uint16_t ContinuedReader::u16le() {
    const unsigned low = u8();
    return static_cast<std::uint16_t>(low | unsigned{u8()} << 8);
}

void ContinuedReader::skip(std::size_t count) {
    while (count > 0) {
        const std::size_t step = refill() ? std::min(count, data_.remaining()) : count;
        data_.skip(step);
        count -= step;
    }
}

std::string ContinuedReader::text(std::size_t length) {
    std::uint8_t flags = u8();
    std::size_t extraSize = (flags & hasFontsFlag) != 0 ? 4U * u16le() : 0;
    if ((flags & hasPhoneticsFlag) != 0) {
        extraSize += u16le();
        extraSize += std::size_t{u16le()} << 16;
    }
    Bytes units;
    for (std::size_t index = 0; index < length; ++index) {
        // A text that runs on into the next record has its flags again.
        if (data_.atEnd()) {
            flags = u8();
        }
        appendLittleEndian(units, (flags & isWideFlag) != 0 ? data_.u16le() : data_.u8(), 2);
    }
    skip(extraSize);
    return toUtf8(decodeText(units, "utf-16le"));
}

bool ContinuedReader::refill() {
    while (data_.atEnd() && !rest_.empty() && rest_.front().type == continuation) {
        data_ = rest_.front().reader();
        rest_ = rest_.subspan(1);
    }
    return !data_.atEnd();
}

} // namespace relic::worksheet
