#pragma once

#include "cli/commands.h"
#include "formats/archives/spool.h"
#include "formats/format.h"

namespace relic {

/// One line of `relic info --dump`.
struct Record {
    std::uint64_t offset;
    std::string text;
};

/// What `relic info` has found out about a file.
struct Description {
    std::string file;
    std::size_t size = 0;
    const Format* format = nullptr;
    std::vector<Property> metadata;
    std::size_t pages = 0;
    bool hasParts = false;
    Report report;
    std::vector<Record> records;
};

/// Adds an archive's members, which are checked, and their problems. A member's offset counts in
/// the archive, or in its unpacked bytes if it is solid or compressed.
void describeArchive(const ByteSource& archive, Spool& spool, const InfoArguments& arguments,
                     Description& description);

} // namespace relic
