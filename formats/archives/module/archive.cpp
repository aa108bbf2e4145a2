#include "base/owned.h"
#include "formats/archives/header_window.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/module/decompressors.h"

#include <archive.h>
#include <archive_entry.h>

#include <array>
#include <clocale>
#include <memory>
#include <utility>

namespace relic {
namespace {

/// libarchive turns Unicode names into the locale's characters, and loses those that it cannot.
class Utf8Locale {
public:
    Utf8Locale() {
        static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
        previous_ = uselocale(utf8);
    }
    Utf8Locale(const Utf8Locale&) = delete;
    Utf8Locale& operator=(const Utf8Locale&) = delete;
    ~Utf8Locale() { uselocale(previous_); }

private:
    locale_t previous_;
};

/// One of libarchive's readers, with no filter. What its input throws is thrown again, even where
/// libarchive takes the failure for the end of the file.
class ArchiveReader {
public:
    using Support = int (*)(archive*);

    ArchiveReader(Support support, ByteStream stream) : stream_(std::move(stream)) {
        open(support);
    }

    ArchiveReader(Support support, const ByteSource& file) : file_(&file) {
        moveTo(0);
        open(support);
    }

    ArchiveReader(const ArchiveReader&) = delete;
    ArchiveReader& operator=(const ArchiveReader&) = delete;

    /// Returns the next member's header, or null at the end of the archive.
    archive_entry* next() {
        const Utf8Locale locale;
        archive_entry* entry = nullptr;
        int result = ARCHIVE_RETRY;
        for (int tries = 0; result == ARCHIVE_RETRY && tries < mostIdleCalls; ++tries) {
            result = archive_read_next_header(archive_.get(), &entry);
        }
        // No other warning is known to leave the member's content alone.
        const bool isAboutName = result == ARCHIVE_WARN && message().starts_with("Pathname cannot");
        check(isAboutName || result == ARCHIVE_EOF ? ARCHIVE_OK : result);
        hasInexactName_ = isAboutName;
        isAtMemberEnd_ = false;
        return result == ARCHIVE_EOF ? nullptr : entry;
    }

    /// Returns the next bytes of the current member. A wrong CRC comes as a warning, so every
    /// warning is a fault.
    ByteView read() {
        for (int tries = 0; !isAtMemberEnd_; ++tries) {
            const void* data = nullptr;
            std::size_t size = 0;
            la_int64_t offset = 0;
            const int result = archive_read_data_block(archive_.get(), &data, &size, &offset);
            isAtMemberEnd_ = result == ARCHIVE_EOF;
            check(isAtMemberEnd_ || result == ARCHIVE_RETRY ? ARCHIVE_OK : result);
            if (size > 0 && data != nullptr) {
                return {static_cast<const std::uint8_t*>(data), size};
            }
            check(tries < mostIdleCalls ? ARCHIVE_OK : ARCHIVE_FATAL);
        }
        return {};
    }

    /// The first line of what libarchive has last complained of, since the call of `next`.
    std::string message() const {
        const char* text = archive_error_string(archive_.get());
        const std::string_view all = text != nullptr ? text : "";
        return std::string(all.substr(0, all.find('\n')));
    }

    bool hasInexactName() const { return hasInexactName_; }
    bool hasEncryption() const { return archive_read_has_encrypted_entries(archive_.get()) > 0; }

    /// Whether a fault has left the reader of no use for later members.
    bool isSpoiled() const { return isSpoiled_; }

private:
    /// This bounds the calls in a row that give nothing.
    static constexpr int mostIdleCalls = 1 << 20;

    void open(Support support) {
        archive_.reset(archive_read_new());
        if (!archive_) {
            throw std::bad_alloc();
        }
        check(support(archive_.get()));
        archive_read_set_callback_data(archive_.get(), this);
        archive_read_set_read_callback(archive_.get(), pull);
        if (file_ != nullptr) {
            archive_read_set_skip_callback(archive_.get(), skip);
            archive_read_set_seek_callback(archive_.get(), seek);
        }
        check(archive_read_open1(archive_.get()));
    }

    void moveTo(std::uint64_t position) {
        position_ = std::min(position, file_->size());
        isMoved_ = true;
    }

    static la_ssize_t pull(archive* /*handle*/, void* context, const void** buffer) {
        auto& self = *static_cast<ArchiveReader*>(context);
        try {
            // The old stream holds the last chunk, which libarchive may use until this call.
            if (std::exchange(self.isMoved_, false)) {
                self.stream_ =
                    streamOf(*self.file_, self.position_, self.file_->size() - self.position_);
            }
            const ByteView part = self.stream_();
            self.position_ += part.size();
            *buffer = part.data();
            return std::ssize(part);
        } catch (...) {
            self.thrown_ = std::current_exception();
            return ARCHIVE_FATAL;
        }
    }

    static la_int64_t skip(archive* /*handle*/, void* context, la_int64_t count) {
        auto& self = *static_cast<ArchiveReader*>(context);
        const std::uint64_t before = self.position_;
        self.moveTo(before + static_cast<std::uint64_t>(std::max<la_int64_t>(count, 0)));
        return static_cast<la_int64_t>(self.position_ - before);
    }

    static la_int64_t seek(archive* /*handle*/, void* context, la_int64_t offset, int whence) {
        auto& self = *static_cast<ArchiveReader*>(context);
        const std::uint64_t base = whence == SEEK_SET   ? 0
                                   : whence == SEEK_CUR ? self.position_
                                                        : self.file_->size();
        const std::uint64_t position = base + static_cast<std::uint64_t>(offset);
        if (position > self.file_->size()) {
            return ARCHIVE_FATAL;
        }
        self.moveTo(position);
        return static_cast<la_int64_t>(position);
    }

    void check(int result) {
        isSpoiled_ = isSpoiled_ || thrown_ || result < ARCHIVE_WARN;
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        if (result != ARCHIVE_OK) {
            const std::string cause = message();
            throw FormatError(Problem{cause.empty() ? "it is invalid or cut off" : cause});
        }
    }

    const ByteSource* file_ = nullptr;
    std::uint64_t position_ = 0;
    bool isMoved_ = false;
    ByteStream stream_;
    std::exception_ptr thrown_;
    bool hasInexactName_ = false;
    bool isAtMemberEnd_ = false;
    bool isSpoiled_ = false;
    Owned<archive, archive_read_free> archive_;
};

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
    // Each new reader passes all earlier members again, so these limits bound that work.
    static constexpr std::uint64_t costOfAHeader = 1 << 10;
    static constexpr std::uint64_t costOfAReader = 256 << 10;
    static constexpr std::uint64_t mostRepeatedBytes = 256 << 20;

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
        } else if (isGivenUp_) {
            content = Problem{"it was not unpacked, after many faults in earlier members"};
        } else {
            content = ByteStream([this] { return reader_->read(); });
        }
        sink_.add(header, std::move(content));
    }

    const ByteSource& file_;
    MemberSink& sink_;
    std::optional<ArchiveReader> reader_;
    std::uint64_t index_ = 0;
    /// The sizes of the members so far, added up.
    std::uint64_t passed_ = 0;
    std::uint64_t repeated_ = 0;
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
