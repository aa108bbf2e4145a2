#include "formats/workbooks/lucid/body.h"

#include <array>

namespace relic::lucid {
namespace {

constexpr Layout originalRom{"original ROM", 0, 21, 151, false};
constexpr Layout superRom{"Super ROM", 7, 127, 257, true};

constexpr std::array<std::uint8_t, 7> superRomStub{0xF3, 0xDB, 0xD8, 0xF6, 0x02, 0xD3, 0xD8};
constexpr std::array<std::uint8_t, 2> settingsMark{0xC0, 0xFF};
constexpr std::array<std::uint8_t, 3> recordsMark{0x00, 0x00, 0x03};

/// From the start of the settings, where a CR ends the print file's name.
constexpr std::size_t printNameEnd = 10;

} // namespace

const Layout* layoutOf(ByteView start, bool wrapperIsLikely) {
    const Layout& layout = matchesAt(start, 0, superRomStub) ? superRom : originalRom;
    if (!matchesAt(start, layout.settings + 1, settingsMark)) {
        return nullptr;
    }
    const bool marked = matchesAt(start, layout.records - recordsMark.size(), recordsMark);
    const bool named = matchesAt(start, layout.settings + printNameEnd, asBytes("\r"));
    return marked || (named && (wrapperIsLikely || &layout == &superRom)) ? &layout : nullptr;
}

} // namespace relic::lucid
