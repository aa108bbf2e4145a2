#include "formats/texts/plain/text_bounds.h"

#include "formats/text/sauce.h"
#include "formats/texts/plain/control_codes.h"
#include "formats/texts/plain/escapes.h"

namespace relic::plain_text {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view filler = "\x1A\0"sv;
constexpr std::string_view fillerAndBlanks = "\x1A\0\r\n "sv;
constexpr std::size_t sectorSize = 512;
constexpr std::size_t longestJunk = 2 * sectorSize;

/// One byte in ten of random data is an odd control code. The PC has bullets and arrows among
/// them, but nothing at NUL, which therefore weighs more.
bool isBinaryBlock(std::string_view block) {
    constexpr std::size_t weightOfNul = 8;
    std::size_t weight = 0;
    std::size_t nuls = 0;
    for (std::size_t index = 0; index < block.size(); ++index) {
        const char byte = block[index];
        if (!isControl(byte)) {
            continue;
        }
        if (byte == escape) {
            const Escape found = readEscape(block.substr(index));
            if (found.kind == Escape::Kind::Graphics) {
                return true;
            }
            index += found.length - 1;
        } else if (byte == controlZ) {
            // The padding of a file that was joined to another may follow.
            index = std::min(block.find_first_not_of(filler, index), block.size()) - 1;
        } else if (isOddControl(byte)) {
            const bool isRepeated = index > 0 && block[index - 1] == byte;
            weight += isRepeated ? 0 : byte == '\0' ? weightOfNul : 1;
            nuls += byte == '\0' ? 1 : 0;
        }
    }
    return weight + nuls / 2 > 2 + block.size() / 16;
}

/// Returns the length of a file without its last run of Ctrl-Z and NUL, and any blanks within it.
std::size_t lengthWithoutFiller(std::string_view file) {
    const std::size_t content = file.find_last_not_of(fillerAndBlanks) + 1;
    return std::min(file.find_first_of(filler, content), file.size());
}

/// Returns the place of a Ctrl-Z that has only the junk of a buffer after it. Such junk fills a
/// record, and seldom ends as a text does.
std::size_t findJunk(std::string_view file) {
    const std::string_view text = file.substr(0, lengthWithoutFiller(file));
    if (file.size() % recordSize != 0 || text.empty()) {
        return npos;
    }
    const bool endsAsText = isLineEnd(text.back()) || file.back() == controlZ;
    const std::size_t start = file.size() - std::min(file.size(), longestJunk);
    const std::size_t firstLineEnd = text.find('\n');
    std::size_t withinLine = npos;
    for (std::size_t at = text.find(controlZ, start); at != npos;
         at = text.find(controlZ, at + 1)) {
        const std::size_t left = file.size() - at;
        const bool isBinary = looksBinary(text.substr(at));
        // Many binary formats start with one line and a Ctrl-Z.
        if (isBinary && at <= std::min(firstLineEnd, recordSize) + 1) {
            return npos;
        }
        if (at > 0 && isLineEnd(text[at - 1])) {
            if (isBinary || left <= (endsAsText ? recordSize : sectorSize)) {
                return at;
            }
        } else if (at == 0 || text[at - 1] != controlZ) {
            // All but the last of these may be arrows.
            const bool isJunk = isBinary || (!endsAsText && left <= recordSize);
            withinLine = isJunk ? at : withinLine;
        }
    }
    return withinLine;
}

/// Returns the place of the Ctrl-Z before a SAUCE record.
std::size_t findEndBeforeSauce(std::string_view file) {
    const std::optional<Sauce> sauce = findSauce(file);
    return sauce ? file.rfind(controlZ, sauce->offset) : npos;
}

} // namespace

bool looksBinary(std::string_view bytes) {
    constexpr std::size_t blockSize = 4096;
    while (!bytes.empty()) {
        // A short last block would be judged by too few bytes.
        const std::size_t length = bytes.size() < 2 * blockSize ? bytes.size() : blockSize;
        if (isBinaryBlock(bytes.substr(0, length))) {
            return true;
        }
        bytes.remove_prefix(length);
    }
    return false;
}

TextEnd findTextEnd(std::string_view file) {
    const std::size_t sauce = findEndBeforeSauce(file);
    const std::size_t junk = findJunk(file);
    std::string_view text = file.substr(0, sauce != npos ? sauce : junk);
    text = text.substr(0, lengthWithoutFiller(text));
    for (std::size_t at = text.find(controlZ); at != npos;) {
        const std::size_t next = std::min(text.find_first_not_of(filler, at), text.size());
        if (looksBinary(text.substr(next, sectorSize))) {
            // Binary junk may hold a Ctrl-Z of its own, which was taken for its start.
            return {at, junk == npos || file.size() - at > longestJunk};
        }
        at = text.find(controlZ, next + sectorSize / 2);
    }
    return {text.size(), false};
}

Bytes readTail(const ReadHead& readHead) {
    // Asking a stream for its size would expand all of it.
    if (readHead.tail(1).empty()) {
        return {};
    }
    return readHead.tail(8 * sectorSize + readHead.size().value_or(0) % recordSize);
}

} // namespace relic::plain_text
