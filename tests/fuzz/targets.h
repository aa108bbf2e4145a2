#pragma once

#include "base/bytes.h"

#include <functional>
#include <string>
#include <vector>

namespace relic::test {

struct FuzzTarget {
    std::string name;
    /// Takes any bytes. Whatever it throws is a fault of the product's.
    std::function<void(ByteView)> run;
    std::function<std::vector<std::string>()> seeds;
};

/// One for each parser.
const std::vector<FuzzTarget>& fuzzTargets();

} // namespace relic::test
