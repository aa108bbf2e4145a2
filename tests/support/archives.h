// What tests of archive formats share.

#pragma once

#include "formats/archives/member.h"

#include <map>
#include <random>

namespace relic::test {

/// Each file's bytes or its damage, and each link's target, by path.
using FileTree = std::map<std::string, std::string>;

/// A member as a reader of the mount would find it.
struct ReadMember {
    /// It has been checked and identified.
    Member member;
    /// A file's bytes, a link's target, or the status of a damaged member.
    std::string content;
};

/// Lists an archive, passes its index through the checks of the mount, and reads every member. The
/// keys are paths. That of a folder ends in a slash, and that of the top folder is empty.
std::map<std::string, ReadMember> membersOf(const std::string& archive,
                                            const std::string& codePage = "cp437");

/// The members of an archive that are no folders.
FileTree treeOf(const std::string& archive, const std::string& codePage = "cp437");

/// The text of an archive's DAMAGED-ARCHIVE.txt, which is empty if it has none.
std::string noticeOf(const std::string& archive);

/// Noise, runs and repeats, of at least `size` bytes.
std::string randomContent(std::mt19937& random, std::size_t size);

/// Runs a shell command in a folder of these files, and returns what it has left in `../out`. The
/// files are dated 4 May 1991. Throws if the command fails.
std::string madeBy(const std::string& command, const FileTree& files);

} // namespace relic::test
