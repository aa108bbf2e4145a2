// How other programs recognise a format. The build turns these definitions into rules for the
// desktop's MIME database and for CUPS, so they hold only what both can test.

#pragma once

#include "formats/signature.h"

#include <string>
#include <variant>

namespace relic {

/// Text of a fixed length in which some characters may vary. It is not found after a NUL byte.
struct TextPattern {
    enum class Place { AtStart, InFirst4KiB };

    /// Each character stands for itself, except that `.` is any character and brackets hold a set
    /// such as `[0-9A-F]`. The desktop can only mask bits, so for a set it accepts every character
    /// that has the bits which the set's members share.
    std::string pattern;
    Place place = Place::AtStart;
};

/// A stretch of the file in which at least one byte is not ASCII text.
struct BinaryData {
    std::size_t offset = 0;
    std::size_t length = 0;
};

using MimeCondition = std::variant<Magic, TextPattern, BinaryData>;

/// A file matches a rule if it meets all of the rule's conditions.
using MimeRule = std::vector<MimeCondition>;

struct MimeType {
    /// The type's name, such as "image/x-lotus-pic".
    std::string_view name;
    /// What a file manager calls a file of this type.
    std::string_view description;
    /// A file has the type if it matches any of these rules. They must match no file of another
    /// kind, because CUPS would then refuse to print that file.
    std::vector<MimeRule> rules;
};

} // namespace relic
