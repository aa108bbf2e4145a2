// Archives of SEA's ARC, and of PKARC, PKPAK and PAK, which extend its format.

#include "formats/archives/arc/header.h"
#include "formats/archives/archives.h"
#include "formats/reader.h"

#include <algorithm>
#include <map>

namespace relic::arc {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t deepestSubdirectory = 100;

/// What PAK keeps after the end mark: remarks, and the folders of members by their numbers from 1.
struct PakTrailer {
    std::map<std::uint64_t, std::string> folders;
    std::uint64_t end = 0;
};

std::optional<PakTrailer> readPakTrailer(const ReadHead& file, std::uint64_t offset) {
    constexpr std::uint8_t recordMark = 0xFE;
    constexpr std::uint8_t pathRecord = 2;
    constexpr std::size_t recordHeaderSize = 8;
    constexpr std::uint32_t longestPath = 256;
    PakTrailer trailer;
    while (true) {
        const Bytes bytes = file.at(offset, recordHeaderSize);
        if (asText(bytes).starts_with("\xFE\0"sv)) {
            trailer.end = offset + 2;
            return trailer;
        }
        Reader record(bytes);
        if (bytes.size() < recordHeaderSize || record.u8() != recordMark) {
            return std::nullopt;
        }
        const std::uint8_t type = record.u8();
        const std::uint16_t number = record.u16le();
        const std::uint32_t size = record.u32le();
        if (type == pathRecord) {
            const Bytes path = file.at(offset + recordHeaderSize, std::min(size, longestPath));
            const std::string_view text = asText(path).substr(0, asText(path).find('\0'));
            // A path that was stored from the root of a drive starts at the top folder.
            trailer.folders[number] =
                text.substr(std::min(text.find_first_not_of("\\/"), text.size()));
        }
        offset += recordHeaderSize + size;
    }
}

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink)
        : source_(file), file_(source_), sink_(sink), repair_(source_, pattern, sink) {}

    void list() {
        const Start start = findStart(file_);
        if (start.isAfterStub) {
            repair_.checkStub(start.offset);
        } else if (start.offset > 0) {
            sink_.warn({"stray bytes before the first member are skipped", 0});
        }
        findPakTrailer(start.offset);
        for (std::optional at = start.offset; at;) {
            at = step(*at);
        }
    }

private:
    struct Folder {
        std::string path;
        std::uint64_t end = 0;
    };

    /// Padding may follow the marks that end the trailers of PAK and PKARC.
    Bytes tail() const { return file_.tail(1100); }

    void findPakTrailer(std::uint64_t offset) {
        if (asText(tail()).find("\xFE\0"sv) == std::string_view::npos) {
            return;
        }
        while (const std::optional<Header> header = headerAt(file_, offset)) {
            offset = header->end();
        }
        if (asText(file_.at(offset, endMark.size())) == endMark) {
            pak_ = readPakTrailer(file_, offset + endMark.size());
        }
    }

    /// Reads what lies at `offset`, and returns where to go on.
    std::optional<std::uint64_t> step(std::uint64_t offset) {
        const Bytes bytes = file_.at(offset, headerSize);
        if (const std::optional<Header> header = parseHeader(bytes, offset)) {
            return add(*header);
        }
        if (isEndMark(bytes) && !folders_.empty()) {
            folders_.pop_back();
            return offset + endMark.size();
        }
        if (asText(bytes).starts_with(endMark) && !isHeaderButForMethod(bytes, offset)) {
            return afterEndMark(offset + endMark.size());
        }
        // A search for the next header would pass over stray bytes before the end mark.
        const std::size_t junk = asText(bytes).find(endMark);
        if (junk > 0 && junk <= mostJunk && folders_.empty() && isFiller(source_, offset + junk)) {
            sink_.warn({"stray bytes before the end mark are skipped", offset});
            return std::nullopt;
        }
        const auto next = repair_.afterBadHeader(offset, mostJunk);
        while (next && !folders_.empty() && folders_.back().end <= *next) {
            folders_.pop_back();
        }
        if (!next && !folders_.empty()) {
            sink_.markDamaged({"it ends within a subdirectory", source_.size()});
        }
        return next;
    }

    /// A header whose method has been zeroed starts like an end mark.
    bool isHeaderButForMethod(Bytes bytes, std::uint64_t offset) const {
        return std::ranges::any_of(std::array{OldStored, Stored}, [&](Method method) {
            bytes[1] = method;
            const std::optional<Header> header = parseHeader(bytes, offset);
            const Bytes next = header ? file_.at(header->end(), headerSize) : Bytes();
            return isEndMark(next) || isPlausible(next);
        });
    }

    std::optional<std::uint64_t> afterEndMark(std::uint64_t offset) {
        // PKARC's comments end with this mark and a pointer to them.
        constexpr std::string_view commentMark = "PK\xAA\x55";
        constexpr std::uint64_t commentTrailerSize = 8;
        const Bytes last = tail();
        if (const std::size_t mark = asText(last).rfind(commentMark); mark != std::string::npos) {
            const std::uint64_t end = source_.size() - last.size() + mark + commentTrailerSize;
            offset = std::clamp(end, offset, source_.size());
        }
        return repair_.afterEndMark(pak_ ? std::max(offset, pak_->end) : offset);
    }

    /// An information item is a series of records, each of which starts with its length and type.
    bool holdsInformation(const Header& header) const {
        constexpr std::size_t shortestRecord = 3;
        constexpr std::uint64_t largestItem = 64 << 10;
        const Bytes data =
            file_.at(header.packing.offset, std::min(header.packing.packedSize, largestItem));
        std::size_t at = 0;
        while (at + shortestRecord <= data.size()) {
            const std::size_t size = Reader(ByteView(data).subspan(at)).u16le();
            if (size < shortestRecord) {
                break;
            }
            at += size;
        }
        return at > 0 && at == header.packing.packedSize;
    }

    std::uint64_t add(const Header& header) {
        const Packing& packing = header.packing;
        if (header.isInformation() && (header.name.empty() || holdsInformation(header))) {
            return repair_.pass(packing);
        }
        MemberHeader member{.path = nextFolder() + header.name,
                            .isInCodePage = true,
                            .modified = header.date == 0 ? 0 : dosTime(header.date, header.time),
                            .isLocalTime = true};
        if (packing.method == Subdirectory) {
            if (folders_.size() == deepestSubdirectory) {
                throw FormatError("its subdirectories are nested too deeply", packing.offset);
            }
            member.kind = MemberKind::Folder;
            sink_.add(member, Extents{});
            folders_.push_back({member.path + '/', header.end()});
            return repair_.pass({.offset = packing.offset});
        }
        member.size = packing.size;
        const std::optional<Problem> unread = whyNotRead(packing.method);
        sink_.add(member, unread ? MemberContent(*unread) : checkedContent(packing));
        const std::uint64_t end = repair_.pass(packing);
        if (const auto hidden = findHiddenMember(header)) {
            sink_.markDamaged({"a member's size is wrong", packing.offset});
            return *hidden;
        }
        return end;
    }

    /// A wrong size may happen to lead to a later header, and so hide the members between. That is
    /// likely only if they are small, so the end of the data is searched for them.
    std::optional<std::uint64_t> findHiddenMember(const Header& header) const {
        const Packing& packing = header.packing;
        if (packing.isStored && packing.size == packing.packedSize) {
            return std::nullopt;
        }
        const std::uint64_t length = std::min<std::uint64_t>(packing.packedSize, 256);
        unsigned tries = 8;
        const auto found = findHeader(file_, pattern, header.end() - length, length, tries);
        std::uint64_t at = found.value_or(UINT64_MAX);
        while (at < header.end()) {
            const std::optional<Header> hidden = headerAt(file_, at);
            at = hidden ? hidden->end() : UINT64_MAX;
        }
        return at == header.end() ? found : std::nullopt;
    }

    /// Counts a member, and returns the path of its folder with a closing slash.
    std::string nextFolder() {
        ++count_;
        if (!folders_.empty()) {
            return folders_.back().path;
        }
        const bool hasPath =
            pak_ && pak_->folders.contains(count_) && !pak_->folders[count_].empty();
        return hasPath ? pak_->folders[count_] + '/' : "";
    }

    BufferedSource source_;
    ReadHead file_;
    MemberSink& sink_;
    ChainRepair repair_;
    std::vector<Folder> folders_;
    std::optional<PakTrailer> pak_;
    std::uint64_t count_ = 0;
};

} // namespace

const Format format{
    .id = "arc",
    .name = "ARC archive",
    .description = "Archives of ARC, PKARC and PKPAK, self-extracting ones too, and those of PAK "
                   "except for crushed and distilled members.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return findStart(readHead).confidence; },
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = archive::notADocument,
    .list = [](const ByteSource& file, MemberSink& sink) { Lister(file, sink).list(); },
    .expand = expandMember,
    .locate = locateAtOffset};

} // namespace relic::arc
