#include "formats/archives/header_window.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/module/archive_reader.h"
#include "formats/archives/module/decompressors.h"

#include <array>
#include <memory>

namespace relic {
namespace {

/// Lists a 7z archive. A fault spoils libarchive's reader, so a new one is opened for the members
/// after it. That decodes nothing until it is asked to, and then only the member's own solid block.
class SevenZipLister {
public:
    SevenZipLister(const ByteSource& file, MemberSink& sink) : file_(file), sink_(sink) {}

    void list() {
        for (; archive_entry* entry = nextEntry(); ++index_) {
            add(entry);
        }
    }

private:
    // Each new reader passes all earlier members again, so these costs, in bytes, bound that work.
    static constexpr std::uint64_t costOfAHeader = 1 << 10;
    static constexpr std::uint64_t costOfAReader = 4 << 20;
    static constexpr std::uint64_t mostRepeatedBytes = std::uint64_t{4} << 30;

    archive_entry* nextEntry() {
        if (reader_ && !reader_->isSpoiled()) {
            try {
                return reader_->next();
            } catch (const FormatError&) {
                // The fault may lie in data that was skipped, which a new reader does not decode.
            }
        }
        if (reader_) {
            // One attempt is always made, however large the archive is.
            if (repeated_ > mostRepeatedBytes) {
                if (std::exchange(isGivenUp_, true)) {
                    throw FormatError(Problem{"it has too many faults to be listed to its end"});
                }
            }
            repeated_ += costOfAReader + index_ * costOfAHeader + passed_;
        }
        reader_.emplace(archive_read_support_format_7zip, file_);
        try {
            for (std::uint64_t earlier = 0; earlier < index_; ++earlier) {
                if (reader_->next() == nullptr) {
                    throw FormatError(Problem{"its directory has changed"});
                }
            }
            return reader_->next();
        } catch (const FormatError&) {
            if (reader_->hasEncryption()) {
                throw FormatError(
                    Problem{index_ == 0 ? "its list of members is encrypted" : "it is encrypted"});
            }
            throw;
        }
    }

    /// Tells where the solid block starts that holds the first member with data from `index` on.
    std::optional<std::uint64_t> blockOf(std::uint64_t index) {
        repeated_ += costOfAReader + index * costOfAHeader;
        try {
            ArchiveReader probe(archive_read_support_format_7zip, file_);
            for (std::uint64_t at = 0; archive_entry* entry = probe.next(); ++at) {
                if (at >= index && archive_entry_size(entry) > 0) {
                    return probe.findData();
                }
            }
        } catch (const FormatError&) {
            // A link's target lies beyond a fault, so the block stays unknown.
        }
        return std::nullopt;
    }

    /// Finds the last member in the current one's block. libarchive does not tell of blocks, but
    /// their members are in a row, so a search takes few readers.
    std::uint64_t lastInBlock() {
        const std::optional<std::uint64_t> block = blockOf(index_);
        std::uint64_t last = index_;
        std::uint64_t step = 1;
        for (; block && blockOf(last + step) == block; step *= 2) {
            last += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            last += blockOf(last + step) == block ? step : 0;
        }
        return last;
    }

    void add(archive_entry* entry) {
        const auto text = [](const char* characters) {
            return characters != nullptr ? characters : "";
        };
        const Utf8Locale locale;
        const auto size = static_cast<std::uint64_t>(archive_entry_size(entry));
        MemberHeader header{.path = text(archive_entry_pathname(entry)),
                            .size = size,
                            .modified = archive_entry_mtime(entry)};
        passed_ += std::min(size, mostRepeatedBytes);
        if (reader_->hasInexactName()) {
            header.warnings.push_back({"its name is not valid Unicode"});
        }
        const auto type = archive_entry_filetype(entry);
        MemberContent content = Extents();
        if (type == AE_IFLNK) {
            header.kind = MemberKind::Symlink;
            header.target = text(archive_entry_symlink(entry));
            // libarchive reports success for a target with a wrong CRC, but leaves its message.
            if (reader_->message().find("CRC") != std::string::npos) {
                content = Problem{"its CRC is wrong"};
            }
        } else if (size == 0 && type == AE_IFDIR) {
            header.kind = MemberKind::Folder;
        } else if (size == 0) {
            if (type != AE_IFREG && type != 0) {
                header.warnings.push_back({causes::specialFile});
            }
        } else if (archive_entry_is_data_encrypted(entry) != 0) {
            content = Problem{"it is encrypted"};
        } else if (index_ < firstAfterFault_) {
            content = Problem{causes::afterSolidFault};
        } else if (isGivenUp_) {
            content = Problem{"it was not unpacked, after many faults in earlier members"};
        } else {
            content = ByteStream([this] { return reader_->read(); });
        }
        sink_.add(header, std::move(content));
        if (reader_->isSpoiled()) {
            firstAfterFault_ = lastInBlock() + 1;
        }
    }

    const ByteSource& file_;
    MemberSink& sink_;
    std::optional<ArchiveReader> reader_;
    std::uint64_t index_ = 0;
    /// The sizes of the members so far, added up.
    std::uint64_t passed_ = 0;
    std::uint64_t repeated_ = 0;
    /// Members before this one share a block with the last fault.
    std::uint64_t firstAfterFault_ = 0;
    bool isGivenUp_ = false;
};

void listSevenZip(const ByteSource& file, MemberSink& sink) {
    SevenZipLister(file, sink).list();
}

ByteStream nextMemberOf(const std::shared_ptr<ArchiveReader>& reader) {
    if (reader->next() == nullptr) {
        throw FormatError(Problem{"its packed data is missing"});
    }
    return [reader] { return reader->read(); };
}

ByteStream unzipping(Bytes header, ByteStream data) {
    // Some of libarchive's decoders look a little past their data, where a directory would start.
    static constexpr std::array<std::uint8_t, 64> after{'P', 'K', 1, 2};
    ByteStream zip = [header = std::move(header), data = std::move(data), step = 0]() mutable {
        if (step == 1) {
            if (const ByteView part = data(); !part.empty()) {
                return part;
            }
        }
        step = std::min(step + 1, 3);
        return step == 1 ? ByteView(header) : step == 2 ? ByteView(after) : ByteView();
    };
    return nextMemberOf(std::make_shared<ArchiveReader>(archive_read_support_format_zip_streamable,
                                                        std::move(zip)));
}

LibarchiveModule::NextMember unpacking(LibarchiveModule::Container container, ByteStream stream) {
    using enum LibarchiveModule::Container;
    const ArchiveReader::Support support = container == Cab    ? archive_read_support_format_cab
                                           : container == Rar4 ? archive_read_support_format_rar
                                                               : archive_read_support_format_rar5;
    return [reader = std::make_shared<ArchiveReader>(support, std::move(stream))] {
        return nextMemberOf(reader);
    };
}

} // namespace

extern "C" const LibarchiveModule relicModule{listSevenZip, decompressingAny, unzipping, unpacking};

} // namespace relic
