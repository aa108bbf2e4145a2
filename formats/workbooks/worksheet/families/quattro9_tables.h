#pragma once

#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Takes a text, with its length and any changes of font.
ByteView takeQuattro9Text(Reader& data);

/// Reads what the sheets of Quattro Pro 9 share: styles, texts, formulas and named ranges.
class Quattro9Tables {
public:
    explicit Quattro9Tables(StoredWorkbook& book) : book_(book) {}

    void read(const Record& record);

    // The entries of these three tables count from 1. A style is a cell without a value.
    StoredCell style(std::size_t number) const;
    StoredValue text(std::size_t number) const;
    ByteView formula(std::size_t number) const;

private:
    void readStyles(Reader& data);
    void readTable(std::uint16_t type, Reader& data);
    void readName(Reader data);

    StoredWorkbook& book_;
    std::size_t styleSize_ = 30;
    std::vector<const char*> faceCharsets_;
    std::vector<const char*> fontCharsets_;
    std::vector<StoredCell> styles_;
    std::vector<ByteView> texts_;
    std::vector<ByteView> formulas_;
    bool isInLink_ = false;
};

} // namespace relic::worksheet
