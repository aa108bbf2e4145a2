#include "base/atomic_file.h"

#include "base/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/random.h>

namespace relic {
namespace {

std::filesystem::path temporaryBeside(const std::filesystem::path& path) {
    std::uint64_t random = 0;
    checked(getrandom(&random, sizeof random, 0), "getrandom");
    return path.parent_path() / fmt::format(".relic-{:016x}.tmp", random);
}

bool linkAs(const Fd& file, const std::filesystem::path& name) {
    return linkat(AT_FDCWD, pathOf(file.get()).c_str(), AT_FDCWD, name.c_str(),
                  AT_SYMLINK_FOLLOW) == 0;
}

} // namespace

AtomicFile::AtomicFile(std::filesystem::path path, ByteView bytes, mode_t mode)
    : path_(std::move(path)) {
    const std::filesystem::path folder = path_.has_parent_path() ? path_.parent_path() : ".";
    file_ = Fd(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
    if (!file_) {
        temporary_ = temporaryBeside(path_);
        file_ = Fd(open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
    }
    if (!file_) {
        fail(errno);
    }
    try {
        writeAll(file_.get(), bytes);
    } catch (const std::system_error& error) {
        fail(error.code().value());
    }
}

AtomicFile::~AtomicFile() {
    discard();
}

void AtomicFile::commit() {
    if (temporary_.empty()) {
        if (linkAs(file_, path_)) {
            return;
        }
        // A link cannot replace a file; a rename can.
        temporary_ = temporaryBeside(path_);
        if (!linkAs(file_, temporary_)) {
            fail(errno);
        }
    }
    // Network file systems report a failed write on closing.
    if (close(file_.release()) != 0 || rename(temporary_.c_str(), path_.c_str()) != 0) {
        fail(errno);
    }
    temporary_.clear();
}

void AtomicFile::discard() {
    if (!temporary_.empty()) {
        unlink(temporary_.c_str());
        temporary_.clear();
    }
}

void AtomicFile::fail(int error) {
    discard();
    throwErrno("cannot write " + path_.native(), error);
}

} // namespace relic
