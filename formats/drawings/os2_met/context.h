#pragma once

#include "formats/drawings/os2_met/descriptor.h"

#include <set>

namespace relic::os2_met {

/// Thrown when a file asks for far more work than its size explains.
class OverBudget : public FormatError {
public:
    using FormatError::FormatError;
};

/// A colour and the mix with which it meets what lies beneath.
struct Layer {
    Color color;
    std::uint8_t mix = Overpaint;

    bool operator==(const Layer&) const = default;
};

/// Everything that says how the next order draws.
class Context {
public:
    Context(const Metafile& file, const Descriptor& descriptor, const Matrix& pageToDrawing,
            Report& report);

    /// From the coordinates of the viewing window to the drawing.
    Matrix windowToDrawing() const { return viewing.then(defaultViewing).then(page); }
    /// From the coordinates of orders to the drawing.
    Matrix toDrawing() const { return state.model.then(windowToDrawing()); }

    Layer foreground(Primitive primitive);
    Layer background(Primitive primitive);
    Color resolve(ColorRef color);

    /// Says each thing once, with the offset of the first order that it was true of.
    void warn(const std::string& cause);
    void markDamaged(std::string cause) { report_->markDamaged({std::move(cause), offset}); }

    /// Counts work, in bytes of orders, so that calls cannot make time and memory outgrow the
    /// file. Throws OverBudget.
    void spend(std::size_t work);

    Resources resources;
    /// The handles of bitmaps that serve as patterns, by local id.
    std::map<std::uint32_t, std::uint32_t> patternHandles;
    State state;
    State defaults;
    Matrix viewing;
    Matrix defaultViewing;
    Matrix page;
    bool isFromOpenOffice = false;
    /// Of the order being carried out, in the file.
    std::size_t offset = 0;

private:
    Report* report_;
    std::set<std::string> warned_;
    std::size_t budget_;
};

} // namespace relic::os2_met
