#pragma once

#include "formats/workbooks/worksheet/graphs/definition.h"

#include <map>
#include <stdexcept>

namespace relic::worksheet::graphs {

/// A range that lies on the sheets, as a sequence of positions. They run down each column, from the
/// left column to the right, and then on through the next sheet.
class Block {
public:
    /// The corners are the top left of the first sheet, and the bottom right of the last.
    Block(Corner first, Corner last) : first_(first), last_(last) {}

    std::uint64_t size() const { return height() * width() * (last_.sheet - first_.sheet + 1ULL); }
    Corner at(std::uint64_t index) const;

    /// Returns how many positions it takes to pass all that are not beyond `limit`.
    std::uint64_t sizeWithin(const Corner& limit) const;

    /// Returns whether the first `count` positions would be others if rows came before columns.
    bool dependsOnOrder(std::uint64_t count) const;

private:
    std::uint64_t height() const { return last_.row - first_.row + 1ULL; }
    std::uint64_t width() const { return last_.column - first_.column + 1ULL; }

    Corner first_;
    Corner last_;
};

/// Looks up the cells of a workbook's graphs, and bounds the work of all of them together.
class GraphCells {
public:
    /// The graphs of a file may read this many cells. A long text counts as several.
    static constexpr std::size_t maxReads = 500'000;

    /// Every read past that limit throws this.
    struct Exhausted : std::runtime_error {
        using std::runtime_error::runtime_error;
    };

    explicit GraphCells(const Workbook& workbook);

    /// Puts a range's corners in order, and cuts it to the sheet. It gives nothing if no part is
    /// left. If the range is not whole, `problem` gets the end of a sentence about it.
    std::optional<Block> blockOf(const Range& range, std::uint32_t rowCount,
                                 std::string& problem) const;

    /// Returns a number of positions after which a block has only empty cells.
    std::uint64_t usedSize(const Block& block) const { return block.sizeWithin(limit_); }

    /// Returns null for a cell that is empty or blank.
    const Cell* read(const Corner& place);

    /// Returns a cell's value as the sheet shows it, without padding.
    std::string readText(const Corner& place);

    /// Counts reads towards the limit, for values that take memory but have no cell.
    void countReads(std::size_t reads);

    /// Returns the first cell of a named range, or the cell with an address such as "B3" or "A:B3".
    std::optional<Corner> locate(std::string_view nameOrAddress) const;

    /// Returns a reference to some positions of a block, if they are in one row or column. It ends
    /// where the block does.
    std::optional<Reference> referenceTo(const Block& block, std::uint64_t first,
                                         std::uint64_t count) const;

private:
    const Workbook& workbook_;
    /// The last sheet, and the last row and column that any sheet uses.
    Corner limit_;
    /// The keys are in lower case.
    std::map<std::string, Corner> names_;
    std::size_t reads_ = 0;
};

} // namespace relic::worksheet::graphs
