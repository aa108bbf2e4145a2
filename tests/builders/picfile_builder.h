// These functions encode the picture formats of Research Unix and Plan 9.

#pragma once

#include <string>
#include <vector>

namespace relic::test {

/// The rows run from the top, with `channels` bytes to a pixel. In a one-bit picture 0 is black.
struct Samples {
    std::size_t width = 0;
    std::size_t channels = 1;
    std::vector<std::string> rows;
    /// These coordinates place the picture on its plane.
    int left = 0;
    int top = 0;
};

/// Encodes the pixel data of a picfile of any TYPE but ccir601. CCITT data has the low bit first.
std::string encodePixels(const std::string& type, const Samples& samples);

/// Builds a picfile. `attributes` holds whole header lines, and `map` is a colour map or empty.
std::string picfileOf(const std::string& type, const Samples& samples,
                      const std::string& attributes = "", const std::string& map = "");

/// Reverses the order of the bits in each byte.
std::string withBitsReversed(std::string data);

/// Builds an image(6) file. Below a depth of 8 bits, each byte of `samples` holds one pixel's
/// value.
std::string plan9Image(const std::string& format, int depth, const Samples& samples,
                       bool compressed);

/// Makes an RGB picture with smooth shapes, edges and grain. `side` must be 64 or more.
Samples photograph(std::size_t side);

/// Makes a page of a fine-resolution fax that is covered with lines of type.
Samples faxPage();

} // namespace relic::test
