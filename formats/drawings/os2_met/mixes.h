#pragma once

#include "formats/model/drawing.h"

namespace relic::os2_met {

/// Describes how to imitate a mix with a blend mode. Mixes work on the bits of a device's pixels.
/// On a true-colour device the imitation is exact if each primary of the colour is off or fully on.
struct MixBlend {
    enum class Source { Same, Inverse, Black, White };

    std::string_view name;
    Blend blend = Blend::Normal;
    Source source = Source::Same;
    /// This flag asks for the destination under the mark to be inverted first.
    bool invertsFirst = false;

    Color sourceColor(Color color) const;
};

/// Returns null for a mix that paints nothing or is unknown.
const MixBlend* blendForMix(std::uint8_t mix);

} // namespace relic::os2_met
