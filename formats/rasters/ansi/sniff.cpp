#include "formats/rasters/ansi/sniff.h"

#include "base/unicode.h"
#include "formats/rasters/ansi/pen.h"
#include "formats/rasters/ansi/syntax.h"
#include "formats/texts/plain/control_codes.h"
#include "formats/texts/plain/escapes.h"
#include "formats/texts/plain/evidence.h"
#include "formats/texts/plain/text_bounds.h"

#include <algorithm>

namespace relic::ansi {
namespace {

using plain_text::escape;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t probeLength = 4096;
constexpr std::size_t headLength = std::size_t{64} << 10;

/// What a file's sequences say about the terminal that it was meant for.
struct Usage {
    explicit Usage(std::string_view content) {
        for (std::size_t at = content.find(escape); at != npos; at = content.find(escape)) {
            text += content.substr(0, at);
            content.remove_prefix(at);
            const Sequence sequence = readSequence(content);
            add(sequence, content);
            content.remove_prefix(sequence.length);
        }
        text += content;
    }

    void add(const Sequence& sequence, std::string_view bytes) {
        // These start a window's title, or choose DEC's character sets and line sizes.
        constexpr std::array otherTerminals{"\x1B]", "\x1B(B", "\x1B(0", "\x1B)0", "\x1B#"};
        switch (sequence.kind) {
        case Sequence::Kind::Control:
            ++(addControl(sequence) ? native : foreign);
            break;
        case Sequence::Kind::KeyDefinition:
        case Sequence::Kind::Music:
            ++native;
            // Without a parameter, or with one, DEC and the Amiga use the same letter.
            hasPcSequence |= sequence.kind == Sequence::Kind::Music ||
                             bytes.substr(0, sequence.length).find_first_of(";\"") != npos;
            break;
        case Sequence::Kind::Malformed:
            ++foreign;
            isForOtherTerminal |= std::ranges::any_of(
                otherTerminals, [bytes](const char* start) { return bytes.starts_with(start); });
            break;
        case Sequence::Kind::CutOff:
            break;
        }
    }

    /// Returns whether ANSI.SYS has the sequence.
    bool addControl(const Sequence& sequence) {
        constexpr unsigned firstXtermMode = 1000;
        const unsigned first = sequence.numbers[0];
        switch (sequence.command) {
        case Command::Position:
        case Command::AlsoPosition:
            positions += first > 1 || sequence.numbers[1] > 1 ? 1 : 0;
            return true;
        case Command::Forward:
            hasLayout |= first > 1;
            return true;
        case Command::EraseScreen:
            startsByClearing |= first == eraseAll && !showsText();
            return first == eraseAll;
        case Command::EraseLine:
            return first == 0;
        case Command::Rendition:
            return addRendition(sequence);
        case Command::SetMode:
        case Command::ResetMode:
            hasPcSequence |= sequence.prefix == '=';
            isForOtherTerminal |= first >= firstXtermMode;
            return sequence.prefix != '?' || first == wrapMode || first == iceColorMode;
        case Command::ScrollingRegion:
            isForOtherTerminal = true;
            return false;
        case Command::Up:
        case Command::Down:
        case Command::Back:
        case Command::Save:
        case Command::Restore:
        case Command::ReportStatus:
            return true;
        default:
            return false;
        }
    }

    bool addRendition(const Sequence& sequence) {
        constexpr unsigned lastAttribute = 8;
        bool isNative = true;
        for (const unsigned parameter : sequence.parameters()) {
            const bool isBackground = isColorFrom(firstBackground, parameter);
            const bool isColor = isBackground || isColorFrom(firstForeground, parameter);
            hasColor |= isColor;
            hasLayout |= isBackground;
            isNative &= isColor || parameter <= lastAttribute;
            isForOtherTerminal |= sequence.numberCount > 2 && (parameter == extendedForeground ||
                                                               parameter == extendedBackground);
        }
        return isNative;
    }

    bool showsText() const { return text.find_first_not_of(" \t\r\n") != npos; }

    /// A log has colours, but it does not lay out a screen with ANSI.SYS's sequences alone. A VT100
    /// has no colours.
    bool paintsScreen() const {
        constexpr std::size_t fewestPositions = 4;
        return foreign == 0 && hasColor &&
               (positions >= fewestPositions || (startsByClearing && (hasLayout || positions > 0)));
    }

    /// The content without its sequences.
    std::string text;
    /// The number of sequences that ANSI.SYS has, and of all others.
    std::size_t native = 0;
    std::size_t foreign = 0;
    /// The number of moves to a position other than the top left.
    std::size_t positions = 0;
    bool hasPcSequence = false;
    bool isForOtherTerminal = false;
    bool startsByClearing = false;
    bool hasColor = false;
    /// The file skips columns, or colours the background.
    bool hasLayout = false;
};

/// Whether most lines with sequences are statements that print them, as in a batch file or BASIC.
bool isSourceCode(std::string_view content) {
    constexpr std::array commands{"echo", "prompt", "set ", "if "};
    std::size_t lines = 0;
    std::size_t statements = 0;
    for (std::size_t at = content.find(escape); at != npos;
         at = content.find(escape, content.find('\n', at))) {
        const std::size_t start = content.find_first_not_of(" \t@", content.rfind('\n', at) + 1);
        const std::string before = lowerCase(content.substr(start, at - start));
        const bool isCommand = std::ranges::any_of(
            commands, [&before](const char* command) { return before.starts_with(command); });
        const bool isQuoted = std::ranges::count(before, '"') % 2 == 1 || before.ends_with('\'');
        ++lines;
        statements += isCommand || isQuoted ? 1 : 0;
    }
    return 2 * statements > lines;
}

/// A small COM program is little more than the text that it has DOS print.
bool isProgram(std::string_view head) {
    constexpr std::string_view choosePrinting = "\xB4\x09";
    constexpr std::string_view callDos = "\xCD\x21";
    return head.starts_with("#!") ||
           (head.find(choosePrinting) != npos && head.find(callDos) != npos);
}

/// Accents alone are no evidence, because the console of Windows still writes them in a DOS page.
bool hasPcGraphics(std::string_view text, const plain_text::Evidence& evidence) {
    using System = plain_text::CodePage::System;
    constexpr std::ptrdiff_t fewestGraphics = 4;
    const auto isLineOrBlock = [](std::uint8_t byte) { return byte >= 0xB0 && byte <= 0xDF; };
    if (evidence.rules() > 0) {
        return true;
    }
    const std::ptrdiff_t graphics = std::ranges::count_if(asBytes(text), isLineOrBlock);
    if (graphics < fewestGraphics || 2 * graphics <= evidence.total()) {
        return false;
    }
    const std::int64_t dos = evidence.bestOf(System::Dos).score;
    return 2 * dos > evidence.total() && dos > evidence.bestOf(System::Windows).score;
}

bool isScreen(std::string_view head) {
    // A text with fewer sequences than one in this many bytes is a manual.
    constexpr std::size_t mostBytesPerSequence = 2000;
    const Parts parts = partsOf(head);
    const Usage usage(parts.content);
    plain_text::Evidence evidence;
    evidence.add(usage.text);
    if (usage.native == 0 || evidence.isUtf8()) {
        return false;
    }
    if (parts.sauce && parts.sauce->isScreen) {
        return true;
    }
    // Many binary formats start with a banner and a Ctrl-Z, so that TYPE shows no more.
    const bool isBanner =
        parts.hidden.size() > plain_text::recordSize && plain_text::looksBinary(parts.hidden);
    if (isBanner || usage.isForOtherTerminal || 4 * usage.foreign > usage.native ||
        parts.content.size() > mostBytesPerSequence * usage.native ||
        !(usage.showsText() || usage.paintsScreen()) || plain_text::looksBinary(usage.text) ||
        isProgram(head) || isSourceCode(parts.content) || plain_text::isPageDescription(head) ||
        head.starts_with("Script started")) {
        return false;
    }
    const bool hasDosLineEnds =
        2 * std::ranges::count(usage.text, '\r') >= std::ranges::count(usage.text, '\n');
    const bool endsAsDosFile = parts.endsWithControlZ && parts.hidden.empty();
    return hasPcGraphics(usage.text, evidence) ||
           (hasDosLineEnds && (endsAsDosFile || usage.hasPcSequence || usage.paintsScreen()));
}

} // namespace

Confidence sniff(const ReadHead& readHead) {
    const std::string_view probe = asText(readHead(probeLength));
    const std::size_t first = probe.find("\x1B[");
    if (first == npos || plain_text::looksBinary(probe.substr(0, first))) {
        return Confidence::None;
    }
    return isScreen(asText(readHead(headLength))) ? Confidence::Weak : Confidence::None;
}

} // namespace relic::ansi
