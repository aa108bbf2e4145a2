// These functions encode PCX and MacPaint pictures.

#pragma once

#include "tests/builders/picfile_builder.h"

#include <cstdint>

namespace relic::test {

struct PcxOptions {
    /// The bits of a pixel in each plane.
    unsigned bits = 8;
    unsigned planes = 1;
    /// Colours as 0xRRGGBB. They go in the header for up to 4 bits a pixel, and otherwise after the
    /// pixels.
    std::vector<std::uint32_t> palette;
    int version = 5;
    int paletteKind = 1;
    int xResolution = 0;
    int yResolution = 0;
    /// The bytes of junk at the end of each plane of a row.
    std::size_t linePadding = 0;
    bool isCompressed = true;
    /// Whether a run goes on into the next plane and row.
    bool runsCross = false;
};

/// Builds a PCX file. For up to 8 bits a pixel, each byte of `samples` is an index into the
/// palette. For more, it has a channel for each plane.
std::string pcxOf(const Samples& samples, const PcxOptions& options);

/// Builds a MacPaint document from rows of 576 pixels, in which 0 is black.
std::string macPaintOf(const Samples& samples, int version = 2);

/// Wraps a MacPaint document in MacBinary I, II or III. It was made on 24 January 1984 at noon, and
/// changed a day and a second later.
std::string macBinaryOf(const std::string& name, const std::string& data,
                        const std::string& resources = "", int version = 1);

/// Makes a picture of runs and single pixels, whose samples are all below `values`.
Samples streaks(std::size_t width, std::size_t height, unsigned values, std::size_t channels = 1);

} // namespace relic::test
