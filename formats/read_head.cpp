#include "formats/read_head.h"

namespace relic {
namespace {

/// Most signatures lie within this many bytes, so one read is usually enough.
constexpr std::size_t firstRead = 4096;

} // namespace

ByteView ReadHead::operator()(std::size_t count) const {
    if (count > head_.size() && !isWhole_) {
        readMore(count);
        head_ = kept_;
    }
    return head_.first(std::min(count, head_.size()));
}

Bytes ReadHead::at(std::uint64_t offset, std::size_t count) const {
    if (size_ && offset >= *size_) {
        return {};
    }
    if (source_ != nullptr && offset + count > head_.size()) {
        return source_->read(offset, count);
    }
    if (stream_ && offset >= mostOfAStream) {
        return {};
    }
    return MemorySource((*this)(offset + count)).read(offset, count);
}

Bytes ReadHead::tail(std::size_t count) const {
    return stream_ ? Bytes() : at(*size_ - std::min<std::uint64_t>(count, *size_), count);
}

std::optional<std::uint64_t> ReadHead::size() const {
    if (!size_) {
        (*this)(mostOfAStream);
    }
    return size_;
}

void ReadHead::readMore(std::size_t count) const {
    if (source_ != nullptr) {
        const std::size_t wanted = std::max(count, firstRead) - kept_.size();
        const Bytes more = source_->read(kept_.size(), wanted);
        kept_.insert(kept_.end(), more.begin(), more.end());
        isWhole_ = more.size() < wanted;
        return;
    }
    try {
        while (kept_.size() < count && !isWhole_) {
            const ByteView part = stream_();
            const ByteView more = part.first(std::min(part.size(), mostOfAStream - kept_.size()));
            kept_.insert(kept_.end(), more.begin(), more.end());
            isWhole_ = part.empty() || kept_.size() == mostOfAStream;
            size_ = part.empty() ? kept_.size() : size_;
        }
    } catch (const FormatError&) {
        // Whoever reads the file meets the same fault, and reports it.
        isWhole_ = true;
    }
}

} // namespace relic
