// Debian has no free program that writes RAR, and gcab writes only one kind of cabinet.

#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relic::test {

struct RarMember {
    std::string name;
    std::string content;
    bool isPacked = false;
    /// RAR 5 then packs the first four bytes as a copy of the last four of the member before.
    bool isSolid = false;
    /// These are added to the flags of the block.
    int flags = 0;
    /// RAR 4 states which version is needed, times ten.
    int version = 29;
    /// RAR 5 has these records at the end of the header, and no CRC if the first is a hash.
    std::string extra;
};

/// These two build archives whose members date from 4 May 1991 at 12:30:20.
std::string rar4Of(const std::vector<RarMember>& members, int mainFlags = 0);
std::string rar5Of(const std::vector<RarMember>& members, int mainFlags = 0);

struct CabMember {
    std::string name;
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
    int folder = 0;
};

/// Builds a cabinet of one block without a checksum, dated like the RARs. Method 0 is stored, and 3
/// is LZX. Flags 1 and 2 say that there is a previous and a next volume.
std::string cabOf(const std::vector<CabMember>& members, const std::string& data, int method = 0,
                  int flags = 0);

} // namespace relic::test
