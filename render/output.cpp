#include "render/output.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "render/options.h"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>

namespace relic {
namespace {

// These names are in the order of Output.
constexpr std::array<std::string_view, allOutputs.size()> names{"csv", "pdf", "png",
                                                                "svg", "txt", "xlsx"};

bool canGive(const Format& format, Output output) {
    const bool isTable = output == Output::Csv || output == Output::Xlsx;
    const bool isPage = output == Output::Pdf || output == Output::Png;
    switch (format.kind) {
    case DocumentKind::Drawing:
        return isPage || output == Output::Svg || (isTable && format.isGraph);
    case DocumentKind::Raster:
        return isPage || (output == Output::Txt && format.isTextScreen);
    case DocumentKind::Workbook:
        return isPage || isTable;
    case DocumentKind::Text:
        return isPage || output == Output::Txt;
    case DocumentKind::Archive:
        break;
    }
    return false;
}

/// A workbook's XLSX holds all its parts, so they have none of their own.
bool canGive(const Part& part, Output output) {
    const bool isPicture = output == Output::Pdf || output == Output::Png || output == Output::Svg;
    return output == Output::Csv || (part.kind == Part::Kind::Graph && isPicture);
}

bool isDefault(const Part& /*part*/, Output output) {
    return output != Output::Svg;
}

bool isDefault(const Format& format, Output output) {
    const Output onRequest = format.kind == DocumentKind::Text ? Output::Png : Output::Txt;
    return output != Output::Svg && output != Output::Xlsx && output != onRequest;
}

std::vector<Output> chooseOutputs(const auto& source, std::span<const Output> wanted) {
    std::vector<Output> outputs;
    for (const Output output : allOutputs) {
        const bool chosen = wanted.empty() ? isDefault(source, output)
                                           : std::ranges::find(wanted, output) != wanted.end();
        if (chosen && canGive(source, output)) {
            outputs.push_back(output);
        }
    }
    return outputs;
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
    return chooseOutputs(format, wanted);
}

std::vector<Output> outputsFor(const Part& part, std::span<const Output> wanted) {
    return chooseOutputs(part, wanted);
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

} // namespace relic
