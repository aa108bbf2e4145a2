#include "formats/archives/compression.h"

#include "base/module.h"
#include "formats/archives/header_chain.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/squeeze/squeeze.h"
#include "formats/reader.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <array>
#include <memory>

namespace relic {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gzipSignature = "\x1F\x8B\x08";
constexpr std::array signatures{gzipSignature,        "\x1F\x9D"sv,         "\xFD\x37zXZ\0"sv,
                                "\x28\xB5\x2F\xFD"sv, "\x04\x22\x4D\x18"sv, "LZIP\1"sv};

constexpr std::size_t gzipFlagsOffset = 3;
constexpr std::size_t gzipTimeOffset = 4;
constexpr std::size_t gzipFixedSize = 10;
constexpr std::size_t gzipTrailerSize = 8;

enum GzipFlag : std::uint8_t {
    HasHeaderCrc = 0x02,
    HasExtra = 0x04,
    HasName = 0x08,
    HasComment = 0x10,
    Reserved = 0xE0,
};

/// Decompresses gzip with ISA-L, because libarchive does not check gzip's CRC. ISA-L gets only the
/// deflate data, because version 2.30 rejects a header with a CRC if that is split between two
/// reads.
class Gunzip {
public:
    explicit Gunzip(const ByteSource& file) : file_(file) { startAt(0); }

    ByteView next() {
        while (true) {
            const std::uint64_t offset =
                fed_ - state_.avail_in - static_cast<std::uint64_t>(state_.read_in_length / 8);
            if (isInvalid_) {
                throw FormatError("the compressed data is invalid", offset);
            }
            if (state_.block_state == ISAL_BLOCK_FINISH) {
                checkTrailer(offset);
                if (!isStreamAt(offset + gzipTrailerSize)) {
                    return {};
                }
                startAt(offset + gzipTrailerSize);
            }
            const bool isStarved = state_.avail_in == 0 && !feed();
            state_.next_out = out_.data();
            state_.avail_out = static_cast<std::uint32_t>(out_.size());
            isInvalid_ = isal_inflate(&state_) != ISAL_DECOMP_OK;
            const std::size_t size = out_.size() - state_.avail_out;
            length_ += static_cast<std::uint32_t>(size);
            if (size > 0) {
                return ByteView(out_).first(size);
            }
            if (!isInvalid_ && isStarved && state_.block_state != ISAL_BLOCK_FINISH) {
                throwCutOff();
            }
        }
    }

private:
    [[noreturn]] void throwCutOff() const {
        throw CutOffError("cut off in the compressed data", file_.size());
    }

    Bytes readExactly(std::uint64_t offset, std::size_t count) const {
        Bytes bytes = file_.read(offset, count);
        if (bytes.size() < count) {
            throwCutOff();
        }
        return bytes;
    }

    std::uint64_t skipText(std::uint64_t offset) const {
        while (true) {
            const Bytes bytes = file_.read(offset, 256);
            if (bytes.empty()) {
                throwCutOff();
            }
            if (const std::size_t end = asText(bytes).find('\0'); end != std::string_view::npos) {
                return offset + end + 1;
            }
            offset += bytes.size();
        }
    }

    /// Returns the offset of the deflate data.
    std::uint64_t skipHeader(std::uint64_t start) const {
        const std::uint8_t flags = readExactly(start, gzipFixedSize)[gzipFlagsOffset];
        if ((flags & Reserved) != 0) {
            throw FormatError("the gzip header has unknown flags", start);
        }
        std::uint64_t at = start + gzipFixedSize;
        if ((flags & HasExtra) != 0) {
            at += 2U + Reader(readExactly(at, 2)).u16le();
        }
        at = (flags & HasName) != 0 ? skipText(at) : at;
        at = (flags & HasComment) != 0 ? skipText(at) : at;
        if ((flags & HasHeaderCrc) == 0) {
            return at;
        }
        std::uint32_t crc = 0;
        drain(streamOf(file_, start, at - start),
              [&crc](ByteView part) { crc = crc32_gzip_refl(crc, part.data(), part.size()); });
        if (Reader(readExactly(at, 2)).u16le() != (crc & 0xFFFF)) {
            throw FormatError("the gzip header has a wrong checksum", start);
        }
        return at + 2;
    }

    void checkTrailer(std::uint64_t offset) const {
        const Bytes bytes = readExactly(offset, gzipTrailerSize);
        Reader trailer(bytes);
        if (trailer.u32le() != state_.crc || trailer.u32le() != length_) {
            throw FormatError("the compressed data has a wrong checksum", offset);
        }
    }

    /// Whether another stream follows. Throws if what follows is neither that nor padding.
    bool isStreamAt(std::uint64_t offset) const {
        const Bytes start = file_.read(offset, gzipSignature.size());
        std::size_t matches = 0;
        for (std::size_t at = 0; at < start.size(); ++at) {
            matches += asText(start)[at] == gzipSignature[at] ? 1 : 0;
        }
        if (matches > 0 && matches == start.size()) {
            return true;
        }
        if (matches == gzipSignature.size() - 1) {
            throw CutOffError("a later part of the compressed data has a wrong signature", offset);
        }
        if (!isRecordPadding(file_, offset)) {
            throw TrailingBytesError(trailingBytes(file_.size(), offset));
        }
        return false;
    }

    void startAt(std::uint64_t offset) {
        fed_ = skipHeader(offset);
        isal_inflate_init(&state_);
        state_.crc_flag = ISAL_GZIP_NO_HDR;
        length_ = 0;
        readSize_ = firstRead;
    }

    bool feed() {
        in_ = file_.read(fed_, readSize_);
        readSize_ = std::min(4 * readSize_, largestRead);
        fed_ += in_.size();
        state_.next_in = in_.data();
        state_.avail_in = static_cast<std::uint32_t>(in_.size());
        return !in_.empty();
    }

    // Reads start small, because a file may hold many short streams.
    static constexpr std::size_t firstRead = 2 << 10;
    static constexpr std::size_t largestRead = 120 << 10;

    BufferedSource file_;
    /// How much of the file has been given to ISA-L.
    std::uint64_t fed_ = 0;
    std::size_t readSize_ = firstRead;
    /// The length of this stream's output so far, modulo 2^32 as in its trailer.
    std::uint32_t length_ = 0;
    Bytes in_;
    inflate_state state_{};
    std::array<std::uint8_t, 64 << 10> out_{};
    bool isInvalid_ = false;
};

bool isGzip(const ByteSource& file) {
    return asText(file.read(0, gzipSignature.size())) == gzipSignature;
}

ByteStream startDecompressing(const ByteSource& file) {
    if (isGzip(file)) {
        return [gunzip = std::make_shared<Gunzip>(file)] { return gunzip->next(); };
    }
    if (squeeze::isSqueezed(ReadHead(file))) {
        return squeeze::unsqueezing(file);
    }
    return moduleEntry<LibarchiveModule>().decompressing(file);
}

} // namespace

bool isCompressed(const ReadHead& readHead) {
    const ByteView head = readHead(10);
    const auto starts = [head](std::string_view signature) {
        return asText(head).starts_with(signature);
    };
    return std::ranges::any_of(signatures, starts) ||
           (starts("BZh") && matchesAt(head, 4, asBytes("1AY&SY"))) ||
           squeeze::isSqueezed(readHead);
}

ByteStream decompressing(const ByteSource& file) {
    return [&file, stream = ByteStream()]() mutable {
        if (!stream) {
            stream = startDecompressing(file);
        }
        return stream();
    };
}

MemberHeader headerOfContent(const ByteSource& file) {
    if (squeeze::isSqueezed(ReadHead(file))) {
        return squeeze::headerOf(file);
    }
    const Bytes stamp = file.read(gzipTimeOffset, 4);
    const bool hasStamp = isGzip(file) && stamp.size() == 4;
    return {.path = "content", .modified = hasStamp ? Reader(stamp).u32le() : 0, .isUnnamed = true};
}

Bytes decompress(ByteView file, std::size_t limit, Report& report) {
    Bytes plain;
    try {
        const MemorySource source(file);
        const ByteStream stream = decompressing(source);
        while (plain.size() < limit) {
            const ByteView part = stream();
            if (part.empty()) {
                break;
            }
            plain.insert(plain.end(), part.begin(),
                         part.begin() + static_cast<std::ptrdiff_t>(
                                            std::min(part.size(), limit - plain.size())));
        }
    } catch (const TrailingBytesError& error) {
        report.warn(error.problem().cause, error.problem().offset);
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    return plain;
}

} // namespace relic
