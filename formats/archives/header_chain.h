// ARC and LHA have no directory: each member's header gives the distance to the next. These
// functions find where such a chain starts, where it goes on after damage, and what follows it.

#pragma once

#include "formats/archives/causes.h"

namespace relic {

/// How the headers of one format are found.
struct HeaderPattern {
    /// Every header has this byte at this offset.
    std::uint8_t anchor = 0;
    std::size_t anchorOffset = 0;
    /// A quick test of a header's first 32 bytes, or of fewer at the end of a file.
    bool (*resembles)(ByteView start) = nullptr;
    /// The full test, which may read on.
    bool (*isAt)(const ReadHead& file, std::uint64_t offset) = nullptr;
};

/// Finds the first header that starts within `length` bytes of `from`. It gives up once `tries`
/// places have passed the quick test and failed the full one, and counts them off.
std::optional<std::uint64_t> findHeader(const ReadHead& file, const HeaderPattern& pattern,
                                        std::uint64_t from, std::uint64_t length, unsigned& tries);

/// Finds the first header of a self-extracting COM or EXE file. It looks only where a stub can end,
/// so that a large program is not read through.
std::optional<std::uint64_t> findHeaderAfterStub(const ReadHead& file,
                                                 const HeaderPattern& pattern);

/// Whether a file holds nothing but zeros and Ctrl-Z from `offset` on.
bool isFiller(const ByteSource& file, std::uint64_t offset);

/// Whether the rest of a file is filler, apart from the slack of a last 128-byte record. CP/M and
/// XMODEM leave any bytes there.
bool isRecordPadding(const ByteSource& file, std::uint64_t offset);

/// Finds the way on where a chain of headers breaks, and tells the sink.
class ChainRepair {
public:
    /// `file` and `sink` must outlive the object.
    ChainRepair(const ByteSource& file, const HeaderPattern& pattern, MemberSink& sink)
        : file_(file), pattern_(pattern), sink_(sink) {}

    /// Warns if a self-extractor's first good header lies so far after the stated end of its
    /// program that a damaged member could lie between them.
    void checkStub(std::uint64_t firstHeader);

    /// Notes the member that was listed last. Returns the offset after its data.
    std::uint64_t pass(const Packing& packing);

    /// Returns the next good header, where `offset` should have held one. Up to `mostJunk` bytes
    /// are skipped with only a warning, so they must be too few to hold a member.
    std::optional<std::uint64_t> afterBadHeader(std::uint64_t offset, std::size_t mostJunk);

    /// Returns the next good header, if more than padding follows the end mark. `offset` is that of
    /// the first byte after the mark.
    std::optional<std::uint64_t> afterEndMark(std::uint64_t offset);

private:
    /// Searches from `offset`, or from the last member's data if its size is in doubt.
    std::optional<std::uint64_t> search(std::uint64_t offset);

    const ByteSource& file_;
    HeaderPattern pattern_;
    MemberSink& sink_;
    /// The start of the last member's data, if it may be that member's size which is wrong.
    std::optional<std::uint64_t> doubtfulFrom_;
    /// These two bound the work that a file can cause with false headers and false sizes.
    unsigned tries_ = 1000;
    unsigned rewinds_ = 16;
};

/// The content of a member whose checksum is 0 if it is empty. No one need open an empty file, so
/// what can be checked without reading is checked here.
MemberContent checkedContent(const Packing& packing);

/// Format::locate for a stored member whose packing starts at its first byte.
inline Extent locateAtOffset(const ByteSource& /*file*/, const Packing& packing) {
    return {packing.offset, packing.size};
}

} // namespace relic
