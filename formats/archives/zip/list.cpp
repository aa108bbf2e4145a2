#include "base/unicode.h"
#include "formats/archives/causes.h"
#include "formats/archives/zip/directory.h"
#include "formats/archives/zip/zip.h"

#include <fmt/core.h>

#include <climits>

namespace relic::zip {
namespace {

constexpr std::size_t blockSize = 64 << 10;
constexpr std::size_t headerBlockSize = 512;

/// The end record may be followed by a comment of up to 64 KiB, and by padding.
constexpr std::size_t endReach = 128 << 10;

/// Members that the directory does not have are looked for in this much of a stub.
constexpr std::uint64_t longestStub = 1 << 20;

/// No writer takes more bytes than this to deflate an empty file.
constexpr std::uint64_t longestEmptyDeflate = 32;

/// A writer without ZIP64 may let its sizes and offsets wrap around at this number.
constexpr std::uint64_t wrap = std::uint64_t{1} << 32;

/// Folders and empty files are never expanded. In an archive up to this size, where it costs
/// little, their local headers are checked while it is listed.
constexpr std::uint64_t largestCheckedArchive = 4 << 20;

constexpr std::string_view digitalSignature = "PK\5\5";

/// Whether the method can make the entry's size of its packed size.
bool hasPossibleSize(const Entry& entry) {
    // Deflate's longest match of 258 bytes takes two bits, and Deflate64's of 65,538 bytes
    // takes 18.
    constexpr std::uint64_t deflateRatio = 1032;
    constexpr std::uint64_t deflate64Ratio = 29128;
    if (entry.method == Stored) {
        return entry.size == entry.packedSize;
    }
    if (entry.method == Deflate && entry.size == 0) {
        return entry.packedSize <= longestEmptyDeflate;
    }
    const std::uint64_t ratio = entry.method == Deflate ? deflateRatio : deflate64Ratio;
    return entry.method > Deflate64 || entry.size / ratio <= entry.packedSize;
}

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink)
        : file_(file), sink_(sink), window_(file, blockSize), headers_(file, headerBlockSize),
          unclaimed_(2 * file.size()) {
        isFirstVolume_ = headers_.matches(0, descriptorSignature);
        firstHeader_ = isFirstVolume_ || headers_.matches(0, "PK00") ? 4 : 0;
        startsWithMember_ = headers_.matches(firstHeader_, localSignature);
    }

    void list() {
        const std::optional<Directory> directory = findDirectory(file_, endReach);
        std::optional<Problem> fault;
        if (directory) {
            directory_ = *directory;
            fault = listDirectory();
        } else if (file_.size() >= endSize &&
                   window_.matches(file_.size() - endSize, endSignature)) {
            fault = Problem{"its directory is missing or invalid"};
        } else {
            fault = Problem{"cut off before its directory", file_.size()};
        }
        if (fault) {
            const bool isVolume =
                directory_.startsInEarlierVolume || (isFirstVolume_ && listed_.empty());
            sink_.markDamaged(isVolume ? Problem{causes::oneVolume} : *fault);
            recover();
        }
    }

private:
    /// Returns why members may be missing from the directory, if any may be.
    std::optional<Problem> listDirectory() {
        isWrapped_ =
            !directory_.isZip64 && directory_.shift >= wrap && directory_.shift <= directory_.start;
        if (isWrapped_) {
            directory_.shift %= wrap;
        }
        if (!matchesMembers()) {
            return Problem{"its directory does not match its members, as after a transfer in text "
                           "mode or a cut",
                           directory_.end};
        }
        unclaimed_ -= 2 * (directory_.end - directory_.start);
        std::optional<Problem> fault;
        std::uint64_t count = 0;
        for (std::uint64_t at = directory_.start; at < directory_.end;) {
            std::optional<Entry> entry = centralEntryAt(window_, at);
            if (entry && isBoundary(entry->headerEnd)) {
                at = entry->headerEnd;
                ++count;
                take(std::move(*entry));
            } else if (window_.matches(at, digitalSignature)) {
                break;
            } else {
                fault = fault.value_or(Problem{"its directory is invalid", at});
                at = nextEntry(at);
            }
        }
        addHeld(directory_.start);
        return fault ? fault : checkCount(count);
    }

    /// Where to go on after an invalid entry. After many faults, the rest is left to the
    /// local headers.
    std::uint64_t nextEntry(std::uint64_t at) {
        constexpr unsigned mostFaults = 100;
        return ++faults_ > mostFaults
                   ? directory_.end
                   : window_.find(centralSignature, at + 1).value_or(directory_.end);
    }

    bool isBoundary(std::uint64_t offset) {
        return offset == directory_.end ||
               (offset < directory_.end && window_.matches(offset, "PK"));
    }

    /// If a ZIP is cut off, the end record of a ZIP that is stored inside it can pass for its own.
    /// That directory is shifted, as if the members before it were a stub.
    bool matchesMembers() {
        if (directory_.start == directory_.end) {
            return directory_.start == 0 || (!startsWithMember_ && !liesInMember(directory_.start));
        }
        if (directory_.shift == 0 || directory_.volume != 0) {
            return true;
        }
        const std::optional<Entry> first = centralEntryAt(window_, directory_.start);
        if (!first) {
            return false;
        }
        const std::uint64_t offset = first->offset + directory_.shift;
        if (startsWithMember_) {
            return offset == firstHeader_;
        }
        return isWrapped_ || (headers_.matches(offset, localSignature) && !liesInMember(offset));
    }

    /// Whether members start behind a stub, and one of them holds `offset`.
    bool liesInMember(std::uint64_t offset) {
        const ExtentSource stub(file_, {{0, std::min(offset, longestStub)}});
        SourceWindow head(stub, blockSize);
        for (std::optional<Entry> entry = findLocalEntry(head, 0);
             entry && entry->offset < offset;) {
            const std::optional<std::uint64_t> next = skipData(window_, *entry);
            if (!next || *next > offset) {
                return true;
            }
            entry = localEntryAt(window_, *next);
        }
        return false;
    }

    std::optional<Problem> checkCount(std::uint64_t count) const {
        // Without ZIP64, a count that does not fit either wraps around or stays at its greatest.
        constexpr std::uint64_t greatest = 0xFFFF;
        const std::uint64_t stated = directory_.count;
        if (count == stated || (!directory_.isZip64 && count > greatest &&
                                (stated == greatest || stated == (count & greatest)))) {
            return std::nullopt;
        }
        return Problem{
            fmt::format("its directory has {} entries, and its end record says {}", count, stated),
            directory_.recordOffset};
    }

    bool hasLocalHeader(const Entry& entry) {
        const std::optional<Entry> local =
            localEntryAt(headers_, entry.offset, entry.hasTwoCodePages);
        return local && local->nameCrc == entry.nameCrc;
    }

    void take(Entry entry) {
        entry.offset += directory_.shift;
        if (isWrapped_) {
            unwrap(std::move(entry));
        } else if (directory_.volume != 0 && entry.volume != directory_.volume &&
                   !hasLocalHeader(entry)) {
            sink_.markDamaged({causes::oneVolume});
            entry.header.size = entry.size;
            sink_.add(entry.header,
                      entry.header.kind == MemberKind::Folder
                          ? MemberContent()
                          : Problem{fmt::format("it starts in volume {}", entry.volume + 1ULL)});
        } else {
            listed_.push_back(entry.offset);
            add(entry);
        }
    }

    /// Finds the true offset of an entry, which lies after the entry before it. The entry is then
    /// held back, because only the next offset tells how often its size has wrapped around.
    void unwrap(Entry entry) {
        const std::uint64_t least = held_ ? held_->offset + held_->packedSize : 0;
        const std::uint64_t first = least + (entry.offset - least) % wrap;
        for (entry.offset = first; entry.offset < directory_.start && !hasLocalHeader(entry);) {
            entry.offset += wrap;
        }
        entry.offset = entry.offset < directory_.start ? entry.offset : first;
        addHeld(entry.offset);
        held_ = std::move(entry);
    }

    void addHeld(std::uint64_t nextOffset) {
        if (!held_) {
            return;
        }
        Entry& entry = *held_;
        if (nextOffset > entry.offset && nextOffset - entry.offset > entry.packedSize &&
            nextOffset <= directory_.start) {
            entry.packedSize += (nextOffset - entry.offset - entry.packedSize) / wrap * wrap;
            // Compression adds far less than a hundredth to data that it cannot shrink.
            while (entry.packedSize >= wrap && entry.size < entry.packedSize / 100 * 99) {
                entry.size += wrap;
            }
            if (entry.method == Stored && (entry.packedSize - entry.size) % wrap == 0) {
                entry.size = entry.packedSize;
            }
        }
        listed_.push_back(entry.offset);
        add(entry);
        held_.reset();
    }

    /// Adds the members that have a local header, and that the directory did not give.
    void recover() {
        std::ranges::sort(listed_);
        for (std::uint64_t at = firstHeader_;;) {
            std::optional<Entry> entry = localEntryAt(window_, at);
            entry = entry ? entry : findLocalEntry(window_, at);
            if (!entry) {
                return;
            }
            const std::optional<std::uint64_t> next = skipData(window_, *entry);
            const bool isNew = !std::ranges::binary_search(listed_, entry->offset);
            if (isNew && next) {
                add(*entry);
            } else if (isNew) {
                entry->header.size = entry->size;
                sink_.add(entry->header, Problem{isFirstVolume_ ? "it goes on in the next volume"
                                                                : "it is cut off"});
            }
            if (!next) {
                return;
            }
            at = *next;
        }
    }

    void add(Entry& entry) {
        MemberContent content;
        entry.header.size = entry.size;
        try {
            content = contentOf(entry);
        } catch (const FormatError& error) {
            content = error.problem();
        }
        sink_.add(entry.header, std::move(content));
    }

    /// Throws a FormatError if the member cannot be read.
    MemberContent contentOf(Entry& entry) {
        MemberHeader& header = entry.header;
        const bool isFolder = header.kind == MemberKind::Folder;
        if (!isFolder) {
            checkReadable(entry);
        }
        if (isFolder || entry.size == 0) {
            if (file_.size() <= largestCheckedArchive && !hasLocalHeader(entry)) {
                header.warnings.push_back({"its two headers do not agree", entry.offset});
            }
            return {};
        }
        claim(entry);
        if (header.kind != MemberKind::Symlink) {
            return packingOf(entry);
        }
        if (entry.size >= PATH_MAX) {
            throw FormatError(Problem{"it is too long for a link"});
        }
        drain(expandMember(file_, packingOf(entry)),
              [&header](ByteView part) { header.target += asText(part); });
        return {};
    }

    void checkReadable(Entry& entry) {
        if ((entry.flags & Encrypted) != 0 || entry.method == Aes) {
            throw FormatError(Problem{"it is encrypted"});
        }
        if (!hasPossibleSize(entry)) {
            sink_.markDamaged({fmt::format("the size of '{}' cannot be right",
                                           printable(entry.header.path.substr(0, NAME_MAX)))});
            entry.header.size.reset();
            throw FormatError(Problem{fmt::format("its size of {} cannot come from {} packed bytes",
                                                  entry.size, entry.packedSize)});
        }
        if (entry.size == 0 && entry.crc != 0) {
            throw FormatError("its CRC is wrong", entry.offset);
        }
        if (entry.size != 0 && !canExpand(entry.method)) {
            throw FormatError(
                Problem{fmt::format("it is packed by method {}, which is not read", entry.method)});
        }
    }

    /// Entries that share their data can make a small file unpack to any size. Together they may
    /// claim twice the room that there is, so that one wrong size costs only its own member.
    void claim(const Entry& entry) {
        if (entry.offset > file_.size() || entry.packedSize > file_.size() - entry.offset) {
            throw FormatError(Problem{"it is cut off"});
        }
        if (entry.packedSize > unclaimed_) {
            sink_.markDamaged({"its members overlap"});
            throw FormatError("its data overlaps that of other members", entry.offset);
        }
        unclaimed_ -= entry.packedSize;
    }

    const ByteSource& file_;
    MemberSink& sink_;
    SourceWindow window_;
    /// Single local headers are read through this window, so that the other keeps its block.
    SourceWindow headers_;
    Directory directory_;
    /// Where a member would start, after the mark of an archive that was meant to be split.
    std::uint64_t firstHeader_ = 0;
    bool isFirstVolume_ = false;
    bool startsWithMember_ = false;
    bool isWrapped_ = false;
    unsigned faults_ = 0;
    std::uint64_t unclaimed_;
    std::optional<Entry> held_;
    /// The offsets of the members that the directory gave.
    std::vector<std::uint64_t> listed_;
};

} // namespace

void list(const ByteSource& file, MemberSink& sink) {
    Lister(file, sink).list();
}

} // namespace relic::zip
