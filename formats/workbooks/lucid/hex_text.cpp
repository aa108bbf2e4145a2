// The text form that CHANGE.BA writes is a line with three numbers (top, end and entry address),
// the body in hex, and a line with the sum of all of those. It may sit anywhere in an article.

#include "formats/workbooks/lucid/hex_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace relic::lucid {
namespace {

constexpr std::size_t textProbeLength = 512;
constexpr std::size_t searchLength = std::size_t{256} << 10;
constexpr std::size_t maxSheets = 64;
constexpr std::uint64_t highestAddress = 0xFFFF;

/// A line may be padded with blanks, and with the NULs, Ctrl-Z and flow control that modems leave.
constexpr std::string_view filler{" \t\f\0\x11\x13\x1A", 7};

/// A text file as one byte a character, whether it was saved that way or as UTF-16.
class NarrowText {
public:
    explicit NarrowText(ByteView file) : text_(asText(file)) {
        const bool little = text_.starts_with("\xFF\xFE") || hasWideStart(file, 1);
        const bool big = text_.starts_with("\xFE\xFF") || hasWideStart(file, 0);
        if (little || big) {
            narrow(file, little ? 1 : 0);
        } else if (text_.starts_with("\xEF\xBB\xBF")) {
            start_ = 3;
            text_.remove_prefix(start_);
        }
    }
    NarrowText(const NarrowText&) = delete;
    NarrowText& operator=(const NarrowText&) = delete;

    std::string_view text() const { return text_; }

    /// The place in the file of a character of `text()`.
    std::size_t offsetOf(const char* character) const {
        return start_ + stride_ * static_cast<std::size_t>(character - text_.data());
    }

private:
    static bool hasWideStart(ByteView file, std::size_t high) {
        constexpr std::size_t probed = 16;
        bool wide = file.size() >= probed;
        for (std::size_t at = 0; wide && at < probed; at += 2) {
            wide = file[at + high] == 0 && file[at + 1 - high] != 0;
        }
        return wide;
    }

    void narrow(ByteView file, std::size_t high) {
        for (std::size_t at = 0; at + 1 < file.size(); at += 2) {
            // The byte-order mark becomes a blank, and other non-ASCII text a question mark.
            const char other = at == 0 ? ' ' : '?';
            narrowed_ += file[at + high] == 0 ? static_cast<char>(file[at + 1 - high]) : other;
        }
        text_ = narrowed_;
        stride_ = 2;
    }

    std::string narrowed_;
    std::string_view text_;
    std::size_t start_ = 0;
    std::size_t stride_ = 1;
};

/// The length of the first line. Every text file is searched, so this leaves the work to memchr,
/// in blocks, as a file may lack either kind of line break.
std::size_t lineLength(std::string_view text) {
    constexpr std::size_t blockSize = 128;
    for (std::size_t at = 0; at < text.size(); at += blockSize) {
        const std::string_view block = text.substr(at, blockSize);
        const std::size_t length = std::min(block.find('\r'), block.find('\n'));
        if (length != std::string_view::npos) {
            return at + length;
        }
    }
    return text.size();
}

/// Removes the next line that is not blank and returns it trimmed. At the end of the text the
/// result is empty.
std::string_view takeLine(std::string_view& rest) {
    const auto isBreak = [](char c) { return c == '\r' || c == '\n'; };
    const auto isFiller = [](char c) {
        return c <= ' ' && filler.find(c) != std::string_view::npos;
    };
    while (!rest.empty() && (isBreak(rest.front()) || isFiller(rest.front()))) {
        rest.remove_prefix(1);
    }
    const std::string_view line = rest.substr(0, lineLength(rest));
    rest.remove_prefix(line.size());
    return line.substr(0, line.find_last_not_of(filler) + 1);
}

/// Removes a decimal number and the blanks after it.
std::optional<std::uint64_t> takeNumber(std::string_view& line) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(line.begin(), line.end(), number);
    if (error != std::errc()) {
        return std::nullopt;
    }
    line = {end, line.end()};
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(filler)));
    return number;
}

struct Header {
    std::size_t length;
    std::uint64_t sum;
};

std::optional<Header> parseHeader(std::string_view line) {
    std::array<std::uint64_t, 3> numbers{};
    for (std::uint64_t& number : numbers) {
        number = takeNumber(line).value_or(highestAddress + 1);
        if (number > highestAddress) {
            return std::nullopt;
        }
    }
    const auto [top, end, entry] = numbers;
    if (!line.empty() || top > end) {
        return std::nullopt;
    }
    return Header{end - top + 1, top + end + entry};
}

std::optional<std::uint8_t> hexDigit(const char& character) {
    std::uint8_t value = 0;
    const bool valid = std::from_chars(&character, &character + 1, value, 16).ec == std::errc();
    return valid ? std::optional(value) : std::nullopt;
}

/// Reads up to `length` bytes of hex from `rest`, and leaves `rest` just after them.
Body readHex(const NarrowText& source, std::string_view& rest, std::size_t length) {
    Body body;
    bool betweenBytes = true;
    std::string_view line;
    while (!body.damage && (body.bytes.size() < length || !betweenBytes)) {
        line = line.empty() ? takeLine(rest) : line;
        const std::size_t offset = source.offsetOf(line.data());
        const std::optional<std::uint8_t> digit = line.empty() ? std::nullopt : hexDigit(line[0]);
        if (!digit) {
            const auto* cause = line.empty() ? "cut off" : "a character that is no hex digit";
            body.damage = {fmt::format("{} in the hex text, with {} of {} bytes read", cause,
                                       body.bytes.size() - (betweenBytes ? 0 : 1), length),
                           offset};
            break;
        }
        if (betweenBytes) {
            body.bytes.push_back(0);
            body.fileOffsets.push_back(offset);
        }
        body.bytes.back() = static_cast<std::uint8_t>(body.bytes.back() << 4 | *digit);
        betweenBytes = !betweenBytes;
        line.remove_prefix(1);
    }
    if (!betweenBytes) {
        body.bytes.pop_back();
        body.fileOffsets.pop_back();
    }
    rest = {line.data(), rest.end()};
    body.fileOffsets.push_back(source.offsetOf(rest.data()));
    return body;
}

void checkSum(const NarrowText& source, std::string_view rest, std::uint64_t sum, Body& body) {
    for (const std::uint8_t byte : body.bytes) {
        sum += byte;
    }
    std::string_view line = takeLine(rest);
    const std::size_t offset = source.offsetOf(line.data());
    if (line.empty()) {
        body.damage = {"cut off before the checksum", offset};
    } else if (const std::optional<std::uint64_t> stated = takeNumber(line); !stated) {
        body.warning = {"no checksum follows the hex text, so it could not be checked", offset};
    } else if (*stated != sum) {
        body.damage = {fmt::format("the checksum is {} but the data adds up to {}", *stated, sum),
                       offset};
    }
}

/// Moves `rest` to just after the header line of the next sheet.
std::optional<Header> findSheet(const NarrowText& source, std::string_view& rest) {
    while (!rest.empty()) {
        const std::optional<Header> header = parseHeader(takeLine(rest));
        if (!header) {
            continue;
        }
        std::string_view ahead = rest;
        const Body start = readHex(source, ahead, std::min(header->length, signatureLength));
        if (layoutOf(start.bytes, true) != nullptr) {
            return header;
        }
    }
    return std::nullopt;
}

/// Keeps the search out of photographs and programs, while allowing an article some line noise.
bool looksLikeText(ByteView start) {
    const NarrowText source(start);
    const auto controls = std::ranges::count_if(source.text(), [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\r' && c != '\n' && c != '\t' &&
               c != '\x1A';
    });
    return static_cast<std::size_t>(controls) * 16 <= source.text().size();
}

} // namespace

bool hasHexSheet(const ReadHead& readHead) {
    const bool isText = looksLikeText(readHead(textProbeLength));
    const NarrowText source(readHead(isText ? searchLength : textProbeLength));
    std::string_view rest = source.text();
    return findSheet(source, rest).has_value();
}

std::vector<Body> readHexSheets(ByteView file) {
    const NarrowText source(file);
    std::string_view rest = source.text();
    std::vector<Body> bodies;
    while (const std::optional<Header> header = findSheet(source, rest)) {
        if (bodies.size() == maxSheets) {
            bodies.back().damage = {fmt::format("over the limit of {} sheets", maxSheets),
                                    source.offsetOf(rest.data())};
            break;
        }
        Body& body = bodies.emplace_back(readHex(source, rest, header->length));
        if (!body.damage) {
            checkSum(source, rest, header->sum, body);
        }
    }
    return bodies;
}

} // namespace relic::lucid
