#include "formats/workbooks/dbase/charset.h"

#include "formats/text/charset.h"
#include "formats/texts/guess.h"
#include "formats/texts/plain/decoder.h"

#include <fmt/core.h>

#include <array>

namespace relic::dbase {
namespace {

using plain_text::CodePage;
using plain_text::Evidence;

/// This byte stands for whichever page Windows was set to. Writers of shapefiles put it before any
/// text, even UTF-8, so it counts only as a hint.
constexpr std::uint8_t windowsDefault = 0x57;

struct Page {
    std::string_view charset;
    /// dBase has a code page byte for each language that uses the set.
    std::string_view bytes;
};

constexpr std::array pages{
    Page{"cp437", "\x01\x09\x0B\x0D\x0F\x11\x15\x18\x19\x1B"},
    Page{"cp737", "\x6A\x86"},
    Page{"cp850", "\x02\x0A\x0E\x10\x12\x14\x16\x1A\x1D\x25\x37"},
    Page{"cp852", "\x1F\x22\x23\x40\x64\x87"},
    Page{"cp857", "\x6B\x88"},
    Page{"cp860", "\x24"},
    Page{"cp861", "\x67"},
    Page{"cp863", "\x1C\x6C"},
    Page{"cp865", "\x08\x17\x66"},
    Page{"cp866", "\x26\x65"},
    Page{"cp874", "\x50\x7C"},
    Page{"cp932", "\x13\x7B"},
    Page{"cp936", "\x4D\x7A"},
    Page{"cp949", "\x4E\x79"},
    Page{"cp950", "\x4F\x78"},
    Page{"cp1250", "\xC8"},
    Page{"cp1251", "\xC9"},
    Page{"cp1252", "\x03\x58\x59"},
    Page{"cp1253", "\xCB"},
    Page{"cp1254", "\xCA"},
    Page{"cp1255", "\x7D"},
    Page{"cp1256", "\x7E"},
    Page{"cp1257", "\xCC"},
    Page{"macintosh", "\x04"},
    Page{"mac-cyrillic", "\x96"},
    Page{"mac-centraleurope", "\x97"},
};

/// A table has no line ends to go by, and is judged as a text from DOS would be.
bool warnAsForText(const CodePage& page, const Evidence& evidence, Report& report) {
    return plain_text::warnIfInDoubt(page, evidence, true, report);
}

const CodePage& guessPage(const Header& header, const Evidence& evidence, Report& report) {
    const CodePage& dos = plain_text::cp437();
    const CodePage& windows = plain_text::cp1252();
    const std::int64_t windowsScore = evidence.readAs(windows).score;
    if (header.codePage == windowsDefault) {
        if (2 * (evidence.bestOf(CodePage::System::Windows).score - windowsScore) >
            evidence.total()) {
            warnAsForText(windows, evidence, report);
        }
        return windows;
    }
    const bool mayBeWindows = !header.predatesWindows && 2 * windowsScore > evidence.total();
    if (mayBeWindows && windowsScore > evidence.bestOf(CodePage::System::Dos).score) {
        warnAsForText(windows, evidence, report);
        return windows;
    }
    if (!warnAsForText(dos, evidence, report) && mayBeWindows &&
        windowsScore >= evidence.readAs(dos).score) {
        warnOfGuess(dos.name, report);
    }
    return dos;
}

} // namespace

std::optional<std::string> statedCharset(const Header& header) {
    for (const Page& page : pages) {
        if (page.bytes.find(static_cast<char>(header.codePage)) != std::string_view::npos) {
            const std::string name(page.charset);
            return isKnownCharset(name) ? std::optional(name) : std::nullopt;
        }
    }
    return std::nullopt;
}

std::string usualCharset(const Header& header) {
    return header.codePage == windowsDefault ? "cp1252" : "cp437";
}

std::string guessCharset(const Header& header, const Evidence& evidence, Report& report) {
    if (evidence.total() == 0) {
        return usualCharset(header);
    }
    if (evidence.isUtf8()) {
        // A few box-drawing characters can be UTF-8 by chance.
        if (header.predatesWindows) {
            warnOfGuess("utf-8", report);
        }
        return "utf-8";
    }
    if (header.codePage != 0 && header.codePage != windowsDefault) {
        report.warn(
            fmt::format("the code page byte {:02X} names no known character set", header.codePage));
    }
    return std::string(guessPage(header, evidence, report).name);
}

} // namespace relic::dbase
