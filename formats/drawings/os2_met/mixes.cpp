#include "formats/drawings/os2_met/mixes.h"

#include <map>

namespace relic::os2_met {
namespace {

using enum MixBlend::Source;

const std::map<std::uint8_t, MixBlend> mixBlends{
    {0x01, {"OR", Blend::Screen}},
    {0x02, {"overpaint"}},
    {0x04, {"XOR", Blend::Difference}},
    {0x06, {"AND", Blend::Multiply}},
    {0x07, {"subtract", Blend::Multiply, Inverse}},
    {0x08, {"source AND NOT destination", Blend::Multiply, Same, true}},
    {0x09, {"all zeros", Blend::Normal, Black}},
    {0x0A, {"NOR", Blend::Multiply, Inverse, true}},
    {0x0B, {"NOT XOR", Blend::Difference, Inverse}},
    {0x0C, {"invert", Blend::Difference, White}},
    {0x0D, {"source OR NOT destination", Blend::Screen, Same, true}},
    {0x0E, {"NOT source", Blend::Normal, Inverse}},
    {0x0F, {"NOT source OR destination", Blend::Screen, Inverse}},
    {0x10, {"NAND", Blend::Screen, Inverse, true}},
    {0x11, {"all ones", Blend::Normal, White}},
};

} // namespace

Color MixBlend::sourceColor(Color color) const {
    switch (source) {
    case Inverse:
        return Color::rgb(~color.packed());
    case Black:
        return Color::rgb(0x000000);
    case White:
        return Color::rgb(0xFFFFFF);
    case Same:
        break;
    }
    return color;
}

const MixBlend* blendForMix(std::uint8_t mix) {
    const auto found = mixBlends.find(mix);
    return found == mixBlends.end() ? nullptr : &found->second;
}

} // namespace relic::os2_met
