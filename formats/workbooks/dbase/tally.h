#pragma once

#include "formats/report.h"

#include <array>

namespace relic::dbase {

/// What a record or a cell can give cause to warn of.
enum class Finding {
    Deleted,
    OddMark,
    SurplusData,
    BadNumber,
    BadDate,
    BadLogical,
    BadCode,
    Unread,
    NullWithValue,
    BadMemoField,
    BinaryMemo,
    MissingMemo,
};

/// Counts findings, so that each kind gives one warning, with the offset of its first.
class Tally {
public:
    void note(Finding finding, std::size_t offset);

    /// `memoExtension` names the kind of memo file.
    void warn(std::string_view memoExtension, Report& report) const;

private:
    struct Entry {
        std::size_t count = 0;
        std::size_t firstOffset = 0;
    };

    std::array<Entry, static_cast<std::size_t>(Finding::MissingMemo) + 1> entries_{};
};

} // namespace relic::dbase
