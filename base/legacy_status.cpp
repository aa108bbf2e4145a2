#include "base/legacy_status.h"

namespace relic {

Status legacyStatus(std::string_view line) {
    constexpr std::string_view warning = "warning: ";
    constexpr std::string_view damaged = "damaged: ";
    if (line == "ok") {
        return {};
    }
    if (line.starts_with(warning)) {
        return Status::warning(std::string(line.substr(warning.size())));
    }
    return Status::damaged(
        std::string(line.substr(line.starts_with(damaged) ? damaged.size() : 0)));
}

} // namespace relic
