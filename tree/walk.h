#pragma once

#include "tree/folder.h"

namespace relic {

/// A regular file that a walk has come to, or something that it could not look into.
struct WalkedFile {
    /// If there is a fault, this has only its location.
    SourceEntry entry;
    /// The path below the folder where the walk began.
    std::filesystem::path relative;
    /// The cause, if the file could not be examined or the folder could not be listed.
    std::string fault;
};

/// The regular files below a folder, in order of name, with `prefix` before their relative paths.
/// It follows no symbolic link, and enters no archive.
std::vector<WalkedFile> walk(const Folder& folder, const std::filesystem::path& prefix);

/// The cause to give for a file that cannot be opened.
std::string cannotRead(int error);

} // namespace relic
