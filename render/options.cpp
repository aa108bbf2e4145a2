#include "render/options.h"

#include "base/look_up.h"
#include "base/unicode.h"
#include "formats/text/charset.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace relic {
namespace {

using Value = std::optional<std::string>;

[[noreturn]] void reject(std::string_view name, std::string_view expected, std::string_view text) {
    throw UsageError(fmt::format("{} must be {}, not '{}'", name, expected, printable(text)));
}

bool parseSwitch(std::string_view name, std::string_view text) {
    if (text.empty() || text == "true" || text == "yes" || text == "1") {
        return true;
    }
    if (text == "false" || text == "no" || text == "0") {
        return false;
    }
    reject(name, "true or false", text);
}

Paper parsePaper(std::string_view text) {
    const std::optional<Paper> paper = Paper::parse(text);
    if (!paper) {
        reject("paper",
               "a3, a4, a5, letter, legal, tabloid, executive, or a size such as 100x150mm", text);
    }
    return *paper;
}

std::string parseCharset(std::string_view option, std::string_view text) {
    std::string name = lowerCase(text);
    if (!name.empty() && name.find_first_not_of("0123456789") == std::string::npos) {
        name = "cp" + name;
    }
    if (!isKnownCharset(name)) {
        reject(option, "lics or a name that iconv knows, such as cp437", text);
    }
    return name;
}

// These names are in the order of their enumerations.
constexpr std::array screenModes{"320", "640", "text40", "text80", "mono"};
constexpr std::array palettes{"green-red",        "cyan-magenta",        "cyan-red",
                              "bright-green-red", "bright-cyan-magenta", "bright-cyan-red"};

template <typename Enum>
Enum parseChoice(std::string_view name, std::span<const char* const> choices,
                 std::string_view text) {
    const auto found = std::ranges::find(choices, lowerCase(text));
    if (found == choices.end()) {
        reject(name, fmt::format("one of {}", fmt::join(choices, ", ")), text);
    }
    return static_cast<Enum>(found - choices.begin());
}

Value showChoice(const auto& choices, const auto& chosen) {
    return chosen ? Value(lookUp(choices, *chosen)) : std::nullopt;
}

Value show(std::optional<unsigned> number) {
    return number ? Value(std::to_string(*number)) : std::nullopt;
}

Value showIf(bool changed, const std::string& text) {
    return changed ? Value(text) : std::nullopt;
}

constexpr std::array<OptionSpec, 16> specs{{
    {"dpi", "N", "PNG resolution (default for sheets and texts: 150)",
     [](RenderOptions& o, std::string_view value) { o.dpi = parseNumber("dpi", value, 10, 2400); },
     [](const RenderOptions& o) { return show(o.dpi); }},
    {"width", "N", "PNG width in pixels; wins over dpi (default for drawings: 1600)",
     [](RenderOptions& o, std::string_view value) {
         o.width = parseNumber("width", value, 16, 32000);
     },
     [](const RenderOptions& o) { return show(o.width); }},
    {"page", "N", "Page that the PNG of a sheet or a text shows (default: 1)",
     [](RenderOptions& o, std::string_view value) {
         o.page = parseNumber("page", value, 1, 1'000'000);
     },
     [](const RenderOptions& o) { return showIf(o.page != 1, std::to_string(o.page)); }},
    {"paper", "NAME", "Paper, such as letter or 100x150mm (default: a4; a sheet's PNG is cropped)",
     [](RenderOptions& o, std::string_view value) { o.paper = parsePaper(value); },
     [](const RenderOptions& o) { return o.paper ? Value(o.paper->name()) : std::nullopt; }},
    {"mono", "", "Draw a graph's pens as black hatches and dashes",
     [](RenderOptions& o, std::string_view value) { o.mono = parseSwitch("mono", value); },
     [](const RenderOptions& o) { return showIf(o.mono.value_or(false), "true"); }},
    {"thumbnail", "N", "Longer side of a PNG in pixels; larger rasters are scaled down too",
     [](RenderOptions& o, std::string_view value) {
         o.thumbnail = parseNumber("thumbnail", value, 16, 32000);
     },
     [](const RenderOptions& o) { return show(o.thumbnail); }},
    {"charset", "NAME", "Character set of text in files that state none, such as cp437",
     [](RenderOptions& o, std::string_view value) { o.charset = parseCharset("charset", value); },
     [](const RenderOptions& o) { return showIf(!o.charset.empty(), o.charset); }},
    {"codepage", "N", "DOS code page of the names in archives and disk images (default: 437)",
     [](RenderOptions& o, std::string_view value) { o.codePage = parseCharset("codepage", value); },
     [](const RenderOptions& o) {
         return showIf(o.codePage != RenderOptions().codePage, o.codePage);
     }},
    {"raw-text", "", "In CSV, do not put ' before text that a spreadsheet would run",
     [](RenderOptions& o, std::string_view value) { o.rawText = parseSwitch("raw-text", value); },
     [](const RenderOptions& o) { return showIf(o.rawText, "true"); }},
    {"formulas", "", "In CSV, give formulas as text in place of their results",
     [](RenderOptions& o, std::string_view value) { o.formulas = parseSwitch("formulas", value); },
     [](const RenderOptions& o) { return showIf(o.formulas, "true"); }},
    {"sheet", "N", "Sheet of a workbook that its CSV holds (default: the first)",
     [](RenderOptions& o, std::string_view value) {
         o.sheet = parseNumber("sheet", value, 1, 1'000'000);
     },
     [](const RenderOptions& o) { return show(o.sheet); }},
    {"graph", "N", "Graph of a workbook that its PDF, PNG and CSV hold in place of the cells",
     [](RenderOptions& o, std::string_view value) {
         o.graph = parseNumber("graph", value, 1, 1'000'000);
     },
     [](const RenderOptions& o) { return show(o.graph); }},
    {"deleted", "", "Keep a table's deleted records, and mark them in a first column",
     [](RenderOptions& o, std::string_view value) { o.deleted = parseSwitch("deleted", value); },
     [](const RenderOptions& o) { return showIf(o.deleted, "true"); }},
    {"all-pages", "", "Do not stop a large table's PDF after 100 pages",
     [](RenderOptions& o, std::string_view value) { o.allPages = parseSwitch("all-pages", value); },
     [](const RenderOptions& o) { return showIf(o.allPages, "true"); }},
    {"screen", "MODE", "Mode of a BSAVE screen: 320, 640, text40, text80 or mono",
     [](RenderOptions& o, std::string_view value) {
         o.screen = parseChoice<ScreenMode>("screen", screenModes, value);
     },
     [](const RenderOptions& o) { return showChoice(screenModes, o.screen); }},
    {"palette", "NAME", "CGA colours: [bright-]cyan-magenta, green-red or cyan-red",
     [](RenderOptions& o, std::string_view value) {
         o.palette = parseChoice<CgaPalette>("palette", palettes, value);
     },
     [](const RenderOptions& o) { return showChoice(palettes, o.palette); }},
}};

} // namespace

unsigned parseNumber(std::string_view name, std::string_view text, unsigned lowest,
                     unsigned highest) {
    unsigned number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    if (error != std::errc() || end != text.end() || number < lowest || number > highest) {
        reject(name, fmt::format("a whole number from {} to {}", lowest, highest), text);
    }
    return number;
}

DecodeOptions decodeOptionsOf(const RenderOptions& options) {
    return {.charset = options.charset,
            .keepsDeleted = options.deleted,
            .screen = options.screen,
            .palette = options.palette};
}

std::span<const OptionSpec> optionSpecs() {
    return specs;
}

const OptionSpec* findOption(std::string_view name) {
    const auto* found = std::ranges::find(specs, name, &OptionSpec::name);
    return found == specs.end() ? nullptr : found;
}

void setOption(RenderOptions& options, std::string_view name, std::string_view value) {
    const OptionSpec* spec = findOption(name);
    if (spec == nullptr) {
        throw UsageError(fmt::format("unknown option '{}'", printable(name)));
    }
    spec->set(options, value);
}

OptionList listOptions(const RenderOptions& options) {
    OptionList list;
    for (const OptionSpec& spec : specs) {
        if (Value value = spec.get(options)) {
            list.emplace_back(spec.name, std::move(*value));
        }
    }
    return list;
}

} // namespace relic
