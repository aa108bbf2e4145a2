#pragma once

#include "formats/drawings/os2_met/descriptor.h"

#include <set>

namespace relic::os2_met {

/// This error is thrown when a file asks for far more work than its size explains.
class WorkLimitExceeded : public FormatError {
public:
    using FormatError::FormatError;
};

/// Pairs a colour with the mix that combines it with what is already drawn.
struct ColorMix {
    Color color;
    std::uint8_t mix = Overpaint;

    bool operator==(const ColorMix&) const = default;
};

/// The context holds everything that determines how the next order draws.
class Context {
public:
    Context(const Metafile& file, const Descriptor& descriptor, const Matrix& pageToDrawing,
            Report& report);

    /// Returns the transform from the viewing window's coordinates to the drawing's.
    Matrix windowToDrawing() const { return viewing.then(defaultViewing).then(page); }
    /// Returns the transform from world coordinates, which orders use, to the drawing's.
    Matrix toDrawing() const { return state.model.then(windowToDrawing()); }

    ColorMix foreground(Primitive primitive);
    ColorMix background(Primitive primitive);
    Color resolve(ColorRef color);

    /// Reports each distinct warning once, with the offset of the first order that caused it.
    void warn(const std::string& cause);
    void markDamaged(std::string cause) { report_->markDamaged({std::move(cause), offset}); }

    /// Counts work, measured in bytes of orders, so that segment calls cannot make time and memory
    /// outgrow the file. Throws WorkLimitExceeded.
    void chargeWork(std::size_t work);

    Resources resources;
    /// Maps a local id to the handle of the bitmap that serves as its pattern.
    std::map<std::uint32_t, std::uint32_t> patternHandles;
    State state;
    State defaults;
    Matrix viewing;
    Matrix defaultViewing;
    Matrix page;
    bool isFromOpenOffice = false;
    /// This is the file offset of the order that is being executed.
    std::size_t offset = 0;

private:
    Report* report_;
    std::set<std::string> warned_;
    std::size_t budget_;
};

} // namespace relic::os2_met
