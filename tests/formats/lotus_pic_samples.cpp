#include "tests/builders/charts.h"
#include "tests/builders/examples.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::vector<Sample> graphSamples() {
    return {{"graph", examples().at("SALES.PIC"), "image/x-lotus-pic", "Sales by Region"}};
}

Seeds graphs() {
    Chart chart{"T", "S", "X", "Y", {"a", "", "c"}, {{"A", {20, 5, 60}}, {"B", {9, 30, 170}}}};
    Seeds seeds;
    for (const bool isOn : {false, true}) {
        chart.isHatched = chart.isStacked = chart.hasSymbols = isOn;
        chart.pulledOut = {isOn ? 1U : 9U};
        chart.series[0].labels = {"20", "", "60"};
        chart.indicator = isOn ? "(Times 10E3)" : "";
        chart.xs = isOn ? std::vector{3.0, 70.0, 41.0} : std::vector<double>();
        seeds.insert(seeds.end(),
                     {barChart(chart), lineChart(chart), pieChart(chart), linePieChart(chart)});
    }
    return seeds;
}

const RegisterSamples registered("lotus-pic", graphSamples);
const RegisterFuzzTarget target(formatTarget({"lotus-pic"}, graphs));

} // namespace
} // namespace relic::test
