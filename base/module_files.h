// The files that modules are made of, found without loading any of them.

#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace relic {

/// A module, or a library that loading a module brings in.
struct ModuleFile {
    /// The file's path, or only the soname of a library that is not installed.
    std::string path;
    struct stat status{};
    /// Why the loader cannot use the file, or empty if it can. Using the module then fails.
    std::string problem;
};

/// The modules in a folder and all the libraries that they need, directly or not.
class ModuleFiles {
public:
    /// Follows every NAME.so in `folder` whose NAME is not among `excluded`. Throws a
    /// std::system_error if a file that the loader might use cannot be examined.
    explicit ModuleFiles(const std::filesystem::path& folder,
                         std::span<const std::string_view> excluded = {});

    /// Lists the files in the same order in every process.
    const std::vector<ModuleFile>& files() const { return files_; }

    /// Whether a new search would find the same files, unchanged. It opens nothing, so it also
    /// works in a process that is out of descriptors.
    bool isCurrent() const;

private:
    class Search;

    /// A path on which the search depended. The status is all zeros if nothing was there.
    struct Probe {
        std::string path;
        struct stat status{};
    };

    std::vector<ModuleFile> files_;
    std::vector<Probe> probes_;
};

} // namespace relic
