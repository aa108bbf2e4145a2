#pragma once

#include "formats/archives/bundle.h"

namespace relic {

using WriteBytes = std::function<void(ByteView)>;

struct Unpacked {
    std::vector<Member> members;
    /// The problems of the archive as a whole. Each member has a status of its own.
    Report report;
};

/// Writes the bundle of an archive, which may be compressed. Names that are in a DOS code page are
/// read as `codePage`. A damaged archive gets one more member, which says so.
Unpacked unpack(ByteView archive, const std::string& codePage, const WriteBytes& write);

/// Writes the bundle of an archive that is not opened at all.
Unpacked refuseToUnpack(const std::string& cause, const WriteBytes& write);

/// The cause for an archive within too many others.
std::string nestedTooDeep();

} // namespace relic
