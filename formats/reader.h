#pragma once

#include "base/bytes.h"

namespace relic {

/// A cursor over bytes. Reading past the end throws a FormatError that names the offset.
class Reader {
public:
    /// `base` is the offset of the bytes in their file.
    explicit Reader(ByteView bytes, std::size_t base = 0) : bytes_(bytes), base_(base) {}

    std::size_t offset() const { return base_ + offset_; }
    std::size_t remaining() const { return bytes_.size() - offset_; }
    bool atEnd() const { return remaining() == 0; }

    /// Names what is being read, for the error: "cut off in `what`". The text must outlive its use.
    void expect(std::string_view what) { what_ = what; }

    std::uint8_t u8() { return take(1)[0]; }
    std::uint16_t u16le() { return static_cast<std::uint16_t>(littleEndian(2)); }
    std::uint16_t u16be() { return static_cast<std::uint16_t>(bigEndian(2)); }
    std::int16_t i16le() { return static_cast<std::int16_t>(littleEndian(2)); }
    std::int16_t i16be() { return static_cast<std::int16_t>(bigEndian(2)); }
    std::uint32_t u32le() { return littleEndian(4); }
    std::uint32_t u32be() { return bigEndian(4); }
    std::uint64_t u64le() {
        const std::uint64_t low = u32le();
        return low | std::uint64_t{u32le()} << 32;
    }
    std::int32_t i32le() { return static_cast<std::int32_t>(littleEndian(4)); }

    /// These two read an unsigned number of up to four bytes.
    std::uint32_t littleEndian(std::size_t size);
    std::uint32_t bigEndian(std::size_t size);

    /// Consumes and returns the next `count` bytes.
    ByteView take(std::size_t count);

    ByteView rest() { return take(remaining()); }

    /// Consumes the next `count` bytes, and returns a reader of them alone.
    Reader part(std::size_t count);

    /// Returns the bytes before the next `terminator`, and consumes them and the terminator.
    ByteView takeUntil(std::uint8_t terminator);

    void skip(std::size_t count) { take(count); }

private:
    [[noreturn]] void cutOff() const;

    ByteView bytes_;
    std::size_t base_;
    std::size_t offset_ = 0;
    std::string_view what_ = "the header";
};

} // namespace relic
