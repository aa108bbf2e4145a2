#pragma once

#include "base/errors.h"
#include "render/paper.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace relic {

/// Everything that a user can choose about the bytes of an output.
struct RenderOptions {
    std::optional<unsigned> dpi;
    std::optional<unsigned> width;
    unsigned page = 1;
    std::optional<Paper> paper;
    std::string charset;
    std::string codePage = "cp437";
    bool rawText = false;
    bool formulas = false;
    std::optional<unsigned> sheet;
    /// Unset leaves it to the printer.
    std::optional<bool> mono;
    std::optional<unsigned> thumbnail;
};

/// How pages are put on paper.
struct PrintLayout {
    unsigned perPage = 1;
    /// With each file's name.
    bool captions = false;
    /// In points.
    double margin = 36;
};

/// The value of the option or flag `name` as a number within bounds. Throws UsageError.
unsigned parseNumber(std::string_view name, std::string_view text, unsigned lowest,
                     unsigned highest);

/// The one definition of a rendering option, from which every program takes its flags and help.
struct OptionSpec {
    std::string_view name;
    /// Such as "N"; empty for a switch.
    std::string_view valueName;
    std::string_view help;
    /// Throws UsageError, saying what was expected.
    void (*set)(RenderOptions& options, std::string_view value);
    /// Nothing when the option has its default.
    std::optional<std::string> (*get)(const RenderOptions& options);
};

std::span<const OptionSpec> optionSpecs();

/// Null if there is no such option.
const OptionSpec* findOption(std::string_view name);

/// Throws UsageError for an unknown name or a bad value.
void setOption(RenderOptions& options, std::string_view name, std::string_view value);

using OptionList = std::vector<std::pair<std::string, std::string>>;

/// The options that differ from their defaults, in a fixed order.
OptionList listOptions(const RenderOptions& options);

} // namespace relic
