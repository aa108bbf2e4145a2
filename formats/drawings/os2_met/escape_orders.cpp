// Escapes record calls that have no order of their own.

#include "formats/drawings/os2_met/defaults.h"
#include "formats/drawings/os2_met/orders.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

constexpr std::uint8_t registered = 0x80;
constexpr std::size_t mostSavedStates = 1024;

enum Escape : std::uint8_t { SetPixel = 0x01, BitBlt = 0x02, FloodFill = 0x03, DrawBits = 0x04 };

enum ExtendedEscape : std::uint8_t {
    LoadColors = 0x01,
    DefineFont = 0x02,
    DeleteLocalId = 0x03,
    ResetState = 0x05,
    SetCodePage = 0x08,
    SetDefaultViewing = 0x09,
    ErasePage = 0x0C,
    IntersectClip = 0x0D,
    ExcludeClip = 0x0F,
    SaveState = 0x14,
    RestoreState = 0x15,
    SetDefaultAttributes = 0x16,
    SetDefaultWindow = 0x18,
};

enum ColorFormat : std::uint32_t { IndexAndRgb = 1, ConsecutiveRgb = 2, RgbMode = 3 };

void setPixel(Machine& m, Operands& data) {
    const Point at = m.toDrawing().apply(data.point());
    m.canvas.fill(Path::rectangle(Rect{at.x, at.y, at.x, at.y}.grown(0.5)), FillRule::EvenOdd,
                  {m.foreground(Lines)});
}

void floodFill(Machine& m, Operands& data) {
    const bool isBoundary = data.u8() == 0;
    const Color color = m.resolve({ColorRef::Kind::Index, data.littleEndian(3)});
    m.canvas.flood(m.toDrawing().apply(m.state.position), color, isBoundary);
}

void loadColors(Machine& m, Operands& data) {
    ColorTable& colors = m.resources.colors;
    if ((data.u32le() & 1) != 0) {
        colors = {};
    }
    const std::uint32_t format = data.u32le();
    colors.setRgbMode(format == RgbMode);
    if (format != IndexAndRgb && format != ConsecutiveRgb) {
        return;
    }
    std::uint32_t next = data.u32le();
    Reader values = data.part(std::size_t{4} * data.u32le());
    while (!values.atEnd()) {
        const std::uint32_t index = format == IndexAndRgb ? values.u32le() : next++;
        colors.set(index, Color::rgb(values.u32le()));
    }
}

void defineFont(Machine& m, Operands& data) {
    data.skip(8);
    const std::uint32_t id = data.u32le();
    LogicalFont font;
    font.readAttributes(data, m.resources.codePage);
    m.resources.fonts[id] = font;
}

void deleteLocalId(Machine& m, Operands& data) {
    const std::int32_t id = data.i32le();
    // A negative id stands for all but the default font.
    const auto matches = [id](const auto& entry) {
        return id < 0 ? entry.first != 0 : entry.first == static_cast<std::uint32_t>(id);
    };
    m.spend(m.resources.fonts.size());
    std::erase_if(m.resources.fonts, matches);
    std::erase_if(m.patternHandles, matches);
}

void setCodePage(Machine& m, Operands& data) {
    m.resources.codePage = data.u32le();
    m.resources.fonts[0].codePage = 0;
}

void setDefaultAttributes(Machine& m, Operands& data) {
    const std::uint32_t primitive = data.u32le() - 1;
    const std::uint32_t mask = data.u32le();
    if (primitive > Images) {
        m.warn("an escape sets the defaults of an unknown primitive");
        return;
    }
    DefaultsEditor(m.defaults, m.state).readBundle(Primitive{primitive}, mask, data);
}

void saveOrRestore(Machine& m, bool save) {
    if (save && m.saved.size() < mostSavedStates) {
        m.saved.push_back(m.state);
    } else if (save) {
        m.warn("too many states are saved at once; the rest are ignored");
    } else if (!m.saved.empty()) {
        m.state = m.saved.back();
        m.saved.pop_back();
    }
}

} // namespace

void escape(Machine& m, Operands& data) {
    const std::uint8_t type = data.u8();
    const std::uint8_t id = data.u8();
    switch (type == registered ? id : 0) {
    case SetPixel:
        return setPixel(m, data);
    case BitBlt:
        return bitBltEscape(m, data);
    case FloodFill:
        return floodFill(m, data);
    case DrawBits:
        return m.warn("a bitmap in the escape 'draw bits', whose layout is unknown, is not drawn");
    default:
        m.warn(fmt::format("unknown escape {:02X} of type {:02X} is skipped", id, type));
    }
}

void extendedEscape(Machine& m, Operands& data) {
    data.skip(1);
    const std::uint8_t id = data.u8();
    switch (id) {
    case LoadColors:
        return loadColors(m, data);
    case DefineFont:
        return defineFont(m, data);
    case DeleteLocalId:
        return deleteLocalId(m, data);
    case SetCodePage:
        return setCodePage(m, data);
    case SetDefaultViewing:
        m.defaultViewing = Operands(data, {}).matrix(planeElements);
        return;
    case IntersectClip:
    case ExcludeClip:
        return m.canvas.clipper.restrict(
            Path::rectangle(data.longRect()).transformed(m.toDrawing()), id == IntersectClip);
    case SaveState:
    case RestoreState:
        return saveOrRestore(m, id == SaveState);
    case SetDefaultAttributes:
        return setDefaultAttributes(m, data);
    case SetDefaultWindow:
        return DefaultsEditor(m.defaults, m.state).set(&State::window, data.longRect());
    case ErasePage:
        if (m.canvas.ink().width() >= 0) {
            m.warn("the page is erased in mid-picture; what came before is kept");
        }
        return;
    case ResetState:
        return;
    default:
        m.warn(fmt::format("extended escape {:02X}, whose layout is unknown, is skipped", id));
    }
}

} // namespace relic::os2_met
