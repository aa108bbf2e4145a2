#include "base/log.h"

#include "base/files.h"
#include "base/unicode.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <ctime>

namespace relic {
namespace {

/// A log that grows past this size is renamed to NAME.old, replacing the previous old log.
constexpr off_t maxLogSize = 1 << 20;

std::string timestamp() {
    const std::time_t now = std::time(nullptr);
    std::tm parts{};
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts))};
}

} // namespace

void Log::write(std::string_view message) const {
    try {
        if (file_.empty()) {
            writeAll(STDERR_FILENO, asBytes(fmt::format("{}: {}\n", program_, printable(message))));
            return;
        }
        createPrivateFolders(file_.parent_path());
        const Fd file(open(file_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600));
        writeAll(file.get(), asBytes(fmt::format("{} {}[{}]: {}\n", timestamp(), program_, getpid(),
                                                 printable(message))));
        if (statOf(file.get()).st_size > maxLogSize) {
            rename(file_, file_.native() + ".old");
        }
    } catch (const std::system_error&) {
        // A failure of the log itself cannot be reported anywhere.
    }
}

} // namespace relic
