// Builds the CD images that no common tool writes.

#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relic::test {

struct IsoRecord {
    std::string name;
    std::string content;
    /// Flag 2 marks a folder, which is then the root again. Flag 4 marks an associated file, and
    /// 0x80 an extent that another one follows.
    int flags = 0;
    std::size_t attributeBlocks = 0;
    /// An interleaved file lies in units of this many blocks, with gaps of one block.
    std::size_t unitBlocks = 0;
    std::string systemUse;
};

struct IsoOptions {
    std::size_t blockSize = 2048;
    bool isHighSierra = false;
    /// Whether the root says that records have Rock Ridge entries.
    bool hasRockRidge = false;
};

/// Builds an image whose one directory fills sector 18. Its files are dated 4 May 1991 at 12:30:20,
/// two hours east of Greenwich.
std::string isoOf(const std::vector<IsoRecord>& records, const IsoOptions& options = {});

/// The error detection code of ECMA-130.
std::uint32_t edcOf(const std::string& bytes);

/// Puts each sector of an image into a raw one of mode 1 or 2, without error correction codes.
std::string rawImageOf(const std::string& iso, int mode, std::size_t stride = 2352,
                       bool hasEdc = true);

} // namespace relic::test
