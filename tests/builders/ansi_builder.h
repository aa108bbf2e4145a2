// Writes ANSI screens and SAUCE records.

#pragma once

#include "base/bytes.h"
#include "base/replace_all.h"

#include <string>

namespace relic::test {

/// Each `^` stands for the ESC and the bracket that start a control sequence.
inline std::string ansi(std::string text) {
    replaceAll(text, "^", "\x1B[");
    return text;
}

/// A menu in a box, on blue.
inline std::string ansiMenu() {
    const std::string rule(12, '\xCD');
    return ansi("^0m^2J^2;5H^1;37;44m\xC9" + rule +
                "\xBB^3;5H\xBA ^33mMain menu  ^37m\xBA^4;5H\xC8" + rule + "\xBC^0m\r\n");
}

struct SauceBuilder {
    std::string title;
    std::string author;
    std::string group;
    std::string date;
    std::uint16_t columns = 0;
    std::uint8_t flags = 0;
    std::string font;
    std::vector<std::string> comments;

    /// Returns a Ctrl-Z, any comments, and the record of an ANSI file.
    std::string finish() const {
        std::string out = comments.empty() ? "\x1A" : "\032COMNT";
        const auto addText = [&out](std::string text, std::size_t size, char filler = ' ') {
            text.resize(size, filler);
            out += text;
        };
        for (const std::string& comment : comments) {
            addText(comment, 64);
        }
        out += "SAUCE00";
        addText(title, 35);
        addText(author, 20);
        addText(group, 20);
        addText(date, 8);
        Bytes numbers{0, 0, 0, 0, 1, 1};
        appendLittleEndian(numbers, columns, 8);
        appendLittleEndian(numbers, comments.size(), 1);
        appendLittleEndian(numbers, flags, 1);
        out += asText(numbers);
        addText(font, 22, '\0');
        return out;
    }
};

} // namespace relic::test
