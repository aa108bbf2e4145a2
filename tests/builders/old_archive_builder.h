// Builders of ARC, LBR, LHA and squeezed files. Members are dated 4 May 1991 at 12:30:20.

#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relic::test {

/// The members' date in seconds since 1970, counted as if it were UTC.
inline constexpr std::int64_t oldArchiveTime = 673'360'220;

/// The same date as the date and time words of DOS.
inline constexpr int oldDosDate = 0x16A4;
inline constexpr int oldDosTime = 0x63CA;

inline const std::string arcEnd("\x1A\0", 2);

/// The CRC of ARC and LHA, worked out a bit at a time.
int arcCrcOf(const std::string& content);

/// A header and its data. The content of a member whose method is above 11 is stored as it is.
std::string arcMember(const std::string& name, const std::string& content, int method = 2);

std::string squeezedOf(const std::string& name, const std::string& content);

struct LbrMember {
    /// The name has 11 characters and no dot.
    std::string name;
    std::string content;
    int status = 0;
};

/// Without `hasCrcs`, the library is as the first LU wrote it, with no dates or pad counts either.
std::string lbrOf(const std::vector<LbrMember>& members, bool hasCrcs = true);

struct LhaMember {
    std::string name;
    std::string content;
    /// The content of a member whose method has no encoder here is stored as it is.
    std::string method = "-lh0-";
    int level = 0;
    char system = 'M';
    /// Each extension is its type and its data. At level 0 they follow the CRC as they are.
    std::vector<std::string> extensions;
};

/// A header and its data.
std::string lhaMember(const LhaMember& member);

/// The members, and an end mark.
std::string lhaOf(const std::vector<LhaMember>& members);

/// A DOS program of this size that does nothing.
std::string exeStub(std::size_t size);

} // namespace relic::test
