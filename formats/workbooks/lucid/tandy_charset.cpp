#include "formats/workbooks/lucid/tandy_charset.h"

#include "base/unicode.h"

namespace relic::lucid {
namespace {

// Codes 80 to FF, sixteen to a line.
constexpr std::u32string_view upperHalf = U"☎\uFFFD\uFFFD\uFFFD\uFFFD✈⌂〒π√≠∑≈±∫◀"
                                          U"\uFFFD\uFFFD↕\uFFFD\uFFFD♂♀℅↑↓→←♣♦♥♠"
                                          U"´àç£‘µ°▼†§®©¼¾½¶"
                                          U"¥ÄÖÜ¢˜äöüß™éùè¨ƒ"
                                          U"âêîôûˆëïáíóú¡ñãõ"
                                          U"ÆæÅåØøÑÉÁÍÓÚ¿ÙÈÀ"
                                          U" ▘▝▖▗▚▞▀▄▌▐▛▜▙▟█"
                                          U"┌─┐┬├│└┘┴┤┼◤◢◥◣▒";
static_assert(upperHalf.size() == 128);

} // namespace

std::u32string decodeTandy(ByteView bytes) {
    std::u32string text;
    for (const std::uint8_t byte : bytes) {
        text += byte < 0x80 ? fromAscii(byte) : upperHalf[byte - 0x80U];
    }
    return text;
}

} // namespace relic::lucid
