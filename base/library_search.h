// Where glibc's loader looks for a library, as ld.so(8) describes it.

#pragma once

#include "base/elf_file.h"

#include <memory>

namespace relic {

/// The folders that one shared object adds to the search for its libraries.
struct SearchFolders {
    /// The DT_RPATH folders of the object and of those that brought it in.
    std::vector<std::string> rpath;
    /// The object's own DT_RUNPATH folders. If there are any, `rpath` is not searched.
    std::vector<std::string> runpath;

    /// Returns the folders of the object at `path`, which this object brought in.
    SearchFolders forLibrary(const std::string& path, const DynamicSection& section) const;

    /// Lists the folders that are searched before the loader's cache, LD_LIBRARY_PATH among them.
    std::vector<std::string> beforeCache() const;
};

/// Lists the folders that are searched after the loader's cache.
std::vector<std::string> defaultLibraryFolders();

/// The index of installed libraries that ldconfig writes.
class LoaderCache {
public:
    static constexpr const char* path = "/etc/ld.so.cache";

    /// Reads an open cache file. A negative `file` or an unknown format gives an empty cache.
    explicit LoaderCache(int file);

    /// Lists the paths under a soname, for every architecture and processor level.
    std::vector<std::string> find(std::string_view soname) const;

private:
    std::shared_ptr<void> mapping_;
    /// Each entry is a soname and a path, both within the mapping.
    std::vector<std::pair<std::string_view, const char*>> entries_;
};

} // namespace relic
