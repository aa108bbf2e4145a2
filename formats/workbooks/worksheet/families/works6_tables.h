#pragma once

#include "formats/workbooks/worksheet/families/continued_reader.h"
#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Reads what the sheets of Works 6 share: their names, styles, texts and named ranges.
class Works6Tables {
public:
    explicit Works6Tables(StoredWorkbook& book);

    void read(std::uint16_t type, ContinuedReader data);

    std::size_t sheetCount() const { return sheetCount_; }
    /// A style is a cell without a value.
    StoredCell style(std::size_t index) const;
    StoredValue text(std::size_t index) const;

private:
    void readStyle(ContinuedReader& data);
    void readName(ContinuedReader& data);

    StoredWorkbook& book_;
    std::size_t sheetCount_ = 0;
    std::map<std::uint16_t, std::string> patterns_;
    std::vector<StoredCell> styles_;
    std::vector<std::string> texts_;
    /// The first and last sheets that references name by an index.
    std::vector<std::pair<std::size_t, std::size_t>> sheetLinks_;
};

} // namespace relic::worksheet
