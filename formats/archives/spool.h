#pragma once

#include "base/byte_source.h"

namespace relic {

/// The growing file that a solid or streamed archive is unpacked into.
class Spool : public ByteSource {
public:
    virtual void append(ByteView bytes) = 0;
};

class MemorySpool : public Spool {
public:
    std::uint64_t size() const override { return bytes_.size(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override {
        return MemorySource(bytes_).read(offset, count);
    }
    void append(ByteView bytes) override {
        bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
    }

private:
    Bytes bytes_;
};

} // namespace relic
