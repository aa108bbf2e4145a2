#pragma once

#include "base/owned.h"
#include "formats/byte_stream.h"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#include <utility>

namespace relic {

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

} // namespace relic
