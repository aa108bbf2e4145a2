#include "base/module.h"

#include <dlfcn.h>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// From bin/, from CUPS's lib/cups/filter/, or for a program copied out of the build folder.
fs::path findFolder() {
    std::error_code ignored;
    const fs::path own = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const fs::path& folder :
         {own / "../lib/relicfs", own / "../../relicfs", fs::path(RELIC_BUILT_MODULES)}) {
        if (exists(folder / "poppler.so", ignored)) {
            return folder.lexically_normal();
        }
    }
    return {};
}

} // namespace

const fs::path& moduleFolder() {
    static const fs::path folder = findFolder();
    return folder;
}

std::vector<fs::path> moduleFiles() {
    const fs::path libraries = RELIC_LIBRARY_FOLDER;
    return {moduleFolder() / "archive.so", libraries / "libarchive.so.13",
            moduleFolder() / "wps.so",     libraries / "libwps-0.4.so.4",
            moduleFolder() / "xlsx.so",    libraries / "libxlsxwriter.so.4"};
}

const void* loadModule(const std::string& name) {
    if (moduleFolder().empty()) {
        throw std::runtime_error("the folder lib/relicfs, which belongs beside bin, is missing");
    }
    void* module = dlopen((moduleFolder() / (name + ".so")).c_str(), RTLD_LAZY);
    const void* entry = module != nullptr ? dlsym(module, "relicModule") : nullptr;
    if (entry == nullptr) {
        throw std::runtime_error(std::string("cannot load a module: ") + dlerror());
    }
    return entry;
}

} // namespace relic
