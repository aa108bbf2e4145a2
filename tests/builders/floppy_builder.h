// Builders of the images that record a floppy sector by sector.

#pragma once

#include <string>
#include <vector>

namespace relic::test {

struct FloppySector {
    int idCylinder;
    int number;
    /// This is empty for a sector of 512 bytes that could not be read.
    std::string bytes;
    bool hasDataError = false;
};

struct FloppyTrack {
    int cylinder;
    int head;
    std::vector<FloppySector> sectors;
};

using Floppy = std::vector<FloppyTrack>;

/// Cuts a flat image into tracks of 512-byte sectors.
Floppy floppyOf(const std::string& image, int sectorsPerTrack = 9, int heads = 2);

std::string imageDiskOf(const Floppy& floppy);

enum class TelediskCompression { Normal, Lzw, Lzhuf };

/// The image has a comment, and each sector has the shortest of the three encodings.
std::string telediskOf(const Floppy& floppy, TelediskCompression compression = {});

/// `image` holds the used cylinders of a disk of `cylinders`, with two sides of nine sectors.
std::string copyQmOf(const std::string& image, int cylinders = 40);

} // namespace relic::test
