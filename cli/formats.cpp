#include "base/files.h"
#include "cli/commands.h"
#include "formats/registry.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace relic {
namespace {

using Json = nlohmann::ordered_json;

void printJson() {
    Json list = Json::array();
    for (const Format* format : allFormats()) {
        Json types = Json::array();
        for (const MimeType& type : mimeTypesOf(*format)) {
            types.push_back(type.name);
        }
        list.push_back({{"id", format->id},
                        {"name", format->name},
                        {"kind", nameOf(format->kind)},
                        {"description", format->description},
                        {"mime_types", types}});
    }
    fmt::print("{}\n", list.dump(2));
}

/// Bash completion reads the first two columns of this table.
void printTable() {
    std::size_t idWidth = 0;
    std::size_t kindWidth = 0;
    for (const Format* format : allFormats()) {
        idWidth = std::max(idWidth, format->id.size());
        kindWidth = std::max(kindWidth, nameOf(format->kind).size());
    }
    for (const Format* format : allFormats()) {
        fmt::print("{:<{}}  {:<{}}  {}\n", format->id, idWidth, nameOf(format->kind), kindWidth,
                   format->name);
    }
}

} // namespace

ExitCode listFormats(bool json) {
    if (json) {
        printJson();
    } else {
        printTable();
    }
    checked(std::fflush(stdout), "cannot write");
    return Success;
}

} // namespace relic
