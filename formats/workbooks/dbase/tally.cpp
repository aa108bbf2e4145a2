#include "formats/workbooks/dbase/tally.h"

#include <fmt/core.h>

namespace relic::dbase {
namespace {

/// These are in the order of Finding. They take the count, the ending of a plural, and the
/// extension of the memo file.
constexpr std::array messages{
    "{0} deleted record{1} left out; the option deleted keeps them",
    "{0} record{1} without a valid first byte, shown but perhaps garbled",
    "{0} record{1} with data after the last field, which is left out",
    "{0} numeric cell{1} without a valid number, kept as text",
    "{0} date cell{1} without a valid date, kept as text",
    "{0} logical cell{1} without a valid letter, kept as text",
    "{0} text{1} with a code that is no character in the character set",
    "{0} cell{1} of a binary or unknown type left blank",
    "{0} cell{1} with a value but marked as null, left blank",
    "{0} memo cell{1} without a valid block number left blank",
    "{0} memo{1} with binary data, shown as text",
    "the memo file (.{2}) was not found, which leaves {0} memo{1} empty",
};

} // namespace

void Tally::note(Finding finding, std::size_t offset) {
    Entry& entry = entries_[static_cast<std::size_t>(finding)];
    if (entry.count++ == 0) {
        entry.firstOffset = offset;
    }
}

void Tally::warn(std::string_view memoExtension, Report& report) const {
    static_assert(messages.size() == std::tuple_size_v<decltype(entries_)>);
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        if (const auto [count, firstOffset] = entries_[index]; count > 0) {
            report.warn(fmt::format(fmt::runtime(messages[index]), count, count == 1 ? "" : "s",
                                    memoExtension),
                        firstOffset);
        }
    }
}

} // namespace relic::dbase
