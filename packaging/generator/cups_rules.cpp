// See mime.types(5) and mime.convs(5). CUPS misreads a group that starts with another group, so
// each rule is written as one flat group of tests joined by +. Groups side by side are
// alternatives.

#include "packaging/generator/generator.h"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace relic::generator {
namespace {

/// This priority puts our types before text/plain, at 100, which some of their files also match.
constexpr int priority = 150;
constexpr int conversionCost = 30;

// CUPS drops or cuts short a rule that passes one of these limits.
constexpr std::size_t maxStringLength = 64;
constexpr std::size_t maxRegexLength = 253;
constexpr std::size_t bufferLength = 4096;
constexpr std::size_t maxEntryLength = 32767;

void checkLimit(std::size_t length, std::size_t limit, std::string_view what) {
    if (length > limit) {
        throw std::length_error(
            fmt::format("{} has {} bytes, and CUPS allows {}", what, length, limit));
    }
}

/// Writes an argument with its printable characters in quotes, and its other bytes in hex.
std::string argumentOf(std::string_view bytes) {
    const auto isPlain = [](std::uint8_t byte) {
        return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
    };
    std::string text;
    for (ByteView rest = asBytes(bytes); !rest.empty();) {
        const bool isPlainRun = isPlain(rest.front());
        text += isPlainRun ? '"' : '<';
        for (; !rest.empty() && isPlain(rest.front()) == isPlainRun; rest = rest.subspan(1)) {
            text += isPlainRun ? std::string(1, static_cast<char>(rest.front()))
                               : fmt::format("{:02X}", rest.front());
        }
        text += isPlainRun ? '"' : '>';
    }
    return text;
}

std::string testOf(const Magic& magic) {
    checkLimit(magic.bytes.size(), maxStringLength, "a magic number");
    if (magic.lastOffset <= magic.offset) {
        return fmt::format("string({},{})", magic.offset, argumentOf(magic.bytes));
    }
    // CUPS does not find bytes that end with the last byte of the range, so the range has one more.
    const std::size_t range = magic.lastOffset - magic.offset + magic.bytes.size() + 1;
    checkLimit(range, bufferLength, "the range of a magic number");
    return fmt::format("contains({},{},{})", magic.offset, range, argumentOf(magic.bytes));
}

/// Writes one character of a pattern as a POSIX extended regular expression.
std::string regexOf(const ByteSet& set) {
    if (set.all()) {
        return ".";
    }
    std::string members;
    for (std::size_t byte = 0; byte < set.size(); ++byte) {
        if (set[byte]) {
            members += static_cast<char>(byte);
        }
    }
    if (members.size() == 1) {
        return members.find_first_of("^$.[()|*+?{\\") == 0 ? "\\" + members : members;
    }
    if (members.find_first_of("^-[]") != std::string::npos) {
        throw std::invalid_argument("a set in a text pattern cannot hold ^, - or a bracket");
    }
    return "[" + members + "]";
}

std::string testOf(const TextPattern& text) {
    std::string regex = text.place == TextPattern::Place::AtStart ? "^" : "";
    for (const ByteSet& set : parsePattern(text.pattern)) {
        regex += regexOf(set);
    }
    checkLimit(regex.size(), maxRegexLength, "a text pattern");
    return fmt::format("regex(0,{})", argumentOf(regex));
}

std::string testOf(const BinaryData& data) {
    checkLimit(data.length, bufferLength, "a stretch of binary data");
    return fmt::format("!ascii({},{})", data.offset, data.length);
}

std::string entryOf(const MimeType& type) {
    std::string entry = fmt::format("{} priority({})", type.name, priority);
    for (const MimeRule& rule : type.rules) {
        std::string_view separator = " \\\n    (";
        for (const MimeCondition& condition : rule) {
            entry += std::exchange(separator, " + ");
            entry += std::visit([](const auto& test) { return testOf(test); }, condition);
        }
        entry += ')';
    }
    checkLimit(entry.size(), maxEntryLength, type.name);
    return entry;
}

} // namespace

std::string cupsTypes(Formats formats) {
    std::string text =
        "# Generated from the formats of relicfs. Files are typed by content alone.\n";
    for (const Format* format : formats) {
        for (const MimeType& type : mimeTypesOf(*format)) {
            text += fmt::format("\n{}\n", entryOf(type));
        }
    }
    return text;
}

std::string cupsConversions(Formats formats) {
    std::string text = "# Generated from the formats of relicfs.\n";
    for (const Format* format : formats) {
        for (const MimeType& type : mimeTypesOf(*format)) {
            text += fmt::format("{} application/pdf {} relictopdf\n", type.name, conversionCost);
        }
    }
    return text;
}

} // namespace relic::generator
