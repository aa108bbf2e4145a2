#include "formats/rasters/ansi/syntax.h"

#include "formats/texts/plain/control_codes.h"
#include "formats/texts/plain/text_bounds.h"

#include <algorithm>

namespace relic::ansi {
namespace {

using namespace std::string_view_literals;
using Kind = Sequence::Kind;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t introducerLength = 2;

/// Returns the length of a tune in the notation of BASIC's PLAY, or 0. It ends with a Ctrl-N.
std::size_t musicLength(std::string_view text) {
    constexpr char controlN = '\x0E';
    if (!text.starts_with("\x1B[M") && !text.starts_with("\x1B[N")) {
        return 0;
    }
    const std::size_t end = text.find_first_not_of(
        "ABCDEFGLMNOPSTabcdefglmnopst0123456789#+-.,;<> \r\n", introducerLength);
    return end != npos && text[end] == controlN ? end + 1 : 0;
}

/// Returns the length of a sequence that gives a key a text, or 0. It has codes and quoted strings.
std::size_t keyDefinitionLength(std::string_view text) {
    constexpr std::size_t longest = 512;
    text = text.substr(0, longest);
    std::size_t at = text.find_first_not_of("0123456789;", introducerLength);
    while (at != npos && (text[at] == '"' || text[at] == '\'')) {
        const std::size_t close = text.find(text[at], at + 1);
        at = close == npos ? npos : text.find_first_not_of("0123456789;", close + 1);
    }
    return at != npos && text[at] == 'p' ? at + 1 : 0;
}

/// A malformed sequence ends before the byte that does not belong in it.
Sequence readControlSequence(std::string_view text) {
    Sequence sequence;
    for (std::size_t at = introducerLength; at < text.size(); ++at) {
        const char byte = text[at];
        std::uint16_t& number = sequence.numbers[sequence.numberCount - 1];
        if (byte >= '0' && byte <= '9') {
            number = static_cast<std::uint16_t>(std::min(10 * number + byte - '0', UINT16_MAX));
        } else if (byte == ';' && sequence.numberCount < sequence.numbers.size()) {
            ++sequence.numberCount;
        } else if (byte == '=' || byte == '?') {
            sequence.prefix = byte;
        } else if (byte >= '@' && byte <= '~') {
            sequence.kind = Kind::Control;
            sequence.length = at + 1;
            sequence.command = static_cast<Command>(byte);
            return sequence;
        } else {
            return {Kind::Malformed, at};
        }
    }
    return {Kind::CutOff, text.size()};
}

} // namespace

Parts partsOf(std::string_view file) {
    constexpr std::string_view filler = "\x1A\0\r\n "sv;
    constexpr std::size_t longestJunk = 1024;
    Parts parts{.sauce = findSauce(file)};
    if (parts.sauce) {
        file = file.substr(0, parts.sauce->offset);
    }
    const std::size_t end = std::min(file.find(plain_text::controlZ), file.size());
    parts.content = file.substr(0, file.substr(0, end).find_last_not_of('\0') + 1);
    parts.endsWithControlZ = end < file.size();
    const std::string_view rest = file.substr(end);
    const bool isJunk = file.size() % plain_text::recordSize == 0 && rest.size() <= longestJunk;
    if (!isJunk && rest.find_first_not_of(filler) != npos) {
        parts.hidden = rest.substr(1);
    }
    return parts;
}

Sequence readSequence(std::string_view text) {
    if (!text.starts_with("\x1B[")) {
        return {text.size() == 1 ? Kind::CutOff : Kind::Malformed};
    }
    if (const std::size_t length = musicLength(text); length > 0) {
        return {Kind::Music, length};
    }
    if (const std::size_t length = keyDefinitionLength(text); length > 0) {
        return {Kind::KeyDefinition, length};
    }
    return readControlSequence(text);
}

} // namespace relic::ansi
