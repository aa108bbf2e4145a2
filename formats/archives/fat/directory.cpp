#include "formats/archives/fat/directory.h"

#include "base/unicode.h"
#include "formats/archives/member_sink.h"
#include "formats/text/charset.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace relic::fat {
namespace {

constexpr std::size_t stemSize = 8;
constexpr std::size_t nameSize = 11;

enum Offset : std::uint8_t {
    Attributes = 11,
    CaseFlags = 12,
    NameChecksum = 13,
    UpperCluster = 20,
    Time = 22,
    Date = 24,
    Cluster = 26,
    Size = 28,
};

enum FirstByte : std::uint8_t { EndOfFolder = 0x00, EscapedE5 = 0x05, Deleted = 0xE5 };
enum Attribute : std::uint8_t { Label = 0x08, Folder = 0x10, LongName = 0x0F, Reserved = 0xC0 };
enum CaseFlag : std::uint8_t { LowerCaseStem = 0x08, LowerCaseExtension = 0x10 };

bool isPrintable(char character) {
    return character >= ' ' && character <= '~';
}

std::string_view trimmed(ByteView field) {
    std::string_view text = asText(field);
    while (!text.empty() && (text.back() == ' ' || text.back() == '\0')) {
        text.remove_suffix(1);
    }
    return text;
}

bool hasControls(std::string_view text) {
    return std::ranges::any_of(asBytes(text), [](std::uint8_t byte) { return byte < ' '; });
}

} // namespace

EntryKind Entry::kind() const {
    if (bytes_[0] == EndOfFolder) {
        return EntryKind::EndMark;
    }
    if (bytes_[0] == Deleted || isFiller()) {
        return EntryKind::Unused;
    }
    const std::uint8_t attributes = bytes_[Attributes];
    if (attributes == LongName) {
        return EntryKind::LongNamePart;
    }
    if ((attributes & Reserved) != 0) {
        return EntryKind::Odd;
    }
    const bool isEmpty = size() == 0 && wordAt(Cluster) == 0;
    if ((attributes & Label) != 0 || (bytes_[0] == '.' && (isFolder() || isEmpty))) {
        return EntryKind::Unused;
    }
    // Empty files with any characters in their names made a comment in the output of DIR.
    const std::size_t start = bytes_[0] == EscapedE5 ? 1 : 0;
    const bool isOdd = hasControls(trimmed(bytes().subspan(start, stemSize - start))) ||
                       hasControls(trimmed(bytes().subspan(stemSize, nameSize - stemSize)));
    return isOdd && !isEmpty ? EntryKind::Odd : EntryKind::Member;
}

bool Entry::isFolder() const {
    return (bytes_[Attributes] & Folder) != 0;
}

bool Entry::isDot() const {
    return isFolder() && trimmed(bytes().first(nameSize)) == ".";
}

bool Entry::isFiller() const {
    constexpr std::string_view fillers = "\xE5\xF6\xFF";
    return fillers.find(static_cast<char>(bytes_[0])) != std::string_view::npos &&
           std::all_of(bytes_, bytes_ + entrySize,
                       [this](std::uint8_t byte) { return byte == bytes_[0]; });
}

std::string Entry::shortName(const std::string& codePage) const {
    const auto part = [this](std::size_t offset, std::size_t size, CaseFlag flag) {
        const std::string_view text = trimmed(bytes().subspan(offset, size));
        return (bytes_[CaseFlags] & flag) != 0 ? lowerCase(text) : std::string(text);
    };
    std::string name = part(0, stemSize, LowerCaseStem);
    if (bytes_[0] == EscapedE5) {
        name[0] = static_cast<char>(Deleted);
    }
    if (const std::string extension = part(stemSize, nameSize - stemSize, LowerCaseExtension);
        !extension.empty()) {
        name.append(1, '.').append(extension);
    }
    return std::ranges::all_of(name, isPrintable) ? name
                                                  : toUtf8(decodeText(asBytes(name), codePage));
}

std::uint32_t Entry::firstCluster(bool isFat32) const {
    return wordAt(Cluster) | (isFat32 ? std::uint32_t{wordAt(UpperCluster)} << 16 : 0);
}

std::uint32_t Entry::size() const {
    return wordAt(Size) | std::uint32_t{wordAt(Size + 2)} << 16;
}

std::int64_t Entry::modified() const {
    return dosTime(wordAt(Date), wordAt(Time));
}

void LongNameReader::add(const Entry& part) {
    constexpr unsigned lastPart = 0x40;
    constexpr unsigned mostParts = 20;
    const ByteView bytes = part.bytes();
    const unsigned number = bytes[0] & ~lastPart;
    const bool isLast = (bytes[0] & lastPart) != 0;
    const bool continues =
        !utf16_.empty() && number == partsLeft_ && bytes[NameChecksum] == checksum_;
    if (isLast || !continues) {
        clear();
    }
    if ((isLast || continues) && number >= 1 && number <= mostParts) {
        utf16_.insert(0, asText(bytes.subspan(28, 4)));
        utf16_.insert(0, asText(bytes.subspan(14, 12)));
        utf16_.insert(0, asText(bytes.subspan(1, 10)));
        checksum_ = bytes[NameChecksum];
        partsLeft_ = number - 1;
    }
}

std::string LongNameReader::take(const Entry& entry) {
    if (utf16_.empty()) {
        return "";
    }
    const std::string utf16 = std::exchange(utf16_, "");
    std::uint8_t sum = 0;
    for (const std::uint8_t byte : entry.bytes().first(nameSize)) {
        sum = static_cast<std::uint8_t>(std::rotr(sum, 1) + byte);
    }
    if (sum != checksum_ || partsLeft_ != 0) {
        return "";
    }
    std::string lowBytes;
    bool isAscii = true;
    for (std::size_t at = 0; at < utf16.size() && (utf16[at] != 0 || utf16[at + 1] != 0); at += 2) {
        lowBytes += utf16[at];
        isAscii = isAscii && isPrintable(utf16[at]) && utf16[at + 1] == 0;
    }
    return isAscii ? lowBytes
                   : toUtf8(decodeText(asBytes(utf16).first(2 * lowBytes.size()), "UTF-16LE"));
}

} // namespace relic::fat
