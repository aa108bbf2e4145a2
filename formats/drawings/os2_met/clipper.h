#pragma once

#include "formats/drawings/os2_met/context.h"

namespace relic::os2_met {

/// Keeps paths near the page, and combines the three sources of clipping: the clip path, the
/// viewing window, and the clip rectangles of escapes. It works in the drawing's coordinates.
class Clipper {
public:
    Clipper(Context& context, const Rect& page);

    /// Returns the greatest line width for which `confined` changes nothing on the page.
    double maxLineWidth() const { return guard_.right - page_.right; }

    /// Returns a path that looks the same on the page, without the parts that lie too far off it
    /// for a renderer to handle. If the coordinates have overflowed, it warns and returns an empty
    /// path.
    Path confined(Path path);

    /// Returns false if `bounds` overlaps the page and is too large to be drawn.
    bool canDraw(const Rect& bounds) const {
        return !bounds.intersection(page_).hasArea() ||
               page_.grown(50 * maxLineWidth()).contains(bounds);
    }

    /// Returns the intersection of `path` and `outer`. If clips are nested too deeply, it warns and
    /// returns `outer`.
    std::shared_ptr<const Clip> nested(Path path, FillRule rule, std::shared_ptr<const Clip> outer);

    /// Limits all later output to the inside of `path`, or to its outside.
    void restrict(Path path, bool keepInside);

    /// Returns the combined clip, which is null if nothing is clipped.
    const std::shared_ptr<const Clip>& current();

private:
    /// The inputs of `current_` are kept, so that it is rebuilt only when one of them changes.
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
