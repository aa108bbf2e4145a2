// Usage: make_packaging SOURCE OUTPUT
// Writes the installed files that list formats into the folder OUTPUT. SOURCE is the folder
// packaging/, which holds the templates of two of them.

#include "formats/registry.h"
#include "packaging/generator/generator.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace relic::generator {
namespace {

namespace fs = std::filesystem;

/// A rule without conditions would match every file, and a type without rules none.
void checkRules(Formats formats) {
    for (const Format* format : formats) {
        for (const MimeType& type : mimeTypesOf(*format)) {
            if (type.rules.empty() || std::ranges::any_of(type.rules, &MimeRule::empty)) {
                throw std::invalid_argument(
                    fmt::format("{} has no rule, or an empty one", type.name));
            }
        }
    }
}

std::string thumbnailerTypes(Formats formats) {
    std::string list;
    for (const Format* format : formats) {
        for (const MimeType& type : mimeTypesOf(*format)) {
            list += fmt::format("{};", type.name);
        }
    }
    return list;
}

/// Escapes text for roff. A line that starts with the result is never taken for a request.
std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char character : text) {
        escaped += character == '-' ? "\\-" : character == '\\' ? "\\e" : std::string(1, character);
    }
    return escaped;
}

std::string manualList(Formats formats) {
    std::string list;
    for (const Format* format : formats) {
        list += fmt::format("{}.TP\n\\fB{}\\fR ({})\n{}", list.empty() ? "" : "\n",
                            roff(format->id), roff(format->name), roff(format->description));
    }
    return list;
}

std::string fillTemplate(const fs::path& path, std::string_view placeholder,
                         const std::string& value) {
    std::ostringstream content;
    content << std::ifstream(path).rdbuf();
    std::string text = content.str();
    const std::size_t at = text.find(placeholder);
    if (at == std::string::npos) {
        throw std::runtime_error(
            fmt::format("{} is missing or lacks {}", path.native(), placeholder));
    }
    return text.replace(at, placeholder.size(), value);
}

void write(const fs::path& path, const std::string& text) {
    if (!(std::ofstream(path) << text << std::flush)) {
        throw std::runtime_error("cannot write " + path.native());
    }
}

void generate(const fs::path& source, const fs::path& output) {
    const Formats formats = allFormats();
    checkRules(formats);
    write(output / "relicfs.xml", mimeXml(formats));
    write(output / "relicfs.types", cupsTypes(formats));
    write(output / "relicfs.convs", cupsConversions(formats));
    write(output / "relicfs.thumbnailer", fillTemplate(source / "relicfs.thumbnailer.in",
                                                       "@MIME_TYPES@", thumbnailerTypes(formats)));
    write(output / "relic.1",
          fillTemplate(source / "man/relic.1.in", "@FORMATS@", manualList(formats)));
}

} // namespace
} // namespace relic::generator

int main(int argc, char** argv) {
    if (argc != 3) {
        std::fputs("Usage: make_packaging SOURCE OUTPUT\n", stderr);
        return 2;
    }
    try {
        relic::generator::generate(argv[1], argv[2]);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "make_packaging: {}\n", error.what());
        return 1;
    }
}
