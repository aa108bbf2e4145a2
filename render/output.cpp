#include "render/output.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "render/options.h"

#include <fmt/core.h>
#include <isa-l/crc.h>
#include <strings.h>

#include <algorithm>
#include <climits>

namespace relic {
namespace {

// In the order of Output.
constexpr std::array<std::string_view, 7> names{"csv", "pdf", "png", "svg", "xlsx", "d", "format"};

/// A tilde and eight hex digits.
constexpr std::size_t tagLength = 9;
constexpr std::size_t longestCharacter = 4;

bool canGive(const Format& format, Output output) {
    switch (output) {
    case Output::Csv:
        return format.kind == DocumentKind::Workbook || format.isGraph;
    case Output::Xlsx:
        return format.kind == DocumentKind::Workbook;
    case Output::Svg:
        return format.kind == DocumentKind::Drawing;
    default:
        return true;
    }
}

bool isDefault(Output output) {
    return output != Output::Svg && output != Output::Xlsx;
}

} // namespace

std::string_view nameOf(Output output) {
    return lookUp(names, output);
}

std::optional<Output> findOutput(std::string_view name) {
    for (const Output output : allOutputs) {
        const std::string_view known = nameOf(output);
        if (name.size() == known.size() &&
            strncasecmp(name.data(), known.data(), name.size()) == 0) {
            return output;
        }
    }
    return std::nullopt;
}

std::optional<Output> findAnyOutput(std::string_view name) {
    const auto* found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<Output>(found - names.begin()));
}

std::vector<Output> parseOutputs(std::string_view list) {
    std::vector<Output> outputs;
    for (std::size_t start = 0; start <= list.size();) {
        const std::size_t end = std::min(list.find_first_of(",+:", start), list.size());
        const std::string_view name = list.substr(start, end - start);
        const std::optional<Output> output = findOutput(name);
        if (!output) {
            throw UsageError(fmt::format("unknown output format '{}'; choose from {}",
                                         printable(name), joinNames(allOutputs)));
        }
        if (std::ranges::find(outputs, *output) == outputs.end()) {
            outputs.push_back(*output);
        }
        start = end + 1;
    }
    return outputs;
}

std::vector<Output> outputsFor(const Format& format, std::span<const Output> wanted) {
    if (format.kind == DocumentKind::Archive) {
        return {Output::Folder};
    }
    std::vector<Output> outputs;
    for (const Output output : allOutputs) {
        const bool chosen =
            wanted.empty() ? isDefault(output) : std::ranges::find(wanted, output) != wanted.end();
        if (chosen && canGive(format, output)) {
            outputs.push_back(output);
        }
    }
    return outputs;
}

std::string cannotGive(const Format& format, std::span<const Output> wanted) {
    if (format.kind == DocumentKind::Archive) {
        return fmt::format("a {0} holds files; convert them all with -d FOLDER, or name one as "
                           "ARCHIVE.d/MEMBER",
                           format.name);
    }
    return fmt::format("a {} cannot be converted to {}, only to {}", format.name, joinNames(wanted),
                       joinNames(outputsFor(format, allOutputs)));
}

std::string joinNames(std::span<const Output> outputs) {
    std::string list;
    for (const Output output : outputs) {
        list += list.empty() ? "" : ", ";
        list += nameOf(output);
    }
    return list;
}

std::string siblingName(std::string_view source, Output output) {
    const std::string suffix = fmt::format(".{}", nameOf(output));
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
