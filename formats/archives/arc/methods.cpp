#include "formats/archives/arc/methods.h"

#include "formats/archives/crc16.h"
#include "formats/archives/squeeze/decoders.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::arc {
namespace {

using squeeze::ByteCursor;
using squeeze::expandingRuns;
using squeeze::streamOfSteps;

constexpr unsigned noCode = UINT32_MAX;
constexpr unsigned byteCount = 256;

[[noreturn]] void throwInvalid() {
    throw FormatError(Problem{"its compressed data is invalid"});
}

/// One string of an LZW table: an older string, and one more byte.
struct LzwString {
    unsigned prefix = noCode;
    std::uint8_t last = 0;
    std::uint8_t first = 0;
    bool isUsed = false;
};

/// Decodes LZW. `Codes` reads the codes, and decides where in the table each new string goes.
template <typename Codes>
class LzwDecoder {
public:
    explicit LzwDecoder(Codes codes) : codes_(std::move(codes)) { clear(); }

    bool step(Bytes& out) {
        const unsigned code = codes_.read();
        if (code == noCode) {
            return false;
        }
        if (code == Codes::clearCode) {
            clear();
            return true;
        }
        if (previous_ != noCode) {
            // A code may name the very string that it adds, which then ends as it starts.
            add(previous_, strings_[strings_[code].isUsed ? code : previous_].first);
        }
        if (!strings_[code].isUsed) {
            throwInvalid();
        }
        const std::ptrdiff_t start = std::ssize(out);
        for (unsigned at = code; at != noCode; at = strings_[at].prefix) {
            out.push_back(strings_[at].last);
        }
        std::reverse(out.begin() + start, out.end());
        previous_ = code;
        return true;
    }

private:
    void clear() {
        strings_.assign(codes_.restart(), {});
        for (unsigned byte = 0; byte < byteCount; ++byte) {
            add(noCode, static_cast<std::uint8_t>(byte));
        }
        previous_ = noCode;
    }

    void add(unsigned prefix, std::uint8_t last) {
        if (const unsigned code = codes_.place(prefix, last); code != noCode) {
            strings_[code] = {prefix, last, prefix == noCode ? last : strings_[prefix].first, true};
        }
    }

    Codes codes_;
    std::vector<LzwString> strings_;
    unsigned previous_ = noCode;
};

/// The codes of methods 5 to 7 have 12 bits, and are places in the compressor's hash table.
class HashedCodes {
public:
    static constexpr unsigned clearCode = noCode;

    HashedCodes(ByteStream packed, bool hasFastHash)
        : input_(std::move(packed)), hasFastHash_(hasFastHash) {}

    /// Returns the size of the table. These methods never clear it.
    static std::size_t restart() { return tableSize; }

    unsigned read() {
        for (; bitCount_ < width; bitCount_ += 8) {
            const int byte = input_.next();
            if (byte == ByteCursor::end) {
                return noCode;
            }
            bits_ = bits_ << 8 | static_cast<unsigned>(byte);
        }
        bitCount_ -= width;
        return (bits_ >> bitCount_) % tableSize;
    }

    unsigned place(unsigned prefix, std::uint8_t last) {
        constexpr unsigned probeDistance = 101;
        if (used_ == tableSize) {
            return noCode;
        }
        unsigned code = hash((prefix + last) & 0xFFFF);
        if (slots_[code].isUsed) {
            while (slots_[code].next != 0) {
                code = slots_[code].next;
            }
            Slot& tail = slots_[code];
            code = (code + probeDistance) % tableSize;
            while (slots_[code].isUsed) {
                code = (code + 1) % tableSize;
            }
            tail.next = code;
        }
        slots_[code].isUsed = true;
        ++used_;
        return code;
    }

private:
    static constexpr unsigned width = 12;
    static constexpr unsigned tableSize = 1 << width;

    struct Slot {
        /// The next slot of a chain of collisions. As in ARC, a link to slot 0 ends the chain.
        unsigned next = 0;
        bool isUsed = false;
    };

    unsigned hash(unsigned key) const {
        constexpr unsigned multiplier = 15073;
        const unsigned root = key | 0x800;
        return (hasFastHash_ ? key * multiplier : root * root >> 6) % tableSize;
    }

    ByteCursor input_;
    bool hasFastHash_;
    std::vector<Slot> slots_ = std::vector<Slot>(tableSize);
    unsigned used_ = 0;
    unsigned bits_ = 0;
    unsigned bitCount_ = 0;
};

/// The codes of methods 8 and 9 are those of Unix compress, and widen as the table grows.
class GrowingCodes {
public:
    static constexpr unsigned clearCode = 256;
    static constexpr unsigned firstWidth = 9;

    GrowingCodes(ByteStream packed, unsigned lastWidth)
        : input_(std::move(packed)), lastWidth_(lastWidth) {}

    /// Starts with an empty table, and returns its size.
    std::size_t restart() {
        setWidth(firstWidth);
        next_ = 0;
        return std::size_t{1} << lastWidth_;
    }

    unsigned read() {
        if (next_ >> width_ != 0 && width_ < lastWidth_) {
            setWidth(width_ + 1);
        }
        return take();
    }

    unsigned place(unsigned /*prefix*/, std::uint8_t /*last*/) {
        next_ += next_ == clearCode ? 1 : 0;
        return next_ >> lastWidth_ == 0 ? next_++ : noCode;
    }

private:
    /// Codes are written in groups of eight, and a change of width wastes the rest of a group.
    void setWidth(unsigned width) {
        while (taken_ % 8 != 0) {
            take();
        }
        width_ = width;
    }

    unsigned take() {
        ++taken_;
        for (; bitCount_ < width_; bitCount_ += 8) {
            const int byte = input_.next();
            if (byte == ByteCursor::end) {
                bitCount_ = 0;
                return noCode;
            }
            bits_ |= static_cast<unsigned>(byte) << bitCount_;
        }
        const unsigned code = bits_ & ((1U << width_) - 1);
        bits_ >>= width_;
        bitCount_ -= width_;
        return code;
    }

    ByteCursor input_;
    unsigned lastWidth_;
    unsigned width_ = firstWidth;
    unsigned next_ = 0;
    unsigned taken_ = 0;
    unsigned bits_ = 0;
    unsigned bitCount_ = 0;
};

template <typename Codes>
ByteStream decodingLzw(Codes codes) {
    return streamOfSteps(std::make_shared<LzwDecoder<Codes>>(std::move(codes)));
}

/// The data of method 8 starts with the width of its widest codes, which is 12 in ARC and PKARC.
ByteStream uncrunching(const ByteSource& file, const Packing& packing) {
    constexpr unsigned widest = 16;
    const Bytes width = file.read(packing.offset, packing.packedSize > 0 ? 1 : 0);
    if (width.empty() || width[0] < GrowingCodes::firstWidth || width[0] > widest) {
        throwInvalid();
    }
    return decodingLzw(
        GrowingCodes(streamOf(file, packing.offset + 1, packing.packedSize - 1), width[0]));
}

ByteStream decoding(const ByteSource& file, const Packing& packing) {
    constexpr unsigned squashedWidth = 13;
    ByteStream data = streamOf(file, packing.offset, packing.packedSize);
    switch (packing.method) {
    case OldStored:
    case Stored:
        return data;
    case Packed:
        return expandingRuns(std::move(data));
    case Squeezed:
        return expandingRuns(
            streamOfSteps(std::make_shared<squeeze::HuffmanDecoder>(std::move(data))));
    case OldCrunched:
        return decodingLzw(HashedCodes(std::move(data), false));
    case OldCrunchedPacked:
    case FastCrunchedPacked:
        return expandingRuns(
            decodingLzw(HashedCodes(std::move(data), packing.method == FastCrunchedPacked)));
    case Crunched:
        return expandingRuns(uncrunching(file, packing));
    case Squashed:
        return decodingLzw(GrowingCodes(std::move(data), squashedWidth));
    default:
        throw FormatError(*whyNotRead(packing.method));
    }
}

} // namespace

std::optional<Problem> whyNotRead(std::uint32_t method) {
    if (method >= OldStored && method <= Squashed) {
        return std::nullopt;
    }
    const char* name = method == Crushed     ? " (crushed by PAK, or trimmed by ARC 7)"
                       : method == Distilled ? " (distilled by PAK)"
                                             : "";
    return Problem{fmt::format("its compression method {}{} is not read", method, name)};
}

ByteStream expandMember(const ByteSource& file, const Packing& packing) {
    // Some writers leave out the end symbol, so that their last spare bits decode to more bytes.
    const auto member = [stream = decoding(file, packing), left = packing.size]() mutable {
        const ByteView part = left > 0 ? stream() : ByteView();
        const std::size_t size = std::min<std::uint64_t>(part.size(), left);
        left -= size;
        return part.first(size);
    };
    return withCrc16(member, packing, crc16Arc);
}

} // namespace relic::arc
