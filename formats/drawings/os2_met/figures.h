#pragma once

#include "formats/drawings/os2_met/canvas.h"

namespace relic::os2_met {

/// Receives the lines and curves of orders, in world coordinates. Inside an area or path bracket
/// they are collected into figures, and outside one they are drawn at once.
class Figures {
public:
    Figures(Context& context, Canvas& canvas) : context_(context), canvas_(canvas) {}

    /// Adds an open run that starts at the current position, and moves that position to its end.
    void add(const Path& run);
    /// Adds closed figures, which do not connect to the open figure.
    void addClosed(const Path& figures);
    bool isInBracket() const { return area_ || path_; }

    /// Ends the open figure, so that the next run starts a new one. In an area the figure is
    /// closed.
    void endFigure();
    /// Closes the figure, and returns the current position to its start.
    void closeFigure();

    void beginArea(FillRule rule, bool hasBoundary);
    void endArea();

    void beginPath(std::uint32_t id);
    void endPath();
    /// Replaces a finished path by the outline of its stroke.
    void widenPath(std::uint32_t id);

    // Each of the next three functions deletes the path that it uses.
    void fillPath(std::uint32_t id, FillRule rule, bool asStroke);
    void outlinePath(std::uint32_t id);
    void clipToPath(std::uint32_t id, FillRule rule, bool intersect);

    /// Ends any bracket that is still open, with a warning.
    void endOpenBracket();

private:
    struct Area {
        FillRule rule;
        bool hasBoundary;
        Brush brush;
        /// The boundary lines are drawn over the fill, each with the pen that was current for it.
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
    /// This is the id of the path whose bracket is open.
    std::optional<std::uint32_t> path_;
    /// The figures of the open bracket are collected in the drawing's coordinates.
    Path collected_;
    /// The start of the open figure is kept in both world and drawing coordinates.
    std::optional<std::pair<Point, Point>> start_;
    std::map<std::uint32_t, FinishedPath> finished_;
};

} // namespace relic::os2_met
