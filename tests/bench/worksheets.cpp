#include "tests/bench/bench.h"
#include "tests/builders/worksheet_graph_builder.h"

#include <fmt/core.h>

#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

constexpr int worksheetCount = 1000;

/// A worksheet of 1,000 numbers. One in eight has a graph, as on real disks.
std::string numberedWorksheet(int number) {
    WorksheetBuilder sheet;
    if (number % 8 == 0) {
        addGraph(sheet, {.series = {{.values = {0, 0, 11, 0}}}});
    }
    for (int cell = 0; cell < 1000; ++cell) {
        sheet.number(cell / 10, cell % 10, number + cell / 8.0);
    }
    return sheet.finish();
}

} // namespace

void benchmarkWorksheets(Scorecard& card) {
    std::vector<double> ratios;
    for (int round = 0; round < 3; ++round) {
        Installation product;
        for (int number = 0; number < worksheetCount; ++number) {
            writeFile(product.source / std::to_string(number), numberedWorksheet(number));
        }
        // A file that was just written is listed from a copy.
        std::this_thread::sleep_for(100ms);
        product.mount();
        std::size_t names = 0;
        const double listing = timeOf([&] { names = namesIn(product.view).size(); });
        if (names != 4 * worksheetCount + worksheetCount / 8) {
            throw std::runtime_error("the mount shows the wrong number of names");
        }
        const double batch = timeOf([&] {
            product.relic({"convert", product.source, "--to", "csv", "-d", product.root / "out"});
        });
        fmt::print("1,000 worksheets: cold ls {:.0f} ms, to CSV {:.0f} ms\n", listing, batch);
        ratios.push_back(listing / batch);
    }
    card.atMost("cold ls over relic convert to CSV", median(ratios), 0.25);
}

} // namespace relic::test
