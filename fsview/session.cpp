#include "fsview/session.h"

#include "fsview/mount_point.h"

#include <fcntl.h>
#include <linux/fuse.h>
#include <sys/uio.h>

#include <array>

namespace relic {
namespace {

/// FUSE's threads wait only for the source's own disk.
constexpr unsigned mostThreads = 32;

/// This version of libfuse is the first that tells the kernel about FUSE_CAP_PARALLEL_DIROPS.
constexpr int passesParallelFlag = 317;

View& viewOf(fuse_req_t request) {
    return *static_cast<Session::Context*>(fuse_req_userdata(request))->view;
}

/// Runs one of View's operations behind the one exception barrier. A pointer among the arguments
/// is libfuse's, and is valid only until the operation first waits.
template <auto Method, typename... Arguments>
Task<> serveRequest(fuse_req_t raw, Arguments... arguments) {
    View& view = viewOf(raw);
    FuseRequest request(raw);
    try {
        if constexpr (std::is_void_v<decltype((view.*Method)(request, arguments...))>) {
            (view.*Method)(request, arguments...);
        } else {
            request.watchForInterrupt();
            Task<> operation = (view.*Method)(request, arguments...);
            co_await operation;
        }
    } catch (const std::system_error& error) {
        request.fail(error.code().value());
    } catch (const SourceError&) {
        request.fail(EIO);
    } catch (const std::exception& error) {
        view.log().write(error.what());
        request.fail(EIO);
    }
}

/// Makes a libfuse callback of one of View's operations.
template <auto Method, typename... Arguments>
void call(fuse_req_t raw, Arguments... arguments) {
    spawn(serveRequest<Method>(raw, arguments...));
}

void initialise(void* context, fuse_conn_info* connection) {
    // A node's bytes never change, so the kernel need not check them on each read.
    connection->want &= ~unsigned{FUSE_CAP_AUTO_INVAL_DATA};
    connection->want |= connection->capable & (FUSE_CAP_PARALLEL_DIROPS | FUSE_CAP_POSIX_ACL);
    static_cast<Session::Context*>(context)->amendsHandshake =
        (connection->want & FUSE_CAP_PARALLEL_DIROPS) != 0;
}

fuse_lowlevel_ops operations() {
    fuse_lowlevel_ops table{};
    table.init = initialise;
    table.lookup = call<&View::lookup>;
    table.forget = [](fuse_req_t request, fuse_ino_t id, std::uint64_t references) {
        viewOf(request).forget(id, references);
        fuse_reply_none(request);
    };
    table.getattr = call<&View::getattr>;
    table.readlink = call<&View::readlink>;
    table.open = call<&View::open>;
    table.read = call<&View::read>;
    table.release = call<&View::release>;
    table.opendir = call<&View::opendir>;
    table.readdir = call<&View::readdir>;
    table.readdirplus = call<&View::readdirplus>;
    table.releasedir = call<&View::releasedir>;
    table.getxattr = call<&View::getxattr>;
    table.listxattr = call<&View::listxattr>;
    table.statfs = call<&View::statfs>;
    return table;
}

// Without FUSE_PARALLEL_DIROPS the kernel sends one lookup at a time for each folder, so one slow
// render would stall its neighbours. Older libfuse accepts the capability but leaves it out of the
// handshake (its pull request 861), so there we add it on the way to the device.
ssize_t writeAmended(int device, iovec* parts, int count, void* context) {
    if (static_cast<Session::Context*>(context)->amendsHandshake.exchange(false) && count == 2) {
        static_cast<fuse_init_out*>(parts[1].iov_base)->flags |= FUSE_PARALLEL_DIROPS;
    }
    return writev(device, parts, count);
}

ssize_t readDevice(int device, void* buffer, std::size_t size, void* /*context*/) {
    return read(device, buffer, size);
}

std::string optionList(const std::string& sourceName, const std::vector<std::string>& extra) {
    // With default_permissions the kernel checks each caller against the source's owner and mode.
    std::string list = "ro,nodev,nosuid,default_permissions,subtype=relicfs,fsname=";
    for (const char character : sourceName) {
        list += character == ',' || character == '\\' ? "\\" : "";
        list += character;
    }
    for (const std::string& option : extra) {
        list += "," + option;
    }
    return list;
}

/// Closes the connection by putting a broken pipe in its place. That polls as an ended connection
/// does, on which libfuse frees its memory and unmounts nothing. Returns false if it cannot.
bool disconnect(int device) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        return false;
    }
    const Fd reading(ends[0]);
    const Fd writing(ends[1]);
    return dup3(writing.get(), device, O_CLOEXEC) >= 0;
}

} // namespace

Session::Session(const std::string& sourceName, const std::filesystem::path& mountPoint,
                 const std::vector<std::string>& fuseOptions)
    : mountPoint_(mountPoint) {
    fuse_args words{};
    const Owned<fuse_args, fuse_opt_free_args> ownedWords(&words);
    fuse_opt_add_arg(&words, "relicfs");
    fuse_opt_add_arg(&words, ("-o" + optionList(sourceName, fuseOptions)).c_str());
    const fuse_lowlevel_ops table = operations();
    session_.reset(fuse_session_new(&words, &table, sizeof table, &context_));
    // libfuse has already printed the cause.
    if (!session_ || fuse_session_mount(session_.get(), mountPoint.c_str()) != 0) {
        throw std::runtime_error("cannot mount on " + mountPoint.native());
    }
    if (fuse_version() < passesParallelFlag) {
        const fuse_custom_io io{.writev = writeAmended, .read = readDevice};
        fuse_session_custom_io(session_.get(), &io, fuse_session_fd(session_.get()));
    }
    fuse_set_signal_handlers(session_.get());
}

Session::~Session() {
    fuse_remove_signal_handlers(session_.get());
    // While the connection lives, libfuse unmounts whatever is topmost on the path. After a lazy
    // unmount, or under another mount, that is someone else's file system.
    if (isRelicfsMount(mountPoint_) || disconnect(fuse_session_fd(session_.get()))) {
        fuse_session_unmount(session_.get());
    }
}

void Session::serve(View& view) {
    context_.view = &view;
    const Owned<fuse_loop_config, fuse_loop_cfg_destroy> config(fuse_loop_cfg_create());
    fuse_loop_cfg_set_max_threads(config.get(), mostThreads);
    // A positive result is the signal that ended the loop.
    if (const int result = fuse_session_loop_mt(session_.get(), config.get()); result < 0) {
        throwErrno("the FUSE session failed", -result);
    }
}

} // namespace relic
