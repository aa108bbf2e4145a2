// The field descriptors, which follow the fixed part of a table's header.

#pragma once

#include "formats/workbooks/dbase/header.h"

namespace relic::dbase {

/// The versions of a family share a layout and their field types.
enum class Family { Dbase2, Dbase3, VisualFoxPro, Dbase7 };

/// Where the descriptors start, their size, and the offsets within one. Its name comes first.
struct Layout {
    std::size_t start;
    std::size_t size;
    std::size_t typeAt;
    std::size_t lengthAt;
    std::size_t decimalsAt;
};

Layout layoutOf(Family family);

/// Whether a file has a first descriptor that looks like one. This refuses most files quickly.
bool startsWithField(const ReadHead& readHead, Family family);

struct Descriptors {
    std::vector<Field> fields;
    /// The offset after the last descriptor.
    std::size_t end = 0;
    bool hasTerminator = false;
    /// The bytes of a record that its mark and its fields take.
    std::size_t usedLength = 1;
};

/// Reads descriptors up to their terminator, the header's end, or the first that is malformed.
/// The lengths are those that the header states.
Descriptors readDescriptors(ByteView head, Family family, std::size_t headerLength,
                            std::size_t recordLength);

} // namespace relic::dbase
