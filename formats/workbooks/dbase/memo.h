#pragma once

#include "formats/workbooks/dbase/header.h"

namespace relic::dbase {

struct Memo {
    /// The text is as stored. It is what there is of a memo that is cut off.
    std::string_view text;
    /// The bytes of a picture or an OLE object are no text.
    bool isObject = false;
    /// What is wrong with the memo file, as the rest of a sentence, or nothing.
    std::string_view fault;
};

/// A .DBT or .FPT file, in which each memo starts at a block.
class MemoFile {
public:
    MemoFile(ByteView bytes, MemoKind kind);

    Memo at(std::uint64_t block) const;

private:
    ByteView bytes_;
    MemoKind kind_;
    std::size_t blockSize_;
};

/// Returns the block that a memo field names, which is 0 for no memo, or nothing for junk.
std::optional<std::uint64_t> blockIn(std::string_view cell);

/// Returns "DBT" or "FPT".
std::string_view extensionOf(MemoKind kind);

/// Returns the names that the memo file of a table of this name may have.
std::vector<std::string> memoNames(std::string_view tableName, MemoKind kind);

} // namespace relic::dbase
