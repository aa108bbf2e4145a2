#include "base/owned.h"
#include "formats/archives/lha/lhasa_module.h"

#include <lha_decoder.h>

#include <algorithm>
#include <memory>

namespace relic::lha {
namespace {

class Decoder {
public:
    Decoder(std::string method, ByteStream packed, std::uint64_t size)
        : packed_(std::move(packed)), left_(size) {
        LHADecoderType* type = lha_decoder_for_name(method.data());
        if (type == nullptr) {
            throw FormatError(Problem{"liblhasa lacks its compression method"});
        }
        decoder_.reset(lha_decoder_new(type, pull, this, size));
        if (!decoder_) {
            throw std::bad_alloc();
        }
    }

    ByteView next() {
        if (left_ == 0) {
            return {};
        }
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        if (hasFailed_ || readsPastEnd_ > mostReadsPastEnd) {
            throw FormatError(Problem{"its compressed data is invalid or ends early"});
        }
        // The first chunk is small, so that identifying a member decodes little.
        out_.resize(std::min<std::uint64_t>(left_, out_.empty() ? 4 << 10 : 64 << 10));
        const std::size_t size = lha_decoder_read(decoder_.get(), out_.data(), out_.size());
        hasFailed_ = size < out_.size();
        left_ -= size;
        return size > 0 ? ByteView(out_).first(size) : next();
    }

private:
    /// liblhasa supplies zeros without end after the data of -pm1-, of which real files need a few.
    static constexpr unsigned mostReadsPastEnd = 1024;

    /// Fills the whole buffer unless the data ends, as liblhasa takes a short read for the end.
    static std::size_t pull(void* buffer, std::size_t size, void* context) {
        auto& self = *static_cast<Decoder*>(context);
        std::size_t filled = 0;
        while (filled < size && self.hasInput()) {
            const std::size_t count = std::min(size - filled, self.input_.size());
            std::copy_n(self.input_.begin(), count, static_cast<std::uint8_t*>(buffer) + filled);
            self.input_ = self.input_.subspan(count);
            filled += count;
        }
        return filled;
    }

    /// An exception must not pass through liblhasa, so it is kept for `next`.
    bool hasInput() {
        try {
            if (input_.empty() && readsPastEnd_ == 0) {
                input_ = packed_();
            }
        } catch (...) {
            thrown_ = std::current_exception();
        }
        readsPastEnd_ += input_.empty() ? 1 : 0;
        return !input_.empty();
    }

    ByteStream packed_;
    ByteView input_;
    std::uint64_t readsPastEnd_ = 0;
    std::uint64_t left_;
    Bytes out_;
    bool hasFailed_ = false;
    std::exception_ptr thrown_;
    Owned<LHADecoder, lha_decoder_free> decoder_;
};

ByteStream decoding(std::string method, ByteStream packed, std::uint64_t size) {
    return [decoder = std::make_shared<Decoder>(std::move(method), std::move(packed), size)] {
        return decoder->next();
    };
}

} // namespace

extern "C" const LhasaModule relicModule{decoding};

} // namespace relic::lha
