#include "base/module.h"

#include <dlfcn.h>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// Looks for the modules relative to bin/, then relative to CUPS's lib/cups/filter/, and last in
/// the build folder, for a program that was copied out of it.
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
