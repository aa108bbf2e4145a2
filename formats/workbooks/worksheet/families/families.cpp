#include "formats/workbooks/worksheet/families/families.h"

#include "base/errors.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::worksheet {

void FamilyReader::read(std::span<const Record> records, Report& report) {
    for (const Record& record : records) {
        try {
            readSetting(record);
        } catch (const FormatError&) {
            report.warn(fmt::format("a record of type {:04X} is too short, and is not read in full",
                                    record.type),
                        record.offset);
        }
    }
    for (const Record& record : records) {
        try {
            readCell(record);
        } catch (const FormatError& error) {
            report.markDamaged(error.problem());
        }
    }
}

void addSetBits(ByteView bitmap, std::set<std::uint32_t>& numbers) {
    for (std::uint32_t bit = 0; bit < 8 * bitmap.size(); ++bit) {
        if ((bitmap[bit / 8] >> bit % 8 & 1) != 0) {
            numbers.insert(bit);
        }
    }
}

unsigned charactersIn(std::uint16_t twips, unsigned twipsPerCharacter) {
    return std::clamp(((twips & 0x7FFFU) + twipsPerCharacter / 2) / twipsPerCharacter, 1U, 255U);
}

} // namespace relic::worksheet
