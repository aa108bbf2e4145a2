// The kinds of error that all layers share. A failed system call is a std::system_error.

#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace relic {

/// Something wrong with a file, and where in the file it is, if it has a place.
struct Problem {
    std::string cause;
    std::optional<std::uint64_t> offset;

    /// The cause, followed by "(offset N)" when there is one.
    std::string describe() const;

    bool operator==(const Problem&) const = default;
};

/// Thrown when decoding cannot go on. What was decoded before it is kept.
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

/// A mistake in what the user asked for.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace relic
