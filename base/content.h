#pragma once

#include "base/bytes.h"

#include <memory>

namespace relic {

/// Holds the bytes of a sealed file: a copy if the file is small, and otherwise a mapping.
class Content {
public:
    Content() = default;
    /// Throws unless the file is sealed, because an unsealed file could shrink under its mapping.
    explicit Content(int sealed);

    ByteView bytes() const { return bytes_; }

private:
    std::shared_ptr<const void> owner_;
    ByteView bytes_;
};

} // namespace relic
