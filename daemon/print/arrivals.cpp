#include "daemon/print/arrivals.h"

#include "base/files.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/inotify.h>
#include <sys/statfs.h>

#include <array>
#include <csignal>
#include <cstring>

namespace relic {

ArrivalWatcher::ArrivalWatcher(const std::filesystem::path& folder)
    : folder_(folder), events_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
    inotify_add_watch(events_.get(), folder.c_str(),
                      IN_MODIFY | IN_CLOSE_WRITE | IN_DELETE | IN_MOVE);
    // The kernel sends SIGIO if a writer opens a file during the moment that we hold a lease on it.
    std::signal(SIGIO, SIG_IGN);
}

std::map<std::string, ArrivalWatcher::Clock::duration>
ArrivalWatcher::unchangedFor(const std::vector<std::string>& names) {
    readEvents();
    const Clock::time_point now = Clock::now();
    std::map<std::string, Observation> seen;
    std::map<std::string, Clock::duration> result;
    for (const std::string& name : names) {
        struct stat status{};
        lstat((folder_ / name).c_str(), &status);
        Observation latest{
            {status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec}, now};
        if (isBeingWritten(name)) {
            continue;
        }
        if (const auto before = seen_.find(name);
            before != seen_.end() && before->second.state == latest.state) {
            latest.since = before->second.since;
        }
        seen[name] = latest;
        result[name] = now - latest.since;
    }
    seen_ = std::move(seen);
    return result;
}

void ArrivalWatcher::readEvents() {
    std::array<char, 16 << 10> buffer{};
    for (ssize_t size = 0; (size = read(events_.get(), buffer.data(), buffer.size())) > 0;) {
        inotify_event event{};
        for (const char* at = buffer.data(); at < buffer.data() + size;
             at += sizeof event + event.len) {
            std::memcpy(&event, at, sizeof event);
            const std::string name = event.len > 0 ? at + sizeof event : "";
            if ((event.mask & IN_Q_OVERFLOW) != 0) {
                unclosed_.clear();
            } else if ((event.mask & IN_MODIFY) != 0) {
                unclosed_.insert(name);
            } else {
                unclosed_.erase(name);
            }
        }
    }
}

// The kernel refuses a read lease while anyone has the file open for writing, but it grants leases
// only to the file's owner and to root. For other files the inotify events decide.
bool ArrivalWatcher::isBeingWritten(const std::string& name) const {
    const Fd file = openToRead(AT_FDCWD, (folder_ / name).c_str(), O_NOFOLLOW);
    struct statfs system{};
    // Network file systems refuse leases even without a writer, so only the events count there.
    const bool isRemote = fstatfs(file.get(), &system) == 0 &&
                          (system.f_type == NFS_SUPER_MAGIC || system.f_type == CIFS_SUPER_MAGIC ||
                           system.f_type == SMB2_SUPER_MAGIC);
    if (!isRemote && fcntl(file.get(), F_SETLEASE, F_RDLCK) == 0) {
        return false;
    }
    return (!isRemote && errno == EAGAIN) || unclosed_.contains(name);
}

} // namespace relic
