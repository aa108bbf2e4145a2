#include "formats/workbooks/dbase/text_decoder.h"

#include "base/unicode.h"
#include "formats/text/charset.h"
#include "formats/texts/plain/control_codes.h"

#include <algorithm>
#include <cstring>

namespace relic::dbase {
namespace {

/// The editors of dBase and Clipper store this where they have wrapped a line.
constexpr std::string_view softReturn = "\x8D\n";

bool isPrintableAscii(std::string_view text) {
    // A byte gets its top bit from the sum if it is DEL, and from the difference if it is a
    // control.
    constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
    std::uint64_t word = 0;
    if (text.size() < sizeof word) {
        return std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; });
    }
    std::uint64_t topBits = 0;
    // The last word overlaps the one before it.
    for (std::size_t at = 0; at < text.size(); at += sizeof word) {
        std::memcpy(&word, text.data() + std::min(at, text.size() - sizeof word), sizeof word);
        topBits |= word | (word + ones) | (word - ' ' * ones);
    }
    return (topBits & 0x80 * ones) == 0;
}

/// The common pages are known without loading one of iconv's modules.
std::optional<ByteTable> tableOf(const std::string& charset) {
    const auto pages = plain_text::codePages();
    const auto page = std::ranges::find(pages, charset, &plain_text::CodePage::name);
    return page != pages.end() ? byteTableOf(page->upperHalf) : byteTableOf(charset);
}

} // namespace

TextDecoder::TextDecoder(std::string charset, plain_text::Evidence* evidence)
    : charset_(std::move(charset)), evidence_(evidence) {
    const std::optional<ByteTable> table = tableOf(charset_);
    if (!table) {
        return;
    }
    for (char32_t byte = 0; byte < table->size(); ++byte) {
        const char32_t code = (*table)[byte];
        std::string utf8;
        appendUtf8(code, utf8);
        Character& character = characters_.emplace_back();
        character.length = static_cast<std::uint8_t>(utf8.copy(character.utf8.data(), utf8.size()));
        character.isBad = code == replacementCharacter;
        // The national sets of seven bits have letters in the place of brackets.
        keepsAscii_ = keepsAscii_ && (code == byte || byte < ' ' || byte > '~');
    }
}

TextDecoder::Result TextDecoder::decodeMemo(std::string_view stored) {
    // dBase ends a line with CR LF, and FoxPro with that or with CR alone.
    if (stored.find('\r') == std::string_view::npos) {
        return decode(stored);
    }
    lines_.resize(stored.size());
    char* next = lines_.data();
    char previous = '\0';
    for (const char byte : stored) {
        *next = byte == '\r' ? '\n' : byte;
        next += previous == '\r' && byte == '\n' ? 0 : 1;
        previous = byte;
    }
    return decode({lines_.data(), next});
}

bool TextDecoder::leavesAlone(std::string_view stored) const {
    return keepsAscii_ && isPrintableAscii(stored);
}

TextDecoder::Result TextDecoder::decode(std::string_view stored) {
    if (leavesAlone(stored)) {
        return {stored};
    }
    stored = withoutSoftReturns(stored);
    if (evidence_ != nullptr) {
        evidence_->add(stored);
    }
    return characters_.empty() ? convertMultibyte(stored) : convertSingleBytes(stored);
}

std::string_view TextDecoder::withoutSoftReturns(std::string_view stored) {
    // In UTF-8 these bytes are the end of a character, and a line feed.
    if (stored.find(softReturn) == std::string_view::npos || isUtf8(stored)) {
        return stored;
    }
    joined_.clear();
    for (std::size_t at = 0; (at = stored.find(softReturn)) != std::string_view::npos;) {
        joined_.append(stored.substr(0, at));
        stored.remove_prefix(at + softReturn.size());
        // Some editors put the return in the place of a space, and some put it after one.
        if (!joined_.ends_with(' ') && !stored.starts_with(' ')) {
            joined_ += ' ';
        }
    }
    return joined_.append(stored);
}

TextDecoder::Result TextDecoder::convertSingleBytes(std::string_view stored) {
    const Character* characters = characters_.data();
    std::size_t length = 0;
    bool hasBadCode = false;
    for (const std::uint8_t byte : asBytes(stored)) {
        length += characters[byte].length;
        hasBadCode |= characters[byte].isBad;
    }
    // Copying a fixed number of bytes is quicker, and needs some room at the end.
    converted_.resize(std::max(converted_.size(), length + sizeof(Character::utf8)));
    char* next = converted_.data();
    for (const std::uint8_t byte : asBytes(stored)) {
        std::memcpy(next, characters[byte].utf8.data(), sizeof(Character::utf8));
        next += characters[byte].length;
    }
    return {{converted_.data(), length}, hasBadCode};
}

TextDecoder::Result TextDecoder::convertMultibyte(std::string_view stored) {
    const auto needsPicture = [](char byte) {
        return plain_text::isControl(byte) && byte != '\n' && byte != '\t';
    };
    if (charset_ == "utf-8" && isUtf8(stored) && std::ranges::none_of(stored, needsPicture)) {
        return {stored};
    }
    converted_ = toUtf8(decodeText(asBytes(stored), charset_));
    return {converted_, converted_.find("\uFFFD") != std::string::npos};
}

} // namespace relic::dbase
