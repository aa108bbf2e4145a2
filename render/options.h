#pragma once

#include "base/errors.h"
#include "formats/format.h"
#include "render/paper.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace relic {

/// The render options are everything that a user can choose about the bytes of an output.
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
    std::optional<unsigned> graph;
    /// If `mono` is unset, the printer's capabilities decide.
    std::optional<bool> mono;
    std::optional<unsigned> thumbnail;
    bool deleted = false;
    bool allPages = false;
    std::optional<ScreenMode> screen;
    std::optional<CgaPalette> palette;
};

/// The options that a decoder needs to know.
DecodeOptions decodeOptionsOf(const RenderOptions& options);

/// The print layout says how pages are placed on paper.
struct PrintLayout {
    unsigned perPage = 1;
    /// A caption shows each file's name.
    bool captions = false;
    /// The margin is in points.
    double margin = 36;
};

/// Parses the value of the option or flag `name` as a number within bounds. Throws UsageError.
unsigned parseNumber(std::string_view name, std::string_view text, unsigned lowest,
                     unsigned highest);

/// Defines a rendering option once. Every program takes its flags and help from these definitions.
struct OptionSpec {
    std::string_view name;
    /// The value's name is a placeholder such as "N", and is empty for a switch.
    std::string_view valueName;
    std::string_view help;
    /// Parses and stores a value. Throws a UsageError that says what was expected.
    void (*set)(RenderOptions& options, std::string_view value);
    /// Returns the value as text, or nothing if the option has its default.
    std::optional<std::string> (*get)(const RenderOptions& options);
};

std::span<const OptionSpec> optionSpecs();

/// Returns null if there is no such option.
const OptionSpec* findOption(std::string_view name);

/// Throws UsageError for an unknown name or a bad value.
void setOption(RenderOptions& options, std::string_view name, std::string_view value);

using OptionList = std::vector<std::pair<std::string, std::string>>;

/// Returns the options that differ from their defaults, in a fixed order.
OptionList listOptions(const RenderOptions& options);

} // namespace relic
