#include "render/layout/chart/draw_chart.h"

namespace relic {

Drawing drawChart(const Chart& /*chart*/, Report& /*report*/) {
    return {};
}

} // namespace relic
