#pragma once

#include "formats/drawings/os2_met/canvas.h"

namespace relic::os2_met {

/// Takes the lines of orders, in their own coordinates. Within an area or a path bracket they are
/// collected into figures; outside they are drawn at once.
class Figures {
public:
    Figures(Context& context, Canvas& canvas) : context_(context), canvas_(canvas) {}

    /// Adds an open run that starts at the current position, which moves to its end.
    void add(const Path& run);
    /// Adds closed figures that stand alone.
    void addWhole(const Path& figures);
    bool isCollecting() const { return area_ || path_; }

    /// The next run will start a new figure. In an area this one is closed.
    void endFigure();
    /// Closes the figure, and returns the current position to its start.
    void closeFigure();

    void beginArea(FillRule rule, bool hasBoundary);
    void endArea();

    void beginPath(std::uint32_t id);
    void endPath();
    /// Replaces a finished path by its stroke.
    void widenPath(std::uint32_t id);

    // Each of these uses the path up.
    void fillPath(std::uint32_t id, FillRule rule, bool asStroke);
    void outlinePath(std::uint32_t id);
    void clipToPath(std::uint32_t id, FillRule rule, bool intersect);

    /// Ends any bracket that is still open, with a warning.
    void abandon();

private:
    struct Area {
        FillRule rule;
        bool hasBoundary;
        Brush brush;
        /// Drawn over the fill, each with the attributes that it had.
        std::vector<std::pair<Path, Pen>> boundary;
    };

    struct FinishedPath {
        Path path;
        bool isWidened = false;
    };

    FinishedPath* find(std::uint32_t id);
    std::optional<FinishedPath> take(std::uint32_t id);
    void outline(Path piece);
    void close();

    Context& context_;
    Canvas& canvas_;
    std::optional<Area> area_;
    /// The id of the path being built.
    std::optional<std::uint32_t> path_;
    /// The figures of the open bracket, in the drawing's coordinates.
    Path collected_;
    /// Where the open figure starts, in the coordinates of orders and in the drawing's.
    std::optional<std::pair<Point, Point>> start_;
    std::map<std::uint32_t, FinishedPath> finished_;
};

} // namespace relic::os2_met
