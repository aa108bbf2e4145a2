#pragma once

#include "fsview/fuse_request.h"
#include "tree/open_file.h"

#include <unordered_map>

namespace relic {

/// The open files or folders that the kernel holds as numbers. The table owns them, because the
/// kernel releases none of those that are open when the mount ends. Thread-safe.
template <typename Handle>
class HandleTable {
public:
    /// Answers an open with a new handle. If `isFixed`, the kernel keeps the file's pages or the
    /// folder's listing for later handles.
    void replyOpen(FuseRequest& request, Handle content, bool isFixed) {
        auto handle = std::make_unique<Handle>(std::move(content));
        fuse_file_info info{};
        info.keep_cache = isFixed;
        info.cache_readdir = isFixed && !std::is_same_v<Handle, OpenFile>;
        info.noflush = 1;
        info.fh = reinterpret_cast<std::uintptr_t>(handle.get());
        {
            const std::scoped_lock lock(mutex_);
            handles_.emplace(info.fh, std::move(handle));
        }
        // If the caller has gone, the kernel will not release the handle.
        if (fuse_reply_open(request.take(), &info) != 0) {
            erase(&info);
        }
    }

    /// A handle's number is its address, so reading takes no lock.
    Handle& get(const fuse_file_info* info) const { return *reinterpret_cast<Handle*>(info->fh); }

    void replyRelease(FuseRequest& request, const fuse_file_info* info) {
        fuse_reply_err(request.take(), 0);
        erase(info);
    }

private:
    void erase(const fuse_file_info* info) {
        std::unique_lock lock(mutex_);
        const auto removed = handles_.extract(info->fh);
        // Closing a large file that has been deleted takes time, so it happens outside the lock.
        lock.unlock();
    }

    std::mutex mutex_;
    std::unordered_map<std::uint64_t, std::unique_ptr<Handle>> handles_;
};

} // namespace relic
