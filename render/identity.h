#pragma once

#include <string>

namespace relic {

/// Describes everything but the source and the options that decides an output's bytes: the build
/// ids of this program and of its libraries, and the sizes and dates of the fonts, the modules and
/// every library that those modules load. The first call fixes the list of build ids, so make it
/// before any module is loaded, iconv's included. Throws a std::filesystem::filesystem_error if one
/// of the files cannot be examined.
std::string rendererIdentity();

} // namespace relic
