#include "formats/workbooks/dbase/table_reader.h"

#include "formats/workbooks/dbase/memo.h"
#include "formats/workbooks/dbase/values.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::dbase {
namespace {

using namespace std::string_view_literals;
using Type = TableValue::Type;

/// Memos that exceed their file's size must be shared between records, which no program does. A
/// small table could thus take seconds to fill the limit for tables, so it is stopped sooner.
constexpr std::size_t mostRepeatedMemoBytes = std::size_t{64} << 20;

bool isSet(std::string_view record, std::optional<std::size_t> bit) {
    return bit && (asBytes(record)[*bit / 8] >> *bit % 8 & 1) != 0;
}

/// Programs other than dBase may mark a live record with a NUL, but a record of nothing else is a
/// gap in the file.
bool hasValidMark(std::string_view record) {
    return record[0] == liveMark || record[0] == deletedMark ||
           (record[0] == '\0' && record.find_first_not_of('\0') != std::string_view::npos);
}

class TableReader {
public:
    TableReader(const Header& header, ByteView file, const DecodeOptions& options, TextDecoder text)
        : header_(header), file_(asText(file)), keepsDeleted_(options.keepsDeleted),
          text_(std::move(text)) {
        if (options.companion) {
            memos_.emplace(*options.companion, header.memoKind);
            memoFileSize_ = options.companion->size();
        }
    }

    Reading read(std::size_t count) && {
        Table& table = reading_.table;
        if (keepsDeleted_) {
            table.fields.emplace_back("_DELETED");
        }
        for (const Field& field : header_.fields) {
            table.fields.emplace_back(checked(text_.decode(field.name), field.descriptorOffset));
        }
        // Each value takes two bytes more than its text, and a date gains two hyphens.
        const std::size_t recordBytes = header_.usedLength + 4 * table.fields.size();
        table.reserve(std::min(count * recordBytes + memoFileSize_, mostTableBytes));
        for (std::size_t index = 0; index < count && !reading_.overLimit; ++index) {
            if (text_.hasEnoughEvidence()) {
                reading_.isSample = true;
                break;
            }
            addRecord(
                file_.substr(header_.length + index * header_.recordLength, header_.recordLength));
        }
        return std::move(reading_);
    }

private:
    std::size_t offsetOf(std::string_view part) const {
        return static_cast<std::size_t>(part.data() - file_.data());
    }

    void note(Finding finding, std::string_view part) {
        reading_.tally.note(finding, offsetOf(part));
    }

    std::string_view checked(TextDecoder::Result result, std::size_t offset) {
        if (result.hasBadCode) {
            reading_.tally.note(Finding::BadCode, offset);
        }
        return result.text;
    }

    void addRecord(std::string_view record) {
        const bool isDeleted = record[0] == deletedMark;
        if (isDeleted && !keepsDeleted_) {
            note(Finding::Deleted, record);
            return;
        }
        if (!hasValidMark(record)) {
            note(Finding::OddMark, record);
        }
        if (record.find_first_not_of(" \0\r\n"sv, header_.usedLength) != std::string_view::npos) {
            note(Finding::SurplusData, record);
        }
        isRecordAscii_ = text_.leavesAlone(record);
        Table& table = reading_.table;
        if (keepsDeleted_) {
            table.add({Type::Text, isDeleted ? "deleted" : ""});
        }
        for (const Field& field : header_.fields) {
            const TableValue value = valueOf(field, record);
            if (memoBytes_ > memoFileSize_ + mostRepeatedMemoBytes) {
                stopAt(record, "the memos that records share are", mostRepeatedMemoBytes);
                return;
            }
            if (table.byteCount() + value.text.size() > mostTableBytes) {
                stopAt(record, "the table is", mostTableBytes);
                return;
            }
            table.add(value);
        }
    }

    void stopAt(std::string_view record, std::string_view subject, std::size_t limit) {
        reading_.overLimit = {fmt::format("{} over the limit of {} MiB", subject, limit >> 20),
                              offsetOf(record)};
    }

    TableValue valueOf(const Field& field, std::string_view record) {
        const std::string_view cell(record.data() + field.offset, field.length);
        if (isSet(record, field.nullBit)) {
            // Not every writer numbers the bits as Visual FoxPro does.
            if (cell.find_first_not_of("0.F? \0"sv) != std::string_view::npos) {
                note(Finding::NullWithValue, cell);
            }
            return {};
        }
        switch (field.storage) {
        case Storage::Text:
            // The last byte of a short value's field is its length.
            if (isSet(record, field.shortBit) && !cell.empty()) {
                return textOf(cell.substr(0, asBytes(cell).back()));
            }
            return textOf(withoutPadding(cell));
        case Storage::Number:
            return typed(Type::Number, numberIn(trimmed(cell)), Finding::BadNumber, cell);
        case Storage::Date:
            return typed(Type::Date, dateIn(trimmed(cell), buffer_), Finding::BadDate, cell);
        case Storage::Logical:
            return typed(Type::Text, logicalIn(trimmed(cell)), Finding::BadLogical, cell);
        case Storage::Memo:
            return {Type::Text, memoOf(cell)};
        case Storage::Integer:
            return {Type::Number, integerIn(cell, buffer_)};
        case Storage::SortedInteger:
            return {Type::Number, sortedIntegerIn(cell, buffer_)};
        case Storage::Currency:
            return {Type::Number, currencyIn(cell, buffer_)};
        case Storage::Double:
            return typed(Type::Number, doubleIn(cell, buffer_), Finding::BadNumber, cell);
        case Storage::DateTime:
            return typed(Type::DateTime, dateTimeIn(cell, buffer_), Finding::BadDate, cell);
        case Storage::Unread:
            break;
        }
        if (blockIn(cell) != 0 && !trimmed(cell).empty()) {
            note(Finding::Unread, cell);
        }
        return {};
    }

    TableValue textOf(std::string_view cell) {
        return {Type::Text, isRecordAscii_ ? cell : checked(text_.decode(cell), offsetOf(cell))};
    }

    TableValue typed(Type type, ValueText value, Finding otherwise, std::string_view cell) {
        if (value) {
            return {type, *value};
        }
        note(otherwise, cell);
        return textOf(trimmed(cell));
    }

    std::string_view memoOf(std::string_view cell) {
        const std::optional<std::uint64_t> block = blockIn(cell);
        if (block == 0) {
            return {};
        }
        if (!block || !memos_) {
            note(block ? Finding::MissingMemo : Finding::BadMemoField, cell);
            return {};
        }
        const Memo memo = memos_->at(*block);
        if (!memo.fault.empty() && !reading_.memoDamage) {
            reading_.memoDamage = {fmt::format("the memo file (.{}) {}, at block {}",
                                               extensionOf(header_.memoKind), memo.fault, *block),
                                   offsetOf(cell)};
        }
        memoBytes_ += memo.text.size();
        if (memo.isObject) {
            note(Finding::Unread, cell);
            return {};
        }
        const std::string_view text = memo.text.substr(0, memo.text.find_last_not_of('\0') + 1);
        if (text.find('\0') != std::string_view::npos) {
            note(Finding::BinaryMemo, cell);
        }
        return checked(text_.decodeMemo(text), offsetOf(cell));
    }

    const Header& header_;
    std::string_view file_;
    bool keepsDeleted_;
    TextDecoder text_;
    /// One look at a whole record is quicker than one at each of its cells.
    bool isRecordAscii_ = false;
    std::optional<MemoFile> memos_;
    std::size_t memoFileSize_ = 0;
    /// The stored bytes of the memos that have been read.
    std::size_t memoBytes_ = 0;
    ValueBuffer buffer_{};
    Reading reading_;
};

} // namespace

Reading readTable(const Header& header, ByteView file, std::size_t count,
                  const DecodeOptions& options, TextDecoder text) {
    return TableReader(header, file, options, std::move(text)).read(count);
}

} // namespace relic::dbase
