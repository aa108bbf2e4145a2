// These decompressors call each format's own library. libarchive's filters do not tell data that
// ends early from data that is wrong, and drop whatever follows a stream unless it starts another.

#include "formats/archives/module/decompressors.h"

#include "formats/archives/causes.h"
#include "formats/archives/compression.h"

#include <bzlib.h>
#include <lz4frame.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <array>

namespace relic {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunkSize = 64 << 10;
/// The largest window is a half of what the sandbox allows.
constexpr int largestWindowLog = 30;

constexpr const char* invalid = "the compressed data is invalid";
constexpr const char* invalidOrWrong = "the compressed data is invalid or has a wrong checksum";
constexpr const char* wrongChecksum = "the compressed data has a wrong checksum";
constexpr const char* tooLarge = "the compressed data needs too much memory";
constexpr const char* cutOff = "cut off in the compressed data";

/// What one call of a library has done.
struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool isAtEnd = false;
    const char* fault = nullptr;
};

using Output = std::span<std::uint8_t>;
/// Decodes one stream, step by step.
using Decoder = std::function<Step(ByteView in, Output out)>;

/// Makes a library's zeroed state, which `release` is called on at the end.
template <typename State, auto release>
std::shared_ptr<State> makeState() {
    return {new State(), [](State* state) {
                release(state);
                delete state;
            }};
}

void requireMemory(bool isAllocated) {
    if (!isAllocated) {
        throw std::bad_alloc();
    }
}

Decoder bzip2Decoder() {
    const auto state = makeState<bz_stream, BZ2_bzDecompressEnd>();
    requireMemory(BZ2_bzDecompressInit(state.get(), 0, 0) == BZ_OK);
    return [state](ByteView in, Output out) {
        state->next_in = const_cast<char*>(asText(in).data());
        state->avail_in = static_cast<unsigned>(in.size());
        state->next_out = reinterpret_cast<char*>(out.data());
        state->avail_out = static_cast<unsigned>(out.size());
        const int result = BZ2_bzDecompress(state.get());
        requireMemory(result != BZ_MEM_ERROR);
        return Step{in.size() - state->avail_in, out.size() - state->avail_out,
                    result == BZ_STREAM_END, result < 0 ? invalidOrWrong : nullptr};
    };
}

const char* faultOf(lzma_ret result) {
    switch (result) {
    case LZMA_OK:
    case LZMA_STREAM_END:
    case LZMA_BUF_ERROR:
        return nullptr;
    case LZMA_MEM_ERROR:
    case LZMA_MEMLIMIT_ERROR:
        return tooLarge;
    case LZMA_UNSUPPORTED_CHECK:
    case LZMA_OPTIONS_ERROR:
        return "the compressed data uses an unknown filter or checksum";
    default:
        return invalidOrWrong;
    }
}

template <auto start>
Decoder lzmaDecoder() {
    constexpr std::uint64_t memoryLimit = (std::uint64_t{1} << largestWindowLog) + (1 << 20);
    const auto state = makeState<lzma_stream, lzma_end>();
    requireMemory(start(state.get(), memoryLimit, LZMA_TELL_UNSUPPORTED_CHECK) == LZMA_OK);
    return [state](ByteView in, Output out) {
        state->next_in = in.data();
        state->avail_in = in.size();
        state->next_out = out.data();
        state->avail_out = out.size();
        const lzma_ret result = lzma_code(state.get(), LZMA_RUN);
        return Step{in.size() - state->avail_in, out.size() - state->avail_out,
                    result == LZMA_STREAM_END, faultOf(result)};
    };
}

Decoder zstdDecoder() {
    const std::shared_ptr<ZSTD_DCtx> state(ZSTD_createDCtx(), ZSTD_freeDCtx);
    requireMemory(state != nullptr);
    ZSTD_DCtx_setParameter(state.get(), ZSTD_d_windowLogMax, largestWindowLog);
    return [state](ByteView in, Output out) {
        ZSTD_inBuffer from{in.data(), in.size(), 0};
        ZSTD_outBuffer to{out.data(), out.size(), 0};
        const std::size_t result = ZSTD_decompressStream(state.get(), &to, &from);
        switch (ZSTD_getErrorCode(result)) {
        case ZSTD_error_no_error:
            return Step{from.pos, to.pos, result == 0};
        case ZSTD_error_checksum_wrong:
            return Step{.fault = wrongChecksum};
        case ZSTD_error_memory_allocation:
        case ZSTD_error_frameParameter_windowTooLarge:
            return Step{.fault = tooLarge};
        default:
            return Step{.fault = invalid};
        }
    };
}

Decoder lz4Decoder() {
    LZ4F_dctx* context = nullptr;
    requireMemory(LZ4F_isError(LZ4F_createDecompressionContext(&context, LZ4F_VERSION)) == 0);
    const std::shared_ptr<LZ4F_dctx> state(context, LZ4F_freeDecompressionContext);
    return [state](ByteView in, Output out) {
        Step step{in.size(), out.size()};
        const std::size_t result = LZ4F_decompress(state.get(), out.data(), &step.produced,
                                                   in.data(), &step.consumed, nullptr);
        step.isAtEnd = result == 0;
        return LZ4F_isError(result) != 0 ? Step{.fault = invalidOrWrong} : step;
    };
}

struct Codec {
    std::string_view magic;
    Decoder (*start)();
    /// zstd and lz4 allow frames of other data between their own.
    bool hasSkippableFrames = false;

    bool startsStream(std::string_view head) const {
        return head.starts_with(magic) ||
               (hasSkippableFrames && !head.empty() && (head[0] & 0xF0) == 0x50 &&
                head.substr(1).starts_with("\x2A\x4D\x18"));
    }
};

constexpr std::size_t longestMagic = 6;
constexpr std::array codecs{
    Codec{"BZh", bzip2Decoder}, Codec{"\xFD\x37zXZ\0"sv, lzmaDecoder<lzma_stream_decoder>},
    Codec{"LZIP", lzmaDecoder<lzma_lzip_decoder>}, Codec{"\x28\xB5\x2F\xFD", zstdDecoder, true},
    Codec{"\x04\x22\x4D\x18", lz4Decoder, true}};

/// Decodes each of the streams that are joined in a file.
class JoinedStreams {
public:
    JoinedStreams(const ByteSource& file, const Codec& codec) : window_(file), codec_(codec) {}

    ByteView next() {
        while (fault_ == nullptr) {
            if (!decoder_ && !startStream()) {
                return {};
            }
            const ByteView in = asBytes(window_.textFrom(offset_, 1));
            const Step step = decoder_(in, out_);
            offset_ += step.consumed;
            fault_ = step.fault;
            if (step.isAtEnd) {
                decoder_ = nullptr;
            }
            if (step.produced > 0) {
                return ByteView(out_).first(step.produced);
            }
            if (step.consumed == 0 && !step.isAtEnd && fault_ == nullptr) {
                if (in.empty()) {
                    throw CutOffError(cutOff, window_.size());
                }
                fault_ = invalid;
            }
        }
        throw FormatError(fault_, offset_);
    }

private:
    /// Whether one byte of `head` is all that keeps it from starting a stream.
    bool nearlyStartsStream(std::string head) const {
        for (char& character : head) {
            // The last of these steps puts the character back.
            for (int step = 0; step < 256; ++step) {
                character = static_cast<char>(character + 1);
                if (codec_.startsStream(head)) {
                    return true;
                }
            }
        }
        return false;
    }

    bool startStream() {
        offset_ = window_.skip(offset_);
        const std::string_view head = window_.text(offset_, longestMagic);
        if (head.empty()) {
            return false;
        }
        // The streams so far have passed their checks, so this does not put their bytes in doubt.
        if (!codec_.startsStream(head)) {
            if (codec_.magic.starts_with(head)) {
                throw CutOffError("cut off in the compressed data", window_.size());
            }
            if (nearlyStartsStream(std::string(head))) {
                throw CutOffError("a later part of the compressed data has a wrong signature",
                                  offset_);
            }
            throw TrailingBytesError(trailingBytes(window_.size(), offset_));
        }
        decoder_ = codec_.start();
        return true;
    }

    SourceWindow window_;
    const Codec& codec_;
    Decoder decoder_;
    std::uint64_t offset_ = 0;
    const char* fault_ = nullptr;
    std::array<std::uint8_t, chunkSize> out_{};
};

/// Decodes the LZW of compress, which has no library of its own. libarchive's filter passes over a
/// wrong first code and a last code that is cut off, and recurses on each code that clears.
class Uncompress {
public:
    static constexpr std::string_view magic = "\x1F\x9D";

    explicit Uncompress(const ByteSource& file) : window_(file) {
        constexpr int widthMask = 0x1F;
        constexpr int clearsFlag = 0x80;
        const ByteView head = window_.at(0, headerSize);
        if (head.size() < headerSize) {
            throw CutOffError(cutOff, head.size());
        }
        widest_ = head.back() & widthMask;
        canClear_ = (head.back() & clearsFlag) != 0;
        if (widest_ < narrowest || widest_ > 16) {
            throw FormatError(invalid, magic.size());
        }
        clear();
    }

    ByteView next() {
        out_.clear();
        while (out_.size() < chunkSize && !isInvalid_ && offset_ < window_.size()) {
            readGroup();
        }
        if (out_.empty() && isInvalid_) {
            throw FormatError(invalid, offset_);
        }
        if (out_.empty() && isCutOff_) {
            throw CutOffError(cutOff, window_.size());
        }
        return out_;
    }

private:
    static constexpr std::size_t headerSize = 3;
    static constexpr unsigned narrowest = 9;
    static constexpr unsigned clearCode = 256;

    /// A string is an earlier string and one more byte.
    struct Entry {
        std::uint16_t prefix = 0;
        std::uint16_t length = 1;
        std::uint8_t last = 0;
    };

    void clear() {
        table_.resize(canClear_ ? clearCode + 1 : clearCode);
        width_ = narrowest;
        previous_.reset();
    }

    /// Codes come in groups of eight, and the rest of a group is skipped when their width changes.
    void readGroup() {
        const unsigned width = width_;
        const ByteView group = window_.at(offset_, width);
        offset_ = group.empty() ? window_.size() : offset_ + group.size();
        std::uint32_t bits = 0;
        unsigned count = 0;
        for (const std::uint8_t byte : group) {
            bits |= std::uint32_t{byte} << count;
            count += 8;
            if (count < width) {
                continue;
            }
            const unsigned code = bits & ((1U << width) - 1);
            bits >>= width;
            count -= width;
            if (code == clearCode && canClear_) {
                clear();
                return;
            }
            isInvalid_ = !expand(code);
            // The original program widens its codes once even if it is limited to nine bits.
            if (table_.size() >> width != 0 && (width < widest_ || width == narrowest)) {
                ++width_;
            }
            if (isInvalid_ || width_ != width) {
                return;
            }
        }
        // Zeros may be the padding of a tape's last block.
        isCutOff_ = count >= 8 && bits != 0;
    }

    bool expand(unsigned code) {
        const bool grows = previous_ && table_.size() >> widest_ == 0;
        if (code >= table_.size() + (grows ? 1 : 0)) {
            return false;
        }
        if (grows) {
            // The last byte is right only if this is the entry that `code` names.
            const auto length = static_cast<std::uint16_t>(table_[*previous_].length + 1);
            table_.push_back({*previous_, length, first_});
        }
        previous_ = static_cast<std::uint16_t>(code);
        out_.resize(out_.size() + table_[code].length);
        std::uint8_t* to = out_.data() + out_.size();
        for (; code >= clearCode; code = table_[code].prefix) {
            *--to = table_[code].last;
        }
        first_ = static_cast<std::uint8_t>(code);
        *--to = first_;
        if (grows) {
            table_.back().last = first_;
        }
        return true;
    }

    SourceWindow window_;
    std::uint64_t offset_ = headerSize;
    unsigned widest_ = 0;
    unsigned width_ = narrowest;
    bool canClear_ = false;
    std::vector<Entry> table_;
    std::optional<std::uint16_t> previous_;
    /// The first byte of the previous string.
    std::uint8_t first_ = 0;
    Bytes out_;
    bool isInvalid_ = false;
    bool isCutOff_ = false;
};

} // namespace

ByteStream decompressingAny(const ByteSource& file) {
    const Bytes head = file.read(0, longestMagic);
    if (asText(head).starts_with(Uncompress::magic)) {
        return [decoder = std::make_shared<Uncompress>(file)] { return decoder->next(); };
    }
    for (const Codec& codec : codecs) {
        if (asText(head).starts_with(codec.magic)) {
            return [all = std::make_shared<JoinedStreams>(file, codec)] { return all->next(); };
        }
    }
    throw FormatError("it is not compressed in a known way", 0);
}

} // namespace relic
