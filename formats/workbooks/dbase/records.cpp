#include "formats/workbooks/dbase/records.h"

#include "formats/padding.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::dbase {
namespace {

using namespace std::string_view_literals;

bool holdsOnly(std::string_view text, std::string_view characters) {
    return text.find_first_not_of(characters) == std::string_view::npos;
}

/// What follows the header, seen as places of a record's length.
class Body {
public:
    Body(const Header& header, ByteView file)
        : bytes_(asText(file).substr(header.length)), length_(header.recordLength) {}

    std::size_t wholeCount() const { return bytes_.size() / length_; }

    /// The index is at most `wholeCount`.
    std::string_view from(std::size_t index) const { return bytes_.substr(index * length_); }
    std::string_view record(std::size_t index) const { return from(index).substr(0, length_); }

    bool hasEndMark(std::size_t index) const { return from(index).starts_with(endMark); }
    bool hasRecordMark(std::size_t index) const {
        return from(index).starts_with(liveMark) || from(index).starts_with(deletedMark);
    }

private:
    std::string_view bytes_;
    std::size_t length_;
};

bool isPlausible(std::string_view record, const Header& header) {
    return std::ranges::all_of(header.fields, [record](const Field& field) {
        const std::string_view cell = record.substr(field.offset, field.length);
        if (field.storage == Storage::Number || field.storage == Storage::Date) {
            return holdsOnly(cell, " 0123456789.+-Ee*\0"sv);
        }
        return field.storage != Storage::Text ||
               std::ranges::none_of(asBytes(cell),
                                    [](std::uint8_t byte) { return byte > 0 && byte < ' '; });
    });
}

/// Counts the records up to the stated count, the end mark or the end of the file.
std::size_t countStated(const Body& body, std::size_t stated) {
    // If the records end just where the header says, an end mark among them is a stray byte.
    if (stated > 0 && stated <= body.wholeCount() && body.hasRecordMark(stated - 1) &&
        (body.hasEndMark(stated) || body.from(stated).empty())) {
        return stated;
    }
    const std::size_t most = std::min(stated, body.wholeCount());
    std::size_t count = 0;
    while (count < most && !body.hasEndMark(count)) {
        ++count;
    }
    return count;
}

/// A program that did not close its table leaves records beyond the count.
std::size_t countWithUnstated(const Body& body, const Header& header) {
    std::size_t marked = header.recordCount;
    while (marked < body.wholeCount() && body.hasRecordMark(marked)) {
        ++marked;
    }
    if (body.hasEndMark(marked)) {
        return marked;
    }
    // Without an end mark, junk may pass for records, and blank ones at the end are padding.
    std::size_t count = header.recordCount;
    for (std::size_t index = count; index < marked && isPlausible(body.record(index), header);
         ++index) {
        count = holdsOnly(body.record(index), " \0"sv) ? count : index + 1;
    }
    return count;
}

/// Whether a transfer has filled the last record up with Ctrl-Z, after the file was cut off.
bool endsInPadding(const Body& body, std::size_t count) {
    return count > 0 && body.record(count - 1).ends_with("\x1A\x1A") &&
           holdsOnly(body.from(count), "\x1A");
}

bool isPadding(ByteView file, std::size_t offset) {
    constexpr std::size_t copiedRecord = 128;
    return isAtPadding(Reader(file.subspan(offset), offset)) ||
           (file.size() % copiedRecord == 0 && file.size() - offset < copiedRecord);
}

} // namespace

std::size_t countRecords(const Header& header, ByteView file, Report& report) {
    const Body body(header, file);
    const std::size_t stated = header.recordCount;
    std::size_t count = countStated(body, stated);
    const bool isPadded = endsInPadding(body, count);
    if (isPadded || (count < stated && !body.hasEndMark(count))) {
        count -= isPadded ? 1 : 0;
        report.markDamaged(
            {fmt::format("cut off after {} of {} records", count, stated), file.size()});
        return count;
    }
    if (count == stated) {
        count = countWithUnstated(body, header);
    }
    const std::size_t end = header.length + count * header.recordLength;
    if (count != stated) {
        report.warn(
            fmt::format("the header's record count is {}, but the file holds {}", stated, count),
            end);
    }
    if (!isPadding(file, end)) {
        report.warn(
            fmt::format("the {} bytes after the last record are no records, and are left out",
                        file.size() - end),
            end);
    }
    return count;
}

} // namespace relic::dbase
