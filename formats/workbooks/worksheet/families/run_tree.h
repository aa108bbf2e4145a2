#pragma once

#include "formats/workbooks/worksheet/record.h"

#include <initializer_list>
#include <map>

namespace relic::worksheet {

/// 1-2-3 97 keeps formats and widths in trees. A tree has runs of sheets, within each of those runs
/// of columns or rows, and so on. A run on the last level may have data.
class RunTree {
public:
    /// Takes the next of the records that make up the tree.
    void read(const Record& record);

    /// Returns the data at a position, which has an index for each level. It is empty if there is
    /// none.
    ByteView at(std::initializer_list<std::uint32_t> position) const;

private:
    struct Child {
        /// The index after the last that the run covers.
        std::uint64_t end;
        std::size_t run;
    };

    struct Run {
        std::uint32_t length = 0;
        ByteView data;
        std::vector<Child> children;
    };

    void append(std::size_t run);

    /// The first is the root.
    std::vector<Run> runs_{1};
    /// The runs whose children are being read, from the root down.
    std::vector<std::size_t> open_;
    std::size_t last_ = 0;
    /// A run that occurs again is given an id, which then stands for it.
    std::map<std::uint16_t, std::size_t> shared_;
    std::uint16_t nextId_ = 0;
};

} // namespace relic::worksheet
