#pragma once

#include "base/bytes.h"

#include <memory>

namespace relic {

/// The bytes of a sealed file: a copy if it is small, and otherwise a mapping.
class Content {
public:
    Content() = default;
    /// Throws unless the file is sealed, for a mapping of any other could vanish.
    explicit Content(int sealed);

    ByteView bytes() const { return bytes_; }

private:
    std::shared_ptr<const void> owner_;
    ByteView bytes_;
};

} // namespace relic
