#include "formats/archives/tar/header.h"

#include <charconv>

namespace relic::tar {
namespace {

using namespace std::string_view_literals;

struct Field {
    std::size_t offset;
    std::size_t size;

    std::string_view in(std::string_view block) const { return block.substr(offset, size); }
    std::string_view textIn(std::string_view block) const {
        return in(block).substr(0, in(block).find('\0'));
    }
};

constexpr std::size_t numberWidth = 12;
constexpr Field nameField{0, 100};
constexpr Field sizeField{124, numberWidth};
constexpr Field timeField{136, numberWidth};
constexpr Field checksumField{148, 8};
constexpr std::size_t typeOffset = 156;
constexpr Field targetField{157, 100};
constexpr Field magicField{257, 6};
constexpr Field prefixField{345, 155};
// GNU tar has these fields in the place of the prefix. A flag after each run of pairs says whether
// a block of more pairs follows.
constexpr Field continuedField{369, numberWidth};
constexpr Field firstPairsField{386, 8 * numberWidth};
constexpr Field sparseSizeField{483, numberWidth};
constexpr Field morePairsField{0, 42 * numberWidth};

/// This bounds the memory that one sparse map takes.
constexpr std::size_t mostSparseNumbers = 8 << 20;
constexpr const char* badSparseMap = "the map of its holes is damaged";

template <typename Number>
std::optional<Number> parseWhole(std::string_view digits, int base) {
    Number number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, base);
    return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

/// A number is in octal, or in big-endian two's complement if its top bit is set.
std::optional<std::int64_t> numberIn(std::string_view field) {
    if (const std::uint8_t first = asBytes(field)[0]; first >= 0x80) {
        std::int64_t number = (first & 0x3F) - (first & 0x40);
        for (const std::uint8_t byte : asBytes(field).subspan(1)) {
            if (number > INT64_MAX / 256 || number < INT64_MIN / 256) {
                return std::nullopt;
            }
            number = number * 256 + byte;
        }
        return number;
    }
    field.remove_prefix(std::min(field.find_first_not_of(" \0"sv), field.size()));
    field = field.substr(0, field.find_first_of(" \0"sv));
    return field.empty() ? 0 : parseWhole<std::int64_t>(field, 8);
}

/// A size is below 2^63, so adding a position in a file to it cannot overflow.
std::optional<std::uint64_t> asSize(std::optional<std::int64_t> number) {
    return number && *number >= 0 ? std::optional<std::uint64_t>(*number) : std::nullopt;
}

std::uint64_t decimal(std::string_view digits) {
    if (const auto number = asSize(parseWhole<std::int64_t>(digits, 10))) {
        return *number;
    }
    throw FormatError(Problem{"a number in its extended header is damaged"});
}

void addSparseRecord(Extensions& extensions, std::string_view key, std::string_view value) {
    SparseMap& map = extensions.sparse ? *extensions.sparse : extensions.sparse.emplace();
    if (key == "name") {
        extensions.truePath = value;
    } else if (key == "major") {
        extensions.sparseVersion = decimal(value);
    } else if (key == "size" || key == "realsize") {
        map.fileSize = decimal(value);
    } else if (key == "offset" || key == "numbytes" || key == "map") {
        while (!value.empty()) {
            if (map.numbers.size() >= mostSparseNumbers) {
                throw FormatError(Problem{badSparseMap});
            }
            const std::string_view digits = value.substr(0, value.find(','));
            map.numbers.push_back(decimal(digits));
            value.remove_prefix(std::min(digits.size() + 1, value.size()));
        }
    }
}

void addRecord(Extensions& extensions, std::string_view key, std::string_view value) {
    constexpr std::string_view sparsePrefix = "GNU.sparse.";
    if (key.starts_with(sparsePrefix)) {
        addSparseRecord(extensions, key.substr(sparsePrefix.size()), value);
    } else if (key == "path") {
        extensions.path = value;
    } else if (key == "linkpath") {
        extensions.target = value;
    } else if (key == "size") {
        extensions.size = decimal(value);
    } else if (key == "mtime") {
        extensions.modified = parseWhole<std::int64_t>(value.substr(0, value.find('.')), 10);
    } else if (key == "GNU.volume.filename") {
        extensions.truePath = value;
    } else if (key == "GNU.volume.offset") {
        extensions.continuedFrom = decimal(value);
    }
}

} // namespace

bool isHeader(std::string_view block) {
    if (block.size() < blockSize) {
        return false;
    }
    const std::int64_t stated = numberIn(checksumField.in(block)).value_or(0);
    if (stated == 0) {
        return false;
    }
    int sum = static_cast<int>(checksumField.size) * ' ';
    int highBytes = 0;
    for (const std::string_view part : {block.substr(0, checksumField.offset),
                                        block.substr(typeOffset, blockSize - typeOffset)}) {
        for (const std::uint8_t byte : asBytes(part)) {
            sum += byte;
            highBytes += byte >> 7;
        }
    }
    // Some old systems summed signed bytes.
    return stated == sum || stated == sum - 256 * highBytes;
}

Header parseHeader(std::string_view block) {
    Header header{.path = std::string(nameField.textIn(block)),
                  .target = std::string(targetField.textIn(block)),
                  .type = block[typeOffset],
                  .size = asSize(numberIn(sizeField.in(block))),
                  .modified = numberIn(timeField.in(block))};
    if (magicField.in(block) == "ustar\0"sv && !prefixField.textIn(block).empty()) {
        header.path = std::string(prefixField.textIn(block)) + '/' + header.path;
    }
    if (header.type == Continuation) {
        header.continuedFrom = asSize(numberIn(continuedField.in(block))).value_or(0);
    }
    return header;
}

Extents SparseMap::extentsOf(const Extent& stored) const {
    Extents extents;
    std::uint64_t end = 0;
    std::uint64_t used = 0;
    for (std::size_t index = 0; index + 1 < numbers.size(); index += 2) {
        const std::uint64_t start = numbers[index];
        const std::uint64_t size = numbers[index + 1];
        if (start < end || start + size > fileSize) {
            throw FormatError(Problem{badSparseMap});
        }
        appendExtent(extents, {Extent::hole, start - end});
        appendExtent(extents, {stored.offset + used, size});
        end = start + size;
        used += size;
    }
    if (used != stored.size || numbers.size() % 2 != 0) {
        throw FormatError(Problem{badSparseMap});
    }
    appendExtent(extents, {Extent::hole, fileSize - end});
    return extents;
}

void Extensions::addPaxRecords(std::string_view records) {
    isPax = true;
    // A record is "LENGTH KEY=VALUE\n", and its length counts all of that.
    while (records.find_first_not_of('\0') != std::string_view::npos) {
        const std::size_t space = records.find(' ');
        const std::uint64_t length = decimal(records.substr(0, space));
        const std::string_view record = records.substr(0, length);
        const std::size_t equals = record.find('=');
        if (record.size() != length || equals == std::string_view::npos || equals < space ||
            !record.ends_with('\n')) {
            throw FormatError(Problem{"its extended header is damaged"});
        }
        // An empty value leaves the field of the header block in force.
        if (const auto value = record.substr(equals + 1, length - equals - 2); !value.empty()) {
            addRecord(*this, record.substr(space + 1, equals - space - 1), value);
        }
        records.remove_prefix(length);
    }
}

std::optional<SparseMap> readOldSparseMap(SourceWindow& window, std::uint64_t& offset) {
    std::string_view block = window.text(offset, blockSize);
    const auto fileSize = asSize(numberIn(sparseSizeField.in(block)));
    // The program star uses the same type for a map with another layout.
    bool isValid = fileSize && magicField.in(block) == "ustar ";
    SparseMap map{.fileSize = fileSize.value_or(0)};
    for (Field pairs = firstPairsField; block.size() == blockSize; pairs = morePairsField) {
        for (std::string_view rest = pairs.in(block); isValid && !rest.empty() && rest[0] != 0;
             rest.remove_prefix(numberWidth)) {
            const auto number = asSize(numberIn(rest.substr(0, numberWidth)));
            map.numbers.push_back(number.value_or(0));
            isValid = number && map.numbers.size() < mostSparseNumbers;
        }
        offset += blockSize;
        if (block[pairs.offset + pairs.size] == 0) {
            return isValid ? std::optional(std::move(map)) : std::nullopt;
        }
        block = window.text(offset, blockSize);
    }
    return std::nullopt;
}

std::vector<std::uint64_t> readSparseNumbers(SourceWindow& window, Extent& stored) {
    constexpr std::size_t longestLine = 21;
    std::uint64_t used = 0;
    const auto next = [&] {
        const std::string_view line = window.text(stored.offset + used, longestLine);
        const std::size_t length = line.find('\n');
        if (length == std::string_view::npos || inWholeBlocks(used + length + 1) > stored.size) {
            throw FormatError(Problem{badSparseMap});
        }
        used += length + 1;
        return decimal(line.substr(0, length));
    };
    const std::uint64_t runs = next();
    if (runs > mostSparseNumbers / 2) {
        throw FormatError(Problem{badSparseMap});
    }
    std::vector<std::uint64_t> numbers;
    while (numbers.size() < 2 * runs) {
        numbers.push_back(next());
    }
    stored = {stored.offset + inWholeBlocks(used), stored.size - inWholeBlocks(used)};
    return numbers;
}

} // namespace relic::tar
