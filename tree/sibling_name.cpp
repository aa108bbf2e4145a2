#include "tree/sibling_name.h"

#include <fmt/core.h>
#include <isa-l/crc.h>

#include <climits>

namespace relic {
namespace {

/// A shortened name ends in a tilde and eight hex digits.
constexpr std::size_t tagLength = 9;
constexpr std::size_t longestCharacter = 4;

} // namespace

Siblings siblingsFor(const Format* format, std::span<const Output> wanted) {
    if (format == nullptr) {
        return {};
    }
    return {outputsFor(*format, wanted), format->kind == DocumentKind::Archive,
            format->mayHaveParts, format->companionNames};
}

std::vector<std::string_view> extensionsOf(const Siblings& siblings) {
    std::vector<std::string_view> extensions;
    extensions.reserve(siblings.outputs.size() + 1);
    for (const Output output : siblings.outputs) {
        extensions.push_back(nameOf(output));
    }
    if (siblings.hasFolder) {
        extensions.push_back(folderExtension);
    }
    return extensions;
}

std::string siblingName(std::string_view source, Output output) {
    return siblingName(source, nameOf(output));
}

std::string siblingName(std::string_view source, std::string_view extension) {
    const std::string suffix = fmt::format(".{}", extension);
    if (source.size() + suffix.size() <= NAME_MAX) {
        return std::string(source) + suffix;
    }
    const std::size_t room = NAME_MAX - suffix.size() - tagLength;
    std::size_t kept = room;
    // Do not cut a UTF-8 character in two.
    while (room - kept + 1 < longestCharacter && (source[kept] & 0xC0) == 0x80) {
        --kept;
    }
    const std::uint32_t tag = crc32_gzip_refl(0, asBytes(source).data(), source.size());
    return fmt::format("{}~{:08x}{}", source.substr(0, kept), tag, suffix);
}

bool mayBeShortened(std::string_view name) {
    const std::size_t dot = name.rfind('.');
    return name.size() > NAME_MAX - longestCharacter && dot != std::string_view::npos &&
           dot >= tagLength && name[dot - tagLength] == '~';
}

} // namespace relic
