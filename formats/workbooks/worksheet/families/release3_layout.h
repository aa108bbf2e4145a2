#pragma once

#include "formats/workbooks/worksheet/families/run_tree.h"
#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Reads the formats, widths and hidden parts of 1-2-3. Releases 3 to 5 keep them in records for
/// each row and sheet, and later ones in trees.
class Release3Layout {
public:
    Release3Layout(Program program, StoredWorkbook& book)
        : book_(book), hasTrees_(program == Program::Lotus97) {}

    void read(const Record& record);

    CellFormat formatAt(const Place& place) const;

    /// Gives the sheets what the trees say of their columns and rows, once the cells are known.
    void finish();

private:
    void readColumns(const Record& record);
    void readFormats(Reader data);
    void applyColumnTree(std::uint32_t sheet);

    StoredWorkbook& book_;
    bool hasTrees_;
    /// The formats of each row, under the place of its first cell.
    std::map<Place, ByteView> rowFormats_;
    std::map<std::size_t, std::uint8_t> defaultFormats_;

    /// A record of one type comes before and after each tree, and is its key here.
    std::map<std::uint16_t, RunTree> trees_;
    std::optional<std::uint16_t> openTree_;
    /// The unit of widths in the trees changed with the release.
    std::uint32_t unitsPerCharacter_ = 120;
};

} // namespace relic::worksheet
