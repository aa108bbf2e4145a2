#include "formats/rasters/pc/fonts.h"

#include <array>

namespace relic::pc {

std::span<const Font> fonts() {
    using namespace std::string_view_literals;
    // generator/make_fonts.cpp writes this table into the build folder.
    static constexpr std::array table{
#include "pc_fonts.inc"
    };
    return table;
}

} // namespace relic::pc
