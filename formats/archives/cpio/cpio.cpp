// libarchive is not used for cpio. It does not check the sums of the "crc" form, gives a file's
// first names as empty when the data is with the last, and stops at the first of joined archives.

#include "formats/archives/archives.h"
#include "formats/archives/causes.h"
#include "formats/reader.h"

#include <array>
#include <charconv>
#include <climits>
#include <map>
#include <numeric>

#include <sys/stat.h>

namespace relic::cpio {
namespace {

enum class Digits { LittleEndian, BigEndian, Octal, Hexadecimal };

/// One of the ways in which cpio writes its headers.
struct Form {
    std::string_view magic;
    Digits digits;
    std::size_t headerSize;
    /// Headers and data start at multiples of this.
    std::size_t alignment;
    bool hasChecksum = false;
};

constexpr std::array forms{
    Form{"\xC7\x71", Digits::LittleEndian, 26, 2}, Form{"\x71\xC7", Digits::BigEndian, 26, 2},
    Form{"070707", Digits::Octal, 76, 1}, Form{"070701", Digits::Hexadecimal, 110, 4},
    Form{"070702", Digits::Hexadecimal, 110, 4, true}};

constexpr std::string_view trailerName = "TRAILER!!!";
constexpr std::size_t longestName = 2 * std::size_t{PATH_MAX};
/// cpio writes whole blocks of this size, and old programs fill the last with anything.
constexpr std::size_t blockSize = 512;
/// This bounds the memory for files whose other names are still to come.
constexpr std::size_t mostLinkBytes = 256 << 20;

struct Header {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    std::uint64_t mode = 0;
    std::uint64_t links = 0;
    std::uint64_t modified = 0;
    std::uint64_t nameSize = 0;
    std::uint64_t checksum = 0;
    std::string path;
    Extent data;
    /// Where the next header should be.
    std::uint64_t end = 0;
};

/// Reads the fields of a whole header, or gives nothing if one of them is no number.
std::optional<Header> parseFields(const Form& form, std::string_view text) {
    Reader reader(asBytes(text).subspan(form.magic.size()));
    bool isValid = true;
    const auto number = [&](std::size_t width) {
        std::uint64_t value = 0;
        if (form.digits == Digits::Octal || form.digits == Digits::Hexadecimal) {
            const std::string_view field = asText(reader.take(width));
            const int base = form.digits == Digits::Octal ? 8 : 16;
            const char* end = std::from_chars(field.begin(), field.end(), value, base).ptr;
            isValid = isValid && end == field.end();
            return value;
        }
        // The high word comes first in either byte order.
        for (std::size_t word = 0; word < width / 2; ++word) {
            value =
                value << 16 | (form.digits == Digits::BigEndian ? reader.u16be() : reader.u16le());
        }
        return value;
    };
    Header header;
    if (form.digits == Digits::Hexadecimal) {
        std::uint64_t unused = 0;
        std::uint64_t major = 0;
        for (std::uint64_t* field : {&header.inode, &header.mode, &unused, &unused, &header.links,
                                     &header.modified, &header.data.size, &major, &header.device,
                                     &unused, &unused, &header.nameSize, &header.checksum}) {
            *field = number(8);
        }
        header.device |= major << 32;
    } else {
        const std::size_t narrow = form.digits == Digits::Octal ? 6 : 2;
        const std::size_t wide = form.digits == Digits::Octal ? 11 : 4;
        header.device = number(narrow);
        header.inode = number(narrow);
        header.mode = number(narrow);
        reader.skip(2 * narrow); // The owner and the group.
        header.links = number(narrow);
        reader.skip(narrow); // The number of a device.
        header.modified = number(wide);
        header.nameSize = number(narrow);
        header.data.size = number(wide);
    }
    return isValid ? std::optional(header) : std::nullopt;
}

/// Reads the header at `offset`. `bytesAt` gives the first so many bytes from there.
template <typename BytesAt>
std::optional<Header> parseHeader(const Form& form, std::uint64_t offset, const BytesAt& bytesAt) {
    const std::string_view fields = bytesAt(form.headerSize);
    if (fields.size() < form.headerSize || !fields.starts_with(form.magic)) {
        return std::nullopt;
    }
    std::optional<Header> header = parseFields(form, fields);
    if (!header || header->nameSize == 0 || header->nameSize > longestName) {
        return std::nullopt;
    }
    const std::size_t size = form.headerSize + header->nameSize;
    const std::string_view whole = bytesAt(size);
    const std::string_view name = whole.substr(std::min(form.headerSize, whole.size()));
    const std::size_t length = name.find('\0');
    // Some programs pad a name with zeros, to align the data.
    if (name.size() != header->nameSize || length == std::string_view::npos ||
        name.find_first_not_of('\0', length) != std::string_view::npos) {
        return std::nullopt;
    }
    const auto aligned = [&form](std::uint64_t count) {
        return (count + form.alignment - 1) / form.alignment * form.alignment;
    };
    header->path = name.substr(0, length);
    header->data.offset = offset + aligned(size);
    header->end = header->data.offset + aligned(header->data.size);
    return header;
}

Confidence sniff(const ReadHead& readHead) {
    const auto bytesAt = [&](std::size_t count) {
        return asText(readHead(count)).substr(0, count);
    };
    return likelyIf(std::ranges::any_of(forms, [&](const Form& form) {
        const std::optional<Header> header = parseHeader(form, 0, bytesAt);
        // The magic number of a binary header is short, so its name must fit exactly.
        return header && (form.magic.size() > 2 ||
                          (!header->path.empty() && header->path.size() + 1 == header->nameSize));
    }));
}

std::uint32_t addToSum(std::uint32_t sum, ByteView bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), sum);
}

ByteStream expand(const ByteSource& file, const Packing& packing) {
    return [stream = streamOf(file, packing.offset, packing.size), packing, sum = 0U]() mutable {
        const ByteView part = stream();
        sum = addToSum(sum, part);
        if (part.empty() && sum != packing.checksum) {
            throw FormatError(Problem{"its checksum is wrong"});
        }
        return part;
    };
}

} // namespace

extern const Format format;

namespace {

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink) : window_(file), sink_(sink) {}

    void list() {
        std::optional<Header> header = startAt(0);
        if (!header) {
            throw FormatError("its first header is damaged", 0);
        }
        while (header) {
            header = header->path == trailerName ? passTrailer(*header) : passMember(*header);
        }
        addWaitingNames(Problem{"its bytes are stored under another name, which is lost"});
    }

private:
    /// The names of one file. The "newc" and "crc" forms store its bytes with only one of them.
    struct Links {
        std::vector<MemberHeader> waiting;
        std::optional<MemberContent> content;
        std::uint64_t size = 0;
        std::uint64_t seen = 0;
    };

    std::optional<Header> headerAt(std::uint64_t offset) {
        return parseHeader(*form_, offset,
                           [&](std::size_t count) { return window_.text(offset, count); });
    }

    /// Reads the first header of an archive, which sets the form of the others.
    std::optional<Header> startAt(std::uint64_t offset) {
        for (const Form& form : forms) {
            form_ = &form;
            if (std::optional<Header> header = headerAt(offset)) {
                return header;
            }
        }
        return std::nullopt;
    }

    std::optional<Header> findHeader(std::uint64_t offset) {
        for (; offset < window_.size(); ++offset) {
            const std::string_view part = window_.textFrom(offset, 1);
            offset += std::min(part.find(form_->magic[0]), part.size() - 1);
            if (std::optional<Header> header = headerAt(offset)) {
                return header;
            }
        }
        return std::nullopt;
    }

    std::optional<Header> passTrailer(const Header& trailer) {
        addWaitingNames(isAfterDamage_ ? MemberContent(Problem{"its bytes may be lost"})
                                       : Extents());
        const std::uint64_t rest = window_.skip(trailer.data.offset);
        if (std::optional<Header> header = startAt(rest)) {
            return header;
        }
        const std::uint64_t blockEnd =
            (trailer.data.offset + blockSize - 1) / blockSize * blockSize;
        if (std::optional<Header> header = startAt(window_.skip(blockEnd))) {
            return header;
        }
        checkEnd(window_, window_.size() % blockSize == 0 ? blockEnd : rest, sink_);
        return std::nullopt;
    }

    std::optional<Header> passMember(const Header& header) {
        MemberHeader member{.path = header.path,
                            .modified = static_cast<std::int64_t>(header.modified)};
        if (isAfterDamage_) {
            member.warnings.push_back({causes::foundBySearch});
        }
        MemberContent content = contentOf(header, member);
        std::optional<Header> next = headerAt(header.end);
        const bool isAtEnd = !window_.holds(header.end, form_->headerSize + trailerName.size());
        if (!next && !isAtEnd && !form_->hasChecksum) {
            member.warnings.push_back({"no header follows it, so its size may be wrong"});
        }
        if (form_->digits == Digits::Hexadecimal && S_ISREG(header.mode) && header.links > 1) {
            addLinked(header, std::move(member), std::move(content));
        } else {
            sink_.add(member, std::move(content));
        }
        if (next) {
            return next;
        }
        sink_.markDamaged(isAtEnd ? Problem{"it is cut off", window_.size()}
                                  : Problem{"a member's header is damaged", header.end});
        isAfterDamage_ = true;
        return isAtEnd ? std::nullopt : findHeader(header.end);
    }

    MemberContent contentOf(const Header& header, MemberHeader& member) {
        const Extent& data = header.data;
        member.size = data.size;
        if (data.size > 0 && !window_.holds(data.offset, data.size)) {
            return Problem{"it is cut off", window_.size()};
        }
        if (S_ISLNK(header.mode) && data.size > 0 && data.size < PATH_MAX) {
            member.kind = MemberKind::Symlink;
            const std::string_view target = window_.text(data.offset, data.size);
            member.target = target.substr(0, target.find('\0'));
            // GNU cpio gives a link a sum of 0.
            if (form_->hasChecksum && header.checksum != 0 &&
                header.checksum != addToSum(0, asBytes(target))) {
                return Problem{"its checksum is wrong"};
            }
            return Extents();
        }
        if (S_ISDIR(header.mode) && data.size == 0) {
            member.kind = MemberKind::Folder;
        } else if (!S_ISREG(header.mode)) {
            member.warnings.push_back({data.size == 0
                                           ? causes::specialFile
                                           : "it is not marked as a file, but has data"});
            if (data.size == 0) {
                return Extents();
            }
        }
        if (form_->hasChecksum && (data.size > 0 || (header.checksum != 0 && header.links < 2))) {
            return Packing{.format = &format,
                           .offset = data.offset,
                           .packedSize = data.size,
                           .size = data.size,
                           .checksum = static_cast<std::uint32_t>(header.checksum),
                           .isStored = true};
        }
        return data.size == 0 ? Extents() : Extents{data};
    }

    void addLinked(const Header& header, MemberHeader member, MemberContent content) {
        // Inode numbers are cut to 32 bits, so the mode and the time help to tell files apart.
        const std::array key{header.device, header.inode, header.mode, header.modified};
        linkBytes_ += sizeof(Links) + sizeof(MemberHeader) + member.path.size();
        if (linkBytes_ > mostLinkBytes) {
            throw LimitError("it has too many hard links");
        }
        Links& links = links_[key];
        links.waiting.push_back(std::move(member));
        if (header.data.size > 0) {
            links.content = std::move(content);
            links.size = header.data.size;
        }
        if (links.content) {
            addNames(links, *links.content);
        }
        if (++links.seen >= header.links) {
            addNames(links, Extents());
            links_.erase(key);
        }
    }

    void addNames(Links& links, const MemberContent& content) {
        for (MemberHeader& member : links.waiting) {
            member.size = links.size;
            sink_.add(member, content);
        }
        links.waiting.clear();
    }

    void addWaitingNames(const MemberContent& content) {
        for (auto& [key, links] : links_) {
            addNames(links, content);
        }
        links_.clear();
        linkBytes_ = 0;
    }

    SourceWindow window_;
    MemberSink& sink_;
    const Form* form_ = nullptr;
    std::map<std::array<std::uint64_t, 4>, Links> links_;
    std::size_t linkBytes_ = 0;
    bool isAfterDamage_ = false;
};

} // namespace

const Format format{
    .id = "cpio",
    .name = "cpio archive",
    .description = "Unix cpio archives with binary or ASCII headers.",
    .kind = DocumentKind::Archive,
    .sniff = sniff,
    .maxConfidence = Confidence::Likely,
    .whyNoMimeType = archive::notADocument,
    .list = [](const ByteSource& file, MemberSink& sink) { Lister(file, sink).list(); },
    .expand = expand,
    .locate = [](const ByteSource& /*file*/,
                 const Packing& packing) { return Extent{packing.offset, packing.size}; }};

} // namespace relic::cpio
