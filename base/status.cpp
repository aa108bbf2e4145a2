#include "base/status.h"

namespace relic {

Status::Status(std::optional<Problem> damage, std::vector<Problem> warnings) {
    if (damage || !warnings.empty()) {
        problems_ = std::make_shared<Problems>(Problems{std::move(damage), std::move(warnings)});
    }
}

const Problem* Status::damage() const {
    return problems_ && problems_->damage ? &*problems_->damage : nullptr;
}

std::span<const Problem> Status::warnings() const {
    return problems_ ? problems_->warnings : std::span<const Problem>();
}

Status Status::with(const Status& other) const {
    if (isOk() || other.isOk()) {
        return isOk() ? other : *this;
    }
    std::vector<Problem> all = problems_->warnings;
    all.insert(all.end(), other.warnings().begin(), other.warnings().end());
    return {isDamaged() ? problems_->damage : other.problems_->damage, std::move(all)};
}

std::string Status::describe() const {
    std::string line = isDamaged() ? "damaged: " + damage()->describe() : "";
    for (const Problem& warning : warnings()) {
        line += line.empty() ? "warning: " : "; warning: ";
        line += warning.describe();
    }
    return isOk() ? "ok" : line;
}

bool Status::operator==(const Status& other) const {
    return problems_ && other.problems_ ? *problems_ == *other.problems_ : isOk() == other.isOk();
}

} // namespace relic
