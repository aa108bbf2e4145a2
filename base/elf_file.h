#pragma once

#include <optional>
#include <string>
#include <vector>

namespace relic {

/// What a shared object's dynamic section tells the loader about its libraries.
struct DynamicSection {
    /// The names of the libraries that the object needs (DT_NEEDED).
    std::vector<std::string> needed;
    /// The folders of DT_RPATH and DT_RUNPATH, separated by colons.
    std::string rpath;
    std::string runpath;
};

/// Reads an open ELF file. Returns nothing if the file is not a shared object for this kind of
/// machine, which the loader would not use either. Throws if reading fails.
std::optional<DynamicSection> readDynamicSection(int file);

} // namespace relic
