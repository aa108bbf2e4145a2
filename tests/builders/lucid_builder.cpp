#include "tests/builders/lucid_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::test {
namespace {

using namespace std::string_literals;

constexpr std::size_t topOfMemory = 62960;

std::string byte(std::size_t value) {
    return {static_cast<char>(value)};
}

std::string word(std::size_t value) {
    return byte(value) + byte(value >> 8);
}

std::size_t columnNumber(const std::string& cell) {
    std::size_t column = 0;
    for (const char letter : cell.substr(0, cell.find_first_of("0123456789"))) {
        column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return column;
}

std::string position(const std::string& cell) {
    return byte(std::stoul(cell.substr(cell.find_first_of("0123456789")))) +
           byte(columnNumber(cell));
}

/// Removes a cell's name from the front of `source`, and returns its encoded form.
std::string takeCell(std::string& source) {
    const bool isAbsolute = source.starts_with('$');
    const std::size_t end = std::min(source.find_first_of("+-*/^,:)"), source.size());
    std::string name = source.substr(isAbsolute ? 1 : 0, end - (isAbsolute ? 1 : 0));
    std::ranges::replace(name, '#', '0');
    source.erase(0, end);
    std::string code = position(name);
    code[1] = static_cast<char>(code[1] | (isAbsolute ? 0x80 : 0));
    return code;
}

/// Removes and encodes the terms of `source`, up to its end or to a closing parenthesis.
std::string takeTerms(std::string& source) {
    const std::string names =
        "    RND SQR LOG EXP COS SIN TAN ATN INT REF SUM CNT TBL MIN MAX NOT ... ... ... ... NUL";
    const auto take = [&source](std::size_t count) {
        std::string taken = source.substr(0, count);
        source.erase(0, count);
        return taken;
    };
    std::string code;
    while (!source.empty() && source[0] != ')') {
        const bool hasSign = !code.empty() || source[0] == '+';
        std::size_t prefix = 0x81 + (hasSign ? std::string(" +-*/^").find(take(1)) : 0);
        prefix += source[0] == '-' ? 0x40 * take(1).size() : 0;
        const std::size_t open = source.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        if (source[open] == '(') {
            const std::size_t function = open == 0 ? 0 : names.find(source.substr(0, 3)) / 4;
            take(open + 1);
            code += byte(prefix + 0x20) + byte(0x80 + function);
            if (source[0] == '"') {
                code += take(source.find(',') + 1);
                std::erase(code, '"');
            }
            const bool hasCells = function >= 10 && function != 16;
            while (source[0] != ')') {
                take(source[0] == ',' || source[0] == ':' ? 1 : 0);
                code += hasCells ? takeCell(source) : takeTerms(source);
            }
            code += take(1);
        } else if (open == 0 && source[0] != '$') {
            code += byte(prefix + 0x10) + take(source.find_first_not_of("0123456789."));
        } else {
            code += byte(prefix + 0x08) + takeCell(source);
        }
    }
    return code;
}

} // namespace

LucidBuilder& LucidBuilder::typed(const std::string& cell, const std::string& source,
                                  double result) {
    const std::string text = fmt::format("{:.13e}", std::abs(result));
    const std::string stored = bcd(result < 0, text.substr(0, 1) + text.substr(2, 13),
                                   result == 0 ? -64 : std::stoi(text.substr(16)) + 1);
    std::string rest = source;
    return numeric(cell, formatBytes(9) + stored + takeTerms(rest) + '\r');
}

LucidBuilder& LucidBuilder::width(const std::string& column, int characters) {
    widths_.at(columnNumber(column) - 1) = static_cast<char>(characters);
    return *this;
}

LucidBuilder& LucidBuilder::style(Style style) {
    style_ = style;
    return *this;
}

LucidBuilder& LucidBuilder::protect(bool on) {
    protected_ = on;
    return *this;
}

LucidBuilder& LucidBuilder::label(const std::string& cell, const std::string& text) {
    return record(cell, 0, text);
}

LucidBuilder& LucidBuilder::number(const std::string& cell, const std::string& typed) {
    return numeric(cell, formatBytes(0) + typed + '\r');
}

LucidBuilder& LucidBuilder::formula(const std::string& cell, const std::string& result,
                                    const std::string& from, const std::string& to) {
    return numeric(cell,
                   formatBytes(9) + result + "\xA2\x8B" + position(from) + position(to) + ")\r");
}

LucidBuilder& LucidBuilder::textFormula(const std::string& cell, const std::string& target) {
    return numeric(cell,
                   formatBytes(0x19) + position(target) + "junk!!\x8A" + position(target) + '\r');
}

LucidBuilder& LucidBuilder::numeric(const std::string& cell, const std::string& payload) {
    return record(cell, 0x80, payload);
}

std::string LucidBuilder::body() const {
    const bool super = rom_ == Rom::Super;
    std::string bytes = super ? "\xF3\xDB\xD8\xF6\x02\xD3\xD8" : "";
    bytes += "\x40\xC0\xFF\xFA      \r\x04\x4C\x04\x04\x42\1\1\1\1";
    bytes += std::string(super ? 99 : 0, '\0') + '\x09' + widths_ + "\x09\0\0\x03"s;
    for (const auto& [where, record] : records_) {
        bytes += record;
    }
    return bytes + "\xFF\x80\0"s;
}

std::string LucidBuilder::binary() const {
    return "\xFF\xFF" + word(body().size()) + "\x24\xF6" + body();
}

std::string LucidBuilder::machineCode() const {
    return word(topOfMemory - body().size()) + word(body().size()) + word(0) + body();
}

std::string LucidBuilder::hexTextOf(const std::string& body) {
    constexpr std::size_t bytesInLine = 39;
    const std::size_t top = topOfMemory - body.size();
    std::size_t sum = top + topOfMemory - 1;
    std::string text = fmt::format(" {}  {}  0 ", top, topOfMemory - 1);
    for (std::size_t index = 0; index < body.size(); ++index) {
        const auto value = static_cast<unsigned char>(body[index]);
        text += fmt::format("{}{:02X}", index % bytesInLine == 0 ? "\r\n" : "", value);
        sum += value;
    }
    return text + fmt::format("\r\n {} \r\n", sum);
}

std::string LucidBuilder::bcd(bool negative, std::string digits, int exponent) {
    digits.resize(14, '0');
    std::string bytes{static_cast<char>((negative ? 0x80 : 0) + 64 + exponent)};
    for (std::size_t at = 0; at < digits.size(); at += 2) {
        bytes += byte(std::stoul(digits.substr(at, 2), nullptr, 16));
    }
    return bytes;
}

LucidBuilder& LucidBuilder::record(const std::string& cell, int flags, const std::string& payload) {
    const std::size_t length = payload.size() + 4;
    const std::size_t allFlags = static_cast<std::size_t>(flags) | (protected_ ? 0x40 : 0);
    records_[position(cell)] = position(cell) + byte(allFlags | length) + payload + byte(length);
    return *this;
}

std::string LucidBuilder::formatBytes(int type) const {
    return {static_cast<char>(style_.decimals << 5 | type),
            static_cast<char>(0x80 | (style_.commas ? 0x40 : 0) | (style_.dollar ? 0x10 : 0) |
                              (style_.trailingMinus ? 0x04 : 0))};
}

} // namespace relic::test
