#pragma once

#include <filesystem>
#include <string>

namespace relic {

/// Writes lines to standard error, or to a file that several processes share. It is thread-safe.
class Log {
public:
    /// Without a file, lines go to standard error.
    explicit Log(std::string program, std::filesystem::path file = {})
        : program_(std::move(program)), file_(std::move(file)) {}

    /// Writes one line. Control characters and invalid bytes are escaped, so that a file's name or
    /// text cannot forge a line. A failure to write the log is ignored.
    void write(std::string_view message) const;

private:
    std::string program_;
    std::filesystem::path file_;
};

} // namespace relic
