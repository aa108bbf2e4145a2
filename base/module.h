// Code that needs a large library is built as a module, and loaded when it is first used. Linking
// them all would more than triple the time that converting one small file takes.

#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace relic {

/// Where the modules are. Empty if they cannot be found.
const std::filesystem::path& moduleFolder();

/// The modules that shape an output, and the libraries that they were built for.
std::vector<std::filesystem::path> moduleFiles();

/// The address of `relicModule` in a module, which stays loaded. Throws if it cannot be loaded.
const void* loadModule(const std::string& name);

/// The same as the type that the module gives it.
template <typename Entry>
const Entry& moduleEntry() {
    static const auto* entry = static_cast<const Entry*>(loadModule(Entry::name));
    return *entry;
}

} // namespace relic
