#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>

namespace relic {

enum class MemberKind : std::uint8_t { File, Folder, Symlink, HardLink };

/// A member as its archive states it. Nothing in it is to be trusted.
struct MemberHeader {
    std::string path;
    /// Otherwise it is taken as UTF-8 if it is valid as such.
    bool isInCodePage = false;
    MemberKind kind = MemberKind::File;
    /// Of a link.
    std::string target;
    std::optional<std::uint64_t> size;
    std::int64_t modified = 0;
    /// DOS kept the time on the wall, which is counted here as if it were UTC.
    bool isLocalTime = false;
};

/// Takes an archive's members, one after another. Any call may throw a FormatError for a limit.
class MemberSink {
public:
    virtual ~MemberSink() = default;

    /// Lets an archive that states its totals be refused before it is unpacked.
    virtual void expect(std::uint64_t members, std::uint64_t bytes) = 0;

    /// iconv's name for the code page that DOS names are in.
    virtual const std::string& codePage() const = 0;

    virtual void begin(const MemberHeader& header) = 0;
    virtual void write(ByteView bytes) = 0;
    /// With the cause, if the member's bytes are not whole and right.
    virtual void end(const std::string& fault) = 0;
};

/// From the two words of a DOS directory.
std::int64_t dosTime(std::uint16_t date, std::uint16_t time);

} // namespace relic
