#include "tests/builders/paint_builder.h"

#include "tests/builders/binary.h"

#include <algorithm>
#include <random>

namespace relic::test {
namespace {

std::size_t runAt(const std::string& data, std::size_t at, std::size_t longest) {
    std::size_t length = 1;
    while (length < longest && at + length < data.size() && data[at + length] == data[at]) {
        ++length;
    }
    return length;
}

std::string pcxRuns(const std::string& data) {
    constexpr std::size_t runFlag = 0xC0;
    std::string out;
    for (std::size_t at = 0; at < data.size();) {
        const std::size_t length = runAt(data, at, 63);
        if (length > 1 || static_cast<std::uint8_t>(data[at]) >= runFlag) {
            out += static_cast<char>(runFlag + length);
        }
        out += data[at];
        at += length;
    }
    return out;
}

/// Packs one plane of a row, with the first pixel in the high bits.
std::string planeOf(const Samples& samples, const std::string& row, unsigned bits, unsigned plane) {
    std::string line((samples.width * bits + 7) / 8, '\0');
    for (std::size_t x = 0; x < samples.width; ++x) {
        const int value =
            samples.channels > 1 ? row[x * samples.channels + plane] : row[x] >> plane * bits;
        char& byte = line[x * bits / 8];
        byte = static_cast<char>(byte | (value & ((1 << bits) - 1)) << (8 - bits - x * bits % 8));
    }
    return line;
}

std::string packBits(const std::string& row) {
    std::string out;
    for (std::size_t at = 0; at < row.size();) {
        std::size_t length = runAt(row, at, 128);
        if (length >= 3) {
            out += little(1, 257 - length) + row[at];
        } else {
            while (at + length < row.size() && runAt(row, at + length, 3) < 3) {
                ++length;
            }
            out += little(1, length - 1) + row.substr(at, length);
        }
        at += length;
    }
    return out;
}

std::string inBlocks(const std::string& part) {
    return padded(part, (part.size() + 127) / 128 * 128);
}

unsigned xmodemCrc(const std::string& data) {
    unsigned crc = 0;
    for (const char byte : data) {
        crc ^= static_cast<unsigned>(static_cast<std::uint8_t>(byte)) << 8;
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc << 1 ^ ((crc & 0x8000) != 0 ? 0x1021 : 0)) & 0xFFFF;
        }
    }
    return crc;
}

} // namespace

std::string pcxOf(const Samples& samples, const PcxOptions& options) {
    std::string palette;
    for (const std::uint32_t color : options.palette) {
        palette += big(3, color);
    }
    const bool isInHeader = options.bits * options.planes <= 4;
    std::string file =
        bytes({0x0A, options.version, options.isCompressed ? 1 : 0}) + little(1, options.bits);
    file += little(2, samples.left) + little(2, samples.top);
    file += little(2, samples.left + static_cast<int>(samples.width) - 1);
    file += little(2, samples.top + std::ssize(samples.rows) - 1);
    file += little(2, options.xResolution) + little(2, options.yResolution);
    file += padded(isInHeader ? palette : "", 48) + '\0' + little(1, options.planes);
    file += little(2, (samples.width * options.bits + 7) / 8 + options.linePadding);
    file = padded(file + little(2, options.paletteKind), 128);
    std::string lines;
    for (const std::string& row : samples.rows) {
        for (unsigned plane = 0; plane < options.planes; ++plane) {
            const std::string line = planeOf(samples, row, options.bits, plane) +
                                     std::string(options.linePadding, '\xE5');
            lines += options.isCompressed && !options.runsCross ? pcxRuns(line) : line;
        }
    }
    file += options.isCompressed && options.runsCross ? pcxRuns(lines) : lines;
    return isInHeader || palette.empty() ? file : file + '\x0C' + padded(palette, 768);
}

std::string macPaintOf(const Samples& samples, int version) {
    constexpr std::size_t patternsSize = 38 * 8;
    std::string file =
        padded(big(4, version) + std::string(version == 0 ? 0 : patternsSize, '\xAA'), 512);
    for (std::string row : samples.rows) {
        std::ranges::transform(row, row.begin(),
                               [](char pixel) { return pixel == 0 ? '\1' : '\0'; });
        file += packBits(planeOf(samples, row, 1, 0));
    }
    return file;
}

std::string macBinaryOf(const std::string& name, const std::string& data,
                        const std::string& resources, int version) {
    constexpr std::uint32_t created = 2'526'638'400;
    std::string header = padded(big(2, name.size()) + name, 65) + padded("PNTGMPNT", 18);
    header +=
        big(4, data.size()) + big(4, resources.size()) + big(4, created) + big(4, created + 86401);
    if (version > 1) {
        header = padded(header, 102) + padded(version == 3 ? "mBIN" : "", 20) +
                 bytes({127 + version, 129});
        header += big(2, xmodemCrc(header));
    }
    return inBlocks(header) + inBlocks(data) + inBlocks(resources);
}

Samples streaks(std::size_t width, std::size_t height, unsigned values, std::size_t channels) {
    std::mt19937 random(values);
    Samples samples{width, channels};
    std::string pixel(channels, '\0');
    std::size_t left = 0;
    samples.rows.resize(height);
    for (std::string& row : samples.rows) {
        for (std::size_t x = 0; x < width; ++x, --left) {
            if (left == 0) {
                std::ranges::generate(pixel, [&] { return static_cast<char>(random() % values); });
                left = 1 + random() % (random() % 16 == 0 ? 150 : 3);
            }
            row += pixel;
        }
    }
    return samples;
}

} // namespace relic::test
