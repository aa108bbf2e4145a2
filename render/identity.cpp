#include "render/identity.h"

#include "base/bytes.h"
#include "base/module.h"
#include "formats/text/fonts.h"

#include <fmt/core.h>
#include <link.h>
#include <sys/stat.h>

#include <cstring>

namespace relic {
namespace {

void appendBuildId(ByteView notes, std::string& identity) {
    const auto padded = [](std::size_t size) { return (size + 3) / 4 * 4; };
    while (notes.size() >= sizeof(ElfW(Nhdr))) {
        ElfW(Nhdr) note{};
        std::memcpy(&note, notes.data(), sizeof note);
        const std::size_t start = sizeof note + padded(note.n_namesz);
        const std::size_t end = start + padded(note.n_descsz);
        if (end > notes.size()) {
            return;
        }
        if (note.n_type == NT_GNU_BUILD_ID) {
            for (const std::uint8_t byte : notes.subspan(start, note.n_descsz)) {
                identity += fmt::format("{:02x}", byte);
            }
            identity += '\n';
        }
        notes = notes.subspan(end);
    }
}

int visitObject(dl_phdr_info* object, std::size_t /*size*/, void* identity) {
    // The kernel's own object has a name but no path; a new kernel should not empty the cache.
    const std::string_view name = object->dlpi_name;
    if (!name.empty() && name.find('/') == std::string_view::npos) {
        return 0;
    }
    for (const ElfW(Phdr) & segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
        if (segment.p_type == PT_NOTE) {
            const auto* start =
                reinterpret_cast<const std::uint8_t*>(object->dlpi_addr + segment.p_vaddr);
            appendBuildId({start, segment.p_memsz}, *static_cast<std::string*>(identity));
        }
    }
    return 0;
}

std::string loadedBuildIds() {
    std::string ids;
    dl_iterate_phdr(visitObject, &ids);
    return ids;
}

} // namespace

std::string rendererIdentity() {
    static const std::string buildIds = loadedBuildIds();
    std::string identity = RELIC_VERSION "\n" + buildIds;
    for (const std::vector<std::filesystem::path>& files : {fontFiles(), moduleFiles()}) {
        for (const std::filesystem::path& file : files) {
            struct stat status{};
            stat(file.c_str(), &status);
            identity += fmt::format("{} {} {}.{}\n", file.filename().native(), status.st_size,
                                    status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
        }
    }
    return identity;
}

} // namespace relic
