#include "formats/workbooks/dbase/descriptors.h"

#include "base/unicode.h"

#include <algorithm>

namespace relic::dbase {
namespace {

constexpr std::uint8_t terminator = '\r';
constexpr std::size_t flagsAt = 18;
constexpr std::uint8_t nullableFlag = 0x02;
constexpr char nullFlagsType = '0';

/// What follows the NUL after a name is whatever lay in memory.
std::string_view nameIn(ByteView descriptor, const Layout& layout) {
    const std::string_view room = asText(descriptor.first(layout.typeAt));
    const std::string_view name = room.substr(0, room.find('\0'));
    return name.substr(0, name.find_last_not_of(' ') + 1);
}

bool isWellFormed(ByteView descriptor, const Layout& layout) {
    const std::uint8_t type = descriptor[layout.typeAt];
    return descriptor[0] > ' ' && type > ' ' && type <= '~' &&
           std::ranges::none_of(asBytes(nameIn(descriptor, layout)),
                                [](std::uint8_t byte) { return byte < ' '; });
}

Storage storageOf(const Field& field, Family family) {
    const auto ifLength = [&field](std::size_t length, Storage storage) {
        return field.length == length ? storage : Storage::Unread;
    };
    switch (field.type) {
    case 'C':
        return Storage::Text;
    case 'V':
        return family == Family::VisualFoxPro ? Storage::Text : Storage::Unread;
    case 'N':
    case 'F':
        return Storage::Number;
    case 'D':
        return Storage::Date;
    case 'L':
        return Storage::Logical;
    case 'M':
        return Storage::Memo;
    case 'I':
    case '+':
        return ifLength(4, family == Family::Dbase7 ? Storage::SortedInteger : Storage::Integer);
    case 'Y':
        return ifLength(8, Storage::Currency);
    case 'B':
        // dBase's binary memo has this letter too, and a length of 10.
        return ifLength(8, Storage::Double);
    case 'T':
        return ifLength(8, Storage::DateTime);
    default:
        return Storage::Unread;
    }
}

/// Clipper and FoxPro keep the high byte of a text's length in the decimals. Other programs leave
/// junk there, so it counts only if the record has room for it.
void widenLongTexts(std::vector<Field>& fields, std::size_t recordLength) {
    const auto longLength = [](const Field& field) {
        return field.length + (field.type == 'C' ? std::size_t{field.decimals} << 8 : 0);
    };
    std::size_t sum = 1;
    for (const Field& field : fields) {
        sum += longLength(field);
    }
    for (Field& field : fields) {
        field.length = sum <= recordLength ? longLength(field) : field.length;
        field.decimals = field.type == 'C' ? 0 : field.decimals;
    }
}

/// Gives the fields their bits in Visual FoxPro's field of null bits, and hides that field.
void assignNullBits(std::vector<Field>& fields, ByteView head) {
    const auto flags = std::ranges::find(fields, nullFlagsType, &Field::type);
    if (flags == fields.end()) {
        return;
    }
    std::size_t next = 8 * flags->offset;
    const std::size_t end = next + 8 * flags->length;
    fields.erase(flags);
    for (Field& field : fields) {
        if ((field.type == 'V' || field.type == 'Q') && next < end) {
            field.shortBit = next++;
        }
        if ((head[field.descriptorOffset + flagsAt] & nullableFlag) != 0 && next < end) {
            field.nullBit = next++;
        }
    }
}

} // namespace

Layout layoutOf(Family family) {
    switch (family) {
    case Family::Dbase2:
        return {.start = 8, .size = 16, .typeAt = 11, .lengthAt = 12, .decimalsAt = 15};
    case Family::Dbase7:
        return {.start = 68, .size = 48, .typeAt = 32, .lengthAt = 33, .decimalsAt = 34};
    case Family::Dbase3:
    case Family::VisualFoxPro:
        break;
    }
    return {.start = 32, .size = 32, .typeAt = 11, .lengthAt = 16, .decimalsAt = 17};
}

bool startsWithField(const ReadHead& readHead, Family family) {
    const Layout layout = layoutOf(family);
    const ByteView head = readHead(layout.start + layout.size);
    // Some version bytes are digits or letters, but no text has a NUL.
    if (head.size() < layout.start + layout.size || asText(head).find('\0') == std::string::npos) {
        return false;
    }
    const ByteView descriptor = head.subspan(layout.start);
    const bool isDbase2 = family == Family::Dbase2;
    const std::string_view types = isDbase2 ? "CNL" : "CNLDMFIYTBVGPQWO+@";
    return types.find(asText(descriptor)[layout.typeAt]) != std::string::npos &&
           isWellFormed(descriptor, layout) && (!isDbase2 || isAsciiLetter(descriptor[0]));
}

Descriptors readDescriptors(ByteView head, Family family, std::size_t headerLength,
                            std::size_t recordLength) {
    const Layout layout = layoutOf(family);
    Descriptors found{.end = layout.start};
    for (; found.end + layout.size <= head.size(); found.end += layout.size) {
        const ByteView descriptor = head.subspan(found.end, layout.size);
        const bool isAtHeaderEnd = headerLength >= found.end && headerLength <= found.end + 2;
        if (isAtHeaderEnd || !isWellFormed(descriptor, layout)) {
            break;
        }
        found.fields.push_back({.name = std::string(nameIn(descriptor, layout)),
                                .type = asText(descriptor)[layout.typeAt],
                                .descriptorOffset = found.end,
                                .length = descriptor[layout.lengthAt],
                                .decimals = descriptor[layout.decimalsAt]});
    }
    found.hasTerminator = found.end < head.size() && head[found.end] == terminator;
    widenLongTexts(found.fields, family == Family::Dbase2 ? 0 : recordLength);
    for (Field& field : found.fields) {
        field.storage = storageOf(field, family);
        field.offset = found.usedLength;
        found.usedLength += field.length;
    }
    if (family == Family::VisualFoxPro) {
        assignNullBits(found.fields, head);
    }
    return found;
}

} // namespace relic::dbase
