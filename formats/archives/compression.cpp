#include "formats/archives/compression.h"

#include "base/module.h"
#include "formats/archives/libarchive_module.h"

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

/// Decompresses gzip with ISA-L, because libarchive does not check gzip's CRC.
class Gunzip {
public:
    explicit Gunzip(const ByteSource& file) : file_(file) { startAt(0); }

    ByteView next() {
        while (true) {
            const std::uint64_t offset =
                fed_ - state_.avail_in - static_cast<std::uint64_t>(state_.read_in_length / 8);
            if (!fault_.empty()) {
                throw FormatError(fault_, offset);
            }
            if (state_.block_state == ISAL_BLOCK_FINISH) {
                // Another stream may follow; anything else is padding.
                if (asText(file_.read(offset, gzipSignature.size())) != gzipSignature) {
                    return {};
                }
                startAt(offset);
            }
            const bool isStarved = state_.avail_in == 0 && !feed();
            state_.next_out = out_.data();
            state_.avail_out = static_cast<std::uint32_t>(out_.size());
            const int result = isal_inflate(&state_);
            const std::size_t size = out_.size() - state_.avail_out;
            if (result != ISAL_DECOMP_OK) {
                fault_ = result == ISAL_INCORRECT_CHECKSUM
                             ? "the compressed data has a wrong checksum"
                             : "the compressed data is invalid";
            } else if (size == 0 && isStarved && state_.block_state != ISAL_BLOCK_FINISH) {
                throw CutOffError("cut off in the compressed data", file_.size());
            }
            if (size > 0) {
                return ByteView(out_).first(size);
            }
        }
    }

private:
    void startAt(std::uint64_t offset) {
        isal_inflate_init(&state_);
        state_.crc_flag = ISAL_GZIP;
        fed_ = offset;
        feed();
    }

    bool feed() {
        in_ = file_.read(fed_, 120 << 10);
        fed_ += in_.size();
        state_.next_in = in_.data();
        state_.avail_in = static_cast<std::uint32_t>(in_.size());
        return !in_.empty();
    }

    const ByteSource& file_;
    /// How much of the file has been given to ISA-L.
    std::uint64_t fed_ = 0;
    Bytes in_;
    inflate_state state_{};
    std::array<std::uint8_t, 64 << 10> out_{};
    std::string fault_;
};

bool isGzip(const ByteSource& file) {
    return asText(file.read(0, gzipSignature.size())) == gzipSignature;
}

ByteStream startDecompressing(const ByteSource& file) {
    if (isGzip(file)) {
        return [gunzip = std::make_shared<Gunzip>(file)] { return gunzip->next(); };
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
           (starts("BZh") && matchesAt(head, 4, asBytes("1AY&SY")));
}

ByteStream decompressing(const ByteSource& file) {
    return [&file, stream = ByteStream()]() mutable {
        if (!stream) {
            stream = startDecompressing(file);
        }
        return stream();
    };
}

MemberHeader headerOfContent(const ByteSource& /*file*/) {
    return {.path = "content", .isUnnamed = true};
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
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    return plain;
}

} // namespace relic
