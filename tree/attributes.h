// What stat, readlink and getxattr show for an entry of the tree.

#pragma once

#include "tree/tree.h"

namespace relic {

/// The extended attribute that holds a file's status.
inline constexpr std::string_view statusAttribute = "user.relic.status";

/// The st_ino of a source or of one of its siblings. It outlasts changes and remounts, and hard
/// links share it.
ino_t shownInode(const SourceRoot& root, const FileId& source, std::optional<Output> output);

/// An original has its source's attributes. A sibling has its source's owner, times and
/// permissions, without those to execute, and the exact size in its `facts`. One that is made of
/// two files has the later times, and rights that both allow.
struct stat attributesOf(const SourceRoot& root, const TreeEntry& entry, const OutputFacts& facts);

/// Where a symbolic link points.
std::string linkTargetOf(const SourceEntry& link);

/// An extended attribute that shows through from the source, or nothing. Access control lists show
/// on every entry, and user attributes on real originals.
std::optional<std::string> sourceAttribute(const TreeEntry& entry, const std::string& name);

/// The names of an entry's extended attributes, each ended by a NUL. The status is among them for
/// a sibling, and for a member that is known not to be ok. Nothing is checked to find that out.
std::string attributeNames(Tree& tree, const TreeEntry& entry);

} // namespace relic
