#include "base/library_search.h"

#include "base/files.h"
#include "base/owned.h"

#include <dlfcn.h>
#include <sys/mman.h>

#include <array>
#include <cstring>

namespace relic {
namespace {

// The loader reads this variable as the program starts, and a forked worker later erases it.
const std::string libraryPathAtStart = [] {
    const char* value = secure_getenv("LD_LIBRARY_PATH");
    return value != nullptr ? value : "";
}();

constexpr std::string_view cacheMagic = "glibc-ld.so.cache1.1";

struct CacheHeader {
    std::array<char, cacheMagic.size()> magic;
    std::uint32_t entryCount;
    std::array<std::uint32_t, 6> unused;
};

/// The soname and the path are offsets from the start of the header.
struct CacheEntry {
    std::uint32_t flags;
    std::uint32_t soname;
    std::uint32_t path;
    std::array<std::uint32_t, 3> unused;
};

/// Splits a list of folders. An empty element stands for the current folder.
std::vector<std::string> splitFolders(std::string_view list, std::string_view separators) {
    std::vector<std::string> folders;
    for (std::size_t start = 0; !list.empty() && start <= list.size();) {
        const auto folder = list.substr(start, list.find_first_of(separators, start) - start);
        folders.emplace_back(folder.empty() ? "." : folder);
        start += folder.size() + 1;
    }
    return folders;
}

/// Splits an object's DT_RPATH or DT_RUNPATH, in which $ORIGIN is the object's own folder.
std::vector<std::string> expandFolders(std::string_view list, const std::string& object) {
    std::vector<std::string> folders = splitFolders(list, ":");
    for (std::string& folder : folders) {
        for (const std::string_view token : {"$ORIGIN", "${ORIGIN}"}) {
            if (const std::size_t at = folder.find(token); at != std::string::npos) {
                folder.replace(at, token.size(), std::filesystem::path(object).parent_path());
            }
        }
    }
    return folders;
}

void append(std::vector<std::string>& folders, const std::vector<std::string>& more) {
    folders.insert(folders.end(), more.begin(), more.end());
}

} // namespace

SearchFolders SearchFolders::forLibrary(const std::string& path,
                                        const DynamicSection& section) const {
    SearchFolders folders{expandFolders(section.runpath.empty() ? section.rpath : "", path),
                          expandFolders(section.runpath, path)};
    append(folders.rpath, rpath);
    return folders;
}

std::vector<std::string> SearchFolders::beforeCache() const {
    std::vector<std::string> folders = runpath.empty() ? rpath : std::vector<std::string>();
    append(folders, splitFolders(libraryPathAtStart, ":;"));
    append(folders, runpath);
    return folders;
}

std::vector<std::string> defaultLibraryFolders() {
    const Owned<void, dlclose> program(dlopen(nullptr, RTLD_LAZY));
    Dl_serinfo sizes{};
    if (!program || dlinfo(program.get(), RTLD_DI_SERINFOSIZE, &sizes) != 0) {
        return {};
    }
    // The folders and their names follow the first record.
    std::vector<Dl_serinfo> buffer(sizes.dls_size / sizeof sizes + 1, sizes);
    std::vector<std::string> folders;
    if (dlinfo(program.get(), RTLD_DI_SERINFO, buffer.data()) == 0) {
        const Dl_serpath* first = buffer.front().dls_serpath;
        for (const Dl_serpath& folder : std::span(first, sizes.dls_cnt)) {
            folders.emplace_back(folder.dls_name);
        }
    }
    return folders;
}

LoaderCache::LoaderCache(int file) {
    const auto size = file < 0 ? 0 : static_cast<std::size_t>(statOf(file).st_size);
    if (size == 0) {
        return;
    }
    void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
    if (start == MAP_FAILED) {
        throwErrno(path);
    }
    mapping_.reset(start, [size](void* mapping) { munmap(mapping, size); });
    // A table in an older format may come first. The cut after the last NUL ends every string.
    std::string_view text(static_cast<const char*>(start), size);
    text.remove_prefix(std::min(text.find(cacheMagic), size));
    text = text.substr(0, text.rfind('\0') + 1);
    CacheHeader header{};
    if (text.size() < sizeof header) {
        return;
    }
    std::memcpy(&header, text.data(), sizeof header);
    const std::size_t count = std::min<std::size_t>(
        header.entryCount, (text.size() - sizeof header) / sizeof(CacheEntry));
    entries_.reserve(count);
    for (std::size_t index = 0; index < count; ++index) {
        CacheEntry entry{};
        std::memcpy(&entry, &text[sizeof header + index * sizeof entry], sizeof entry);
        if (entry.soname < text.size() && entry.path < text.size()) {
            entries_.emplace_back(&text[entry.soname], &text[entry.path]);
        }
    }
}

std::vector<std::string> LoaderCache::find(std::string_view soname) const {
    std::vector<std::string> paths;
    for (const auto& [name, file] : entries_) {
        if (name == soname) {
            paths.emplace_back(file);
        }
    }
    return paths;
}

} // namespace relic
