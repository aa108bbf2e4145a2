// The names of the files and folders that show beside a source.

#pragma once

#include "render/output.h"

namespace relic {

/// What shows beside a source.
struct Siblings {
    std::vector<Output> outputs;
    /// Whether there is a folder NAME.d of its members.
    bool hasFolder = false;
    /// Whether it is a workbook, whose content decides if there is a folder NAME.d of its parts.
    bool mayHaveParts = false;
    /// See Format::companionNames.
    decltype(Format::companionNames) companionNames = nullptr;
};

/// The extension of the folder that holds an archive's members or a workbook's parts.
inline constexpr std::string_view folderExtension = "d";

/// The siblings that a file of this format has, of the outputs in `wanted` or else of its default
/// ones. An archive has its folder whatever is wanted, and a null format has none.
Siblings siblingsFor(const Format* format, std::span<const Output> wanted);

/// The extensions of siblings, without their dots.
std::vector<std::string_view> extensionsOf(const Siblings& siblings);

/// `source` with an extension appended. Where that would pass the 255 bytes that file systems
/// allow, the end of `source` gives way to `~` and eight hex digits that depend on all of it.
std::string siblingName(std::string_view source, std::string_view extension);
std::string siblingName(std::string_view source, Output output);

/// Whether `name` could be a sibling name that was shortened.
bool mayBeShortened(std::string_view name);

} // namespace relic
