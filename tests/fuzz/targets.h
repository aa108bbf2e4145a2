#pragma once

#include "base/bytes.h"

#include <functional>
#include <string>
#include <vector>

namespace relic::test {

using Seeds = std::vector<std::string>;

struct FuzzTarget {
    std::string name;
    /// Takes any bytes. Whatever it throws is a fault of the product's.
    std::function<void(ByteView)> run;
    std::function<Seeds()> seeds;
    /// The ids of the formats that the target reads.
    std::vector<std::string_view> formats;
};

/// A constant of this type at namespace scope adds a target to `fuzzTargets`. Targets that have
/// one name become one target, with the seeds and the formats of them all.
struct RegisterFuzzTarget {
    explicit RegisterFuzzTarget(FuzzTarget target);
};

/// A target that decodes and renders files of these formats. It is named after the first.
FuzzTarget formatTarget(const std::vector<std::string_view>& ids, Seeds (*seeds)());

/// A target that lists archives of these formats and reads their members. It is named after the
/// first.
FuzzTarget archiveTarget(const std::vector<std::string_view>& ids, Seeds (*seeds)());

/// Every registered target. The list is complete once `main` has started.
const std::vector<FuzzTarget>& fuzzTargets();

} // namespace relic::test
