#include "formats/archives/causes.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/module/archive_reader.h"
#include "formats/archives/module/decompressors.h"
#include "formats/archives/module/seven_zip_blocks.h"

#include <lzma.h>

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
            if (index_ == 0) {
                readBlocks();
            }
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

    void readBlocks() {
        try {
            blocks_ = readSevenZipBlocks(file_);
        } catch (const FormatError&) {
            sink_.warn({"its directory has an unusual form, so some CRCs may not be checked"});
        }
    }

    /// The block of the current member, or null if it has none or that is not known.
    const SevenZipBlock* currentBlock() const {
        const bool hasOne =
            index_ < blocks_.ofMember.size() && blocks_.ofMember[index_] != SevenZipBlocks::none;
        return hasOne ? &blocks_.blocks[blocks_.ofMember[index_]] : nullptr;
    }

    /// Gives the current member's bytes, and checks them against a CRC if there is one.
    ByteStream checked(std::optional<std::uint32_t> stated) {
        return [this, stated, crc = 0U]() mutable {
            const ByteView part = reader_->read();
            crc = stated ? lzma_crc32(part.data(), part.size(), crc) : 0;
            if (part.empty() && stated && crc != *stated) {
                throw FormatError(Problem{"its CRC is wrong"});
            }
            return part;
        };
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
        const SevenZipBlock* block = currentBlock();
        std::optional<std::uint32_t> crc;
        if (block != nullptr && block->members == 1) {
            crc = block->crc;
        } else if (block != nullptr && block->crc) {
            header.warnings.push_back(
                {"its only CRC covers other members too, and is not checked"});
        }
        const auto type = archive_entry_filetype(entry);
        MemberContent content = Extents();
        if (type == AE_IFLNK) {
            header.kind = MemberKind::Symlink;
            header.target = text(archive_entry_symlink(entry));
            // libarchive reports success for a target with a wrong CRC, but leaves its message.
            if (reader_->message().find("CRC") != std::string::npos ||
                (crc &&
                 *crc != lzma_crc32(asBytes(header.target).data(), header.target.size(), 0))) {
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
        } else if (block != nullptr && block == damagedBlock_) {
            content = Problem{causes::afterSolidFault};
        } else if (isGivenUp_) {
            content = Problem{"it was not unpacked, after many faults in earlier members"};
        } else {
            content = checked(crc);
        }
        sink_.add(header, std::move(content));
        if (reader_->isSpoiled()) {
            damagedBlock_ = block;
        }
    }

    const ByteSource& file_;
    MemberSink& sink_;
    std::optional<ArchiveReader> reader_;
    std::uint64_t index_ = 0;
    /// The sizes of the members so far, added up.
    std::uint64_t passed_ = 0;
    std::uint64_t repeated_ = 0;
    SevenZipBlocks blocks_;
    const SevenZipBlock* damagedBlock_ = nullptr;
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
