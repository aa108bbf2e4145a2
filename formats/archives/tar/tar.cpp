// libarchive is not used for tar. It does not tell where the runs of a sparse member lie, takes the
// tail of a member from an earlier volume for a whole file, and passes over damage without saying
// where it went on.

#include "formats/archives/archives.h"
#include "formats/archives/tar/header.h"

#include <fmt/core.h>

#include <utility>

namespace relic::tar {
namespace {

/// tar writes records of 20 blocks unless it is told otherwise.
constexpr std::size_t recordSize = 20 * blockSize;
constexpr std::uint64_t largestExtension = 32 << 20;
constexpr std::string_view zero{"\0", 1};

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink) : window_(file), sink_(sink) {}

    void list() {
        while (!isDone_) {
            const std::string_view block = window_.text(offset_, blockSize);
            if (isHeader(block)) {
                readEntry(parseHeader(block));
            } else if (!block.empty() && block.find_first_not_of('\0') == std::string_view::npos) {
                passZeros();
            } else if (block.size() == blockSize) {
                passDamage(parseHeader(block));
            } else if (offset_ == window_.size()) {
                sink_.warn({"it has no end mark, so it may be cut off after a member", offset_});
                isDone_ = true;
            } else {
                throw FormatError("it is cut off, or continued in another volume", window_.size());
            }
        }
    }

private:
    bool isHeaderAt(std::uint64_t offset) { return isHeader(window_.text(offset, blockSize)); }

    /// Finds the first header from `offset` on, or else the file's end.
    std::uint64_t findHeader(std::uint64_t offset) {
        while (offset < window_.size() && !isHeaderAt(offset)) {
            offset += blockSize;
        }
        return std::min(offset, window_.size());
    }

    void goOnAt(std::uint64_t offset) {
        offset_ = offset;
        isDone_ = offset >= window_.size();
        next_ = {};
        isExtended_ = false;
    }

    /// Old programs did not clear their buffer, so their last record ends as the one before does.
    bool isStaleBuffer(std::uint64_t offset) {
        if (offset < recordSize || window_.size() - offset >= recordSize) {
            return false;
        }
        const std::string rest(window_.text(offset, recordSize));
        return window_.text(offset - recordSize, rest.size()) == rest;
    }

    /// Two blocks of zeros end an archive, but another may follow, and damage may look the same.
    void passZeros() {
        if (isExtended_) {
            sink_.markDamaged({"an extended header has no member", offset_});
        }
        const std::uint64_t end = window_.skip(offset_, zero) / blockSize * blockSize;
        const bool isEndMark = end - offset_ >= 2 * blockSize;
        if (window_.skip(end) == window_.size() || (isEndMark && isStaleBuffer(end))) {
            isDone_ = true;
            return;
        }
        const std::uint64_t found = findHeader(end);
        if (!isEndMark) {
            sink_.markDamaged({"a block of zeros stands in the place of a header", offset_});
            doubtUntil_ = UINT64_MAX;
        } else if (found == window_.size()) {
            checkEnd(window_, end, sink_);
        } else if (found != end) {
            sink_.markDamaged({"data that belongs to no member follows blocks of zeros", end});
            doubtUntil_ = UINT64_MAX;
        } else if (!std::exchange(isJoined_, true)) {
            sink_.warn({"more members follow its end, as if archives were joined", end});
        }
        globalTime_.reset();
        goOnAt(found);
    }

    /// The next header may be that of a tar which the lost member holds. It is trusted only if the
    /// damaged header's size leads to it too.
    void passDamage(const Header& damaged) {
        const std::uint64_t start = offset_;
        const std::uint64_t data = start + blockSize;
        sink_.markDamaged({"a member's header is damaged", start});
        const std::uint64_t expected = data + inWholeBlocks(damaged.size.value_or(0));
        goOnAt(findHeader(data));
        const bool isEmptyByType = damaged.type >= HardLink && damaged.type <= Fifo;
        if (offset_ > expected || (expected == data && !isEmptyByType)) {
            doubtUntil_ = UINT64_MAX;
        } else if (offset_ < expected) {
            doubtUntil_ = std::max(doubtUntil_, isHeaderAt(expected) ? expected : UINT64_MAX);
        }
        if (damaged.type == PaxExtended || damaged.path.find("PaxHeader") != std::string::npos) {
            next_.damage = {"its extended header is damaged", start};
        } else if (damaged.type == LongName || damaged.path.ends_with("@LongLink")) {
            next_.warnings.push_back({"its long name is lost", start});
        }
    }

    void readEntry(const Header& header) {
        if (!header.size && !next_.size) {
            passDamage(header);
            return;
        }
        const Extent data{offset_ + blockSize, header.size.value_or(0)};
        switch (header.type) {
        case LongName:
        case LongTarget:
        case PaxExtended:
        case SolarisExtended:
        case PaxGlobal:
            readExtension(header.type, data);
            break;
        case Renames:
            sink_.warn({"its list of long names is not applied", offset_});
            break;
        case VolumeLabel:
            next_.path.reset();
            isExtended_ = false;
            break;
        case SolarisAcl:
            break;
        default:
            isExtended_ = false;
            readMember(header, std::exchange(next_, {}));
            return;
        }
        offset_ = data.offset + inWholeBlocks(data.size);
    }

    void readExtension(char type, const Extent& data) {
        isExtended_ = isExtended_ || type != PaxGlobal;
        if (!window_.holds(data.offset, data.size)) {
            return;
        }
        try {
            if (data.size > largestExtension) {
                throw FormatError(Problem{"its extended header is too large"});
            }
            const std::string_view text = window_.text(data.offset, data.size);
            if (type == LongName || type == LongTarget) {
                (type == LongName ? next_.path : next_.target) = text.substr(0, text.find('\0'));
            } else if (type == PaxGlobal) {
                readGlobalRecords(text);
            } else {
                next_.addPaxRecords(text);
            }
        } catch (const FormatError& error) {
            next_.damage = {error.what(), offset_};
            sink_.markDamaged({"an extended header cannot be read", offset_});
        }
    }

    void readGlobalRecords(std::string_view records) {
        Extensions global;
        global.addPaxRecords(records);
        globalTime_ = global.modified ? global.modified : globalTime_;
        if (global.continuedFrom) {
            next_.continuedFrom = global.continuedFrom;
            next_.truePath = global.truePath;
        }
        if (global.path || global.target || global.size) {
            sink_.warn({"a name or size that it sets for all members is not applied", offset_});
        }
    }

    /// Many programs state a size for a link or a folder, and store nothing.
    bool hasData(char type, const std::string& path, bool isPax, std::uint64_t data) {
        if (type >= Symlink && type <= Fifo) {
            return false;
        }
        const bool isOldFolder = (type == File || type == OldFile) && path.ends_with('/');
        if (isOldFolder || (type == HardLink && !isPax)) {
            const std::string_view block = window_.text(data, blockSize);
            return !isHeader(block) && block.find_first_not_of('\0') != std::string_view::npos;
        }
        return true;
    }

    static void setKind(MemberHeader& member, char type, bool isEmpty) {
        switch (type) {
        case OldFile:
        case File:
        case ContiguousFile:
            if (isEmpty && member.path.ends_with('/')) {
                member.kind = MemberKind::Folder;
            }
            break;
        case HardLink:
            member.kind = isEmpty ? MemberKind::HardLink : MemberKind::File;
            break;
        case Symlink:
            member.kind = MemberKind::Symlink;
            break;
        case Folder:
        case DumpFolder:
            member.kind = MemberKind::Folder;
            break;
        case CharacterDevice:
        case BlockDevice:
        case Fifo:
            member.warnings.push_back({causes::specialFile});
            break;
        case Sparse:
        case Continuation:
            break;
        default:
            member.warnings.push_back(
                {fmt::format("its type '{}' is unknown, and it is shown as a file", type)});
        }
    }

    void readMember(const Header& header, Extensions more) {
        const std::uint64_t start = offset_;
        MemberHeader member{.path = more.truePath.value_or(more.path.value_or(header.path)),
                            .target = more.target.value_or(header.target),
                            .warnings = std::move(more.warnings)};
        if (const auto time = more.modified ? more.modified : globalTime_) {
            member.modified = *time;
        } else if (header.modified) {
            member.modified = *header.modified;
        } else {
            member.warnings.push_back({"its time cannot be read", start});
        }
        if (start < doubtUntil_) {
            member.warnings.push_back({causes::foundBySearch, start});
        }
        if (header.type != Sparse) {
            offset_ += blockSize;
        } else if (more.sparse = readOldSparseMap(window_, offset_); !more.sparse) {
            more.damage = {"the map of its holes cannot be read", start};
        }
        Extent stored{offset_, more.size ? *more.size : *header.size};
        if (stored.size > 0 && !hasData(header.type, member.path, more.isPax, stored.offset)) {
            stored.size = 0;
        }
        offset_ += inWholeBlocks(stored.size);
        setKind(member, header.type, stored.size == 0);
        if (member.kind == MemberKind::File) {
            member.size = more.sparse ? more.sparse->fileSize : stored.size;
        }
        if (const auto from = header.continuedFrom ? header.continuedFrom : more.continuedFrom) {
            sink_.markDamaged({causes::oneVolume});
            more.damage = {fmt::format("it is continued from byte {}, and what comes before is "
                                       "in an earlier volume",
                                       *from)};
        }
        sink_.add(member, contentOf(member.kind, stored, more));
    }

    MemberContent contentOf(MemberKind kind, Extent stored, Extensions& more) {
        if (more.damage) {
            return *more.damage;
        }
        Extents extents;
        if (kind != MemberKind::File) {
            return extents;
        }
        if (!window_.holds(stored.offset, stored.size)) {
            return Problem{"it is cut off, or continued in the next volume", window_.size()};
        }
        if (!more.sparse) {
            appendExtent(extents, stored);
            return extents;
        }
        if (more.sparseVersion > 1) {
            return Problem{"the map of its holes is of an unknown version"};
        }
        try {
            if (more.sparseVersion == 1) {
                more.sparse->numbers = readSparseNumbers(window_, stored);
            }
            return more.sparse->extentsOf(stored);
        } catch (const FormatError& error) {
            return error.problem();
        }
    }

    SourceWindow window_;
    MemberSink& sink_;
    std::uint64_t offset_ = 0;
    Extensions next_;
    std::optional<std::int64_t> globalTime_;
    /// Headers before this offset may be the content of a member whose own header is lost.
    std::uint64_t doubtUntil_ = 0;
    /// Whether an extended header is waiting for its member.
    bool isExtended_ = false;
    bool isJoined_ = false;
    bool isDone_ = false;
};

/// The oldest form of tar has no magic number, but every form has a checksum in its header.
Confidence sniff(const ReadHead& readHead) {
    const std::string_view block = asText(readHead(blockSize));
    return certainIf(isHeader(block) && block[0] != 0);
}

} // namespace

extern const Format format{
    .id = "tar",
    .name = "tar archive",
    .description = "Unix tape archives, from the oldest form to POSIX and GNU tar.",
    .kind = DocumentKind::Archive,
    .sniff = sniff,
    .whyNoMimeType = archive::notADocument,
    .list = [](const ByteSource& file, MemberSink& sink) { Lister(file, sink).list(); }};

} // namespace relic::tar
