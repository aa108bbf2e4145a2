#pragma once

#include "formats/workbooks/worksheet/record.h"

namespace relic::worksheet {

/// The line of programs that a variant comes from. Works writes Lotus's records, and counts as
/// Lotus.
enum class Maker { Lotus, QuattroPro };

/// The programs of one family have the same cell records, and one reader in families/.
enum class Family { Release2, Release3, QuattroWindows, Quattro9, Works6 };

struct Variant {
    /// The first bytes of the records.
    std::string_view signature;
    /// The program's name, for `relic info`.
    std::string_view name;
    Program program;
    Maker maker;
    Family family;
    /// The stream of a compound file that holds the records, or null if they are the whole file.
    const char* stream = nullptr;

    /// Whether libwps knows the variant, and so can give its formulas.
    bool isKnownToLibwps() const {
        return program != Program::Quattro && program != Program::Works6;
    }
};

std::span<const Variant> allVariants();

/// The variant whose records a file starts with, or null if there is none.
const Variant* variantOf(ByteView head);

} // namespace relic::worksheet
