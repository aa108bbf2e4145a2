// The JSON form of the client's and the workers' messages.

#include "daemon/protocol.h"

#include "base/look_up.h"
#include "daemon/worker/messages.h"
#include "formats/archives/bundle.h"
#include "formats/archives/compression.h"
#include "formats/registry.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace relic {
namespace {

using Json = nlohmann::json;

// In the order of their enumerations.
constexpr std::array operations{"render", "measure", "status", "clear"};
constexpr std::array priorities{"open", "stat", "background"};

template <typename Enum, typename Names>
Enum named(const Names& names, const Json& json) {
    const auto found = std::ranges::find(names, json.get<std::string>());
    if (found == names.end()) {
        throw std::invalid_argument("unknown name " + json.dump());
    }
    return static_cast<Enum>(found - names.begin());
}

std::string dump(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Copying or printing a value recurses, so deep ones are refused.
Json parse(std::string_view text) {
    return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
        constexpr int deepest = 16;
        if (depth > deepest) {
            throw std::invalid_argument("it is nested too deeply");
        }
        return true;
    });
}

/// The library would cast any number to any type.
template <typename Number = std::uint64_t>
Number whole(const Json& json) {
    if (!json.is_number_unsigned() || !std::in_range<Number>(json.get<std::uint64_t>())) {
        throw std::invalid_argument(dump(json) + " is not a whole number in range");
    }
    return json.get<Number>();
}

Json parseVersioned(std::string_view text) {
    Json json = parse(text);
    if (const int version = whole<int>(json.at("v")); version != protocolVersion) {
        throw std::invalid_argument(fmt::format(
            "the other side speaks protocol {}, and this one {}", version, protocolVersion));
    }
    return json;
}

void put(Json& json, const Recipe& recipe) {
    json["output"] = nameOf(recipe.output);
    json["options"] = Json::object();
    for (const auto& [name, value] : listOptions(recipe.options)) {
        json["options"][name] = value;
    }
}

Recipe takeRecipe(const Json& json) {
    const std::string name = json.at("output");
    const std::optional<Output> output = findAnyOutput(name);
    Recipe recipe{output ? *output : parseOutputs(name).front()};
    const Json options = json.value("options", Json::object());
    for (const auto& option : options.items()) {
        setOption(recipe.options, option.key(), option.value().get<std::string>());
    }
    return recipe;
}

void put(Json& json, const std::optional<Failure>& failure) {
    if (failure) {
        json["error"] = failure->message;
        json["passing"] = failure->isTransient;
    }
}

std::optional<Failure> takeFailure(const Json& json) {
    if (!json.contains("error")) {
        return std::nullopt;
    }
    return Failure{json.at("error"), json.at("passing")};
}

Json toJson(const DaemonStatus& status) {
    return {{"version", status.version},
            {"protocol", protocolVersion},
            {"pid", status.pid},
            {"workers", status.workers},
            {"renders", status.renders},
            {"hits", status.hits},
            {"queued", status.queued},
            {"cache_bytes", status.cacheBytes},
            {"cache_limit", status.cacheLimit},
            {"remembered_sizes", status.rememberedSizes},
            {"cache_dir", status.cacheDir}};
}

DaemonStatus takeStatus(const Json& json) {
    std::vector<int> workers;
    std::ranges::transform(json.at("workers"), std::back_inserter(workers), whole<int>);
    return {.version = json.at("version"),
            .pid = whole<int>(json.at("pid")),
            .workers = workers,
            .renders = whole(json.at("renders")),
            .hits = whole(json.at("hits")),
            .queued = whole(json.at("queued")),
            .cacheBytes = whole(json.at("cache_bytes")),
            .cacheLimit = whole(json.at("cache_limit")),
            .rememberedSizes = whole(json.at("remembered_sizes")),
            .cacheDir = json.at("cache_dir")};
}

bool needsRecipe(Operation operation) {
    return operation == Operation::Render || operation == Operation::Measure;
}

} // namespace

std::uint64_t bytesRead(Output output) {
    if (output == Output::FormatId) {
        return compressedHeadSize;
    }
    return (output == Output::Folder ? largestArchive : maxFileSize) + 1;
}

std::string encode(const Request& request) {
    Json json{
        {"v", protocolVersion}, {"id", request.id}, {"op", lookUp(operations, request.operation)}};
    if (needsRecipe(request.operation)) {
        put(json, request.recipe);
        json["priority"] = lookUp(priorities, request.priority);
    }
    return dump(json);
}

Request decodeRequest(std::string_view text) {
    const Json json = parseVersioned(text);
    Request request{whole(json.at("id")), named<Operation>(operations, json.at("op"))};
    if (needsRecipe(request.operation)) {
        request.recipe = takeRecipe(json);
        request.priority = named<Priority>(priorities, json.at("priority"));
    }
    return request;
}

std::string encode(const Reply& reply) {
    Json json{{"v", protocolVersion}, {"id", reply.id}};
    put(json, reply.failure);
    if (reply.facts) {
        json["size"] = reply.facts->size;
        json["checksum"] = reply.facts->checksum;
        json["status"] = reply.facts->status;
    }
    if (reply.daemon) {
        json["daemon"] = toJson(*reply.daemon);
    }
    return dump(json);
}

Reply decodeReply(std::string_view text) {
    const Json json = parseVersioned(text);
    Reply reply{whole(json.at("id")), takeFailure(json)};
    if (json.contains("size")) {
        reply.facts =
            OutputFacts{whole(json.at("size")), whole(json.at("checksum")), json.at("status")};
    }
    if (json.contains("daemon")) {
        reply.daemon = takeStatus(json.at("daemon"));
    }
    return reply;
}

std::string encode(const DaemonStatus& status) {
    return dump(toJson(status), 2);
}

std::string encode(const WorkerHello& hello) {
    return dump({{"identity", hello.identity}, {"gaps", hello.sandboxGaps}});
}

WorkerHello decodeHello(std::string_view text) {
    const Json json = parse(text);
    return {json.at("identity"), json.at("gaps")};
}

std::string encode(const Job& job) {
    Json json{{"verify", job.verify},
              {"give_up", job.giveUpCause},
              {"format", job.format != nullptr ? job.format->id : ""}};
    put(json, job.recipe);
    if (job.print) {
        json["print"] = {job.print->perPage, job.print->captions, job.print->margin};
    }
    return dump(json);
}

Job decodeJob(std::string_view text) {
    const Json json = parse(text);
    Job job{takeRecipe(json), json.at("verify"), json.at("give_up"),
            findFormat(json.at("format").get<std::string>())};
    if (const auto print = json.find("print"); print != json.end()) {
        job.print = PrintLayout{whole<unsigned>(print->at(0)), print->at(1), print->at(2)};
    }
    return job;
}

std::string encode(const JobResult& result) {
    Json json{{"status", result.status},
              {"damage", result.damage},
              {"warnings", result.warnings},
              {"retiring", result.isRetiring}};
    put(json, result.failure);
    return dump(json);
}

JobResult decodeResult(std::string_view text) {
    const Json json = parse(text);
    return {.failure = takeFailure(json),
            .status = json.at("status"),
            .damage = json.at("damage"),
            .warnings = json.at("warnings"),
            .isRetiring = json.at("retiring")};
}

} // namespace relic
