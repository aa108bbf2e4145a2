#include "formats/workbooks/worksheet/variants.h"

#include <algorithm>
#include <array>

namespace relic::worksheet {
namespace {

using namespace std::string_view_literals;
using enum Maker;

constexpr std::array<Variant, 17> variants{{
    {"\0\0\2\0\x04\x04"sv, "1-2-3 release 1 or Works", Program::Lotus1, Lotus, Family::Release2},
    {"\0\0\2\0\x05\x04"sv, "Symphony", Program::Symphony, Lotus, Family::Release2},
    {"\0\0\2\0\x06\x04"sv, "1-2-3 release 2", Program::Lotus2, Lotus, Family::Release2},
    {"\0\0\2\0\x0B\x0A"sv, "Quattro", Program::Quattro, QuattroPro, Family::Release2},
    {"\0\0\2\0\x20\x51"sv, "Quattro Pro for DOS", Program::QuattroProDos, QuattroPro,
     Family::Release2},
    {"\0\0\2\0\x21\x51"sv, "Quattro Pro 5 for DOS", Program::QuattroPro5Dos, QuattroPro,
     Family::Release2},
    {"\xFF\0\2\0\x04\x04"sv, "Works for Windows", Program::WorksWindows, Lotus, Family::Release2},
    {"\0\0\x1A\0\x00\x10"sv, "1-2-3 release 3", Program::Lotus3, Lotus, Family::Release3},
    {"\0\0\x1A\0\x02\x10"sv, "1-2-3 release 4 or 5", Program::Lotus4, Lotus, Family::Release3},
    {"\0\0\x1A\0\x03\x10"sv, "1-2-3 97", Program::Lotus97, Lotus, Family::Release3},
    {"\0\0\x1A\0\x04\x10"sv, "1-2-3 97", Program::Lotus97, Lotus, Family::Release3},
    {"\0\0\x1A\0\x05\x10"sv, "1-2-3 Millennium", Program::Lotus97, Lotus, Family::Release3},
    {"\0\0\2\0\x01\x10"sv, "Quattro Pro for Windows", Program::QuattroProWindows, QuattroPro,
     Family::QuattroWindows},
    {"\0\0\2\0\x02\x10"sv, "Quattro Pro 6", Program::QuattroProWindows, QuattroPro,
     Family::QuattroWindows},
    {"\0\0\2\0\x07\x10"sv, "Quattro Pro 7 or 8", Program::QuattroProWindows, QuattroPro,
     Family::QuattroWindows, "PerfectOffice_MAIN"},
    {"\1\0\x0E\0QPW9"sv, "Quattro Pro 9 or later", Program::QuattroPro9, QuattroPro,
     Family::Quattro9, "NativeContent_MAIN"},
    {"\x09\x08\x10\0\0\x06"sv, "Works 6 or later", Program::Works6, Lotus, Family::Works6,
     "Workbook"},
}};

} // namespace

std::span<const Variant> allVariants() {
    return variants;
}

const Variant* variantOf(ByteView head) {
    const auto* found = std::ranges::find_if(variants, [head](const Variant& variant) {
        return variant.stream == nullptr && asText(head).starts_with(variant.signature);
    });
    return found == variants.end() ? nullptr : found;
}

} // namespace relic::worksheet
