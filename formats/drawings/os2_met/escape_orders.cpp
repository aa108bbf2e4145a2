// Escapes record the GPI calls that have no order of their own.

#include "formats/drawings/os2_met/defaults.h"
#include "formats/drawings/os2_met/orders.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

constexpr std::uint8_t registered = 0x80;
constexpr std::size_t maxSavedStates = 1024;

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

void setPixel(PresentationSpace& ps, Operands& data) {
    const Point at = ps.toDrawing().apply(data.point());
    ps.canvas.fill(Path::rectangle(Rect{at.x, at.y, at.x, at.y}.grown(0.5)), FillRule::EvenOdd,
                   {ps.foreground(Lines)});
}

void floodFill(PresentationSpace& ps, Operands& data) {
    const bool isBoundary = data.u8() == 0;
    const Color color = ps.resolve({ColorRef::Kind::Index, data.littleEndian(3)});
    ps.canvas.flood(ps.toDrawing().apply(ps.state.position), color, isBoundary);
}

void loadColors(PresentationSpace& ps, Operands& data) {
    ColorTable& colors = ps.resources.colors;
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

void defineFont(PresentationSpace& ps, Operands& data) {
    data.skip(8);
    const std::uint32_t id = data.u32le();
    LogicalFont font;
    font.readAttributes(data, ps.resources.codePage);
    ps.resources.fonts[id] = font;
}

void deleteLocalId(PresentationSpace& ps, Operands& data) {
    const std::int32_t id = data.i32le();
    // A negative id deletes every local id except that of the default font.
    const auto matches = [id](const auto& entry) {
        return id < 0 ? entry.first != 0 : entry.first == static_cast<std::uint32_t>(id);
    };
    ps.chargeWork(ps.resources.fonts.size());
    std::erase_if(ps.resources.fonts, matches);
    std::erase_if(ps.patternHandles, matches);
}

void setCodePage(PresentationSpace& ps, Operands& data) {
    ps.resources.codePage = data.u32le();
    ps.resources.fonts[0].codePage = 0;
}

void setDefaultAttributes(PresentationSpace& ps, Operands& data) {
    const std::uint32_t primitive = data.u32le() - 1;
    const std::uint32_t mask = data.u32le();
    if (primitive > Images) {
        ps.warn("an escape sets the defaults of an unknown primitive");
        return;
    }
    DefaultsEditor(ps.defaults, ps.state).readBundle(Primitive{primitive}, mask, data);
}

void saveOrRestore(PresentationSpace& ps, bool save) {
    if (save && ps.saved.size() < maxSavedStates) {
        ps.saved.push_back(ps.state);
    } else if (save) {
        ps.warn("too many states are saved at once; the rest are ignored");
    } else if (!ps.saved.empty()) {
        ps.state = ps.saved.back();
        ps.saved.pop_back();
    }
}

} // namespace

void escape(PresentationSpace& ps, Operands& data) {
    const std::uint8_t type = data.u8();
    const std::uint8_t id = data.u8();
    switch (type == registered ? id : 0) {
    case SetPixel:
        return setPixel(ps, data);
    case BitBlt:
        return bitBltEscape(ps, data);
    case FloodFill:
        return floodFill(ps, data);
    case DrawBits:
        return ps.warn("a bitmap in the escape 'draw bits', whose layout is unknown, is not drawn");
    default:
        ps.warn(fmt::format("unknown escape {:02X} of type {:02X} is skipped", id, type));
    }
}

void extendedEscape(PresentationSpace& ps, Operands& data) {
    data.skip(1);
    const std::uint8_t id = data.u8();
    switch (id) {
    case LoadColors:
        return loadColors(ps, data);
    case DefineFont:
        return defineFont(ps, data);
    case DeleteLocalId:
        return deleteLocalId(ps, data);
    case SetCodePage:
        return setCodePage(ps, data);
    case SetDefaultViewing:
        ps.defaultViewing = Operands(data, {}).matrix(affineElements);
        return;
    case IntersectClip:
    case ExcludeClip:
        return ps.canvas.clipper.restrict(
            Path::rectangle(data.longRect()).transformed(ps.toDrawing()), id == IntersectClip);
    case SaveState:
    case RestoreState:
        return saveOrRestore(ps, id == SaveState);
    case SetDefaultAttributes:
        return setDefaultAttributes(ps, data);
    case SetDefaultWindow:
        return DefaultsEditor(ps.defaults, ps.state).set(&State::window, data.longRect());
    case ErasePage:
        if (ps.canvas.ink().width() >= 0) {
            ps.warn("the page is erased in mid-picture; what came before is kept");
        }
        return;
    case ResetState:
        return;
    default:
        ps.warn(fmt::format("extended escape {:02X}, whose layout is unknown, is skipped", id));
    }
}

} // namespace relic::os2_met
