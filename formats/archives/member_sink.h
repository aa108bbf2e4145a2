// What an archive's format tells while it lists its members.

#pragma once

#include "formats/archives/member_data.h"

#include <variant>

namespace relic {

enum class MemberKind : std::uint8_t { File, Folder, Symlink, HardLink };

/// The header describes a member as its archive states it. Nothing in it is to be trusted.
struct MemberHeader {
    /// Either kind of slash parts folders.
    std::string path;
    /// This flag says that the path is in the DOS code page. Without it, the path is read as UTF-8
    /// if it is valid UTF-8.
    bool isInCodePage = false;
    MemberKind kind = MemberKind::File;
    /// Only a link has a target. That of a hard link is the path of an earlier member.
    std::string target;
    /// A member whose content has another length than this is damaged.
    std::optional<std::uint64_t> size;
    std::int64_t modified = 0;
    /// This flag says that `modified` is a local time, as DOS stored it, counted as if it were UTC.
    /// A local time of 0 means that the member has none, and is shown with its archive's.
    bool isLocalTime = false;
    /// What may be wrong with a member that can be read.
    std::vector<Problem> warnings;
    /// The archive has no name for this member, which is its only one. It is shown under the
    /// archive's own name without its extension, or under `path` where that name is not known.
    bool isUnnamed = false;
};

/// A member's content, in the first of these forms that serves:
/// - Extents, for bytes that lie in the archive as they are and have no checksum. A folder, a link
///   and an empty file have no extents.
/// - A Packing, for a member that can be expanded and checked by itself when it is opened.
/// - A ByteStream, for a member of a solid archive. It is read at once, into the spool, and a
///   FormatError from it marks the member as damaged.
/// - A Problem, which says why the member cannot be read.
using MemberContent = std::variant<Extents, Packing, ByteStream, Problem>;

/// Receives an archive's members in order.
class MemberSink {
public:
    virtual ~MemberSink() = default;

    /// Returns iconv's name for the code page of DOS file names.
    virtual const std::string& codePage() const = 0;

    /// Adds a member, which is damaged if its content passes the end of the archive. Throws a
    /// LimitError if no more members can be taken.
    virtual void add(const MemberHeader& header, MemberContent content) = 0;

    /// Notes what may be wrong with an archive whose members are all there.
    virtual void warn(const Problem& problem) = 0;

    /// Notes that members may be missing. The listing can go on, and only the first cause is kept.
    virtual void markDamaged(const Problem& problem) = 0;

    /// Lists an archive that has to be decoded whole first. `content` is written to the spool, and
    /// then passed to `list`, during which all positions count in it. A FormatError from `content`
    /// marks the archive as damaged, and `list` gets what came before the fault.
    virtual void listSpooled(const ByteStream& content,
                             const std::function<void(const ByteSource&)>& list) = 0;
};

/// Passes everything on to another sink. A subclass overrides what it changes on the way.
class MemberFilter : public MemberSink {
public:
    explicit MemberFilter(MemberSink& next) : next_(next) {}

    const std::string& codePage() const override { return next_.codePage(); }
    void add(const MemberHeader& header, MemberContent content) override {
        next_.add(header, std::move(content));
    }
    void warn(const Problem& problem) override { next_.warn(problem); }
    void markDamaged(const Problem& problem) override { next_.markDamaged(problem); }
    void listSpooled(const ByteStream& content,
                     const std::function<void(const ByteSource&)>& list) override {
        next_.listSpooled(content, list);
    }

private:
    MemberSink& next_;
};

/// Ends a listing that has reached a limit. It is no FormatError, so that a format which carries on
/// after a fault does not carry on after this.
class LimitError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Converts the date and time words of a DOS directory entry to seconds since 1970.
std::int64_t dosTime(std::uint16_t date, std::uint16_t time);

} // namespace relic
