// A reader for each family of programs. Each takes the records up to the end record.

#pragma once

#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Reads 1-2-3 releases 1 and 2, Symphony, Quattro and Quattro Pro for DOS, and Works before 6.
void readRelease2(Program program, std::span<const Record> records, StoredWorkbook& book);

/// Reads 1-2-3 from release 3 on.
void readRelease3(Program program, std::span<const Record> records, StoredWorkbook& book);

/// Reads Quattro Pro for Windows, up to version 8.
void readQuattroWindows(std::span<const Record> records, StoredWorkbook& book);

void readQuattro9(std::span<const Record> records, StoredWorkbook& book);
void readWorks6(std::span<const Record> records, StoredWorkbook& book);

/// Reads the settings in one pass and the cells in a second, so that their order does not matter.
class FamilyReader {
public:
    FamilyReader() = default;
    FamilyReader(const FamilyReader&) = delete;
    FamilyReader& operator=(const FamilyReader&) = delete;
    virtual ~FamilyReader() = default;

    /// A setting that is too short raises a warning, and a cell that is counts as damage.
    void read(std::span<const Record> records, Report& report);

private:
    // Both functions are given every record.
    virtual void readSetting(const Record& record) = 0;
    virtual void readCell(const Record& record) = 0;
};

/// Adds the numbers of a bitmap's set bits. Each byte starts with its lowest bit.
void addSetBits(ByteView bitmap, std::set<std::uint32_t>& numbers);

/// Rounds a width in twentieths of a point to characters. The top bit is a flag.
unsigned charactersIn(std::uint16_t twips, unsigned twipsPerCharacter);

/// Quattro Pro for Windows gives a column of nine characters a width of 945 twips.
inline constexpr unsigned quattroTwipsPerCharacter = 105;

} // namespace relic::worksheet
