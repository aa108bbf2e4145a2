// libarchive only decompresses here. Its own reader checks a block after it has given out the
// members within, has no offsets for members, and converts times by the zone of the process.

#include "formats/archives/archives.h"
#include "formats/archives/cab/folder.h"
#include "formats/archives/causes.h"
#include "formats/reader.h"

#include <utility>

namespace relic::cab {
namespace {

enum Flag : std::uint16_t { HasPrevious = 1, HasNext = 2, HasReserve = 4 };
/// A file that spans volumes has one of these for the number of its folder.
enum Span : std::uint16_t { FromPrevious = 0xFFFD, ToNext, FromPreviousToNext };

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink)
        : file_(file), window_(file), sink_(sink), unclaimed_(file.size()) {}

    void list() {
        try {
            readDirectory();
        } catch (const FormatError& error) {
            sink_.markDamaged(error.problem());
        }
        for (Folder& folder : folders_) {
            std::ranges::stable_sort(folder.files, {}, [](const File& file) {
                return std::pair(file.offset, file.end());
            });
            listFolder(folder);
        }
    }

private:
    /// Gives a reader of the next `size` bytes of the directory, which the next call invalidates.
    Reader take(std::size_t size) {
        const std::uint64_t start = std::exchange(offset_, offset_ + size);
        return Reader(window_.at(start, size), start);
    }

    std::string takeName() {
        Reader reader(window_.at(offset_, longestName), offset_);
        reader.expect("a name");
        std::string name(asText(reader.takeUntil(0)));
        offset_ = reader.offset();
        return name;
    }

    void readDirectory() {
        Reader header = take(headerSize);
        header.skip(magic.bytes.size());
        const std::uint32_t cabinetSize = header.u32le();
        header.skip(4);
        const std::uint32_t filesOffset = header.u32le();
        header.skip(6);
        const unsigned folderCount = header.u16le();
        const unsigned fileCount = header.u16le();
        flags_ = header.u16le();
        if ((flags_ & (HasPrevious | HasNext)) != 0) {
            sink_.markDamaged({causes::oneVolume});
        } else if (cabinetSize > file_.size()) {
            sink_.markDamaged({"it is cut off", file_.size()});
        }
        std::size_t folderReserve = 0;
        std::size_t blockReserve = 0;
        if ((flags_ & HasReserve) != 0) {
            Reader sizes = take(4);
            offset_ += sizes.u16le();
            folderReserve = sizes.u8();
            blockReserve = sizes.u8();
        } else {
            // A signed cabinet has a reserve, and its signature follows its end.
            checkEnd(window_, cabinetSize, sink_);
        }
        for (const Flag neighbour : {HasPrevious, HasNext}) {
            if ((flags_ & neighbour) != 0) {
                takeName(); // The name of the other cabinet.
                takeName(); // The label of its disk.
            }
        }
        while (folders_.size() < folderCount) {
            Reader fields = take(folderSize + folderReserve);
            folders_.push_back({fields.u32le(), fields.u16le(), fields.u16le(), blockReserve});
        }
        offset_ = filesOffset;
        for (unsigned index = 0; index < fileCount; ++index) {
            readFile();
        }
        if (!folders_.empty() && offset_ < folders_[0].offset &&
            window_.skip(offset_) < std::min(folders_[0].offset, file_.size())) {
            sink_.markDamaged({"its directory is longer than its header says", offset_});
        }
    }

    void readFile() {
        Reader fields = take(fileSize);
        File file{.header = {.size = fields.u32le(), .isLocalTime = true}};
        file.offset = fields.u32le();
        file.folder = fields.u16le();
        const std::uint16_t date = fields.u16le();
        file.header.modified = dosTime(date, fields.u16le());
        // Programs for Unix write UTF-8 without the attribute that says so.
        file.header.path = takeName();
        const std::size_t folder = file.folder == ToNext         ? folders_.size() - 1
                                   : file.folder >= FromPrevious ? 0
                                                                 : file.folder;
        if (folder < folders_.size()) {
            folders_[folder].files.push_back(std::move(file));
        } else {
            sink_.add(file.header, Problem{"the cabinet has no data for it"});
        }
    }

    /// Adds up the sizes of a folder's blocks, or gives nothing if some are missing. Throws if the
    /// folders so far hold more than the file does, as they then share their blocks.
    std::optional<std::uint64_t> measure(const Folder& folder) {
        std::uint64_t offset = folder.offset;
        std::uint64_t size = 0;
        for (unsigned index = 0; index < folder.blocks; ++index) {
            if (!window_.holds(offset, blockHeaderSize)) {
                return std::nullopt;
            }
            const BlockHeader block = blockHeaderAt(file_, offset);
            const std::uint64_t length = blockHeaderSize + folder.reserve + block.packedSize;
            if (!window_.holds(offset, length)) {
                return std::nullopt;
            }
            if (length > unclaimed_) {
                throw FormatError("its data overlaps that of other members", offset);
            }
            unclaimed_ -= length;
            offset += length;
            size += block.size;
        }
        return size;
    }

    void requireReadable(const Folder& folder) const {
        const auto isContinued = [](const File& file) {
            return file.folder == FromPrevious || file.folder == FromPreviousToNext;
        };
        const bool startsLate = (flags_ & HasPrevious) != 0 && &folder == folders_.data() &&
                                !folder.files.empty() && folder.files[0].offset > 0;
        if (startsLate || std::ranges::any_of(folder.files, isContinued)) {
            throw FormatError(Problem{"its packed data starts in an earlier volume"});
        }
        const int method = folder.method & MethodMask;
        if (method == Quantum || method > Lzx) {
            throw FormatError(Problem{method == Quantum
                                          ? "it is packed with Quantum, which is not read"
                                          : "it is packed with an unknown method"});
        }
    }

    void listFolder(Folder& folder) {
        std::optional<std::uint64_t> size;
        try {
            requireReadable(folder);
            size = measure(folder);
        } catch (const FormatError& error) {
            for (const File& file : folder.files) {
                sink_.add(file.header, error.problem());
            }
            return;
        }
        checkLayout(folder.files, size);
        FolderReader reader(file_, folder);
        const File* previous = nullptr;
        for (File& file : folder.files) {
            MemberContent content = Extents();
            if (file.folder == ToNext) {
                content = Problem{causes::toNextVolume};
            } else if (file.offset == file.end()) {
                // An empty file needs no data.
            } else if (previous && previous->offset == file.offset &&
                       previous->end() == file.end()) {
                // Installers store equal files once.
                file.header.kind = MemberKind::HardLink;
                file.header.target = previous->header.path;
            } else if (reader.hasFailed()) {
                content = Problem{causes::afterSolidFault};
            } else if (file.offset < reader.position()) {
                content = Problem{"it overlaps another member"};
            } else if (size && file.end() > *size) {
                content =
                    Problem{(flags_ & HasNext) != 0 ? causes::toNextVolume
                                                    : "it lies past the end of the cabinet's data"};
            } else {
                content = ByteStream([&] { return reader.read(file.offset, file.end()); });
                previous = &file;
            }
            sink_.add(file.header, std::move(content));
        }
    }

    /// No checksum covers the directory, but the files of a folder should fill it exactly.
    void checkLayout(std::vector<File>& files, std::optional<std::uint64_t> size) {
        const Problem misfit{"its place does not fit those of the other members, and may be wrong"};
        std::uint64_t end = 0;
        for (std::size_t index = 0; index <= files.size(); ++index) {
            const bool isLast = index == files.size();
            const std::uint64_t start =
                isLast ? std::max(size.value_or(0), end) : files[index].offset;
            const bool isCopy = !isLast && index > 0 && start == files[index - 1].offset &&
                                files[index].end() == end;
            if (start != end && !isCopy) {
                sink_.markDamaged({"its directory does not fit its data"});
                if (index > 0) {
                    files[index - 1].header.warnings = {misfit};
                }
                if (!isLast) {
                    files[index].header.warnings = {misfit};
                }
            }
            end = isLast ? end : files[index].end();
        }
    }

    const ByteSource& file_;
    SourceWindow window_;
    MemberSink& sink_;
    /// How many bytes of the file are not yet counted as some folder's blocks.
    std::uint64_t unclaimed_;
    std::uint64_t offset_ = 0;
    std::uint16_t flags_ = 0;
    std::vector<Folder> folders_;
};

} // namespace

extern const Format format{
    .id = "cab",
    .name = "cabinet archive",
    .description = "Microsoft cabinet files.",
    .kind = DocumentKind::Archive,
    .sniff = sniffMagic<magic>,
    .whyNoMimeType = archive::notADocument,
    .list = [](const ByteSource& file, MemberSink& sink) { Lister(file, sink).list(); }};

} // namespace relic::cab
