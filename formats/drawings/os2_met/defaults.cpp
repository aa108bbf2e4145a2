#include "formats/drawings/os2_met/defaults.h"

namespace relic::os2_met {
namespace {

enum Group : std::uint8_t {
    LineGroup = 0x01,
    TextGroup = 0x02,
    MarkerGroup = 0x03,
    PatternGroup = 0x04,
    WindowGroup = 0x05,
    ImageGroup = 0x06,
    ArcGroup = 0x0B,
    PickGroup = 0x0C,
};

/// For each group, these are the mask bits whose values have a known size.
const std::map<std::uint8_t, unsigned> knownBits{
    {LineGroup, 0xF80F},   {TextGroup, 0xFC6F},  {MarkerGroup, 0x590F}, {PatternGroup, 0x098F},
    {WindowGroup, 0xF000}, {ImageGroup, 0x000F}, {ArcGroup, 0xF000},    {PickGroup, 0x8000},
};

/// Returns nothing for zero, which asks for the attribute's initial value.
template <typename T>
std::optional<T> unlessZero(T value) {
    return value == T() ? std::nullopt : std::optional(value);
}

// Each function below reads one value, and returns nothing if the initial value is meant.

std::optional<std::uint8_t> byteCode(Operands& data) {
    return unlessZero(data.u8());
}

std::optional<std::uint8_t> wordCode(Operands& data) {
    return unlessZero(static_cast<std::uint8_t>(data.u16le()));
}

std::optional<double> byteWidth(Operands& data) {
    return unlessZero<double>(data.u8());
}

std::optional<double> coordinate(Operands& data) {
    return data.coordinate();
}

std::optional<double> longNumber(Operands& data) {
    return unlessZero<double>(data.i32le());
}

std::optional<double> fixed(Operands& data) {
    return unlessZero(data.fixed());
}

std::optional<Point> point(Operands& data) {
    return unlessZero(data.point());
}

std::optional<Point> longPoint(Operands& data) {
    return unlessZero(data.longPoint());
}

std::optional<Point> fixedSize(Operands& data) {
    return unlessZero(data.longPoint() * (1.0 / 65536));
}

std::optional<Point> cellWithFractions(Operands& data) {
    Point cell = data.point();
    if (!data.atEnd()) {
        cell.x += data.u16le() / 65536.0;
        cell.y += data.u16le() / 65536.0;
    }
    return unlessZero(cell);
}

std::optional<TextAlignment> alignment(Operands& data) {
    const std::uint8_t horizontal = std::max<std::uint8_t>(data.u8(), 1);
    return TextAlignment{horizontal, std::max<std::uint8_t>(data.u8(), 1)};
}

std::optional<ColorRef> groupColor(Operands& data) {
    Reader color = data.part(4);
    return indexedColor(color);
}

std::optional<ColorRef> bundleColor(Operands& data) {
    return gpiColor(data.i32le());
}

} // namespace

/// Walks the values of a group or a bundle.
class DefaultsEditor::Fields {
public:
    /// Says which values the data holds. A bundle stores all, even those that its mask omits.
    enum class Stored { None, Selected, All };

    Fields(DefaultsEditor& editor, Operands& data, std::uint32_t mask, Stored stored)
        : editor_(editor), data_(data), mask_(mask), stored_(stored) {}

    template <typename T, typename Read>
    void field(unsigned bit, T State::* member, Read read) {
        apply(bit, read, [member](State& state) -> T& { return state.*member; });
    }

    /// These two overloads set one member of an attribute, or the attribute of one primitive type.
    template <typename Whole, typename T, typename Read>
    void field(unsigned bit, Whole State::* member, T Whole::* part, Read read) {
        apply(bit, read, [=](State& state) -> T& { return state.*member.*part; });
    }

    template <typename T, typename Read>
    void field(unsigned bit, ForPrimitives<T> State::* member, Primitive primitive, Read read) {
        apply(bit, read, [=](State& state) -> T& { return (state.*member)[primitive]; });
    }

    void common(Primitive primitive) {
        field(0x0008, &State::color, primitive, groupColor);
        field(0x0004, &State::background, primitive, groupColor);
        field(0x0002, &State::mix, primitive, byteCode);
        field(0x0001, &State::backgroundMix, primitive, byteCode);
    }

private:
    template <typename Read, typename Select>
    void apply(unsigned bit, Read read, Select select) {
        const bool selected = (mask_ & bit) != 0;
        State initial;
        auto value = select(initial);
        if (stored_ == Stored::All ? selected || !data_.atEnd()
                                   : selected && stored_ != Stored::None) {
            if (const auto stated = read(data_)) {
                value = *stated;
            }
        }
        if (selected) {
            change(select(editor_.defaults_), select(editor_.current_), value);
        }
    }

    DefaultsEditor& editor_;
    Operands& data_;
    std::uint32_t mask_;
    Stored stored_;
};

bool DefaultsEditor::readGroup(std::uint8_t group, std::uint16_t mask, bool restore,
                               Operands& data) {
    const auto known = knownBits.find(group);
    if (known == knownBits.end() || (!restore && (mask & ~known->second) != 0)) {
        return false;
    }
    Fields f(*this, data, mask, restore ? Fields::Stored::None : Fields::Stored::Selected);
    if (group == LineGroup) {
        f.field(0x8000, &State::lineType, byteCode);
        f.field(0x4000, &State::lineWidth, byteWidth);
        f.field(0x2000, &State::lineEnd, byteCode);
        f.field(0x1000, &State::lineJoin, byteCode);
        f.field(0x0800, &State::strokeWidth, coordinate);
        f.common(Lines);
    } else if (group == TextGroup) {
        f.field(0x8000, &State::angle, point);
        f.field(0x4000, &State::cell, cellWithFractions);
        f.field(0x2000, &State::direction, byteCode);
        f.field(0x1000, &State::precision, byteCode);
        f.field(0x0800, &State::font, byteCode);
        f.field(0x0400, &State::shear, point);
        f.field(0x0040, &State::breakExtra, fixed);
        f.field(0x0020, &State::extra, fixed);
        f.common(Characters);
    } else if (group == MarkerGroup) {
        f.field(0x4000, &State::markerCell, point);
        f.field(0x1000, &State::unused, byteCode);
        f.field(0x0800, &State::markerSet, byteCode);
        f.field(0x0100, &State::marker, byteCode);
        f.common(Markers);
    } else if (group == PatternGroup) {
        f.field(0x0800, &State::patternSet, byteCode);
        f.field(0x0100, &State::pattern, byteCode);
        f.field(0x0080, &State::patternOrigin, point);
        f.common(Areas);
    } else if (group == ImageGroup) {
        f.common(Images);
    } else if (group == WindowGroup) {
        f.field(0x8000, &State::window, &Rect::left, coordinate);
        f.field(0x4000, &State::window, &Rect::right, coordinate);
        f.field(0x2000, &State::window, &Rect::top, coordinate);
        f.field(0x1000, &State::window, &Rect::bottom, coordinate);
    } else if (group == ArcGroup) {
        f.field(0x8000, &State::arc, &Matrix::xx, coordinate);
        f.field(0x4000, &State::arc, &Matrix::yy, coordinate);
        f.field(0x2000, &State::arc, &Matrix::xy, coordinate);
        f.field(0x1000, &State::arc, &Matrix::yx, coordinate);
    }
    return true;
}

void DefaultsEditor::readBundle(Primitive primitive, std::uint32_t mask, Operands& data) {
    Fields f(*this, data, mask, Fields::Stored::All);
    f.field(0x0001, &State::color, primitive, bundleColor);
    f.field(0x0002, &State::background, primitive, bundleColor);
    f.field(0x0004, &State::mix, primitive, wordCode);
    f.field(0x0008, &State::backgroundMix, primitive, wordCode);
    if (primitive == Lines) {
        f.field(0x0010, &State::lineWidth, fixed);
        f.field(0x0020, &State::strokeWidth, longNumber);
        f.field(0x0040, &State::lineType, wordCode);
        f.field(0x0080, &State::lineEnd, wordCode);
        f.field(0x0100, &State::lineJoin, wordCode);
    } else if (primitive == Characters) {
        f.field(0x0010, &State::font, wordCode);
        f.field(0x0020, &State::precision, wordCode);
        f.field(0x0040, &State::cell, fixedSize);
        f.field(0x0080, &State::angle, longPoint);
        f.field(0x0100, &State::shear, longPoint);
        f.field(0x0200, &State::direction, wordCode);
        f.field(0x0400, &State::alignment, alignment);
        f.field(0x0800, &State::extra, fixed);
        f.field(0x1000, &State::breakExtra, fixed);
    } else if (primitive == Markers) {
        f.field(0x0010, &State::markerSet, wordCode);
        f.field(0x0020, &State::marker, wordCode);
        f.field(0x0040, &State::markerCell, fixedSize);
    } else if (primitive == Areas) {
        f.field(0x0010, &State::patternSet, wordCode);
        f.field(0x0020, &State::pattern, wordCode);
        f.field(0x0040, &State::patternOrigin, longPoint);
    }
}

} // namespace relic::os2_met
