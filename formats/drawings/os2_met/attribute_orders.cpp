#include "formats/drawings/os2_met/orders.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

enum Flag : std::uint8_t { UseDefault = 0x80, ZeroIsMeant = 0x80, ReplaceWindow = 0x80 };
enum Which : std::uint8_t { ItsColor = 1, ItsBackground, ItsMix, ItsBackgroundMix };
enum ModelMode : std::uint8_t { Identity, After, Before, Replace };

constexpr std::uint8_t combineViewing = 0x04;

/// Sets an attribute of every primitive; to each one's own default if there is no value.
template <typename T>
void setForAll(Machine& m, ForPrimitives<T> State::* member, std::optional<T> value) {
    m.state.*member = value ? forAll(*value) : m.defaults.*member;
}

std::optional<std::uint8_t> mixOf(std::uint8_t value) {
    return value == 0 ? std::nullopt : std::optional(value);
}

/// For the orders whose value follows a flag that asks for the default instead.
template <typename T>
void setFlagged(Machine& m, Operands& data, T State::* member, T (Operands::*read)()) {
    if ((data.u8() & UseDefault) != 0) {
        m.state.*member = m.defaults.*member;
    } else {
        data.skip(1);
        m.state.*member = (data.*read)();
    }
}

void setCellSize(Machine& m, Operands& data, std::optional<Point> State::* member, Point size) {
    const bool isZeroMeant = !data.atEnd() && (data.u8() & ZeroIsMeant) != 0;
    const bool isDefault = (size.x == 0 || size.y == 0) && !isZeroMeant;
    m.state.*member = isDefault ? m.defaults.*member : size;
}

void warnIfSingular(Machine& m) {
    if (!m.toDrawing().isInvertible()) {
        m.warn("a transform flattens the picture or is too large");
    }
}

} // namespace

void setStandardColor(Machine& m, Operands& data) {
    setForAll(m, &State::color, extendedColor(static_cast<std::uint16_t>(0xFF00 + data.u8())));
}

void setExtendedColor(Machine& m, Operands& data) {
    setForAll(m, &State::color, extendedColor(data.u16le()));
}

void setIndexedColor(Machine& m, Operands& data) {
    setForAll(m, &State::color, indexedColor(data));
}

void setBackground(Machine& m, Operands& data) {
    setForAll(m, &State::background, extendedColor(data.u16le()));
}

void setIndexedBackground(Machine& m, Operands& data) {
    setForAll(m, &State::background, indexedColor(data));
}

void setMix(Machine& m, Operands& data) {
    setForAll(m, &State::mix, mixOf(data.u8()));
}

void setBackgroundMix(Machine& m, Operands& data) {
    setForAll(m, &State::backgroundMix, mixOf(data.u8()));
}

void setOneAttribute(Machine& m, Operands& data) {
    const std::uint8_t which = data.u8();
    const std::size_t primitive = data.u8() - 1U;
    if (which < ItsColor || which > ItsBackgroundMix || primitive > Images) {
        m.warn("an order sets an unknown attribute");
    } else if (which <= ItsBackground) {
        const auto member = which == ItsColor ? &State::color : &State::background;
        (m.state.*member)[primitive] = indexedColor(data).value_or((m.defaults.*member)[primitive]);
    } else {
        const auto member = which == ItsMix ? &State::mix : &State::backgroundMix;
        const std::uint8_t value = (data.u8() & UseDefault) != 0 ? 0 : data.u8();
        (m.state.*member)[primitive] = mixOf(value).value_or((m.defaults.*member)[primitive]);
    }
}

Restore saveOneAttribute(const State& state, Operands data) {
    const std::uint8_t which = data.u8();
    const std::size_t primitive = std::min<std::size_t>(data.u8() - 1U, Images);
    const auto save = [&](auto member) -> Restore {
        return [=, old = (state.*member)[primitive]](State& later) {
            (later.*member)[primitive] = old;
        };
    };
    if (which <= ItsBackground) {
        return save(which == ItsColor ? &State::color : &State::background);
    }
    return save(which == ItsMix ? &State::mix : &State::backgroundMix);
}

void setPosition(Machine& m, Operands& data) {
    m.state.position = data.point();
    m.figures.endFigure();
}

void setArc(Machine& m, Operands& data) {
    const Point diagonal = data.point();
    const Point across = data.point();
    m.state.arc = {.xx = diagonal.x, .yx = across.y, .xy = across.x, .yy = diagonal.y};
}

void setLineWidth(Machine& m, Operands& data) {
    const std::uint8_t width = data.u8();
    m.state.lineWidth = width == 0 ? m.defaults.lineWidth : width;
}

void setFractionalLineWidth(Machine& m, Operands& data) {
    const std::uint16_t width = data.u16le();
    m.state.lineWidth = width == 0 ? m.defaults.lineWidth : width / 256.0;
}

void setStrokeWidth(Machine& m, Operands& data) {
    setFlagged(m, data, &State::strokeWidth, &Operands::coordinate);
}

void setPatternOrigin(Machine& m, Operands& data) {
    setFlagged(m, data, &State::patternOrigin, &Operands::point);
}

void setCell(Machine& m, Operands& data) {
    Point size = data.point();
    if (data.remaining() >= 4) {
        size.x += data.u16le() / 65536.0;
        size.y += data.u16le() / 65536.0;
    }
    setCellSize(m, data, &State::cell, size);
}

void setMarkerCell(Machine& m, Operands& data) {
    const Point size = data.point();
    setCellSize(m, data, &State::markerCell, size);
}

void setAngle(Machine& m, Operands& data) {
    const Point angle = data.point();
    m.state.angle = angle == Point() ? m.defaults.angle : angle;
}

void setShear(Machine& m, Operands& data) {
    const Point shear = data.point();
    m.state.shear = shear == Point() ? m.defaults.shear : shear;
}

void setExtra(Machine& m, Operands& data) {
    setFlagged(m, data, &State::extra, &Operands::fixed);
}

void setSpaceExtra(Machine& m, Operands& data) {
    setFlagged(m, data, &State::spaceExtra, &Operands::fixed);
}

void setAlignment(Machine& m, Operands& data) {
    const std::uint8_t horizontal = data.u8();
    const std::uint8_t vertical = data.u8();
    m.state.alignment = {horizontal == 0 ? m.defaults.alignment.horizontal : horizontal,
                         vertical == 0 ? m.defaults.alignment.vertical : vertical};
}

void setModelTransform(Machine& m, Operands& data) {
    data.skip(1);
    const std::uint8_t mode = data.u8();
    const Matrix matrix = mode == Identity ? Matrix() : data.matrix(data.u16be());
    Matrix& model = m.state.model;
    m.figures.endFigure();
    if (mode == After) {
        model = model.then(matrix);
    } else if (mode == Before) {
        model = matrix.then(model);
    } else if (mode == Identity || mode == Replace) {
        model = matrix;
    } else {
        m.warn(fmt::format("a model transform in the unknown mode {} is skipped", mode));
    }
    warnIfSingular(m);
}

void setViewingTransform(Machine& m, Operands& data) {
    data.skip(1);
    const bool combine = (data.u8() & combineViewing) != 0;
    const Matrix matrix = data.matrix(data.u16be());
    m.figures.endFigure();
    m.viewing = combine ? m.viewing.then(matrix) : matrix;
    warnIfSingular(m);
}

void setViewingWindow(Machine& m, Operands& data) {
    const bool replace = (data.u8() & ReplaceWindow) != 0;
    const std::uint8_t mask = data.u8();
    Rect window = noWindow;
    unsigned bit = 0x20;
    for (double* edge : {&window.left, &window.right, &window.top, &window.bottom}) {
        if ((mask & bit) != 0) {
            *edge = data.coordinate();
        }
        bit >>= 1;
    }
    m.state.window = replace ? window : m.state.window.intersection(window);
}

} // namespace relic::os2_met
