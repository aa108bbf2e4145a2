#include "daemon/print/spool_folder.h"

#include "base/atomic_file.h"
#include "base/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <chrono>
#include <climits>

namespace relic {
namespace {

namespace fs = std::filesystem;

constexpr const char* stateFolder = ".relic-spool";
constexpr const char* version = "v1";
constexpr const char* reasonSuffix = ".reason.txt";

Fd subfolder(const Fd& parent, const char* name, mode_t mode) {
    mkdirat(parent.get(), name, mode);
    Fd folder(openat(parent.get(), name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    if (!folder) {
        const int error = errno;
        throwErrno(fmt::format("cannot open its folder {}", name), error);
    }
    return folder;
}

std::vector<std::string> namesIn(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
        names.push_back(entry.path().filename());
    }
    std::ranges::sort(names);
    return names;
}

bool isTaken(const fs::path& path) {
    std::error_code ignored;
    return exists(symlink_status(path, ignored));
}

/// Renames a file, and returns false if `to` exists. Network file systems cannot check that
/// atomically, so on those the caller's earlier check has to suffice.
bool moveWithoutReplacing(const fs::path& from, const fs::path& to) {
    int result = renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE);
    if (result != 0 && errno == EINVAL) {
        result = rename(from.c_str(), to.c_str());
    }
    return (result == 0 || errno != EEXIST) && checked(result, "cannot move it") == 0;
}

/// Numbers a repeated name, so that the second A.PIC becomes A~2.PIC. A long name is cut to leave
/// room for `reasonSuffix`.
std::string numbered(const std::string& name, unsigned count) {
    const fs::path shorter = name.substr(0, NAME_MAX - 24);
    return count == 1 ? shorter.native()
                      : fmt::format("{}~{}{}", shorter.stem().native(), count,
                                    shorter.extension().native());
}

} // namespace

SpoolFolder::SpoolFolder(const fs::path& folder)
    : top_(checked(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), "cannot open it")),
      lock_(subfolder(top_, stateFolder, 0700)) {
    if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw std::runtime_error("another relic spool serves it");
    }
    state_ = subfolder(lock_, version, 0700);
    subfolder(top_, "done", ACCESSPERMS);
    subfolder(top_, "failed", ACCESSPERMS);
}

std::vector<std::string> SpoolFolder::waiting() const {
    std::vector<std::string> names = namesIn(relic::pathOf(top_.get()));
    std::erase_if(names, [this](const std::string& name) {
        std::error_code ignored;
        return name.starts_with('.') || !is_regular_file(symlink_status(pathOf(name), ignored));
    });
    return names;
}

fs::path SpoolFolder::pathOf(const std::string& name) const {
    return relic::pathOf(top_.get()) / name;
}

std::vector<SpoolFolder::Claim> SpoolFolder::claims() const {
    std::vector<Claim> found;
    for (const std::string& token : namesIn(relic::pathOf(state_.get()))) {
        const std::vector<std::string> names = namesIn(folderOf(token) / "file");
        if (names.empty()) {
            // This cleanup removes only the entries that we create, and never a non-empty folder.
            unlink((folderOf(token) / "job").c_str());
            rmdir((folderOf(token) / "file").c_str());
            rmdir(folderOf(token).c_str());
        } else {
            found.push_back({token, names.front()});
        }
    }
    return found;
}

SpoolFolder::Claim SpoolFolder::claim(const std::string& name) const {
    Claim claim{fmt::format("{:016x}", std::chrono::system_clock::now().time_since_epoch().count()),
                name};
    createPrivateFolders(pathOf(claim).parent_path());
    moveWithoutReplacing(pathOf(name), pathOf(claim));
    return claim;
}

fs::path SpoolFolder::pathOf(const Claim& claim) const {
    return folderOf(claim.token) / "file" / claim.name;
}

std::optional<SpoolFolder::RecordedJob> SpoolFolder::jobOf(const Claim& claim) const {
    const Fd file = openToRead(AT_FDCWD, (folderOf(claim.token) / "job").c_str(), O_NOFOLLOW);
    const std::string text(file ? asText(readAll(file.get(), PATH_MAX)) : "");
    const std::size_t space = text.find(' ');
    return space == std::string::npos
               ? std::nullopt
               : std::optional(RecordedJob{std::stoi(text), text.substr(space + 1)});
}

void SpoolFolder::recordJob(const Claim& claim, const RecordedJob& job) const {
    const fs::path path = folderOf(claim.token) / "job";
    AtomicFile(path, asBytes(fmt::format("{} {}", job.id, job.title)), 0600).commit();
    fsync(openToRead(AT_FDCWD, path.c_str()).get());
}

std::string SpoolFolder::moveToDoneOrFailed(const Claim& claim,
                                            const std::optional<std::string>& reason) const {
    const char* kind = reason ? "failed" : "done";
    const Fd folder = subfolder(top_, kind, ACCESSPERMS);
    for (unsigned count = 1;; ++count) {
        const fs::path path = relic::pathOf(folder.get()) / numbered(claim.name, count);
        const fs::path reasonPath = path.native() + reasonSuffix;
        if (isTaken(path) || (reason && isTaken(reasonPath))) {
            continue;
        }
        if (reason) {
            AtomicFile(reasonPath, asBytes(*reason), DEFFILEMODE).commit();
        }
        if (moveWithoutReplacing(pathOf(claim), path)) {
            return kind / path.filename();
        }
    }
}

fs::path SpoolFolder::folderOf(const std::string& token) const {
    return relic::pathOf(state_.get()) / token;
}

} // namespace relic
