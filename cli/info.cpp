#include "base/files.h"
#include "base/unicode.h"
#include "cli/commands.h"
#include "cli/description.h"
#include "cli/inputs.h"
#include "cli/local_tree.h"
#include "daemon/worker/worker.h"
#include "formats/registry.h"
#include "render/chart/chart.h"
#include "render/layout/pages.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace relic {
namespace {

using Json = nlohmann::ordered_json;

Description describe(const InfoArguments& arguments) {
    const Content content = readWholeInput(arguments.input, arguments.options);
    const ByteView bytes = content.bytes();
    // Nothing more needs opening, so this process can be its own sandbox.
    if (const auto gaps = enterSandbox(WorkerLimits().memoryBytes); !gaps.empty()) {
        Log("relic").write(describeGaps(gaps));
    }
    Description description{displayName(arguments.input), bytes.size(), identifyWithin(bytes)};
    if (description.format == nullptr) {
        throw std::runtime_error(unrecognised(bytes.size()).describe());
    }
    if (description.format->kind == DocumentKind::Archive) {
        describeArchive(bytes, arguments, description);
        return description;
    }
    DecodeOptions options{arguments.options.charset};
    if (arguments.dump) {
        options.records = [&description](std::uint64_t offset, const std::string& text) {
            description.records.push_back({offset, text});
        };
    }
    const Document document = decode(*description.format, bytes, options);
    std::ranges::stable_sort(description.records, {}, &Record::offset);
    description.metadata = document.metadata;
    if (const auto* raster = std::get_if<Raster>(&document.content)) {
        description.metadata.push_back(
            {"pixels", fmt::format("{} x {}", raster->width, raster->height)});
    }
    description.report = document.report;
    if (description.format->isGraph) {
        // The picture is not at fault where its data is in doubt, so this is no warning of the
        // file's.
        Report ofData;
        std::ranges::move(chart::read(std::get<Drawing>(document.content), ofData).facts,
                          std::back_inserter(description.metadata));
        for (const Problem& doubt : ofData.warnings()) {
            description.metadata.push_back({"note on the data", doubt.cause});
        }
    }
    description.pages = layOutPages(document, arguments.options, description.report).size();
    return description;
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
              {"outputs", Json::array()},
              {"metadata", Json::array()},
              {"status", report.status().describe()},
              {"damage", report.damage() ? toJson(*report.damage()) : Json()},
              {"warnings", Json::array()}};
    for (const Output output : outputsFor(*description.format, allOutputs)) {
        json["outputs"].push_back(nameOf(output));
    }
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
    line("outputs", joinNames(outputsFor(*description.format, allOutputs)));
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
