// A member of an archive is given a location and a stat of its own, so that the rest of the tree
// can treat it as it treats a real file.

#pragma once

#include "tree/listed_archive.h"

namespace relic {

/// Says which member of which archive a location stands for.
struct MemberRef {
    /// The file that holds the member, which may be a member itself.
    SourceEntry archive;
    Member member;
    /// The checksum of the listing that has the member. An archive's top folder needs none.
    std::optional<std::uint64_t> checksum;
    /// If this is set, the member is read from the files that it holds open.
    std::shared_ptr<const OpenArchive> pinned;
    /// Whether `archive` is a workbook, whose members are its parts.
    bool isInWorkbook = false;
};

/// The numbers that a member has in place of a device and an inode.
FileId fileIdOf(const SourceEntry& archive, const Member& member);

/// The entry for a member, which has its archive's owner and rights to read.
SourceEntry memberEntry(LocationPtr parent, std::string name, MemberRef ref);

/// The folder NAME.d that stands beside an archive. The archive is not read for it.
SourceEntry topFolderOf(const SourceEntry& archive);

/// The folder NAME.d that stands beside a workbook if it has parts.
SourceEntry partsFolderOf(const SourceEntry& workbook);

/// The sheet or graph that an entry stands for, or null if it is anything else.
const Part* asPart(const SourceEntry& entry);

/// The options under which an entry's bytes give its siblings. They pick a part from its workbook.
RenderOptions optionsFor(const SourceEntry& entry, RenderOptions options);

/// An archive's top folder under the archive's own name, as it shows when the archive is mounted.
SourceEntry mountedFolderOf(const SourceEntry& archive);

/// The location of the real file that holds a member, or `location` if that is real.
const Location& realLocationOf(const Location& location);

/// The warnings that pass from a member and its companion to what is made of them. A real file has
/// none.
Status doubtsAbout(const SourceEntry& entry);

/// How many archives a location is within.
unsigned depthOf(const Location& location);

/// Throws ESTALE if the real file that holds a member has changed.
void checkUnchanged(const MemberRef& ref);

} // namespace relic
