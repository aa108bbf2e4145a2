#include "formats/drawings/os2_met/order_table.h"

#include <algorithm>

namespace relic::os2_met {
namespace {

void noOperation(PresentationSpace& /*ps*/, Operands& /*data*/) {}

/// Handles the "at given position" form of an order, whose data starts with a position.
template <OrderHandler AtPosition>
void atGivenPosition(PresentationSpace& ps, Operands& data) {
    setCurrentPosition(ps, data);
    AtPosition(ps, data);
}

/// Sets an attribute whose operand is one byte, of which 0 means the default.
template <std::uint8_t State::* Member>
void setCode(PresentationSpace& ps, Operands& data) {
    const std::uint8_t value = data.u8();
    ps.state.*Member = value == 0 ? ps.defaults.*Member : value;
}

template <auto Member>
Restore save(const State& state, Operands /*data*/) {
    return [old = state.*Member](State& later) { later.*Member = old; };
}

constexpr auto orders = std::to_array<OrderType>({
    {0x00, "no operation", noOperation},
    {0x01, "comment", noOperation},
    {0x03, "push cell", setCharacterCell, save<&State::cell>},
    {0x04, "segment characteristics", noOperation},
    {0x05, "space extra", setBreakExtra},
    {0x07, "call segment", callSegment},
    {0x08, "pattern set", setCode<&State::patternSet>},
    {0x09, "push pattern", setCode<&State::pattern>, save<&State::pattern>},
    {0x0A, "colour", setStandardColor},
    {0x0C, "mix", setMix},
    {0x0D, "background mix", setBackgroundMix},
    {0x10, "alignment", setAlignment},
    {0x11, "fractional line width", setFractionalLineWidth},
    {0x14, "one attribute", setIndividualAttribute},
    {0x15, "stroke width", setStrokeWidth},
    {0x17, "character extra", setCharacterExtra},
    {0x18, "line type", setCode<&State::lineType>},
    {0x19, "line width", setLineWidth},
    {0x1A, "line end", setCode<&State::lineEnd>},
    {0x1B, "line join", setCode<&State::lineJoin>},
    {0x21, "position", setCurrentPosition},
    {0x22, "arc parameters", setArcParameters},
    {0x23, "push pick id", noOperation, save<&State::unused>},
    {0x24, "model transform", setModelTransform},
    {0x25, "background colour", setBackground},
    {0x26, "extended colour", setExtendedColor},
    {0x27, "viewing window", setViewingWindow},
    {0x28, "pattern", setCode<&State::pattern>},
    {0x29, "marker symbol", setCode<&State::marker>},
    {0x31, "viewing transform", setViewingTransform},
    {0x32, "segment boundary", noOperation},
    {0x33, "cell", setCharacterCell},
    {0x34, "angle", setCharacterAngle},
    {0x35, "shear", setCharacterShear},
    {0x36, "alignment", setAlignment},
    {0x37, "marker cell", setMarkerCell},
    {0x38, "font", setCode<&State::font>},
    {0x39, "precision", setCode<&State::precision>},
    {0x3A, "direction", setCode<&State::direction>},
    {0x3B, "marker precision", noOperation},
    {0x3C, "marker set", setCode<&State::markerSet>},
    {0x3E, "end prolog", noOperation},
    {0x3F, "pop", pop},
    {0x43, "pick id", noOperation},
    {0x45, "push space extra", setBreakExtra, save<&State::breakExtra>},
    {0x48, "push pattern set", setCode<&State::patternSet>, save<&State::patternSet>},
    {0x49, "end element", noOperation},
    {0x4A, "push colour", setStandardColor, save<&State::color>},
    {0x4C, "push mix", setMix, save<&State::mix>},
    {0x4D, "push background mix", setBackgroundMix, save<&State::backgroundMix>},
    {0x50, "push alignment", setAlignment, save<&State::alignment>},
    {0x51, "push fractional line width", setFractionalLineWidth, save<&State::lineWidth>},
    {0x54, "push one attribute", setIndividualAttribute, saveIndividualAttribute},
    {0x55, "push stroke width", setStrokeWidth, save<&State::strokeWidth>},
    {0x57, "push character extra", setCharacterExtra, save<&State::extra>},
    {0x58, "push line type", setCode<&State::lineType>, save<&State::lineType>},
    {0x59, "push line width", setLineWidth, save<&State::lineWidth>},
    {0x5A, "push line end", setCode<&State::lineEnd>, save<&State::lineEnd>},
    {0x5B, "push line join", setCode<&State::lineJoin>, save<&State::lineJoin>},
    {0x60, "end area", endArea},
    {0x61, "push position", setCurrentPosition, save<&State::position>},
    {0x62, "push arc parameters", setArcParameters, save<&State::arc>},
    {0x64, "push model transform", setModelTransform, save<&State::model>},
    {0x65, "push background colour", setBackground, save<&State::background>},
    {0x66, "push extended colour", setExtendedColor, save<&State::color>},
    {0x67, "push viewing window", setViewingWindow, save<&State::window>},
    {0x68, "begin area", beginArea},
    {0x69, "push marker symbol", setCode<&State::marker>, save<&State::marker>},
    {0x74, "push angle", setCharacterAngle, save<&State::angle>},
    {0x75, "push shear", setCharacterShear, save<&State::shear>},
    {0x76, "push alignment", setAlignment, save<&State::alignment>},
    {0x77, "push marker cell", setMarkerCell, save<&State::markerCell>},
    {0x78, "push font", setCode<&State::font>, save<&State::font>},
    {0x79, "push precision", setCode<&State::precision>, save<&State::precision>},
    {0x7A, "push direction", setCode<&State::direction>, save<&State::direction>},
    {0x7B, "push marker precision", noOperation, save<&State::unused>},
    {0x7C, "push marker set", setCode<&State::markerSet>, save<&State::markerSet>},
    {0x7D, "close figure", closeFigure},
    {0x7F, "end path", endPath},
    {0x80, "box", box},
    {0x81, "line", line},
    {0x82, "marker", markers},
    {0x83, "text", text},
    {0x85, "fillet", fillet},
    {0x86, "three-point arc", threePointArc},
    {0x87, "full arc", fullArc},
    {0x91, "begin image", beginImage},
    {0x92, "image data", imageData},
    {0x93, "end image", endImage},
    {0xA0, "pattern origin", setPatternOrigin},
    {0xA1, "relative line", relativeLine},
    {0xA3, "partial arc", partialArc},
    {0xA4, "sharp fillet", sharpFillet},
    {0xA5, "Bezier", bezier},
    {0xA6, "indexed colour", setIndexedColor},
    {0xA7, "indexed background", setIndexedBackground},
    {0xB1, "text and move", textAndMove},
    {0xB4, "clip path", clipPath},
    {0xC0, "box, given", boxAtGivenPosition},
    {0xC1, "line, given", atGivenPosition<line>},
    {0xC2, "marker, given", atGivenPosition<markers>},
    {0xC3, "text, given", atGivenPosition<text>},
    {0xC5, "fillet, given", atGivenPosition<fillet>},
    {0xC6, "three-point arc, given", atGivenPosition<threePointArc>},
    {0xC7, "full arc, given", atGivenPosition<fullArc>},
    {0xD0, "begin path", beginPath},
    {0xD1, "begin image, given", atGivenPosition<beginImage>},
    {0xD2, "begin element", noOperation},
    {0xD3, "label", noOperation},
    {0xD4, "outline path", outlinePath},
    {0xD5, "escape", escape},
    {0xD6, "bit-blt", bitBlt},
    {0xD7, "fill path", fillPath},
    {0xD8, "modify path", modifyPath},
    {0xE0, "push pattern origin", setPatternOrigin, save<&State::patternOrigin>},
    {0xE1, "relative line, given", atGivenPosition<relativeLine>},
    {0xE3, "partial arc, given", atGivenPosition<partialArc>},
    {0xE4, "sharp fillet, given", atGivenPosition<sharpFillet>},
    {0xE5, "Bezier, given", atGivenPosition<bezier>},
    {0xE6, "push indexed colour", setIndexedColor, save<&State::color>},
    {0xE7, "push indexed background", setIndexedBackground, save<&State::background>},
    {0xF1, "text and move, given", atGivenPosition<textAndMove>},
    {0xF3, "polygons", polygons},
    {0xFF, "end of symbol", noOperation},
    {0xFEB0, "extended text", extendedText},
    {0xFED5, "extended escape", extendedEscape},
    {0xFEF0, "extended text, given", atGivenPosition<extendedText>},
    {0xFEF4, "tabbed text", tabbedText},
});
static_assert(std::ranges::is_sorted(orders, {}, &OrderType::code));

} // namespace

std::span<const OrderType> allOrders() {
    return orders;
}

const OrderType* findOrder(std::uint16_t code) {
    const auto* found = std::ranges::lower_bound(orders, code, {}, &OrderType::code);
    return found != orders.end() && found->code == code ? found : nullptr;
}

} // namespace relic::os2_met
