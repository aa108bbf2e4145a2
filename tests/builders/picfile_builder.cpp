#include "tests/builders/picfile_builder.h"

#include "formats/rasters/picfile/bits.h"
#include "formats/rasters/picfile/fax_codes.h"
#include "tests/builders/binary.h"

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace relic::test {
namespace {

constexpr std::string_view endOfLine = "000000000001";

/// Packs a string of the digits 0 and 1 into bytes, high bit first.
std::string packed(std::string_view digits) {
    std::string out((digits.size() + 7) / 8, '\0');
    for (std::size_t bit = 0; bit < digits.size(); ++bit) {
        out[bit / 8] = static_cast<char>(out[bit / 8] | (digits[bit] - '0') << (7 - bit % 8));
    }
    return out;
}

/// Converts a row of pixels to digits, with 1 for black.
std::string digitsOf(std::string row) {
    for (char& pixel : row) {
        pixel = pixel == 0 ? '1' : '0';
    }
    return row;
}

std::size_t nextWith(const std::string& digits, char digit, std::size_t from) {
    return std::min(digits.find(digit, from), digits.size());
}

char otherThan(char digit) {
    return digit == '0' ? '1' : '0';
}

std::string runCode(std::size_t run, char digit) {
    const auto& codes = digit == '1' ? picfile::blackCodes : picfile::whiteCodes;
    std::string out;
    while (run >= 64) {
        const std::size_t sixtyFours = std::min<std::size_t>(run / 64, 40);
        out += codes[63 + sixtyFours];
        run -= 64 * sixtyFours;
    }
    return out + std::string(codes[run]);
}

std::string oneDimensional(const std::string& row) {
    std::string out;
    char color = '0';
    for (std::size_t x = 0; x < row.size(); color = otherThan(color)) {
        const std::size_t end = nextWith(row, otherThan(color), x);
        out += runCode(end - x, color);
        x = end;
    }
    return out;
}

/// Codes a row against the one above. Both get an imaginary white pixel in front, where a0 starts.
std::string twoDimensional(const std::string& pixels, const std::string& pixelsAbove) {
    const std::array<std::string, 7> vertical{"0000010", "000010", "010",    "1",
                                              "011",     "000011", "0000011"};
    const std::string row = '0' + pixels;
    const std::string above = '0' + pixelsAbove;
    std::string out;
    char color = '0';
    for (std::size_t a0 = 0; a0 < row.size();) {
        const std::size_t a1 = nextWith(row, otherThan(color), a0);
        const std::size_t b1 = nextWith(above, otherThan(color), nextWith(above, color, a0));
        const std::size_t b2 = nextWith(above, color, b1);
        if (b2 < a1) {
            out += "0001";
            a0 = b2;
        } else if (a1 + 3 >= b1 && a1 <= b1 + 3) {
            out += vertical[a1 + 3 - b1];
            a0 = a1;
            color = otherThan(color);
        } else {
            const std::size_t a2 = nextWith(row, color, a1);
            out += "001" + runCode(a1 - std::max<std::size_t>(a0, 1), color) +
                   runCode(a2 - a1, otherThan(color));
            a0 = a2;
        }
    }
    return out;
}

std::string fax(const std::string& type, const Samples& samples) {
    std::string out;
    std::string above(samples.width, '0');
    for (std::size_t y = 0; y < samples.rows.size(); ++y) {
        const std::string row = digitsOf(samples.rows[y]);
        if (type != "ccitt-g4") {
            out.append((12 - out.size() % 8) % 8, '0') += endOfLine;
        }
        const bool isAlone = type == "ccitt-g31" || (type == "ccitt-g32" && y % 4 == 0);
        out += type != "ccitt-g32" ? "" : isAlone ? "1" : "0";
        out += isAlone ? oneDimensional(row) : twoDimensional(row, above);
        above = row;
    }
    for (int count = type == "ccitt-g4" ? 2 : 7; count > 0; --count) {
        out += endOfLine;
    }
    return withBitsReversed(packed(out));
}

std::string rle(const Samples& samples) {
    const auto number = [](std::size_t value) {
        return value < 128 ? little(1, value) : big(2, value | 0x8000);
    };
    std::string out;
    std::size_t whiteRows = 0;
    for (const std::string& pixels : samples.rows) {
        const std::string row =
            std::string(static_cast<std::size_t>(samples.left), '0') + digitsOf(pixels);
        std::string runs;
        std::size_t count = 0;
        for (std::size_t x = 0; nextWith(row, '1', x) < row.size(); ++count) {
            const std::size_t start = nextWith(row, '1', x);
            runs += number(start - x);
            x = nextWith(row, '0', start);
            runs += number(x - start);
        }
        if (count > 0) {
            std::string record = whiteRows > 0 ? number(0) + number(whiteRows) : "";
            record.append(number(count)).append(runs);
            out.append(little(2, record.size())).append(record);
        }
        whiteRows = count > 0 ? 0 : whiteRows + 1;
    }
    return out;
}

std::string runcode(std::string_view row, std::size_t size) {
    std::string out;
    while (!row.empty()) {
        std::size_t count = 1;
        while (count < 256 && row.substr(count * size, size) == row.substr(0, size)) {
            ++count;
        }
        out.append(little(1, count - 1)).append(row.substr(0, size));
        row.remove_prefix(count * size);
    }
    return out;
}

std::string compress(const std::string& data) {
    std::string out;
    for (std::size_t at = 0; at < data.size();) {
        const std::size_t window = at - std::min<std::size_t>(at, 1024);
        const std::size_t match = data.find(data.substr(at, 3), window);
        std::size_t size = 0;
        while (match < at && size < 34 && at + size < data.size() &&
               data[match + size] == data[at + size]) {
            ++size;
        }
        if (size >= 3) {
            out += big(2, (size - 3) << 10 | (at - match - 1));
        } else {
            size = std::min<std::size_t>(2, data.size() - at);
            out += little(1, 127 + size) + data.substr(at, size);
        }
        at += size;
    }
    return out;
}

} // namespace

std::string withBitsReversed(std::string data) {
    for (char& byte : data) {
        byte = static_cast<char>(picfile::reversedBits[static_cast<std::uint8_t>(byte)]);
    }
    return data;
}

std::string encodePixels(const std::string& type, const Samples& samples) {
    if (type.starts_with("ccitt") || type == "rle") {
        return type == "rle" ? rle(samples) : fax(type, samples);
    }
    std::string out;
    for (std::size_t plane = 0; plane < (type == "pico" ? samples.channels : 1); ++plane) {
        for (const std::string& row : samples.rows) {
            if (type == "pico") {
                for (std::size_t at = plane; at < row.size(); at += samples.channels) {
                    out += row[at];
                }
            } else if (type == "bitmap") {
                out += padded(packed(digitsOf(row)), (row.size() + 15) / 16 * 2);
            } else if (type == "binary") {
                out += withBitsReversed(packed(digitsOf(row)));
            } else {
                out += type == "runcode" ? runcode(row, samples.channels) : row;
            }
        }
    }
    return out;
}

std::string picfileOf(const std::string& type, const Samples& samples,
                      const std::string& attributes, const std::string& map) {
    return fmt::format("TYPE={}\nWINDOW={} {} {} {}\nNCHAN={}\n{}{}\n", type, samples.left,
                       samples.top, samples.left + static_cast<int>(samples.width),
                       samples.top + std::ssize(samples.rows), samples.channels, attributes,
                       map.empty() ? "" : "CMAP=\n") +
           map + encodePixels(type, samples);
}

std::string plan9Image(const std::string& format, int depth, const Samples& samples,
                       bool compressed) {
    std::string out = fmt::format("{}{:>11} {:>11} {:>11} {:>11} {:>11} ",
                                  compressed ? "compressed\n" : "", format, samples.left,
                                  samples.top, samples.left + static_cast<int>(samples.width),
                                  samples.top + std::ssize(samples.rows));
    std::string block;
    int y = samples.top;
    for (const std::string& row : samples.rows) {
        std::string digits(static_cast<std::size_t>(samples.left * depth & 7), '0');
        for (const char value : depth < 8 ? row : "") {
            digits += fmt::format("{:0{}b}", int{value}, depth);
        }
        block += depth < 8 ? packed(digits) : row;
        if (++y % 3 == 0 || &row == &samples.rows.back()) {
            block = compressed ? compress(block) : block;
            out += (compressed ? fmt::format("{:>11} {:>11} ", y, block.size()) : "") + block;
            block.clear();
        }
    }
    return out;
}

Samples photograph(std::size_t side) {
    std::minstd_rand random(1);
    std::vector<double> wave(3 * side + 400);
    for (std::size_t at = 0; at < wave.size(); ++at) {
        const auto x = static_cast<double>(at);
        wave[at] =
            30 * std::sin(x / 310) + 12 * std::sin(x / 47) + (std::sin(x / 173) > 0.6 ? 20 : 0);
    }
    Samples samples{side, 3, std::vector(side, std::string(3 * side, '\0'))};
    for (std::size_t y = 0; y < side; ++y) {
        char* out = samples.rows[y].data();
        const double* waves = wave.data();
        for (std::size_t x = 0; x < side; ++x) {
            const std::size_t noise = random();
            for (std::size_t channel = 0; channel < 3; ++channel) {
                const auto grain =
                    static_cast<double>(noise % 5 + (noise >> (8 + 4 * channel)) % 3);
                *out++ = static_cast<char>(static_cast<int>(105 + waves[x + y / 2 + 200 * channel] +
                                                            waves[2 * y + side - x / 3] + grain));
            }
        }
    }
    return samples;
}

Samples faxPage() {
    constexpr std::size_t glyphWidth = 17;
    std::minstd_rand random(1);
    Samples samples{1728, 1, std::vector(2200, std::string(1728, '\xFF'))};
    for (std::size_t top = 200; top < 2000; top += 36) {
        for (std::size_t left = 180; left < 1540; left += glyphWidth) {
            // Each of 26 letters is some strokes of a small grid; a scanner frays their edges.
            const std::size_t letter = random() % 31;
            const std::size_t strokes = letter < 26 ? (letter + 1) * 2654435761U >> 9 : 0;
            for (std::size_t at = 0; at < 20 * 12; ++at) {
                const std::size_t x = at % 12;
                const std::size_t y = at / 12;
                const bool upright = x % 9 < 3 && (strokes >> (x / 9 + y / 10 * 2) & 1) != 0;
                const bool level = y % 9 < 2 && (strokes >> (4 + y / 9) & 1) != 0;
                if (upright || level) {
                    samples.rows[top + y][left + x + (random() % 24 == 0 ? 1 : 0)] = 0;
                }
            }
        }
    }
    return samples;
}

} // namespace relic::test
