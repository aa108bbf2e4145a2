#pragma once

#include "formats/archives/member_sink.h"

namespace relic {

/// Marks the files of an archive whose one checksum has failed or was never reached. A member that
/// has a checksum of its own is left alone.
class UncheckedMembers : public MemberFilter {
public:
    /// Each file gets `damage` if that is set, and otherwise `warning`.
    UncheckedMembers(MemberSink& next, std::optional<Problem> damage, Problem warning)
        : MemberFilter(next), damage_(std::move(damage)), warning_(std::move(warning)) {}

    void add(const MemberHeader& header, MemberContent content) override {
        MemberHeader marked = header;
        if (header.kind == MemberKind::File && std::holds_alternative<Extents>(content)) {
            if (damage_) {
                content = *damage_;
            } else {
                marked.warnings.push_back(warning_);
            }
        }
        MemberFilter::add(marked, std::move(content));
    }

private:
    std::optional<Problem> damage_;
    Problem warning_;
};

} // namespace relic
