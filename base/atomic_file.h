#pragma once

#include "base/bytes.h"
#include "base/fd.h"

#include <sys/types.h>

#include <filesystem>

namespace relic {

/// A file that appears under its name whole or not at all. Where the file system allows, it has
/// no name until `commit`, so even a killed process leaves nothing behind.
class AtomicFile {
public:
    /// Writes `bytes` to a file that `commit` will name `path`. Errors name the path.
    AtomicFile(std::filesystem::path path, ByteView bytes, mode_t mode);
    /// Takes a finished file that was opened with O_TMPFILE on the file system of `path`.
    AtomicFile(std::filesystem::path path, Fd unnamed)
        : path_(std::move(path)), file_(std::move(unnamed)) {}
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    /// Gives the file its name, replacing any existing file of that name.
    void commit();

private:
    void discard();
    [[noreturn]] void fail(int error);

    std::filesystem::path path_;
    /// The temporary name is empty while the file has none.
    std::filesystem::path temporary_;
    Fd file_;
};

} // namespace relic
