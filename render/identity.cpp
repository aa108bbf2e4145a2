#include "render/identity.h"

#include "base/bytes.h"
#include "base/fd.h"
#include "base/module.h"
#include "base/module_files.h"
#include "formats/text/fonts.h"

#include <fmt/core.h>
#include <link.h>
#include <sys/stat.h>

#include <array>
#include <cstring>
#include <mutex>
#include <optional>

namespace relic {
namespace {

namespace fs = std::filesystem;

// These modules only read back or send on a finished file, so an update of their many libraries
// should not empty the cache. Every other module in the folder counts.
constexpr std::array<std::string_view, 2> modulesWithoutOutput{"cups", "poppler"};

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
    // The vDSO has a name but no path. It is left out, as a new kernel should not empty the cache.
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

std::string describeFile(std::string_view path, const struct stat& status,
                         std::string_view problem = {}) {
    return fmt::format("{} {} {}.{}{}{}\n", path.substr(path.rfind('/') + 1), status.st_size,
                       status.st_mtim.tv_sec, status.st_mtim.tv_nsec, problem.empty() ? "" : " ",
                       problem);
}

std::string describeFonts() {
    std::string text;
    for (const fs::path& font : fontFiles()) {
        struct stat status{};
        if (stat(font.c_str(), &status) != 0) {
            throwErrno(font);
        }
        text += describeFile(font.native(), status);
    }
    return text;
}

/// Searches for the modules' libraries again only after a file has changed.
std::string describeModules() {
    static std::mutex mutex;
    static std::optional<ModuleFiles> modules;
    const std::scoped_lock lock(mutex);
    if (!modules || !modules->isCurrent()) {
        modules.emplace(moduleFolder(), modulesWithoutOutput);
    }
    std::string text;
    for (const ModuleFile& file : modules->files()) {
        text += describeFile(file.path, file.status, file.problem);
    }
    return text;
}

} // namespace

std::string rendererIdentity() {
    static const std::string buildIds = loadedBuildIds();
    try {
        return RELIC_VERSION "\n" + buildIds + describeFonts() + describeModules();
    } catch (const std::system_error& error) {
        throw fs::filesystem_error(error.what(), error.code());
    }
}

} // namespace relic
