// Code that needs a large library is built as a module, and loaded when it is first used. Linking
// them all would more than triple the time that converting one small file takes.

#pragma once

#include <filesystem>
#include <string>

namespace relic {

/// Returns the folder that holds the modules, or an empty path if it cannot be found.
const std::filesystem::path& moduleFolder();

/// Loads a module for good, and returns the address of its symbol `relicModule`. Throws if the
/// module cannot be loaded.
const void* loadModule(const std::string& name);

/// Returns the `relicModule` of the module called `Entry::name`, which is loaded on first use.
template <typename Entry>
const Entry& moduleEntry() {
    static const auto* entry = static_cast<const Entry*>(loadModule(Entry::name));
    return *entry;
}

} // namespace relic
