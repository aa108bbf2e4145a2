// Builds the memory of a PC's screen, and BSAVE files of it.

#pragma once

#include "tests/builders/binary.h"

#include <vector>

namespace relic::test::bsave {

inline std::string saved(const std::string& memory, int segment = 0xB800, int offset = 0) {
    return "\xFD" + little(2, segment) + little(2, offset) + little(2, memory.size()) + memory +
           "\x1A";
}

/// A text page with the gap after it. All that the rows leave out is blank.
inline std::string textPage(const std::vector<std::string>& rows, std::size_t columns = 80,
                            char attribute = 0x1E) {
    std::string page;
    for (const std::string& row : rows) {
        for (const char code : padded(row, columns, ' ')) {
            page += {code, attribute};
        }
    }
    while (page.size() < (columns == 40 ? 2048 : 4096)) {
        page += " \7";
    }
    return page;
}

/// The 25 rows of a framed screen with a title.
inline std::vector<std::string> framed(const std::string& title, std::size_t columns = 80) {
    std::vector rows(25, "|" + std::string(columns - 2, ' ') + "|");
    rows.front() = rows.back() = std::string(columns, '=');
    rows[2].replace(2, title.size(), title);
    return rows;
}

struct Mode {
    std::size_t width = 320;
    std::size_t depth = 2;
    std::size_t height = 200;
    std::size_t fields = 2;
};

/// The pixels of a test picture, which is rings round a point off the centre.
inline std::size_t ringAt(const Mode& mode, std::size_t x, std::size_t y) {
    const int across = static_cast<int>(x * 640 / mode.width) - 290;
    const int down = static_cast<int>(y * 400 / mode.height) - 170;
    return static_cast<std::size_t>(across * across + down * down) / 9000 % (1U << mode.depth);
}

/// The memory of a screen that shows the rings, in whole fields of 8 KiB.
inline std::string rings(const Mode& mode = {}) {
    const std::size_t lineBytes = mode.width * mode.depth / 8;
    std::string memory((lineBytes * mode.height + 8191) / 8192 * 8192, '\0');
    for (std::size_t y = 0; y < mode.height; ++y) {
        char* line = &memory[y % mode.fields * 8192 + y / mode.fields * lineBytes];
        for (std::size_t x = 0; x < mode.width; ++x) {
            char& byte = line[x * mode.depth / 8];
            byte = static_cast<char>(byte << mode.depth | static_cast<int>(ringAt(mode, x, y)));
        }
    }
    return memory;
}

} // namespace relic::test::bsave
