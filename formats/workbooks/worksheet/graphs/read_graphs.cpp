#include "formats/workbooks/worksheet/graphs/read_graphs.h"

namespace relic::worksheet {

std::size_t readGraphs(Program /*program*/, std::span<const Record> /*records*/,
                       const DecodeText& /*decodeText*/, Document& /*document*/) {
    return 0;
}

} // namespace relic::worksheet
