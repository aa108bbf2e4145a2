// Every worksheet is a run of records, each with a type and a length.

#pragma once

#include "formats/report.h"
#include "formats/workbooks/worksheet/variants.h"

namespace relic::worksheet {

struct Records {
    /// The whole records, in order. Later releases of 1-2-3 keep styles after the end record.
    std::vector<Record> all;
    /// The number of records up to and including the end record.
    std::size_t mainCount = 0;
    /// Whether the end record was reached.
    bool isWhole = false;
    bool isEncrypted = false;

    std::span<const Record> main() const { return std::span(all).first(mainCount); }
};

/// Splits a file, or the stream of a compound file, into records that point into it.
Records splitRecords(ByteView stream, Family family, Report& report);

} // namespace relic::worksheet
