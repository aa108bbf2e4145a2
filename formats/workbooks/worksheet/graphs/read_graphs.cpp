#include "formats/workbooks/worksheet/graphs/read_graphs.h"

#include "formats/workbooks/worksheet/graphs/make_chart.h"
#include "formats/workbooks/worksheet/graphs/readers.h"

namespace relic::worksheet {
namespace {

void readDefinitions(const graphs::Source& source, graphs::GraphList& list) {
    switch (source.program) {
    case Program::Lotus1:
    case Program::Lotus2:
    case Program::Symphony:
        if (graphs::hasWorksGraphs(source.records)) {
            graphs::readWorksGraphs(source, list);
        } else {
            graphs::readRelease2Graphs(source, list);
        }
        break;
    case Program::Lotus3:
    case Program::Lotus4:
        graphs::readRelease3Graphs(source, list);
        break;
    case Program::Lotus97:
        graphs::readRelease3Graphs(source, list);
        graphs::findLotus97Graphs(source, list);
        break;
    case Program::Quattro:
        graphs::findFirstQuattroGraphs(source, list);
        break;
    case Program::QuattroProDos:
    case Program::QuattroPro5Dos:
        graphs::readQuattroProDosGraphs(source, list);
        break;
    case Program::QuattroProWindows:
        graphs::readNotebookGraphs(source, list);
        break;
    case Program::QuattroPro9:
        graphs::findQuattroPro9Graphs(source, list);
        break;
    case Program::WorksWindows:
        graphs::readWorksGraphs(source, list);
        break;
    case Program::Works6:
        graphs::findWorks6Graphs(source, list);
        break;
    }
}

} // namespace

std::size_t readGraphs(Program program, std::span<const Record> records,
                       const DecodeText& decodeText, Document& document, bool onlyNames) {
    graphs::GraphList list(document.report);
    readDefinitions({program, records, decodeText}, list);
    const std::vector<graphs::NamedDefinition> named = list.finish();
    if (!named.empty()) {
        graphs::GraphCells cells(std::get<Workbook>(document.content));
        for (const auto& [name, definition] : named) {
            document.charts.push_back(onlyNames ? Chart() : graphs::makeChart(definition, cells));
            document.charts.back().name = name;
        }
    }
    return list.count();
}

} // namespace relic::worksheet
