// What the readers of archives that are a chain of headers share.

#pragma once

#include "formats/archives/member_sink.h"

#include <algorithm>

namespace relic {

/// Reads headers through a buffer, so that those of small members share one system call.
class HeaderWindow {
public:
    /// Copying by records or blocks, or as text, pads a file with these bytes.
    static constexpr std::string_view filler{"\0\x1A\r\n ", 5};

    /// `file` must outlive the object.
    explicit HeaderWindow(const ByteSource& file) : file_(file) {}

    std::uint64_t size() const { return file_.size(); }

    /// Whether the file has `count` bytes at `offset`.
    bool holds(std::uint64_t offset, std::uint64_t count) const {
        return offset <= size() && count <= size() - offset;
    }

    /// Gives `count` bytes at `offset`, or fewer at the end. The next call invalidates the view.
    std::string_view at(std::uint64_t offset, std::size_t count) {
        return from(offset, count).substr(0, count);
    }

    /// Like `at`, but it also gives whatever more is in the buffer.
    std::string_view from(std::uint64_t offset, std::size_t least) {
        if (offset >= size()) {
            return {};
        }
        least = std::min<std::uint64_t>(least, size() - offset);
        if (offset < start_ || offset + least > start_ + buffer_.size()) {
            buffer_ = file_.read(offset, std::max(least, leastRead));
            start_ = offset;
        }
        return asText(buffer_).substr(offset - start_);
    }

    /// Finds the first byte from `offset` on that is not among `bytes`, or else the file's end.
    std::uint64_t skip(std::uint64_t offset, std::string_view bytes = filler) {
        for (std::string_view part = from(offset, 1); !part.empty(); part = from(offset, 1)) {
            const std::size_t other = part.find_first_not_of(bytes);
            if (other != std::string_view::npos) {
                return offset + other;
            }
            offset += part.size();
        }
        return size();
    }

    /// Warns if anything but padding follows an archive that ends at `end`.
    void checkEnd(std::uint64_t end, MemberSink& sink) {
        if (const std::uint64_t rest = skip(end); rest < size()) {
            sink.warn({std::to_string(size() - rest) + " bytes after its end are not shown", rest});
        }
    }

private:
    static constexpr std::size_t leastRead = 8 << 10;

    const ByteSource& file_;
    Bytes buffer_;
    std::uint64_t start_ = 0;
};

/// The causes that several formats give in the same words.
namespace causes {
inline constexpr const char* oneVolume = "it is one volume of several";
inline constexpr const char* fromEarlierVolume = "it is continued from an earlier volume";
inline constexpr const char* toNextVolume = "it is continued in the next volume";
inline constexpr const char* afterSolidFault = "it is packed together with earlier, damaged data";
inline constexpr const char* specialFile =
    "it is a device, a pipe or a socket, and is shown as an empty file";
inline constexpr const char* foundBySearch =
    "it was found by a search after damage, and may belong to an archive within this one";
} // namespace causes

} // namespace relic
