// Wraps the values of a table's record within their columns.

#pragma once

#include "formats/model/fixed_text.h"
#include "render/layout/table/columns.h"

#include <span>

namespace relic {

/// Some lines of a record or of the header, for the page of each band of columns.
struct RecordBlock {
    std::size_t height = 0;
    std::vector<std::vector<std::vector<FixedCharacter>>> bands;
};

class RecordWrapper {
public:
    /// Each line starts with `numberWidth` characters for the record's number. The columns must
    /// outlive this object.
    RecordWrapper(const TableColumns& columns, std::size_t numberWidth)
        : columns_(columns), numberWidth_(numberWidth) {}

    void start(std::string number, std::span<const TableValue> record, Emphasis emphasis = {});

    bool isDone() const;

    /// Takes at least one line, and the rest of the record if that is within `mostLines`.
    RecordBlock next(std::size_t mostLines);

private:
    struct Value {
        std::vector<FixedCharacter> characters;
        /// The characters that have no line yet.
        std::span<const FixedCharacter> rest;
    };

    std::vector<FixedCharacter> nextLine(std::span<const TableColumn> band,
                                         std::string_view number);

    const TableColumns& columns_;
    std::size_t numberWidth_;
    std::string number_;
    std::vector<Value> values_;
};

} // namespace relic
