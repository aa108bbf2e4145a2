#pragma once

#include "formats/format.h"
#include "formats/workbooks/dbase/header.h"
#include "formats/workbooks/dbase/tally.h"
#include "formats/workbooks/dbase/text_decoder.h"

namespace relic::dbase {

struct Reading {
    Table table;
    Tally tally;
    /// The first fault of the memo file.
    std::optional<Problem> memoDamage;
    /// This is set if the table has grown too large, and lacks its last records.
    std::optional<Problem> overLimit;
    /// Whether reading has stopped early, because the text gave enough evidence of its set.
    bool isSample = false;
};

/// Reads the field names and the first `count` records, which must lie within the file.
Reading readTable(const Header& header, ByteView file, std::size_t count,
                  const DecodeOptions& options, TextDecoder text);

} // namespace relic::dbase
