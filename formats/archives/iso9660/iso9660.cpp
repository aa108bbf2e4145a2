#include "formats/archives/iso9660/iso9660.h"

#include "base/unicode.h"
#include "formats/archives/archives.h"
#include "formats/archives/iso9660/file_lister.h"

#include <fmt/core.h>

#include <climits>
#include <unordered_set>

namespace relic::iso9660 {
namespace {

constexpr std::size_t directoryBlockSize = 64 << 10;

/// An associated file, such as the resource fork of a Macintosh file, has the name of the file that
/// it goes with, and so is shown with this ending.
constexpr std::string_view associatedEnding = ".assoc";

/// A folder whose directory has yet to be read.
struct Folder {
    /// The path of the folder above, with its final slash. Sharing it keeps a deep tree small.
    std::shared_ptr<const std::string> parent;
    std::string name;
    std::uint64_t offset = 0;
    std::uint32_t size = 0;
    /// The header of a folder that is added only once it is known to be worth showing.
    std::shared_ptr<const MemberHeader> withheld;
};

class Lister {
public:
    Lister(const ByteSource& image, const Layout& layout, MemberSink& sink)
        : sink_(sink),
          disc_(image, layout, 0,
                [&sink](const Problem& problem) {
                    sink.markDamaged({"in its directories, " + problem.cause, problem.offset});
                }),
          records_(disc_), volume_(chooseVolume(disc_, records_, sink)),
          files_(volume_, layout, disc_.size(), sink) {
        warnOfOtherContent(SectorData(image, layout, 0, {}), volume_, sink);
    }

    void list() {
        sink_.add({.kind = MemberKind::Folder,
                   .modified = volume_.root.header.modified,
                   .isLocalTime = volume_.root.header.isLocalTime},
                  {});
        pending_.push_back({std::make_shared<std::string>(), "", volume_.offsetOf(volume_.root),
                            volume_.root.size});
        listPending();
        // A relocated folder that nothing links to is shown where it lies.
        while (!relocated_.empty()) {
            Folder folder = std::move(relocated_.back());
            relocated_.pop_back();
            if (!visited_.contains(folder.offset)) {
                sink_.warn({fmt::format("the place of the folder '{}' is not known",
                                        printable(folder.name))});
                pending_.push_back(std::move(folder));
                listPending();
            }
        }
        files_.endDisc();
        if (volume_.size > disc_.size()) {
            sink_.warn({fmt::format("it has {} bytes of data, and its descriptor says {}",
                                    disc_.size(), volume_.size)});
        }
    }

private:
    void listPending() {
        while (!pending_.empty()) {
            const Folder folder = std::move(pending_.back());
            pending_.pop_back();
            path_ = std::make_shared<std::string>(
                folder.name.empty() ? *folder.parent : *folder.parent + folder.name + '/');
            withheld_ = folder.withheld;
            const std::size_t relocatedBefore = relocated_.size();
            const auto firstChild = std::ssize(pending_);
            if (path_->size() >= PATH_MAX) {
                markFolder("lies too deep");
            } else if (!visited_.insert(folder.offset).second) {
                markFolder("has the directory of another folder");
            } else {
                listDirectory(folder);
            }
            if (relocated_.size() == relocatedBefore) {
                addWithheld();
            }
            std::reverse(pending_.begin() + firstChild, pending_.end());
        }
    }

    void markFolder(std::string_view fault) {
        sink_.markDamaged(
            {fmt::format("the folder '/{}' {}", printable(path_->substr(0, NAME_MAX)), fault)});
    }

    void addWithheld() {
        if (withheld_) {
            sink_.add(*withheld_, {});
            withheld_.reset();
        }
    }

    void listDirectory(const Folder& folder) {
        const std::uint32_t blockSize = volume_.dialect.blockSize;
        const auto roundUp = [blockSize](std::uint64_t size) {
            return (size + blockSize - 1) / blockSize * blockSize;
        };
        // Only the directory's own first record gives the size of a relocated folder.
        std::uint64_t size = roundUp(std::max(folder.size, 1U));
        // Where the two sizes differ, what lies past the smaller must look like a record.
        std::uint64_t agreedSize = folder.size;
        Bytes block;
        std::uint64_t blockStart = 0;
        for (std::uint64_t at = 0; at < size;) {
            if (std::min(at + UINT8_MAX, size) > blockStart + block.size()) {
                const std::size_t wanted = std::min<std::uint64_t>(size - at, directoryBlockSize);
                block = disc_.read(folder.offset + at, wanted);
                blockStart = at;
                records_.spend(block.size());
                if (block.size() < wanted) {
                    markFolder("is cut off");
                    size = at + block.size();
                    continue;
                }
            }
            const ByteView rest = ByteView(block).subspan(at - blockStart);
            if (at > 0 && at >= agreedSize && rest[0] != 0 && !looksLikeRecord(rest)) {
                break;
            }
            std::optional<Record> record =
                records_.read(rest.first(rest[0] <= rest.size() ? rest[0] : 0), volume_.dialect);
            if (!record) {
                // Zeros fill the rest of a sector that has no room for the next record.
                if (rest[0] != 0 || at == 0 || looksLikeRecord(rest)) {
                    markFolder("has an invalid directory");
                }
                at = roundUp(at + 1);
                continue;
            }
            if (at == 0 && record->isSelf) {
                size = std::max(size, roundUp(record->size));
                agreedSize = folder.size == 0 || record->size == 0
                                 ? size
                                 : std::min(folder.size, record->size);
            } else if (at == 0) {
                markFolder("has an invalid directory");
                break;
            } else if (record->isSelf && at % blockSize == 0) {
                // The stated size has led into the next folder's directory.
                break;
            }
            at += rest[0];
            if (!record->isSelf && !record->isParent) {
                take(std::move(*record));
            }
        }
        files_.endFile();
    }

    void take(Record record) {
        MemberHeader& header = record.header;
        if ((record.flags & IsAssociated) != 0) {
            header.path += associatedEnding;
        }
        if (header.kind == MemberKind::Folder) {
            files_.endFile();
            addFolder(std::move(record));
            return;
        }
        header.path.insert(0, *path_);
        addWithheld();
        files_.take(std::move(record));
    }

    void addFolder(Record record) {
        Folder folder{path_, record.header.path, volume_.offsetOf(record), record.size};
        record.header.path.insert(0, *path_);
        // Rock Ridge moves deep folders into one of these, which was no part of the original tree.
        const bool holdsRelocated =
            path_->empty() && volume_.dialect.systemUseSkip &&
            (lowerCase(folder.name) == "rr_moved" || folder.name == ".rr_moved");
        if (record.isRelocated || holdsRelocated) {
            folder.withheld = std::make_shared<MemberHeader>(std::move(record.header));
        } else {
            addWithheld();
            sink_.add(record.header, {});
        }
        // Old versions of mkisofs mark that folder itself as relocated, to hide it.
        (record.isRelocated && !holdsRelocated ? relocated_ : pending_)
            .push_back(std::move(folder));
    }

    MemberSink& sink_;
    SectorData disc_;
    RecordReader records_;
    Volume volume_;
    FileLister files_;
    std::vector<Folder> pending_;
    std::vector<Folder> relocated_;
    std::unordered_set<std::uint64_t> visited_;
    // These two belong to the folder that is being read.
    std::shared_ptr<const std::string> path_;
    std::shared_ptr<const MemberHeader> withheld_;
};

void list(const ByteSource& image, MemberSink& sink) {
    std::optional<Layout> layout = findLayout(ReadHead(image));
    if (!layout) {
        throw FormatError(Problem{"it has no volume descriptor"});
    }
    layout->hasEdc = hasEdc(image, *layout);
    Lister(image, *layout, sink).list();
}

} // namespace

// The signature lies so far into the file that it could belong to a member of another archive.
extern const Format format{
    .id = "iso9660",
    .name = "CD image",
    .description =
        "Images of CDs with an ISO 9660 or High Sierra file system, with Joliet and Rock "
        "Ridge, in plain or raw sectors.",
    .kind = DocumentKind::Archive,
    .sniff = [](const ReadHead& readHead) { return likelyIf(findLayout(readHead).has_value()); },
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = archive::notADocument,
    .list = list,
    .expand = expandFile,
    .locate = locate};

} // namespace relic::iso9660
