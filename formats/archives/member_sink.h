#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>

namespace relic {

enum class MemberKind : std::uint8_t { File, Folder, Symlink, HardLink };

/// The header describes a member as its archive states it. Nothing in it is to be trusted.
struct MemberHeader {
    std::string path;
    /// This flag says that the path is in the DOS code page. Without it, the path is read as UTF-8
    /// if it is valid UTF-8.
    bool isInCodePage = false;
    MemberKind kind = MemberKind::File;
    /// Only a symbolic or hard link has a target.
    std::string target;
    std::optional<std::uint64_t> size;
    std::int64_t modified = 0;
    /// This flag says that `modified` is a local time, as DOS stored it, counted as if it were UTC.
    bool isLocalTime = false;
};

/// Receives an archive's members in order. Any call may throw a FormatError if a limit is exceeded.
class MemberSink {
public:
    virtual ~MemberSink() = default;

    /// Announces the totals that an archive states, so that it can be refused before it is
    /// unpacked.
    virtual void expect(std::uint64_t members, std::uint64_t bytes) = 0;

    /// Returns iconv's name for the code page of DOS file names.
    virtual const std::string& codePage() const = 0;

    virtual void begin(const MemberHeader& header) = 0;
    virtual void write(ByteView bytes) = 0;
    /// Ends the current member. `fault` is empty, or says why its bytes are incomplete or wrong.
    virtual void end(const std::string& fault) = 0;
};

/// Converts the date and time words of a DOS directory entry to seconds since 1970.
std::int64_t dosTime(std::uint16_t date, std::uint16_t time);

} // namespace relic
