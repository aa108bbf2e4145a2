// The files of a hot folder. Every step is one rename, so a kill at any point loses nothing:
//
//     NAME  ->  .relic-spool/v1/TOKEN/file/NAME  ->  done/NAME or failed/NAME
//
// TOKEN/job holds the id and title of the file's job, once it has one.

#pragma once

#include "base/fd.h"

#include <filesystem>
#include <optional>
#include <vector>

namespace relic {

class SpoolFolder {
public:
    /// A claim is a file that has been moved out of the hot folder to be printed.
    struct Claim {
        std::string token;
        std::string name;
    };

    struct RecordedJob {
        int id = 0;
        std::string title;
    };

    /// Creates the hot folder's subfolders. Throws if another process is serving the folder.
    explicit SpoolFolder(const std::filesystem::path& folder);

    /// Returns the sorted names of the regular files that wait to be printed, without hidden ones.
    std::vector<std::string> waiting() const;
    std::filesystem::path pathOf(const std::string& name) const;

    /// Returns the files that are claimed and not yet finished, oldest first.
    std::vector<Claim> claims() const;
    Claim claim(const std::string& name) const;
    std::filesystem::path pathOf(const Claim& claim) const;

    std::optional<RecordedJob> jobOf(const Claim& claim) const;
    void recordJob(const Claim& claim, const RecordedJob& job) const;

    /// Moves the file to done/, or to failed/ if there is a reason, and returns its new path
    /// relative to the hot folder.
    std::string moveToDoneOrFailed(const Claim& claim,
                                   const std::optional<std::string>& reason) const;

private:
    std::filesystem::path folderOf(const std::string& token) const;

    // Anyone who can drop files can also plant symbolic links, so every path is resolved from these
    // descriptors.
    Fd top_;
    Fd state_;
    Fd lock_;
};

} // namespace relic
