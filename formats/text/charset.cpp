#include "formats/text/charset.h"

#include "base/owned.h"
#include "base/unicode.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <stdexcept>

namespace relic {
namespace {

// These are the LICS characters for the codes 80 to FF. The accents at 80 and 90 were meant for
// overprinting, and their spacing forms are used instead.
constexpr std::u32string_view licsUpperHalf = U"`´ˆ¨˜\uFFFD\uFFFD\uFFFD"
                                              U"\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD"
                                              U"`´ˆ¨˜ı_▲▼\uFFFD\u00A0←\uFFFD\uFFFD\uFFFD\uFFFD"
                                              U"ƒ¡¢£“¥₧§¤©ª«Δπ≥÷"
                                              U"°±²³„µ¶·™¹º»¼½≤¿"
                                              U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
                                              U"ÐÑÒÓÔÕÖŒØÙÚÛÜŸÞß"
                                              U"àáâãäåæçèéêëìíîï"
                                              U"ðñòóôõöœøùúûüÿþ\uFFFD";
static_assert(licsUpperHalf.size() == 128);

/// The PC's code pages show these glyphs for the codes 00 to 1F. Tab, LF and CR keep their
/// meanings.
constexpr std::u32string_view pcControls = U"␀☺☻♥♦♣♠•◘\t\n♂♀\r♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
static_assert(pcControls.size() == 32);

using Converter = Owned<void, iconv_close>;

Converter openConverter(const std::string& charset) {
    // A slash would pass options to iconv, such as one that drops bad bytes silently.
    if (charset.empty() || charset.find('/') != std::string::npos) {
        return nullptr;
    }
    iconv_t converter = iconv_open("UTF-8", charset.c_str());
    return Converter(reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter);
}

/// Returns null for an unknown name. Converters are cached, because opening one loads a module.
const Converter& converterFor(const std::string& charset) {
    thread_local std::map<std::string, Converter> converters;
    const auto [entry, isNew] = converters.try_emplace(charset);
    if (isNew) {
        entry->second = openConverter(charset);
    }
    return entry->second;
}

std::u32string convert(const Converter& converter, ByteView bytes) {
    std::string input(asText(bytes));
    char* in = input.data();
    std::size_t inLeft = input.size();
    std::string chunk(256, '\0');
    std::u32string text;
    bool flushed = false;
    while (!flushed) {
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        // A last call without input releases a letter held back for a possible accent.
        flushed = inLeft == 0;
        const std::size_t result =
            iconv(converter.get(), flushed ? nullptr : &in, &inLeft, &out, &outLeft);
        const bool badByte = result == static_cast<std::size_t>(-1) && errno != E2BIG;
        text += fromUtf8({chunk.data(), chunk.size() - outLeft});
        if (badByte && inLeft > 0) {
            text += replacementCharacter;
            ++in;
            --inLeft;
        }
    }
    return text;
}

} // namespace

bool isKnownCharset(const std::string& name) {
    return name == licsCharset || converterFor(name) != nullptr;
}

std::u32string decodeText(ByteView bytes, const std::string& charset) {
    std::u32string text;
    if (charset == licsCharset) {
        for (const std::uint8_t byte : bytes) {
            text += byte < 0x80 ? char32_t{byte} : licsUpperHalf[byte - 0x80U];
        }
    } else if (const Converter& converter = converterFor(charset)) {
        text = convert(converter, bytes);
    } else {
        throw std::invalid_argument("unknown character set " + printable(charset));
    }
    const std::string name = lowerCase(charset);
    const bool isPcPage = name == "cp437" || name.starts_with("cp85") || name.starts_with("cp86");
    for (char32_t& character : text) {
        if (isPcPage && (character < pcControls.size() || character == 0x7F)) {
            character = character == 0x7F ? U'⌂' : pcControls[character];
        } else if (character < 0x80) {
            character = fromAscii(static_cast<unsigned char>(character));
        }
    }
    return text;
}

} // namespace relic
