#include "formats/texts/dos/sniff.h"

#include "base/unicode.h"
#include "formats/texts/plain/control_codes.h"
#include "formats/texts/plain/escapes.h"
#include "formats/texts/plain/evidence.h"
#include "formats/texts/plain/overstrike.h"
#include "formats/texts/plain/text_bounds.h"

#include <algorithm>
#include <cstring>

namespace relic::dos_text {
namespace {

using namespace plain_text;

constexpr std::size_t npos = std::string_view::npos;

constexpr std::size_t probeLength = 512;
/// The search for Lucid sheets has read this much of a text already.
constexpr std::size_t headLength = std::size_t{256} << 10;
constexpr std::size_t windowLength = 4096;
constexpr std::size_t windowCount = 16;

/// Whether the text has no byte above 7F, no backspace, and no CR without an LF after it. Most
/// files that get this far are such text, so eight bytes are tested at a time.
bool isPlainAscii(std::string_view text) {
    constexpr std::uint64_t eachByte = 0x0101010101010101;
    constexpr std::uint64_t highBits = 0x80 * eachByte;
    const auto wordAt = [](const char* bytes) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes, sizeof word);
        return word;
    };
    // This sets the high bit of each ASCII byte that is not `code`.
    const auto isNot = [](std::uint64_t word, std::uint64_t code) {
        return (word ^ code * eachByte) + ~highBits;
    };
    std::size_t index = 0;
    for (; index + sizeof(std::uint64_t) < text.size(); index += sizeof(std::uint64_t)) {
        const std::uint64_t word = wordAt(&text[index]);
        const std::uint64_t bareReturns =
            ~isNot(word, '\r') & isNot(wordAt(&text[index + 1]), '\n');
        if (((word | ~isNot(word, '\b') | bareReturns) & highBits) != 0) {
            return false;
        }
    }
    for (; index < text.size(); ++index) {
        // A window may end between a CR and its LF.
        const bool isBareReturn =
            text[index] == '\r' && index + 1 < text.size() && text[index + 1] != '\n';
        if ((text[index] & 0x80) != 0 || text[index] == '\b' || isBareReturn) {
            return false;
        }
    }
    return true;
}

/// What the parts of a file that were read have to say, apart from its bytes above 7F.
struct Layout {
    void add(std::string_view text) {
        size += text.size();
        for (std::size_t at = text.find(escape); at != npos; at = text.find(escape, at + 1)) {
            const Escape::Kind kind = readEscape(text.substr(at)).kind;
            terminalEscapes += kind == Escape::Kind::Terminal ? 1 : 0;
            escapes += kind != Escape::Kind::None ? 1 : 0;
        }
        while (!text.empty()) {
            const std::size_t end = std::min(text.find('\n'), text.size() - 1);
            addLine(text.substr(0, end + 1));
            text.remove_prefix(end + 1);
        }
    }

    void addLine(std::string_view line) {
        const std::size_t firstReturn = line.find('\r');
        lineEnds += static_cast<std::size_t>(line.ends_with('\n'));
        softReturns += static_cast<std::size_t>(line.ends_with("\x8D\n"));
        dosLineEnds += static_cast<std::size_t>(line.ends_with('\n') &&
                                                (line.ends_with("\r\n") || firstReturn == 0));
        const bool hasBareReturn = firstReturn != npos && firstReturn + 2 < line.size();
        const bool hasBackspace = line.find('\b') != npos;
        if (hasBareReturn && !line.ends_with('\n')) {
            lineEnds += static_cast<std::size_t>(std::ranges::count(line, '\r'));
        } else if (hasBareReturn || hasBackspace) {
            const Strikes strikes = TrialLine().print(line);
            emphasised += strikes.clashes == 0 ? strikes.emphasised : 0;
            overstruckLines += strikes.clashes == 0 && strikes.emphasised > 0 ? 1 : 0;
            clashingLines += strikes.clashes > 0 ? 1 : 0;
            backspacedLines += hasBackspace ? 1 : 0;
        }
    }

    /// A printer's listing may use LF alone for its blank lines.
    bool hasDosLineEnds() const { return dosLineEnds > 0 && 4 * dosLineEnds >= lineEnds; }

    /// Screen dumps and records have no line ends. WordStar, ANSI art and printer streams are
    /// formats of their own.
    bool isOfAnotherKind() const {
        constexpr std::size_t longestMeanLine = 1000;
        return size > (lineEnds + 1) * longestMeanLine ||
               (dosLineEnds > 0 && 50 * softReturns > lineEnds) || 2000 * terminalEscapes > size ||
               escapes > 8 + size / 500;
    }

    /// A terminal's log goes back to write something else, or the same prompt again.
    bool hasOverstrike() const {
        constexpr std::size_t fewestStrikes = 3;
        return hasDosLineEnds() && terminalEscapes == 0 && emphasised >= fewestStrikes &&
               overstruckLines > 4 * clashingLines;
    }

    std::size_t size = 0;
    std::size_t lineEnds = 0;
    std::size_t dosLineEnds = 0;
    std::size_t softReturns = 0;
    std::size_t escapes = 0;
    std::size_t terminalEscapes = 0;
    std::size_t emphasised = 0;
    std::size_t overstruckLines = 0;
    std::size_t clashingLines = 0;
    std::size_t backspacedLines = 0;
};

/// Whether the bytes above 7F make sense in a DOS page, and more sense than in any other set. The
/// less else there is of DOS about a file, the wider that lead must be.
bool readsBestAsDos(const Evidence& evidence, bool hasDosLineEnds, bool hasControlZ) {
    const std::int64_t total = evidence.total();
    const Evidence::Reading reading = evidence.bestOf(CodePage::System::Dos);
    const std::int64_t dos = reading.score;
    // Rules vouch for letters in a page that is not known here, but not for any number of them.
    constexpr std::int64_t misfitsPerRule = 40;
    if (evidence.rules() > 0 && evidence.rules() * misfitsPerRule >= total - dos) {
        return true;
    }
    if (2 * dos <= total && (!hasControlZ || reading.hasMisfits)) {
        return false;
    }
    const std::int64_t windows = evidence.bestOf(CodePage::System::Windows).score;
    const std::int64_t mac = evidence.bestOf(CodePage::System::Mac).score;
    if (hasControlZ) {
        return (dos > windows || windows <= 0) && dos >= mac;
    }
    return hasDosLineEnds ? dos >= windows + 2 && dos >= mac : dos >= windows + 4 && dos >= mac + 2;
}

bool readsNoWorseAsDos(const Evidence& evidence) {
    return evidence.bestOf(CodePage::System::Dos).score >=
           evidence.bestOf(CodePage::System::Windows).score;
}

/// XML, HTML and RTF state their character sets, and have apps of their own.
bool isMarkup(std::string_view text) {
    constexpr std::array starts{"<?xml", "<!doctype", "<html", "{\\rtf"};
    const std::size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    const std::string start = lowerCase(text.substr(first, 12));
    return std::ranges::any_of(starts,
                               [&start](const char* tag) { return start.starts_with(tag); });
}

/// Most binary files are dismissed here, by their first bytes.
bool mayStartText(std::string_view probe) {
    const std::string_view text = probe.substr(0, probe.find(controlZ));
    const auto* first = std::ranges::find_if(
        text, [](char byte) { return byte == escape || (byte != ' ' && !isControl(byte)); });
    const bool setsUpPrinter = first != text.end() && *first == escape &&
                               readEscape({first, text.end()}).kind != Escape::Kind::Terminal;
    return !text.empty() && !setsUpPrinter && !looksBinary(text) && !isPageDescription(text) &&
           !isMarkup(text);
}

/// Returns windows that are spread evenly over what lies beyond the head. The last is the tail.
std::vector<Bytes> readWindows(const ReadHead& readHead) {
    Bytes tail = readTail(readHead);
    if (tail.empty()) {
        return {};
    }
    const std::uint64_t tailStart = readHead.size().value_or(0) - tail.size();
    const std::uint64_t gap = tailStart - std::min<std::uint64_t>(tailStart, headLength);
    const std::uint64_t step = std::max<std::uint64_t>(gap / (windowCount - 1) + 1, windowLength);
    std::vector<Bytes> windows;
    for (std::uint64_t offset = headLength; offset < tailStart; offset += step) {
        windows.push_back(
            readHead.at(offset, std::min<std::uint64_t>(windowLength, tailStart - offset)));
    }
    windows.push_back(std::move(tail));
    return windows;
}

bool isDosText(std::span<const std::string_view> parts, bool endsWithControlZ) {
    Evidence evidence;
    for (const std::string_view part : parts) {
        evidence.add(part);
    }
    if (evidence.isUtf8() || std::ranges::any_of(parts, looksBinary)) {
        return false;
    }
    Layout layout;
    for (const std::string_view part : parts) {
        layout.add(part);
    }
    if (layout.isOfAnotherKind()) {
        return false;
    }
    const bool hasControlZ = endsWithControlZ && layout.hasDosLineEnds();
    if (evidence.total() > 0) {
        return readsBestAsDos(evidence, layout.hasDosLineEnds(), hasControlZ) ||
               (layout.hasOverstrike() && readsNoWorseAsDos(evidence));
    }
    // No terminal's log ends with a Ctrl-Z, so there any use of backspace is evidence.
    return layout.hasOverstrike() || (hasControlZ && layout.backspacedLines > 1);
}

} // namespace

Confidence sniff(const ReadHead& readHead) {
    if (!mayStartText(asText(readHead(probeLength)))) {
        return Confidence::None;
    }
    const bool isLong = readHead(headLength).size() == headLength;
    const std::vector<Bytes> windows = isLong ? readWindows(readHead) : std::vector<Bytes>();
    std::vector<std::string_view> parts{asText(readHead(headLength))};
    for (const Bytes& window : windows) {
        parts.push_back(asText(window));
    }
    if (std::ranges::all_of(parts, isPlainAscii)) {
        return Confidence::None;
    }
    const TextEnd end = findTextEnd(parts.back());
    const bool endsWithControlZ = parts.back().substr(end.length).starts_with(controlZ);
    parts.back() = parts.back().substr(0, end.length);
    return !end.isBeforeData && isDosText(parts, endsWithControlZ) ? Confidence::Weak
                                                                   : Confidence::None;
}

} // namespace relic::dos_text
