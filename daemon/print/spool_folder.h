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
    /// A file that has been taken out of the folder to be printed.
    struct Claim {
        std::string token;
        std::string name;
    };

    struct NotedJob {
        int id = 0;
        std::string title;
    };

    /// Makes its subfolders. Throws if another process serves it.
    explicit SpoolFolder(const std::filesystem::path& folder);

    /// The regular files that wait, but not hidden ones, in order of name.
    std::vector<std::string> waiting() const;
    std::filesystem::path pathOf(const std::string& name) const;

    /// Oldest first.
    std::vector<Claim> claims() const;
    Claim claim(const std::string& name) const;
    std::filesystem::path pathOf(const Claim& claim) const;

    std::optional<NotedJob> jobOf(const Claim& claim) const;
    void noteJob(const Claim& claim, const NotedJob& job) const;

    /// Moves the file to done/, or with a reason to failed/, and returns its new path there.
    std::string settle(const Claim& claim, const std::optional<std::string>& reason) const;

private:
    std::filesystem::path folderOf(const std::string& token) const;

    // Those who can drop files can plant links too, so all is reached through these.
    Fd top_;
    Fd state_;
    Fd lock_;
};

} // namespace relic
