#pragma once

#include "formats/drawings/os2_met/context.h"

namespace relic::os2_met {

/// Keeps paths within reach of the page, and joins the three things that limit output: the clip
/// path, the viewing window, and the rectangles of escapes. All is in the drawing's coordinates.
class Clipper {
public:
    Clipper(Context& context, const Rect& page);

    /// The widest line for which `confined` changes nothing on the page.
    double widestLine() const { return guard_.right - page_.right; }

    /// The same on the page, without parts so far off it that no renderer could be trusted with
    /// them. Empty, with a warning, if its coordinates have overflowed.
    Path confined(Path path);

    /// False for something that covers the page and is so large that it cannot be drawn.
    bool canHold(const Rect& bounds) const {
        return !bounds.intersection(page_).hasArea() ||
               page_.grown(50 * widestLine()).contains(bounds);
    }

    /// The inside of `path` within `outer`; or `outer`, with a warning, if that is too deep.
    std::shared_ptr<const Clip> nested(Path path, FillRule rule, std::shared_ptr<const Clip> outer);

    /// Limits all later output to the inside of `path`, or to its outside.
    void restrict(Path path, bool keepInside);

    /// Null when nothing limits output.
    const std::shared_ptr<const Clip>& current();

private:
    /// What `current_` was made of.
    struct Sources {
        std::shared_ptr<const Clip> path;
        std::shared_ptr<const Clip> region;
        Rect window = noWindow;
        Matrix windowToDrawing;

        bool operator==(const Sources&) const = default;
    };

    Context& context_;
    Rect page_;
    Rect guard_;
    std::shared_ptr<const Clip> region_;
    Sources sources_;
    std::shared_ptr<const Clip> current_;
};

} // namespace relic::os2_met
