#include "base/files.h"
#include "base/overloaded.h"
#include "base/unicode.h"
#include "cli/commands.h"
#include "cli/description.h"
#include "cli/inputs.h"
#include "cli/local_tree.h"
#include "daemon/worker/file_spool.h"
#include "daemon/worker/worker.h"
#include "formats/registry.h"
#include "render/chart_table.h"
#include "render/layout/pages.h"
#include "tree/sibling_name.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace relic {
namespace {

using Json = nlohmann::ordered_json;

/// The properties that a document's content has, whatever its format.
std::vector<Property> contentProperties(const Document& document) {
    using Properties = std::vector<Property>;
    const auto ofRaster = [](const Raster& raster) {
        return Properties{{"pixels", fmt::format("{} x {}", raster.width, raster.height)}};
    };
    return std::visit(Overloaded{[](const Drawing&) { return Properties(); }, ofRaster,
                                 [](const Workbook&) { return Properties(); },
                                 [](const TextDocument&) { return Properties(); }},
                      document.content);
}

void describeDocument(ByteView bytes, const OpenedBytes& input, const InfoArguments& arguments,
                      Description& description) {
    DecodeOptions options = decodeOptionsOf(arguments.options);
    Bytes companion;
    if (input.companion) {
        companion = readAll(input.companion->get(), maxFileSize + 1);
        options.companion = companion;
    }
    if (arguments.dump) {
        options.records = [&description](std::uint64_t offset, const std::string& text) {
            description.records.push_back({offset, text});
        };
    }
    const Document document = decode(*description.format, bytes, options);
    std::ranges::stable_sort(description.records, {}, &Record::offset);
    description.metadata = document.metadata;
    std::ranges::move(contentProperties(document), std::back_inserter(description.metadata));
    // A picture is not at fault where its data is in doubt, so a chart's doubts are listed among
    // its properties and not as warnings of the file.
    for (const Chart& chart : document.charts) {
        std::ranges::move(propertiesOf(chart), std::back_inserter(description.metadata));
    }
    description.report = document.report;
    if (input.damage) {
        description.report.markDamaged(*input.damage);
    }
    description.hasParts = hasParts(document);
    description.pages = layOutPages(document, arguments.options, description.report).size();
}

Description describe(const InfoArguments& arguments) {
    const OpenedBytes input = [&arguments] {
        LocalTree local(arguments.options, true);
        return openBytes(local.tree, arguments.input);
    }();
    const auto file =
        partOf(std::make_shared<FileSource>(input.file.file()->get()), input.file.layers());
    // A document never needs this file, and an archive cannot make it within the sandbox.
    const Format* outer = identify(ReadHead(*file));
    SpoolFile spoolFile =
        outer != nullptr && outer->kind == DocumentKind::Archive ? SpoolFile::make() : SpoolFile();
    FileSpool spool([&spoolFile] { return std::move(spoolFile); });
    // Nothing more needs opening, so this process can be its own sandbox.
    if (const auto gaps = enterSandbox(WorkerLimits().memoryBytes); !gaps.empty()) {
        Log("relic").write(describeGaps(gaps));
    }
    Description description{displayName(arguments.input), file->size(),
                            identifyWithin(ReadHead(*file))};
    if (description.format == nullptr) {
        throw std::runtime_error(unrecognised(file->size()).describe());
    }
    switch (description.format->kind) {
    case DocumentKind::Archive:
        describeArchive(*file, spool, arguments, description);
        break;
    case DocumentKind::Drawing:
    case DocumentKind::Raster:
    case DocumentKind::Workbook:
    case DocumentKind::Text:
        describeDocument(file->read(0, maxFileSize + 1), input, arguments, description);
        break;
    }
    input.file.checkUnchanged();
    return description;
}

std::vector<std::string_view> extensionsOf(const Description& description) {
    Siblings siblings = siblingsFor(description.format, allOutputs);
    siblings.hasFolder = siblings.hasFolder || description.hasParts;
    return extensionsOf(siblings);
}

Json toJson(const Problem& problem) {
    return {{"cause", problem.cause}, {"offset", problem.offset ? Json(*problem.offset) : Json()}};
}

void printJson(const Description& description, bool withRecords) {
    const Report& report = description.report;
    Json json{{"file", description.file},
              {"size", description.size},
              {"format", description.format->id},
              {"format_name", description.format->name},
              {"kind", nameOf(description.format->kind)},
              {"pages", description.pages},
              {"outputs", extensionsOf(description)},
              {"metadata", Json::array()},
              {"status", report.status().describe()},
              {"damage", report.damage() ? toJson(*report.damage()) : Json()},
              {"warnings", Json::array()}};
    for (const Property& property : description.metadata) {
        json["metadata"].push_back({{"name", property.name}, {"value", property.value}});
    }
    for (const Problem& warning : report.warnings()) {
        json["warnings"].push_back(toJson(warning));
    }
    if (withRecords) {
        json["records"] = Json::array();
        for (const Record& record : description.records) {
            json["records"].push_back({{"offset", record.offset}, {"text", record.text}});
        }
    }
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

void printText(const Description& description) {
    const auto line = [](const std::string& name, std::string_view value) {
        fmt::print("{:<10} {}\n", printable(name) + ":", printable(value));
    };
    line("file", description.file);
    line("format", fmt::format("{} ({})", description.format->name, description.format->id));
    line("size", fmt::format("{} bytes", description.size));
    for (const Property& property : description.metadata) {
        line(property.name, property.value);
    }
    line("pages", std::to_string(description.pages));
    const auto extensions = extensionsOf(description);
    line("outputs", fmt::to_string(fmt::join(extensions, ", ")));
    const std::vector<Problem> warnings = description.report.warnings();
    if (description.report.damage()) {
        line("damaged", description.report.damage()->describe());
    } else if (warnings.empty()) {
        line("status", "ok");
    }
    for (const Problem& warning : warnings) {
        line("warning", warning.describe());
    }
    for (const Record& record : description.records) {
        fmt::print("{:>8}  {}\n", record.offset, printable(record.text));
    }
}

} // namespace

ExitCode showInfo(const InfoArguments& arguments) {
    try {
        const Description description = describe(arguments);
        if (arguments.json) {
            printJson(description, arguments.dump);
        } else {
            printText(description);
        }
        checked(std::fflush(stdout), "cannot write");
        return description.report.damage() ? Failed : Success;
    } catch (const std::exception& error) {
        throw std::runtime_error(fmt::format("{}: {}", displayName(arguments.input), error.what()));
    }
}

} // namespace relic
