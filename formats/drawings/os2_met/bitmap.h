// A metafile stores its bitmaps as IOCA image objects, ahead of its orders.

#pragma once

#include "formats/drawings/os2_met/colors.h"
#include "formats/model/geometry.h"
#include "formats/model/raster.h"
#include "formats/report.h"

#include <array>
#include <memory>

namespace relic::os2_met {

struct Bitmap {
    /// The raster of a damaged bitmap has only the rows that are present. A one-bit bitmap is
    /// Grey1, and its bits stand for the colours that are current when it is drawn.
    std::shared_ptr<const Raster> raster;
    /// Maps the raster's grid to the source coordinates of a bit-blt, which start at the bottom
    /// left.
    Matrix toSource;
    /// These are the colours of 0 and 1, if a one-bit bitmap has a palette.
    std::optional<std::array<Color, 2>> ownColors;
};

/// Collects the fields of one image object.
class ImageObject {
public:
    /// `colors` is the drawing's colour table, which is used if the image has no palette. It must
    /// outlive this object.
    ImageObject(std::string name, std::size_t offset, const ColorTable& colors)
        : name_(std::move(name)), offset_(offset), drawingColors_(&colors) {}

    const std::string& name() const { return name_; }

    ColorTable& beginPalette() { return palette_ ? *palette_ : palette_.emplace(); }
    void readDescriptor(Reader& body);
    void addData(ByteView body) { data_.insert(data_.end(), body.begin(), body.end()); }

    /// Returns the bitmap, or nothing, with the reason in `report`, if no pixel can be decoded.
    std::optional<Bitmap> decode(Report& report) const;

private:
    std::string name_;
    std::size_t offset_;
    const ColorTable* drawingColors_;
    std::optional<ColorTable> palette_;
    std::uint32_t width_ = 0;
    std::uint32_t height_ = 0;
    Bytes data_;
};

/// Holds a file's bitmaps by handle. A handle is four bytes, read in big-endian order.
class Bitmaps {
public:
    void add(const ImageObject& image, Report& report);
    void map(std::uint32_t handle, const std::string& name) { names_[handle] = name; }

    /// Returns null if no bitmap has the handle.
    const Bitmap* find(std::uint32_t handle) const;

private:
    std::map<std::string, Bitmap> byName_;
    std::map<std::uint32_t, std::string> names_;
};

} // namespace relic::os2_met
