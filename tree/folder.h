#pragma once

#include "tree/member.h"
#include "tree/source_root.h"

namespace relic {

/// A name in a folder, with what can be told of it without examining it.
struct FolderEntry {
    std::string name;
    FileId id;
    /// The S_IFMT bits, or 0 if the file system does not say.
    mode_t type = 0;
    /// If this is false, the entry is known to have no siblings.
    bool mayHaveSiblings = true;
    /// A part of a workbook is no file, and shows only through its siblings.
    bool isPart = false;
};

/// A real folder or a folder within an archive, open for looking into. It knows nothing of
/// siblings.
class Folder {
public:
    /// Opens a real folder, or throws. `root` is null unless a mount may lie within it.
    Folder(LocationPtr location, const SourceRoot* root);

    /// A folder within an archive. Unless `pinned` is null, the entries found here keep its files
    /// open, and can be read for as long as they exist.
    Folder(LocationPtr location, std::shared_ptr<const ListedArchive> archive,
           std::shared_ptr<const OpenArchive> pinned);

    /// Makes `find` follow a symbolic link, as it should for a name that the user gave.
    void followLinks() { followsLinks_ = true; }

    /// The entry of this name, or nothing if there is none.
    std::optional<SourceEntry> find(const std::string& name) const;

    /// All the names, with "." and "..", in order.
    std::vector<FolderEntry> entries() const;

    /// Opens a folder that `find` has given.
    Folder subfolder(const SourceEntry& entry) const;

    const LocationPtr& location() const { return location_; }

    /// The archive that the folder is in, or null for a real folder.
    const ListedArchive* archive() const { return archive_.get(); }

private:
    std::optional<SourceEntry> findReal(const std::string& name) const;
    std::vector<FolderEntry> realEntries() const;
    std::vector<FolderEntry> memberEntries() const;
    std::string nameOf(const Member& member) const;
    SourceEntry entryOf(const Member& member) const;

    LocationPtr location_;
    const SourceRoot* root_ = nullptr;
    bool followsLinks_ = false;
    /// A real folder has the descriptor, and any other has the archive.
    Fd real_;
    std::shared_ptr<const ListedArchive> archive_;
    std::shared_ptr<const OpenArchive> pinned_;
};

} // namespace relic
