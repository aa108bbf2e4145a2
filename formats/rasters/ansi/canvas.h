#pragma once

#include "formats/rasters/pc/text_screen.h"

namespace relic::ansi {

/// The cells that a terminal writes on. They grow downwards as they are used, and a screen that is
/// cleared stays above the next one. An index counts cells from the start of the current screen.
/// A change that would pass a limit throws a FormatError without an offset.
class Canvas {
public:
    explicit Canvas(std::size_t columns) : columns_(columns) {}

    /// The number of cells in the rows that the current screen has used.
    std::size_t size() const { return cells_.size(); }
    std::size_t screenCount() const { return screenCount_; }

    /// Whether a letter or a digit was replaced, or more other marks than a screen holds. Fewer of
    /// those are a background with a window on it, or a line that another crosses.
    bool hasLostContent() const;

    void put(std::size_t index, pc::ScreenCell cell);

    // These three work on the cells from `first` to before `last`, and leave blanks with
    // `attribute`.
    void erase(std::size_t first, std::size_t last, std::uint8_t attribute);
    void insert(std::size_t first, std::size_t last, std::size_t count, std::uint8_t attribute);
    void remove(std::size_t first, std::size_t last, std::size_t count, std::uint8_t attribute);

    /// Starts a new screen, whose unused cells have `attribute`.
    void clear(std::uint8_t attribute);

    /// Returns the first `columns` cells of each row of all screens, and at least one row.
    std::vector<pc::ScreenCell> finish(std::size_t columns);

private:
    void growTo(std::size_t size);
    void replace(pc::ScreenCell& old, pc::ScreenCell cell);
    void spend(std::size_t work);

    std::size_t columns_;
    std::vector<pc::ScreenCell> earlierScreens_;
    std::vector<pc::ScreenCell> cells_;
    pc::ScreenCell unused_;
    std::size_t screenCount_ = 0;
    std::size_t characterCount_ = 0;
    std::size_t work_ = 0;
    std::size_t lostMarks_ = 0;
    bool hasLostText_ = false;
};

} // namespace relic::ansi
