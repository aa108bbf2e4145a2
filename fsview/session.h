#pragma once

#include "base/owned.h"
#include "fsview/view.h"

namespace relic {

/// A mounted FUSE session, which is unmounted when this ends.
class Session {
public:
    /// Mounts, or throws. Starts no thread, so the process can still go to the background.
    Session(const std::string& sourceName, const std::filesystem::path& mountPoint,
            const std::vector<std::string>& fuseOptions);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Hands requests to `view` until the mount is removed or a signal arrives.
    void serve(View& view);

    /// What libfuse's callbacks are given.
    struct Context {
        View* view = nullptr;
        /// The next reply is the one that ends the handshake, and needs a flag added.
        std::atomic<bool> amendsHandshake = false;
    };

private:
    std::filesystem::path mountPoint_;
    Context context_;
    Owned<fuse_session, fuse_session_destroy> session_;
};

} // namespace relic
