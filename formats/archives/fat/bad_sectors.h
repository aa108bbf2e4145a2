#pragma once

#include "base/byte_source.h"

#include <algorithm>
#include <string>

namespace relic::fat {

/// The sectors of a flat image whose bytes are known to be missing or wrong.
class BadSectors {
public:
    /// Sectors must be added in the order of their offsets. `cause` is a clause that names one.
    void add(std::uint64_t offset, std::uint64_t size, std::string cause) {
        sectors_.push_back({offset, offset + size, std::move(cause)});
    }

    bool touch(const Extent& extent) const { return !within(extent).empty(); }

    /// Names the first few bad sectors within these extents, and counts the rest. The result is
    /// empty if there are none.
    std::string describe(const Extents& extents) const {
        constexpr std::size_t mostNamed = 8;
        std::string text;
        std::size_t count = 0;
        for (const Extent& extent : extents) {
            const std::span<const Sector> found = within(extent);
            for (std::size_t index = 0; index < found.size() && count + index < mostNamed;
                 ++index) {
                text.append(text.empty() ? "" : "; ").append(found[index].cause);
            }
            count += found.size();
        }
        if (count > mostNamed) {
            text += "; and so on, for " + std::to_string(count) + " sectors in all";
        }
        return text;
    }

private:
    struct Sector {
        std::uint64_t start;
        std::uint64_t end;
        std::string cause;
    };

    std::span<const Sector> within(const Extent& extent) const {
        const auto first = std::ranges::upper_bound(sectors_, extent.offset, {}, &Sector::end);
        return {first, std::ranges::lower_bound(first, sectors_.end(), extent.offset + extent.size,
                                                {}, &Sector::start)};
    }

    std::vector<Sector> sectors_;
};

} // namespace relic::fat
