// These error types are shared by all layers. A failed system call is a std::system_error.

#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace relic {

/// A problem is something wrong with a file, with its offset in the file if it has one.
struct Problem {
    std::string cause;
    std::optional<std::uint64_t> offset;

    /// Returns the cause, followed by "(offset N)" if there is an offset.
    std::string describe() const;

    bool operator==(const Problem&) const = default;
};

/// A decoder throws this error when it cannot go on. What it has decoded so far is kept.
class FormatError : public std::runtime_error {
public:
    explicit FormatError(const Problem& problem)
        : std::runtime_error(problem.cause), offset_(problem.offset) {}
    FormatError(const std::string& cause, std::uint64_t offset)
        : FormatError(Problem{cause, offset}) {}

    Problem problem() const { return {what(), offset_}; }

private:
    std::optional<std::uint64_t> offset_;
};

/// This error reports a mistake in the user's command line, options or environment.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace relic
