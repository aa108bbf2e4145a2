// libelf is not used, because loading it would add more to every start than this reading takes.

#include "base/elf_file.h"

#include "base/fd.h"

#include <link.h>

#include <algorithm>
#include <array>
#include <cstring>

/// The linker gives this name to the ELF header of the program itself.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" [[gnu::visibility("hidden")]] const ElfW(Ehdr) __ehdr_start;

namespace relic {
namespace {

using Header = ElfW(Ehdr);
using Segment = ElfW(Phdr);
using DynamicEntry = ElfW(Dyn);

/// A damaged file may give an offset that pread would refuse.
constexpr std::uint64_t largestOffset = std::uint64_t{1} << 62;

/// Reads a file through a buffer of one page, because the records that are needed lie close
/// together, and system calls take most of the time.
class RecordReader {
public:
    explicit RecordReader(int file) : file_(file) {}

    /// Reads up to `count` records. There are fewer if the file ends first.
    template <typename Record>
    std::vector<Record> read(std::uint64_t offset, std::size_t count) {
        std::vector<Record> records;
        for (; records.size() < count; offset += sizeof(Record)) {
            const std::string_view bytes = bytesFrom(offset, sizeof(Record));
            if (bytes.size() < sizeof(Record)) {
                break;
            }
            std::memcpy(&records.emplace_back(), bytes.data(), sizeof(Record));
        }
        return records;
    }

    std::string readString(std::uint64_t offset) {
        std::string text;
        for (;;) {
            const std::string_view bytes = bytesFrom(offset + text.size(), 1);
            const std::size_t end = bytes.find('\0');
            text += bytes.substr(0, end);
            if (bytes.empty() || end != std::string_view::npos) {
                return text;
            }
        }
    }

private:
    /// Returns at least `least` bytes, unless the file ends first.
    std::string_view bytesFrom(std::uint64_t offset, std::size_t least) {
        if (offset > largestOffset) {
            return {};
        }
        if (offset < start_ || offset + least > start_ + size_) {
            const ssize_t size = TEMP_FAILURE_RETRY(
                pread(file_, buffer_.data(), buffer_.size(), static_cast<off_t>(offset)));
            size_ = static_cast<std::size_t>(checked(size, "cannot read a library"));
            start_ = offset;
        }
        return std::string_view(buffer_.data(), size_).substr(offset - start_);
    }

    int file_;
    std::array<char, 4096> buffer_;
    std::uint64_t start_ = 0;
    std::size_t size_ = 0;
};

bool isNativeSharedObject(const Header& header) {
    // The magic number, the class and the byte order come before the version.
    return std::memcmp(header.e_ident, __ehdr_start.e_ident, EI_VERSION) == 0 &&
           header.e_machine == __ehdr_start.e_machine && header.e_type == ET_DYN;
}

/// Finds the place in the file from which an address is loaded.
std::optional<std::uint64_t> offsetOf(std::uint64_t address, const std::vector<Segment>& segments) {
    for (const Segment& segment : segments) {
        if (segment.p_type == PT_LOAD && address - segment.p_vaddr < segment.p_filesz) {
            return address - segment.p_vaddr + segment.p_offset;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<DynamicSection> readDynamicSection(int file) {
    RecordReader reader(file);
    const std::vector<Header> header = reader.read<Header>(0, 1);
    if (header.empty() || !isNativeSharedObject(header.front())) {
        return std::nullopt;
    }
    const auto segments = reader.read<Segment>(header[0].e_phoff, header[0].e_phnum);
    const auto dynamic = std::ranges::find(segments, ElfW(Word){PT_DYNAMIC}, &Segment::p_type);
    if (dynamic == segments.end()) {
        return std::nullopt;
    }
    auto entries =
        reader.read<DynamicEntry>(dynamic->p_offset, dynamic->p_filesz / sizeof(DynamicEntry));
    entries.erase(std::ranges::find(entries, DT_NULL, &DynamicEntry::d_tag), entries.end());
    const auto table = std::ranges::find(entries, DT_STRTAB, &DynamicEntry::d_tag);
    const auto strings =
        table != entries.end() ? offsetOf(table->d_un.d_ptr, segments) : std::nullopt;
    if (!strings) {
        return std::nullopt;
    }
    DynamicSection section;
    for (const DynamicEntry& entry : entries) {
        if (entry.d_tag == DT_NEEDED) {
            section.needed.push_back(reader.readString(*strings + entry.d_un.d_val));
        } else if (entry.d_tag == DT_RPATH) {
            section.rpath = reader.readString(*strings + entry.d_un.d_val);
        } else if (entry.d_tag == DT_RUNPATH) {
            section.runpath = reader.readString(*strings + entry.d_un.d_val);
        }
    }
    return section;
}

} // namespace relic
