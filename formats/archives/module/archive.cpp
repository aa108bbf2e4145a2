#include "base/owned.h"
#include "formats/archives/libarchive_module.h"

#include <archive.h>
#include <archive_entry.h>

#include <array>
#include <clocale>
#include <map>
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

class ArchiveReader {
public:
    /// Enables only the given formats and filters, because some of libarchive's filters run
    /// programs.
    explicit ArchiveReader(std::initializer_list<int (*)(archive*)> supports)
        : archive_(archive_read_new()) {
        if (!archive_) {
            throw std::bad_alloc();
        }
        for (const auto support : supports) {
            support(archive_.get());
        }
    }

    /// libarchive's LHA reader gives up on a name that is not UTF-8 unless it is told the code
    /// page. Its other readers pass such a name's bytes on.
    void setLhaCodePage(const std::string& name) {
        const Utf8Locale locale;
        archive_read_set_format_option(archive_.get(), "lha", "hdrcharset", name.c_str());
    }

    void open(ByteView file) {
        check(archive_read_open_memory(archive_.get(), file.data(), file.size()));
    }

    void open(ByteStream stream) {
        stream_ = std::move(stream);
        check(archive_read_open(archive_.get(), this, nullptr, pull, nullptr));
    }

    /// Returns the next member's header, or null at the end of the archive.
    archive_entry* next() {
        archive_entry* entry = nullptr;
        const int result = archive_read_next_header(archive_.get(), &entry);
        // A warning here concerns a name in another character set, whose bytes are kept.
        check(result == ARCHIVE_WARN || result == ARCHIVE_EOF ? ARCHIVE_OK : result);
        return result == ARCHIVE_EOF ? nullptr : entry;
    }

    /// Returns the next bytes of the current member. Only a fatal fault spoils later members.
    ByteView read() {
        const la_ssize_t size = archive_read_data(archive_.get(), buffer_.data(), buffer_.size());
        check(size < 0 ? static_cast<int>(size) : ARCHIVE_OK);
        return ByteView(buffer_).first(static_cast<std::size_t>(size));
    }

    void readAll(MemberSink& sink) {
        const Utf8Locale locale;
        while (archive_entry* entry = next()) {
            const MemberHeader header = headerOf(entry);
            if (archive_entry_is_data_encrypted(entry) != 0) {
                sink.add(header, Problem{"it is encrypted"});
            } else {
                sink.add(header, ByteStream([this] { return read(); }));
            }
        }
    }

private:
    static la_ssize_t pull(archive* /*handle*/, void* context, const void** buffer) {
        auto& self = *static_cast<ArchiveReader*>(context);
        try {
            const ByteView part = self.stream_();
            *buffer = part.data();
            return std::ssize(part);
        } catch (...) {
            self.thrown_ = std::current_exception();
            return ARCHIVE_FATAL;
        }
    }

    void check(int result) const {
        if (result == ARCHIVE_OK) {
            return;
        }
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        const char* text = archive_error_string(archive_.get());
        const std::string cause = text != nullptr ? text : "it is invalid or cut off";
        throw FormatError(Problem{cause.substr(0, cause.find('\n'))});
    }

    /// Devices and FIFOs become empty files.
    MemberHeader headerOf(archive_entry* entry) const {
        const auto text = [](const char* characters) {
            return characters != nullptr ? characters : "";
        };
        MemberHeader header{.path = text(archive_entry_pathname(entry)),
                            .modified = archive_entry_mtime(entry),
                            .isLocalTime = archive_format(archive_.get()) == ARCHIVE_FORMAT_CAB};
        if (archive_entry_size(entry) > 0) {
            header.size = archive_entry_size(entry);
        }
        if (archive_entry_filetype(entry) == AE_IFDIR) {
            header.kind = MemberKind::Folder;
        } else if (archive_entry_filetype(entry) == AE_IFLNK) {
            header.kind = MemberKind::Symlink;
            header.target = text(archive_entry_symlink(entry));
        } else if (const char* target = archive_entry_hardlink(entry)) {
            header.kind = MemberKind::HardLink;
            header.target = target;
        }
        return header;
    }

    ByteStream stream_;
    std::exception_ptr thrown_;
    std::array<std::uint8_t, 64 << 10> buffer_;
    Owned<archive, archive_read_free> archive_;
};

void readArchive(const ByteSource& file, MemberSink& sink) {
    ArchiveReader reader({archive_read_support_format_tar, archive_read_support_format_cpio,
                          archive_read_support_format_7zip, archive_read_support_format_lha,
                          archive_read_support_format_cab, archive_read_support_format_rar,
                          archive_read_support_format_rar5, archive_read_support_format_iso9660});
    reader.setLhaCodePage(sink.codePage());
    const Bytes bytes = file.read(0, file.size());
    reader.open(bytes);
    reader.readAll(sink);
}

ByteStream firstMemberOf(const std::shared_ptr<ArchiveReader>& reader) {
    if (reader->next() == nullptr) {
        return [] { return ByteView(); };
    }
    return [reader] { return reader->read(); };
}

// Only the filter that the first byte calls for is enabled. Other filters would be tried on its
// output, and the LZMA filter mistakes a Lotus graph for compressed data.
ByteStream decompressingAny(const ByteSource& file) {
    const std::map<std::uint8_t, int (*)(archive*)> filters{
        {0x1F, archive_read_support_filter_compress}, {'B', archive_read_support_filter_bzip2},
        {0xFD, archive_read_support_filter_xz},       {'L', archive_read_support_filter_lzip},
        {0x28, archive_read_support_filter_zstd},     {0x04, archive_read_support_filter_lz4}};
    const auto reader = std::make_shared<ArchiveReader>(std::initializer_list<int (*)(archive*)>{
        archive_read_support_format_raw, archive_read_support_format_empty,
        filters.at(file.read(0, 1).at(0))});
    reader->open(streamOf(file));
    return firstMemberOf(reader);
}

ByteStream unzipping(Bytes header, ByteStream data) {
    // Some of libarchive's decoders look a little past their data, where a directory would start.
    static constexpr std::array<std::uint8_t, 64> after{'P', 'K', 1, 2};
    const auto reader = std::make_shared<ArchiveReader>(
        std::initializer_list<int (*)(archive*)>{archive_read_support_format_zip_streamable});
    reader->open([header = std::move(header), data = std::move(data), step = 0]() mutable {
        if (step == 1) {
            if (const ByteView part = data(); !part.empty()) {
                return part;
            }
        }
        step = std::min(step + 1, 3);
        return step == 1 ? ByteView(header) : step == 2 ? ByteView(after) : ByteView();
    });
    return firstMemberOf(reader);
}

} // namespace

extern "C" const LibarchiveModule relicModule{readArchive, decompressingAny, unzipping};

} // namespace relic
