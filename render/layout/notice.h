#pragma once

#include "formats/model/drawing.h"
#include "formats/report.h"

namespace relic {

/// Returns the sentences that tell the reader of a picture or a CSV that the file is damaged.
std::string noticeText(const Problem& damage);

/// Returns the sentence that tells the reader of a table that a limit has left records out.
std::string partialTableText(const std::string& cause);

/// A notice is a red box of wrapped text that says what is missing from a page.
class Notice {
public:
    /// The text is sized to suit `width`.
    Notice(const std::string& text, double width);

    double height() const;

    /// Adds the box to `items`, with its top left at `corner`.
    void draw(Point corner, std::vector<Item>& items) const;

private:
    double width_;
    double em_;
    std::vector<std::string> lines_;
};

/// Returns a page, measured in pixels, that holds only the notice and fits above a raster of the
/// given width.
Drawing noticeBanner(const Problem& damage, double rasterWidth);

} // namespace relic
