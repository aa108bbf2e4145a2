#include "formats/drawings/lotus_pic/chart/read_chart.h"

#include "formats/drawings/lotus_pic/chart/frame.h"
#include "formats/drawings/lotus_pic/chart/readers.h"

namespace relic::lotus_pic {

Chart readChart(const Drawing& drawing) {
    try {
        const Marks marks = marksOf(drawing);
        const std::optional<Frame> frame = findFrame(marks);
        return frame ? readPlot(marks, *frame) : readPie(marks);
    } catch (const UnreadableChart& reason) {
        return {.doubts = {reason.what()}};
    }
}

} // namespace relic::lotus_pic
