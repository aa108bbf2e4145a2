#include "formats/workbooks/lucid/body.h"

#include <fmt/core.h>

namespace relic::lucid {
namespace {

using namespace std::string_view_literals;

constexpr Layout originalRom{"original ROM", 0, 21, 151, false};
constexpr Layout superRom{"Super ROM", 7, 127, 257, true};

constexpr std::string_view superRomStub = "\xF3\xDB\xD8\xF6\x02\xD3\xD8";
constexpr std::string_view settingsMark = "\xC0\xFF";
constexpr std::string_view recordsMark = "\0\0\3"sv;

/// A CR ends the print file's name at this offset within the settings.
constexpr std::size_t printNameEnd = 10;

/// A TextPattern for bytes that are written in hex, in either letter case.
std::string hexPattern(std::string_view bytes) {
    std::string pattern;
    for (const std::uint8_t byte : asBytes(bytes)) {
        for (const int digit : {byte >> 4, byte & 0xF}) {
            pattern += digit < 10 ? std::to_string(digit) : fmt::format("[{0:X}{0:x}]", digit);
        }
    }
    return pattern;
}

} // namespace

const Layout* layoutOf(ByteView start, bool wrapperIsLikely) {
    const Layout& layout = matchesAt(start, 0, asBytes(superRomStub)) ? superRom : originalRom;
    if (!matchesAt(start, layout.settings + 1, asBytes(settingsMark))) {
        return nullptr;
    }
    const bool marked = matchesAt(start, layout.records - recordsMark.size(), asBytes(recordsMark));
    const bool named = matchesAt(start, layout.settings + printNameEnd, asBytes("\r"));
    return marked || (named && (wrapperIsLikely || &layout == &superRom)) ? &layout : nullptr;
}

std::vector<MimeRule> mimeRules(std::size_t bodyOffset) {
    const auto settingsOf = [bodyOffset](const Layout& layout) {
        return Magic{bodyOffset + layout.settings + 1, settingsMark};
    };
    const auto inText = [](std::string pattern) {
        return MimeRule{TextPattern{std::move(pattern), TextPattern::Place::InFirst4KiB}};
    };
    // In hex, the settings begin with six digits that could also be a colour. They count only with
    // the end of the print file's name, or at the start of a word that has six more digits.
    const std::string settings = "[04]0" + hexPattern(settingsMark);
    const std::string deviceAndName(2 * (printNameEnd - 1 - settingsMark.size()), '.');
    std::vector<MimeRule> rules{
        {Magic{bodyOffset, superRomStub}, settingsOf(superRom)},
        {settingsOf(originalRom),
         Magic{bodyOffset + originalRom.records - recordsMark.size(), recordsMark}},
        inText(hexPattern(superRomStub) + ".." + hexPattern(settingsMark)),
        inText(settings + deviceAndName + hexPattern("\r"))};
    std::string fiveDigits;
    for (int count = 0; count < 5; ++count) {
        fiveDigits += "[0-9A-Fa-f]";
    }
    // The desktop would take a wider set for almost any character, so these are separate rules.
    for (const char space : {'\n', '\r', ' ', '\t'}) {
        for (const char* digit : {"[0-9]", "[A-Fa-f]"}) {
            rules.push_back(inText((space + settings).append(digit).append(fiveDigits)));
        }
    }
    return rules;
}

} // namespace relic::lucid
