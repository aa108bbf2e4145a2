#include "formats/texts/plain/decoder.h"

#include "formats/texts/guess.h"
#include "formats/texts/plain/text_bounds.h"
#include "formats/texts/plain/typist.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace relic::plain_text {
namespace {

void noteCharset(std::string_view name, Document& document) {
    document.metadata.push_back({"character set", std::string(name)});
}

/// Returns the text of a file, and reports what follows it.
std::string_view withoutEnd(std::string_view file, Document& document) {
    const TextEnd end = findTextEnd(file);
    const std::size_t left = file.size() - end.length;
    if (end.isBeforeData) {
        document.report.warn(
            fmt::format("the {} bytes after a Ctrl-Z are not text, and are left out", left - 1));
    } else if (left > 1) {
        document.metadata.push_back({"padding", fmt::format("{} bytes", left)});
    }
    return file.substr(0, end.length);
}

void markCutOff(std::size_t offset, Document& document) {
    document.report.markDamaged({"cut off in a character", offset});
}

/// Returns the length of UTF-8 text without a last character that lacks some of its bytes.
std::size_t wholeCharactersOf(std::string_view text) {
    constexpr std::size_t longestSequence = 4;
    for (std::size_t present = 1; present < longestSequence && present <= text.size(); ++present) {
        const auto byte = static_cast<std::uint8_t>(text[text.size() - present]);
        const auto length = static_cast<std::size_t>(std::countl_one(byte));
        if (length != 1) {
            return text.size() - (length > present && length <= longestSequence ? present : 0);
        }
    }
    return text.size();
}

/// Whether a text that reads as well in `other` as in `page` leaves the choice open.
bool rivals(const CodePage& other, const CodePage& page, bool hasCrLf) {
    using enum CodePage::System;
    if (page.system != Dos) {
        return !other.isRare;
    }
    // The Mac has letters where DOS has, and only the line ends tell them apart.
    return other.system == Mac ? !hasCrLf : other.system == Dos && !other.isRare;
}

} // namespace

bool warnIfInDoubt(const CodePage& page, const Evidence& evidence, bool hasCrLf, Report& report) {
    const Evidence::Reading own = evidence.readAs(page);
    const auto readsWell = [&evidence](const Evidence::Reading& reading) {
        return 2 * reading.score > evidence.total();
    };
    Evidence::Reading best = own;
    bool isInDoubt = false;
    for (const CodePage& other : codePages()) {
        if (!evidence.differs(page, other)) {
            continue;
        }
        const Evidence::Reading reading = evidence.readAs(other);
        const bool isRival = rivals(other, page, hasCrLf);
        isInDoubt = isInDoubt || (isRival && (reading.score >= own.score || !readsWell(own)));
        // Any other page needs more of a lead than a foreign name in the text can give it.
        const std::int64_t lead = isRival ? 0 : evidence.total() / 8;
        if (reading.score > std::max(best.score, own.score + lead) && readsWell(reading)) {
            best = reading;
        }
    }
    if (best.page != &page) {
        report.warn(fmt::format(
            "the character set {} is a guess, and probably wrong; try the option charset={}",
            page.name, best.page->name));
    } else if (isInDoubt) {
        warnOfGuess(page.name, report);
    }
    return best.page != &page || isInDoubt;
}

void decodeAs(const std::string& charset, ByteView file, Document& document) {
    noteCharset(charset, document);
    if (const std::optional<ByteTable> table = byteTableOf(charset)) {
        typeText(withoutEnd(asText(file), document), table, document);
        return;
    }
    // The end is found before converting if that can be done, because junk after a Ctrl-Z is known
    // by the size of the file. In UTF-16, the bytes of control codes are parts of other characters.
    const bool extendsAscii = convertToUtf8(asBytes("Text\r\n"), charset).text == "Text\r\n";
    const ByteView text = extendsAscii ? asBytes(withoutEnd(asText(file), document)) : file;
    const Utf8Text converted = convertToUtf8(text, charset);
    if (converted.cutOffBytes > 0) {
        markCutOff(text.size() - converted.cutOffBytes, document);
    }
    typeText(extendsAscii ? std::string_view(converted.text) : withoutEnd(converted.text, document),
             std::nullopt, document);
}

void decodeAsUtf8(ByteView file, Document& document) {
    noteCharset("utf-8", document);
    const std::string_view text = withoutEnd(asText(file), document);
    const std::size_t length = wholeCharactersOf(text);
    if (length < text.size()) {
        markCutOff(length, document);
    }
    typeText(text.substr(0, length), std::nullopt, document);
}

Evidence evidenceOf(ByteView file) {
    Evidence evidence;
    evidence.add(asText(file.first(findTextEnd(asText(file)).length)));
    return evidence;
}

void decodeAsGuessed(const CodePage& page, const Evidence& evidence, ByteView file,
                     Document& document) {
    noteCharset(page.name, document);
    warnIfInDoubt(page, evidence, asText(file).find("\r\n") != std::string_view::npos,
                  document.report);
    typeText(withoutEnd(asText(file), document), byteTableOf(page.upperHalf), document);
}

} // namespace relic::plain_text
