#include "formats/drawings/os2_met/orders.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

enum Flag : std::uint8_t { UseDefault = 0x80, ZeroIsLiteral = 0x80, ReplaceWindow = 0x80 };
enum AttributeType : std::uint8_t {
    ColorAttribute = 1,
    BackgroundAttribute,
    MixAttribute,
    BackgroundMixAttribute
};
enum ModelMode : std::uint8_t { Identity, After, Before, Replace };

constexpr std::uint8_t combineViewing = 0x04;

/// Sets an attribute for every primitive type. Without a value, each type gets its own default.
template <typename T>
void setForAll(PresentationSpace& ps, ForPrimitives<T> State::* member, std::optional<T> value) {
    ps.state.*member = value ? forAll(*value) : ps.defaults.*member;
}

std::optional<std::uint8_t> mixOf(std::uint8_t value) {
    return value == 0 ? std::nullopt : std::optional(value);
}

/// Sets an attribute from an order that starts with a flag, which may ask for the default instead.
template <typename T>
void setFlagged(PresentationSpace& ps, Operands& data, T State::* member, T (Operands::*read)()) {
    if ((data.u8() & UseDefault) != 0) {
        ps.state.*member = ps.defaults.*member;
    } else {
        data.skip(1);
        ps.state.*member = (data.*read)();
    }
}

void setCellSize(PresentationSpace& ps, Operands& data, std::optional<Point> State::* member,
                 Point size) {
    const bool isZeroLiteral = !data.atEnd() && (data.u8() & ZeroIsLiteral) != 0;
    const bool isDefault = (size.x == 0 || size.y == 0) && !isZeroLiteral;
    ps.state.*member = isDefault ? ps.defaults.*member : size;
}

void warnIfSingular(PresentationSpace& ps) {
    if (!ps.toDrawing().isInvertible()) {
        ps.warn("a transform flattens the picture or is too large");
    }
}

} // namespace

void setStandardColor(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::color, extendedColor(static_cast<std::uint16_t>(0xFF00 + data.u8())));
}

void setExtendedColor(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::color, extendedColor(data.u16le()));
}

void setIndexedColor(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::color, indexedColor(data));
}

void setBackground(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::background, extendedColor(data.u16le()));
}

void setIndexedBackground(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::background, indexedColor(data));
}

void setMix(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::mix, mixOf(data.u8()));
}

void setBackgroundMix(PresentationSpace& ps, Operands& data) {
    setForAll(ps, &State::backgroundMix, mixOf(data.u8()));
}

void setIndividualAttribute(PresentationSpace& ps, Operands& data) {
    const std::uint8_t attribute = data.u8();
    const std::size_t primitive = data.u8() - 1U;
    if (attribute < ColorAttribute || attribute > BackgroundMixAttribute || primitive > Images) {
        ps.warn("an order sets an unknown attribute");
    } else if (attribute <= BackgroundAttribute) {
        const auto member = attribute == ColorAttribute ? &State::color : &State::background;
        (ps.state.*member)[primitive] =
            indexedColor(data).value_or((ps.defaults.*member)[primitive]);
    } else {
        const auto member = attribute == MixAttribute ? &State::mix : &State::backgroundMix;
        const std::uint8_t value = (data.u8() & UseDefault) != 0 ? 0 : data.u8();
        (ps.state.*member)[primitive] = mixOf(value).value_or((ps.defaults.*member)[primitive]);
    }
}

Restore saveIndividualAttribute(const State& state, Operands data) {
    const std::uint8_t attribute = data.u8();
    const std::size_t primitive = std::min<std::size_t>(data.u8() - 1U, Images);
    const auto save = [&](auto member) -> Restore {
        return [=, old = (state.*member)[primitive]](State& later) {
            (later.*member)[primitive] = old;
        };
    };
    if (attribute <= BackgroundAttribute) {
        return save(attribute == ColorAttribute ? &State::color : &State::background);
    }
    return save(attribute == MixAttribute ? &State::mix : &State::backgroundMix);
}

void setCurrentPosition(PresentationSpace& ps, Operands& data) {
    ps.state.position = data.point();
    ps.figures.endFigure();
}

void setArcParameters(PresentationSpace& ps, Operands& data) {
    const Point diagonal = data.point();
    const Point across = data.point();
    ps.state.arc = {.xx = diagonal.x, .yx = across.y, .xy = across.x, .yy = diagonal.y};
}

void setLineWidth(PresentationSpace& ps, Operands& data) {
    const std::uint8_t width = data.u8();
    ps.state.lineWidth = width == 0 ? ps.defaults.lineWidth : width;
}

void setFractionalLineWidth(PresentationSpace& ps, Operands& data) {
    const std::uint16_t width = data.u16le();
    ps.state.lineWidth = width == 0 ? ps.defaults.lineWidth : width / 256.0;
}

void setStrokeWidth(PresentationSpace& ps, Operands& data) {
    setFlagged(ps, data, &State::strokeWidth, &Operands::coordinate);
}

void setPatternOrigin(PresentationSpace& ps, Operands& data) {
    setFlagged(ps, data, &State::patternOrigin, &Operands::point);
}

void setCharacterCell(PresentationSpace& ps, Operands& data) {
    Point size = data.point();
    if (data.remaining() >= 4) {
        size.x += data.u16le() / 65536.0;
        size.y += data.u16le() / 65536.0;
    }
    setCellSize(ps, data, &State::cell, size);
}

void setMarkerCell(PresentationSpace& ps, Operands& data) {
    const Point size = data.point();
    setCellSize(ps, data, &State::markerCell, size);
}

void setCharacterAngle(PresentationSpace& ps, Operands& data) {
    const Point angle = data.point();
    ps.state.angle = angle == Point() ? ps.defaults.angle : angle;
}

void setCharacterShear(PresentationSpace& ps, Operands& data) {
    const Point shear = data.point();
    ps.state.shear = shear == Point() ? ps.defaults.shear : shear;
}

void setCharacterExtra(PresentationSpace& ps, Operands& data) {
    setFlagged(ps, data, &State::extra, &Operands::fixed);
}

void setBreakExtra(PresentationSpace& ps, Operands& data) {
    setFlagged(ps, data, &State::breakExtra, &Operands::fixed);
}

void setAlignment(PresentationSpace& ps, Operands& data) {
    const std::uint8_t horizontal = data.u8();
    const std::uint8_t vertical = data.u8();
    ps.state.alignment = {horizontal == 0 ? ps.defaults.alignment.horizontal : horizontal,
                          vertical == 0 ? ps.defaults.alignment.vertical : vertical};
}

void setModelTransform(PresentationSpace& ps, Operands& data) {
    data.skip(1);
    const std::uint8_t mode = data.u8();
    const Matrix matrix = mode == Identity ? Matrix() : data.matrix(data.u16be());
    Matrix& model = ps.state.model;
    ps.figures.endFigure();
    if (mode == After) {
        model = model.then(matrix);
    } else if (mode == Before) {
        model = matrix.then(model);
    } else if (mode == Identity || mode == Replace) {
        model = matrix;
    } else {
        ps.warn(fmt::format("a model transform in the unknown mode {} is skipped", mode));
    }
    warnIfSingular(ps);
}

void setViewingTransform(PresentationSpace& ps, Operands& data) {
    data.skip(1);
    const bool combine = (data.u8() & combineViewing) != 0;
    const Matrix matrix = data.matrix(data.u16be());
    ps.figures.endFigure();
    ps.viewing = combine ? ps.viewing.then(matrix) : matrix;
    warnIfSingular(ps);
}

void setViewingWindow(PresentationSpace& ps, Operands& data) {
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
    ps.state.window = replace ? window : ps.state.window.intersection(window);
}

} // namespace relic::os2_met
