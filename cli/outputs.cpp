#include "cli/outputs.h"

#include "base/atomic_file.h"
#include "base/files.h"
#include "cli/inputs.h"
#include "render/options.h"

#include <fcntl.h>

namespace relic {

namespace fs = std::filesystem;

void writeOutput(const std::string& name, ByteView bytes, mode_t mode) {
    std::error_code ignored;
    const fs::file_status status = fs::status(name, ignored);
    if (name == standardStream || name == "/dev/stdout") {
        writeAll(STDOUT_FILENO, bytes);
    } else if (exists(status) && !is_regular_file(status)) {
        // A device or a FIFO is written to, not replaced.
        const Fd stream(open(name.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
        if (!stream) {
            const int error = errno;
            throwErrno("cannot write " + name, error);
        }
        writeAll(stream.get(), bytes);
    } else {
        AtomicFile(exists(status) ? fs::canonical(name) : fs::path(name), bytes, mode).commit();
    }
}

void refuseToOverwrite(const std::string& input, const std::string& output) {
    if (std::error_code ignored; fs::equivalent(input, output, ignored)) {
        throw UsageError(input + " would be overwritten by its own output");
    }
}

} // namespace relic
