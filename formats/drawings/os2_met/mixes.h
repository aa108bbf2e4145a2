#pragma once

#include "formats/model/drawing.h"

namespace relic::os2_met {

/// A way to paint a mark that has the effect of a mix. Mixes work on the bits of a device's pixels.
/// On a true-colour device this is exact where each primary of the ink is off or fully on.
struct MixRecipe {
    enum class Source { Same, Inverse, Black, White };

    std::string_view name;
    Blend blend = Blend::Normal;
    Source source = Source::Same;
    /// What lies under the mark is inverted first.
    bool invertsFirst = false;

    Color inkFor(Color color) const;
};

/// Null for a mix that paints nothing or is unknown.
const MixRecipe* recipeFor(std::uint8_t mix);

} // namespace relic::os2_met
