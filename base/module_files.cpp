#include "base/module_files.h"

#include "base/files.h"
#include "base/library_search.h"
#include "base/owned.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>

#include <algorithm>
#include <deque>
#include <set>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// Whether an error lasts until the file changes, and so stops the loader too.
bool isLasting(int error) {
    return error == ENOENT || error == ENOTDIR || error == EACCES || error == ELOOP ||
           error == ENAMETOOLONG;
}

/// Returns all zeros if the path leads to nothing.
struct stat statusOf(const std::string& path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0 && !isLasting(errno)) {
        throwErrno("cannot examine " + path);
    }
    return status;
}

/// Asks the loader itself, which is slow, where a module gets a library from. Returns nothing if
/// the module cannot be loaded.
std::vector<std::string> askLoader(const std::string& module, const std::string& soname) {
    const Owned<void, dlclose> loaded(dlopen(module.c_str(), RTLD_LAZY));
    if (!loaded) {
        return {};
    }
    const Owned<void, dlclose> library(dlopen(soname.c_str(), RTLD_LAZY | RTLD_NOLOAD));
    const link_map* map = nullptr;
    if (!library || dlinfo(library.get(), RTLD_DI_LINKMAP, static_cast<void*>(&map)) != 0) {
        throwErrno("cannot tell where " + module + " finds " + soname, ENOENT);
    }
    return {map->l_name};
}

} // namespace

/// Walks the libraries breadth first, as the loader does.
class ModuleFiles::Search {
public:
    explicit Search(ModuleFiles& result)
        : result_(result), cache_(openFile(LoaderCache::path).get()) {}

    /// Lists a folder's entries in order of name. A folder that is not there has none.
    std::set<fs::path> list(const std::string& folder) {
        result_.probes_.push_back({folder, statusOf(folder)});
        if (!S_ISDIR(result_.probes_.back().status.st_mode)) {
            return {};
        }
        return {fs::directory_iterator(folder), fs::directory_iterator()};
    }

    void addModule(const std::string& module) {
        if (!addObject(module, {})) {
            result_.files_.push_back({module, statusOf(module), "is not a readable module"});
        }
        for (; !pending_.empty(); pending_.pop_front()) {
            const auto& [soname, folders] = pending_.front();
            // Another module may find another library under the same name, in folders of its own.
            if (searched_.emplace(soname, folders.beforeCache()).second &&
                !addLibrary(soname, folders) && !addEach(askLoader(module, soname), folders)) {
                result_.files_.push_back({.path = soname, .problem = "is missing"});
            }
        }
    }

private:
    /// Gives no descriptor if the loader could not open the file either.
    Fd openFile(const std::string& path) {
        Fd file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        if (!file && !isLasting(errno)) {
            throwErrno("cannot examine " + path);
        }
        result_.probes_.push_back({path, file ? statOf(file.get()) : statusOf(path)});
        return file;
    }

    /// Returns false if `path` is not a shared object that the loader could use.
    bool addObject(const std::string& path, const SearchFolders& parent) {
        const Fd file = openFile(path);
        const struct stat status = result_.probes_.back().status;
        const auto section =
            file && S_ISREG(status.st_mode) ? readDynamicSection(file.get()) : std::nullopt;
        if (!section) {
            return false;
        }
        const auto isSame = [&status](const ModuleFile& known) {
            return isSameFile(known.status, status);
        };
        if (std::ranges::none_of(result_.files_, isSame)) {
            result_.files_.push_back({path, status});
            const SearchFolders folders = parent.forLibrary(path, *section);
            for (const std::string& soname : section->needed) {
                pending_.emplace_back(soname, folders);
            }
        }
        return true;
    }

    /// Adds every usable one of a library's builds, since the loader picks among them by processor.
    bool addEach(const std::vector<std::string>& paths, const SearchFolders& parent) {
        bool isFound = false;
        for (const std::string& path : paths) {
            isFound = addObject(path, parent) || isFound;
        }
        return isFound;
    }

    bool addFromFolders(const std::vector<std::string>& folders, const std::string& soname,
                        const SearchFolders& parent) {
        return std::ranges::any_of(folders, [&](const fs::path& folder) {
            for (const fs::path& level : list(folder / "glibc-hwcaps")) {
                addObject(level / soname, parent);
            }
            return addObject(folder / soname, parent);
        });
    }

    bool addLibrary(const std::string& soname, const SearchFolders& parent) {
        if (soname.find('/') != std::string::npos) {
            return addObject(soname, parent);
        }
        return addFromFolders(parent.beforeCache(), soname, parent) ||
               addEach(cache_.find(soname), parent) ||
               addFromFolders(defaultLibraryFolders(), soname, parent);
    }

    ModuleFiles& result_;
    LoaderCache cache_;
    /// The libraries that are still to be found, each with the folders of the object that needs it.
    std::deque<std::pair<std::string, SearchFolders>> pending_;
    std::set<std::pair<std::string, std::vector<std::string>>> searched_;
};

ModuleFiles::ModuleFiles(const fs::path& folder, std::span<const std::string_view> excluded) {
    Search search(*this);
    for (const fs::path& file : search.list(folder)) {
        if (file.extension() == ".so" && std::ranges::count(excluded, file.stem().native()) == 0) {
            search.addModule(file);
        }
    }
}

bool ModuleFiles::isCurrent() const {
    const auto versionOf = [](const struct stat& status) {
        return std::tuple(status.st_dev, status.st_ino, status.st_size, status.st_mtim.tv_sec,
                          status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
    };
    return std::ranges::all_of(probes_, [&versionOf](const Probe& probe) {
        return versionOf(statusOf(probe.path)) == versionOf(probe.status);
    });
}

} // namespace relic
