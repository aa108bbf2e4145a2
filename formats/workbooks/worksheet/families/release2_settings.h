#pragma once

#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Reads what the family of 1-2-3 release 2 stores beside its cells.
class Release2Settings {
public:
    Release2Settings(Program program, StoredWorkbook& book);

    void read(const Record& record);

    /// Notes the start of a page of Quattro Pro 5. Every other file has only sheet 0.
    void followPages(const Record& record);
    std::size_t page() const { return page_; }

    /// Gives a cell the format that a format byte stands for.
    void applyFormat(std::uint8_t code, StoredCell& cell) const;

    /// Gives a cell one of the styles that Quattro Pro 5 and Works for Windows have instead.
    void applyStyle(std::uint16_t id, StoredCell& cell) const;

    bool isWorks() const { return isWorks_; }

private:
    void readWindow(Reader data);
    void readWidth(const Record& record);
    void readName(const Record& record);
    void readQuattro5(const Record& record);
    void readWorks(const Record& record);

    StoredSheet& sheet() { return book_.sheets[page_]; }

    Program program_;
    StoredWorkbook& book_;
    std::size_t page_ = 0;
    bool isWorks_;
    /// Symphony repeats the columns' settings after each of its windows, and the first counts.
    int windowCount_ = 0;
    std::map<std::size_t, std::uint8_t> defaultFormats_;
    /// The format byte of each style of Quattro Pro 5.
    std::map<std::uint16_t, std::uint8_t> quattroStyles_;
    std::vector<StoredCell> worksStyles_;
    std::vector<const char*> fontCharsets_;
};

} // namespace relic::worksheet
