// Open files and folders, which the kernel holds as numbers.

#pragma once

#include "fsview/fuse_request.h"
#include "tree/open_file.h"

namespace relic {

template <typename Handle>
Handle* handleOf(const fuse_file_info* info) {
    return reinterpret_cast<Handle*>(info->fh);
}

/// Answers an open. The kernel then owns the handle until its release, unless the caller has gone.
template <typename Handle>
void replyOpen(FuseRequest& request, Handle content) {
    auto handle = std::make_unique<Handle>(std::move(content));
    fuse_file_info info{};
    info.keep_cache = std::is_same_v<Handle, OpenFile>;
    info.noflush = 1;
    info.fh = reinterpret_cast<std::uintptr_t>(handle.release());
    if (fuse_reply_open(request.take(), &info) != 0) {
        handle.reset(handleOf<Handle>(&info));
    }
}

template <typename Handle>
void replyRelease(FuseRequest& request, const fuse_file_info* info) {
    const std::unique_ptr<Handle> handle(handleOf<Handle>(info));
    fuse_reply_err(request.take(), 0);
}

} // namespace relic
