// Bitmaps, which a metafile stores as IOCA image objects ahead of its orders.

#pragma once

#include "formats/drawings/os2_met/colors.h"
#include "formats/model/geometry.h"
#include "formats/model/raster.h"
#include "formats/report.h"

#include <array>
#include <memory>

namespace relic::os2_met {

struct Bitmap {
    /// Of a damaged bitmap, only the rows that are there. A one-bit bitmap is Grey1, and its bits
    /// stand for the colours in force where it is used.
    std::shared_ptr<const Raster> raster;
    /// From the raster's grid to the coordinates that orders use, from the bottom left.
    Matrix toSource;
    /// The colours of 0 and 1, if a one-bit bitmap comes with any.
    std::optional<std::array<Color, 2>> ownColors;
};

/// Collects the fields of one image object.
class ImageObject {
public:
    /// `colors` are the drawing's, which serve if the image has no palette. They must outlive this.
    ImageObject(std::string name, std::size_t offset, const ColorTable& colors)
        : name_(std::move(name)), offset_(offset), drawingColors_(&colors) {}

    const std::string& name() const { return name_; }

    ColorTable& beginPalette() { return palette_ ? *palette_ : palette_.emplace(); }
    void readDescriptor(Reader& body);
    void addData(ByteView body) { data_.insert(data_.end(), body.begin(), body.end()); }

    /// Nothing, with the reason in `report`, if no pixel can be had.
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

/// A file's bitmaps. A handle is its four bytes, read in big-endian order.
class Bitmaps {
public:
    void add(const ImageObject& image, Report& report);
    void map(std::uint32_t handle, const std::string& name) { names_[handle] = name; }

    /// Null if there is none.
    const Bitmap* find(std::uint32_t handle) const;

private:
    std::map<std::string, Bitmap> byName_;
    std::map<std::uint32_t, std::string> names_;
};

} // namespace relic::os2_met
