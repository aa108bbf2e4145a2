#pragma once

#include "base/fd.h"
#include "formats/archives/spool.h"

#include <filesystem>
#include <functional>

namespace relic {

/// An empty file without a name, open to read and write, and how much may be written to it.
struct SpoolFile {
    Fd file;
    std::uint64_t room = 0;

    /// Makes one in `folder`. If that is empty or unusable, it makes one in $TMPDIR or /var/tmp,
    /// and failing that in memory. It may take half of the free space.
    static SpoolFile make(const std::filesystem::path& folder = {});
};

/// A spool that stays in memory while it is small, and then moves to a file. Writing more than the
/// file has room for throws ENOSPC.
class FileSpool : public Spool {
public:
    explicit FileSpool(std::function<SpoolFile()> getFile) : getFile_(std::move(getFile)) {}

    std::uint64_t size() const override { return written_ + pending_.size(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override;
    void append(ByteView bytes) override;

    /// Ends the spool. Returns its bytes as a sealed file, or nothing if they are in the file that
    /// `getFile` gave.
    Fd finish();

private:
    void flush();

    std::function<SpoolFile()> getFile_;
    SpoolFile disk_;
    std::uint64_t written_ = 0;
    /// The bytes that follow those in the file.
    Bytes pending_;
};

} // namespace relic
