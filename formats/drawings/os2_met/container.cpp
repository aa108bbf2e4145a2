#include "formats/drawings/os2_met/container.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic::os2_met {
namespace {

constexpr std::size_t headerSize = 8;
constexpr std::size_t nameSize = 8;
constexpr std::uint32_t fieldClass = 0xD3;
constexpr std::array<std::uint8_t, 3> signature{0xD3, 0xA8, 0xA8};
constexpr std::string_view interchangeTriplet{"\x05\x18\x03\x0C\x00", 5};

/// A field's id is the two bytes that follow its class byte.
enum FieldId : std::uint16_t {
    BeginDocument = 0xA8A8,
    EndDocument = 0xA9A8,
    ColorAttributes = 0xB077,
    BeginImage = 0xA8FB,
    EndImage = 0xA9FB,
    ImageDescriptor = 0xA6FB,
    ImageData = 0xEEFB,
    BeginGraphics = 0xA8BB,
    MapFont = 0xAB8A,
    MapResource = 0xABC3,
    GraphicsDescriptor = 0xA6BB,
    GraphicsData = 0xEEBB,
    // The remaining fields occur only in AFP print files.
    BeginPage = 0xA8AF,
    BeginPageGroup = 0xA8AD,
    BeginOverlay = 0xA8DF,
};

enum TripletId : std::uint8_t {
    CodePageTriplet = 0x01,
    NameTriplet = 0x02,
    FontDescriptorTriplet = 0x1F,
    FontCodePageTriplet = 0x20,
    HandleTriplet = 0x22,
    LocalIdTriplet = 0x24,
    DescriptionTriplet = 0x65,
};

/// A name triplet of this type holds the name of a typeface.
constexpr std::uint8_t faceName = 0x08;

const std::map<std::uint16_t, std::string_view> fieldNames{
    {BeginDocument, "begin document"},
    {EndDocument, "end document"},
    {0xA8C6, "begin resource group"},
    {0xA9C6, "end resource group"},
    {0xA877, "begin colour table"},
    {0xA977, "end colour table"},
    {ColorAttributes, "colour table"},
    {BeginImage, "begin image object"},
    {EndImage, "end image object"},
    {ImageDescriptor, "image descriptor"},
    {ImageData, "image data"},
    {BeginGraphics, "begin graphics object"},
    {0xA9BB, "end graphics object"},
    {0xA8C7, "begin environment group"},
    {0xA9C7, "end environment group"},
    {0xAB77, "map colour table"},
    {MapFont, "map coded font"},
    {MapResource, "map data resource"},
    {GraphicsDescriptor, "graphics descriptor"},
    {GraphicsData, "graphics data"},
    {0xEEEE, "no operation"},
};

/// Calls `visit(id, data)` for each triplet.
template <typename Visit>
void forTriplets(Reader& reader, Visit visit) {
    while (!reader.atEnd()) {
        const std::size_t size = reader.u8();
        if (size < 2) {
            throw FormatError("a triplet has an impossible size", reader.offset() - 1);
        }
        const std::uint8_t id = reader.u8();
        Reader data = reader.part(size - 2);
        visit(id, data);
    }
}

/// Calls `visit(triplets)` for each repeating group of a map field.
template <typename Visit>
void forGroups(Reader& reader, Visit visit) {
    while (!reader.atEnd()) {
        const std::size_t size = reader.u16be();
        if (size < 2) {
            throw FormatError("a repeating group has an impossible size", reader.offset() - 2);
        }
        Reader triplets = reader.part(size - 2);
        visit(triplets);
    }
}

class ContainerReader {
public:
    ContainerReader(Metafile& file, const DecodeOptions& options, Report& report)
        : file_(file), options_(options), report_(report) {}

    void run(Reader reader) {
        for (std::uint16_t id = 0; id != EndDocument;) {
            start_ = reader.offset();
            if (reader.atEnd()) {
                throw FormatError("cut off before the end of the document", start_);
            }
            reader.expect("a field's header");
            const std::size_t size = reader.u16be();
            if (reader.u8() != fieldClass || size < headerSize) {
                throw FormatError("no structured field starts where the last one ends", start_);
            }
            id = reader.u16be();
            reader.skip(3);
            // A truncated field is still read, because it may hold orders or pixels.
            const std::size_t present = std::min(size - headerSize, reader.remaining());
            if (present < size - headerSize) {
                report_.markDamaged({"cut off in a field", reader.offset() + present});
            }
            field(id, reader.part(present));
        }
        const std::size_t end = reader.offset();
        if (asText(reader.rest()).find(asText(signature)) != std::string_view::npos) {
            report_.warn("another document follows this one and is not drawn", end);
        }
    }

    void endImage() {
        if (image_) {
            file_.resources.bitmaps.add(*image_, report_);
            image_.reset();
        }
    }

private:
    /// Reads one field. Damage inside it is reported, and does not stop the next field being read.
    void field(std::uint16_t id, Reader body) {
        const auto name = fieldNames.find(id);
        const bool known = name != fieldNames.end();
        if (options_.records) {
            options_.records(start_,
                             fmt::format("field D3{:04X} {}, {} bytes", id,
                                         known ? name->second : "unknown", body.remaining()));
        }
        if (!known) {
            report_.warn(fmt::format("unknown field D3{:04X} is skipped", id), start_);
            return;
        }
        const std::string what = fmt::format("the field '{}'", name->second);
        body.expect(what);
        try {
            interpret(id, body);
        } catch (const FormatError& error) {
            report_.markDamaged(error.problem());
        }
    }

    void interpret(std::uint16_t id, Reader& body) {
        switch (id) {
        case BeginDocument:
            return beginDocument(body);
        case ColorAttributes:
            return (image_ ? image_->beginPalette() : file_.resources.colors).read(body);
        case BeginImage:
            endImage();
            image_ = std::make_unique<ImageObject>(std::string(asText(body.take(nameSize))), start_,
                                                   file_.resources.colors);
            return;
        case ImageDescriptor:
            return openImage().readDescriptor(body);
        case ImageData:
            return openImage().addData(body.rest());
        case EndImage:
            return endImage();
        case MapFont:
            return forGroups(body, [this](Reader& group) { mapFont(group); });
        case MapResource:
            return forGroups(body, [this](Reader& group) { mapResource(group); });
        case GraphicsDescriptor:
        case GraphicsData:
            return graphics(id, body);
        default:
            return;
        }
    }

    void beginDocument(Reader& body) {
        body.skip(std::min(nameSize + 2, body.remaining()));
        ByteView description;
        forTriplets(body, [&](std::uint8_t id, Reader& data) {
            if (id == CodePageTriplet) {
                data.skip(2);
                file_.resources.codePage = data.u16be();
            } else if (id == DescriptionTriplet) {
                description = data.rest();
            }
        });
        file_.description = decodeName(description, file_.resources.codePage);
    }

    void mapFont(Reader& group) {
        LogicalFont font;
        std::uint8_t localId = 0;
        forTriplets(group, [&](std::uint8_t id, Reader& data) {
            if (id == LocalIdTriplet) {
                data.skip(1);
                localId = data.u8();
            } else if (id == FontDescriptorTriplet) {
                font.readDescriptor(data);
            } else if (id == FontCodePageTriplet) {
                data.skip(2);
                font.codePage = data.u16be();
            } else if (id == NameTriplet && data.u8() == faceName) {
                data.skip(1);
                font.setFace(decodeName(data.rest(), file_.resources.codePage));
            }
        });
        file_.resources.fonts[localId] = font;
    }

    void mapResource(Reader& group) {
        std::string name;
        std::uint32_t handle = 0;
        forTriplets(group, [&](std::uint8_t id, Reader& data) {
            if (id == NameTriplet) {
                data.skip(2);
                name = asText(data.rest());
            } else if (id == HandleTriplet) {
                data.skip(1);
                handle = data.u32be();
            }
        });
        file_.resources.bitmaps.map(handle, name);
    }

    void graphics(std::uint16_t id, Reader& body) {
        const std::size_t offset = body.offset();
        if (id == GraphicsDescriptor && ++pictures_ == 2) {
            report_.warn("the file holds a second picture, which is not drawn", start_);
        }
        if (pictures_ > 1) {
            return;
        }
        if (id == GraphicsData) {
            file_.orders.append(body.rest(), offset);
        } else {
            file_.descriptor = body.rest();
            file_.descriptorOffset = offset;
        }
    }

    ImageObject& openImage() {
        if (!image_) {
            throw FormatError("image data stands outside any image object", start_);
        }
        return *image_;
    }

    Metafile& file_;
    const DecodeOptions& options_;
    Report& report_;
    /// This is the file offset of the field that is being read.
    std::size_t start_ = 0;
    std::unique_ptr<ImageObject> image_;
    std::size_t pictures_ = 0;
};

} // namespace

void OrderStream::append(ByteView body, std::size_t fileOffset) {
    starts_[bytes_.size()] = fileOffset;
    bytes_.insert(bytes_.end(), body.begin(), body.end());
}

std::size_t OrderStream::fileOffset(std::size_t position) const {
    const auto& [start, offset] = *std::prev(starts_.upper_bound(position));
    return offset + position - start;
}

bool isMetafile(const ReadHead& readHead) {
    if (!matchesAt(readHead(headerSize), 2, signature)) {
        return false;
    }
    const ByteView head = readHead(64 << 10);
    const auto word = [head](std::size_t at) { return std::size_t{head[at]} << 8 | head[at + 1]; };
    for (std::size_t at = 0; at + headerSize <= head.size(); at += std::max(word(at), headerSize)) {
        const std::size_t id = word(at + 3);
        if (head[at + 2] != fieldClass || id == BeginGraphics) {
            break;
        }
        if (id == BeginPage || id == BeginPageGroup || id == BeginOverlay) {
            return false;
        }
    }
    const std::string_view first = asText(head).substr(0, word(0));
    const std::string_view name = first.substr(std::min(headerSize, first.size()), nameSize);
    return first.find(interchangeTriplet) != std::string_view::npos ||
           (!name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos);
}

Metafile readContainer(ByteView file, const DecodeOptions& options, Report& report) {
    Metafile metafile{file.size()};
    metafile.resources.charset = options.charset;
    ContainerReader reader(metafile, options, report);
    try {
        reader.run(Reader(file));
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    reader.endImage();
    return metafile;
}

} // namespace relic::os2_met
