// Each of these functions adds the graphs of one line of programs to a list. None of them throws
// for a damaged record: it warns through the list, and goes on to the next graph.

#pragma once

#include "formats/workbooks/worksheet/graphs/graph_list.h"
#include "formats/workbooks/worksheet/record.h"

#include <span>

namespace relic::worksheet::graphs {

struct Source {
    Program program;
    std::span<const Record> records;
    const DecodeText& decodeText;
};

/// 1-2-3 releases 1 and 2, and Symphony.
void readRelease2Graphs(const Source& source, GraphList& list);

/// Returns whether a file has the records that Works adds to the graphs of 1-2-3 release 1.
bool hasWorksGraphs(std::span<const Record> records);
void readWorksGraphs(const Source& source, GraphList& list);

void readQuattroProDosGraphs(const Source& source, GraphList& list);

/// 1-2-3 releases 3 to 5.
void readRelease3Graphs(const Source& source, GraphList& list);

/// Quattro Pro for Windows, up to release 8.
void readNotebookGraphs(const Source& source, GraphList& list);

// The remaining programs' graphs are only found and warned of.
void findFirstQuattroGraphs(const Source& source, GraphList& list);
void findLotus97Graphs(const Source& source, GraphList& list);
void findQuattroPro9Graphs(const Source& source, GraphList& list);
void findWorks6Graphs(const Source& source, GraphList& list);

} // namespace relic::worksheet::graphs
