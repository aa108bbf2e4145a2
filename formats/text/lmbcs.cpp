#include "formats/text/lmbcs.h"

#include "base/unicode.h"
#include "formats/reader.h"
#include "formats/text/charset.h"

#include <algorithm>
#include <array>

namespace relic {
namespace {

// Three groups have more characters than their code pages, at the codes from 00 on. Those that
// Unicode lacks are U+FFFD here.
constexpr std::u32string_view latinExtras = U"\uFFFD☺☻♥♦♣♠•◘○◙♂♀♪♫☼"
                                            U"►◄↕‼¶§▬↨↑↓→←∟↔▲▼"
                                            U"¨~˚^`´“'…–—‘’\uFFFD‹›"
                                            U"¨~˚^`´„‚”‗\uFFFD\u00A0\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"ŒœŸ˙˚\uFFFD╞╟▌▐◊⌘\uFFFD\uFFFDΩ\uFFFD"
                                            U"╨╤╥╙╘╒╓╫╪╡╢╖╕╜╛╧"
                                            U"ĳĲﬁﬂŉŀĿ¯˘˝˛ˇ~^\uFFFD\uFFFD"
                                            U"†‡ĦħŦŧ™ℓŊŋĸ\uFFFD\uFFFD⌐₤₧";
static_assert(latinExtras.size() == 128);

constexpr std::u32string_view greekExtras = U"\uFFFDͺ΅ΪΫ―΄ʼʽ‾\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD⇕⅞⅝⅜⅛\uFFFD⇑⇓⇒⇐\uFFFD⇔\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"∠∇\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                            U"∂ℵℑℜ\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD∋∈∉⊆⊇"
                                            U"⊗⊕✓⋀∁∫∀∃\uFFFD′″∞∝φ∪∩"
                                            U"≡≅≥≤⌠⌡≠≈⁄∙‰√ⁿ∅⊂⊃";
static_assert(greekExtras.size() == 128);

constexpr std::u32string_view centralEuropeanExtras = U"\uFFFDāĈĉĊċĒēĖėĜĝĠġĢģ"
                                                      U"ĤĥĨĩĪīĮįĴĵĶķĻļŅņ"
                                                      U"ŌōŖŗŜŝŨũŪūŬŭŲųĀ";

struct Group {
    std::uint8_t number;
    /// The code page of the codes from 80 on.
    const char* charset;
    std::u32string_view extras;
};

constexpr std::array<Group, 12> groups{{{lmbcsLatinGroup, "cp850", latinExtras},
                                        {0x02, "cp851", greekExtras},
                                        {0x03, "cp1255"},
                                        {0x04, "cp1256"},
                                        {0x05, "cp1251"},
                                        {0x06, "cp852", centralEuropeanExtras},
                                        {0x08, "cp1254"},
                                        {0x0B, "cp874"},
                                        {0x10, "cp932"},
                                        {0x11, "cp949"},
                                        {0x12, "cp950"},
                                        {0x13, "cp936"}}};

constexpr std::uint8_t greekGroup = 0x02;
constexpr std::uint8_t controlGroup = 0x0F;
constexpr std::uint8_t firstDoubleByteGroup = 0x10;
constexpr std::uint8_t japaneseGroup = 0x10;
constexpr std::uint8_t unicodeGroup = 0x14;
constexpr std::uint8_t firstHighCode = 0x80;

class Decoder {
public:
    Decoder(ByteView bytes, std::uint8_t defaultGroup)
        : reader_(bytes), defaultGroup_(defaultGroup) {}

    std::u32string run() {
        std::u32string text;
        while (!reader_.atEnd()) {
            text += character();
        }
        return text;
    }

private:
    char32_t character() {
        const std::uint8_t first = reader_.u8();
        if (first >= firstHighCode) {
            return inGroup(defaultGroup_, first);
        }
        const bool isGroup = first == controlGroup || first == unicodeGroup ||
                             std::ranges::count(groups, first, &Group::number) > 0;
        if (!isGroup) {
            return fromAscii(first);
        }
        if (reader_.atEnd()) {
            return replacementCharacter;
        }
        if (first == unicodeGroup) {
            return unicode();
        }
        const std::uint8_t code = reader_.u8();
        if (first == controlGroup) {
            // The control codes are moved up to where no byte can be taken for a group.
            const char32_t control = code < firstHighCode ? code - 0x20U : code;
            return code < ' ' ? replacementCharacter : safe(control);
        }
        return inGroup(first, code);
    }

    char32_t inGroup(std::uint8_t number, std::uint8_t code) {
        const auto* group = std::ranges::find(groups, number, &Group::number);
        if (group == groups.end()) {
            return replacementCharacter;
        }
        Bytes bytes{code};
        const bool isKatakana = number == japaneseGroup && code >= 0xA1 && code <= 0xDF;
        if (number >= firstDoubleByteGroup && !isKatakana && !reader_.atEnd()) {
            // A doubled group byte comes before a character of one byte.
            bytes = code == number ? Bytes{reader_.u8()} : Bytes{code, reader_.u8()};
        }
        if (bytes.front() < firstHighCode) {
            return code < group->extras.size() ? group->extras[code] : replacementCharacter;
        }
        if (number == greekGroup && (code == 0xB7 || code == 0xB8 || code == 0xF7)) {
            // glibc's cp851 has Mu and Nu swapped, and an ogonek for the cedilla.
            return code == 0xB7 ? U'Μ' : code == 0xB8 ? U'Ν' : U'¸';
        }
        const std::u32string text = decodeText(bytes, group->charset);
        return text.size() == 1 ? safe(text.front()) : replacementCharacter;
    }

    char32_t unicode() {
        const char32_t high = codeUnit();
        if (high < 0xD800 || high > 0xDFFF) {
            return safe(high);
        }
        if (high >= 0xDC00 || reader_.atEnd() || Reader(reader_).u8() != unicodeGroup) {
            return replacementCharacter;
        }
        reader_.skip(1);
        const char32_t low = codeUnit();
        return low >= 0xDC00 && low <= 0xDFFF ? 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00)
                                              : replacementCharacter;
    }

    char32_t codeUnit() {
        // No byte may be zero, so a unit whose low byte is zero has this mark before its high byte.
        constexpr char32_t zeroMark = 0xF6;
        if (reader_.remaining() < 2) {
            reader_.rest();
            return replacementCharacter;
        }
        const char32_t unit = reader_.u16be();
        return unit >> 8 == zeroMark ? (unit & 0xFF) << 8 : unit;
    }

    /// Replaces the codes that a terminal or an XML document cannot take.
    static char32_t safe(char32_t character) {
        if (character < firstHighCode) {
            return fromAscii(static_cast<unsigned char>(character));
        }
        return character < 0xA0 || character >= 0xFFFE ? replacementCharacter : character;
    }

    Reader reader_;
    std::uint8_t defaultGroup_;
};

} // namespace

std::u32string decodeLmbcs(ByteView bytes, std::uint8_t defaultGroup) {
    return Decoder(bytes, defaultGroup).run();
}

} // namespace relic
