#pragma once

#include "base/errors.h"

#include <memory>
#include <span>
#include <vector>

namespace relic {

/// A status says whether a file came out complete and correct, and if not, what is wrong with it. A
/// mount holds one for every name, so a status that is ok takes no memory beyond a pointer.
class Status {
public:
    /// A default-constructed status is ok.
    Status() = default;
    Status(std::optional<Problem> damage, std::vector<Problem> warnings);

    static Status damaged(std::string cause) { return {Problem{std::move(cause)}, {}}; }
    static Status warning(std::string cause) { return {std::nullopt, {Problem{std::move(cause)}}}; }

    bool isOk() const { return !problems_; }
    bool isDamaged() const { return damage() != nullptr; }

    /// Returns why content is missing or cannot be trusted, or null if the file is not damaged.
    const Problem* damage() const;

    /// Returns the ways in which the result may differ from what the author saw.
    std::span<const Problem> warnings() const;

    /// Returns this status with the problems of another. Of two causes of damage, the first stays.
    Status with(const Status& other) const;

    /// Returns one line for people: "ok", "warning: ..." or "damaged: ...". No code parses it.
    std::string describe() const;

    bool operator==(const Status& other) const;

private:
    struct Problems {
        std::optional<Problem> damage;
        std::vector<Problem> warnings;

        bool operator==(const Problems&) const = default;
    };

    std::shared_ptr<const Problems> problems_;
};

} // namespace relic
