// Small pictures for the samples and fuzz seeds of raster formats.

#pragma once

#include "tests/builders/picfile_builder.h"

namespace relic::test {

/// A grey picture whose pixels are all printable, so that its file passes for plain text too.
inline Samples letterPixels() {
    return {40, 1, std::vector<std::string>(30, std::string(40, 'A'))};
}

inline Samples colorPixels() {
    return {4, 3, {"abcabcabcdef", "abcabcxyzdef"}};
}

inline Samples bitPixels() {
    return {19, 1, std::vector(5, std::string("\0\1\1\0\0\0\1\0\1\1\1\1\0\0\0\0\1\0\1", 19))};
}

} // namespace relic::test
