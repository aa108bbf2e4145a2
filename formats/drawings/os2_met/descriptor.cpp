#include "formats/drawings/os2_met/descriptor.h"

#include "formats/drawings/os2_met/defaults.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

enum Item : std::uint8_t { Defaults = 0x21, BitmapId = 0xE7, Picture = 0xF6, Subset = 0xF7 };
enum Group : std::uint8_t { ViewingGroup = 0x07, FormatsGroup = 0x08 };
enum PictureFlag : std::uint8_t { RealUnits = 0x40, Pixels = 0x20 };

constexpr std::uint8_t valuesFollow = 0x80;

std::size_t numberSize(Reader& data) {
    const std::uint8_t type = data.u8();
    if (type != 4 && type != 5) {
        throw FormatError(fmt::format("unknown type of coordinates {:02X}", type),
                          data.offset() - 1);
    }
    return type == 4 ? 2 : 4;
}

class DescriptorReader {
public:
    DescriptorReader(Descriptor& descriptor, Report& report)
        : descriptor_(descriptor), report_(report) {}

    void item(Reader& reader) {
        start_ = reader.offset();
        const std::uint8_t code = reader.u8();
        Reader data = reader.part(reader.u8());
        switch (code) {
        case Subset:
            data.skip(6);
            defaultsSize_ = numberSize(data);
            descriptor_.sizes = {defaultsSize_, defaultsSize_};
            return;
        case Picture:
            return picture(data);
        case Defaults:
            return defaults(data);
        case BitmapId:
            return bitmapId(data);
        default:
            report_.warn(fmt::format("unknown descriptor item {:02X} is skipped", code), start_);
        }
    }

private:
    void picture(Reader& reader) {
        const std::uint8_t flags = reader.u8();
        reader.skip(1);
        const std::size_t size = numberSize(reader);
        const double baseInches = reader.u8() == 0 ? 10 : 10 / 2.54;
        Operands data(reader, {size});
        const Point resolution = data.point();
        data.coordinate();
        const Point across = data.point();
        const Point up = data.point();
        descriptor_.window = {across.x, up.x, across.y, up.y};
        descriptor_.isInPixels = (flags & Pixels) != 0;
        if ((flags & (RealUnits | Pixels)) == RealUnits && resolution.x > 0 && resolution.y > 0) {
            descriptor_.inchesPerUnit = {baseInches / resolution.x, baseInches / resolution.y};
        }
    }

    void defaults(Reader& reader) {
        const std::uint8_t group = reader.u8();
        const std::uint16_t mask = reader.u16be();
        const bool restore = (reader.u8() & valuesFollow) == 0;
        Operands data(reader, {defaultsSize_, descriptor_.sizes.matrixElement});
        State current;
        if (group == FormatsGroup) {
            formats(restore ? 0 : mask, data);
        } else if (group == ViewingGroup) {
            descriptor_.defaultViewing = data.matrix(restore ? 0 : mask);
        } else if (!DefaultsEditor(descriptor_.defaults, current)
                        .readGroup(group, mask, restore, data)) {
            report_.warn(fmt::format("unknown defaults (group {:02X}, mask {:04X}) are skipped",
                                     group, mask),
                         start_);
        }
    }

    void formats(std::uint16_t mask, Reader& data) {
        data.skip((mask & 0x8000) != 0 ? 1 : 0);
        if ((mask & 0x4000) != 0) {
            descriptor_.sizes.matrixElement = numberSize(data);
        }
        if ((mask & 0x2000) != 0) {
            defaultsSize_ = numberSize(data);
        }
    }

    void bitmapId(Reader& data) {
        data.skip(2);
        const std::uint32_t handle = data.u32be();
        descriptor_.patternHandles[data.u8()] = handle;
    }

    Descriptor& descriptor_;
    Report& report_;
    std::size_t start_ = 0;
    /// Coordinates in default attributes have a size that is set separately from that of orders.
    std::size_t defaultsSize_ = 4;
};

} // namespace

Descriptor readDescriptor(const Metafile& file, Report& report) {
    Descriptor descriptor;
    if (file.descriptor.empty()) {
        report.markDamaged({"the file has no graphics descriptor", {}});
    }
    DescriptorReader items(descriptor, report);
    Reader reader(file.descriptor, file.descriptorOffset);
    reader.expect("the graphics descriptor");
    try {
        while (!reader.atEnd()) {
            items.item(reader);
        }
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    return descriptor;
}

} // namespace relic::os2_met
