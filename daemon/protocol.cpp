#include "daemon/protocol.h"

#include "base/legacy_status.h"
#include "base/look_up.h"
#include "base/unicode.h"
#include "daemon/json.h"
#include "formats/registry.h"

#include <fmt/core.h>

namespace relic {
namespace {

// These names are in the order of their enumerations.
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

Json parseVersioned(std::string_view text) {
    Json json = parseJson(text);
    if (const int version = wholeNumber<int>(json.at("v")); version != protocolVersion) {
        throw std::invalid_argument(fmt::format(
            "the other side speaks protocol {}, and this one {}", version, protocolVersion));
    }
    return json;
}

/// The key `status` is a line for people, except that it gives the id of an identified format.
void putFacts(Json& json, const OutputFacts& facts) {
    json["size"] = facts.size;
    json["checksum"] = facts.checksum;
    putStatus(json, facts.status);
    putIdentified(json, facts.format);
    json["status"] = facts.format ? json["format"] : Json(printable(facts.status.describe()));
}

OutputFacts takeFacts(const Json& json) {
    OutputFacts facts{wholeNumber(json.at("size")), wholeNumber(json.at("checksum"))};
    if (json.contains("warnings")) {
        facts.status = takeStatus(json);
        facts.format = takeIdentified(json);
        return facts;
    }
    // A daemon of release 0.1.0 sends only `status`.
    const std::string line = json.at("status");
    if (line.empty() || findFormat(line) != nullptr) {
        facts.format = findFormat(line);
    } else {
        facts.status = legacyStatus(line);
    }
    return facts;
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

DaemonStatus toDaemonStatus(const Json& json) {
    std::vector<int> workers;
    std::ranges::transform(json.at("workers"), std::back_inserter(workers), wholeNumber<int>);
    return {.version = json.at("version"),
            .pid = wholeNumber<int>(json.at("pid")),
            .workers = workers,
            .renders = wholeNumber(json.at("renders")),
            .hits = wholeNumber(json.at("hits")),
            .queued = wholeNumber(json.at("queued")),
            .cacheBytes = wholeNumber(json.at("cache_bytes")),
            .cacheLimit = wholeNumber(json.at("cache_limit")),
            .rememberedSizes = wholeNumber(json.at("remembered_sizes")),
            .cacheDir = json.at("cache_dir")};
}

bool hasJob(Operation operation) {
    return operation == Operation::Render || operation == Operation::Measure;
}

} // namespace

std::string encodeJob(const Job& job) {
    Json json;
    putJob(json, job);
    return dumpJson(json);
}

std::string encode(const Request& request) {
    Json json{
        {"v", protocolVersion}, {"id", request.id}, {"op", lookUp(operations, request.operation)}};
    if (hasJob(request.operation)) {
        putJob(json, request.job);
        json["priority"] = lookUp(priorities, request.priority);
    }
    return dumpJson(json);
}

Request decodeRequest(std::string_view text) {
    const Json json = parseVersioned(text);
    Request request{wholeNumber(json.at("id")), named<Operation>(operations, json.at("op"))};
    if (hasJob(request.operation)) {
        request.job = takeJob(json);
        request.priority = named<Priority>(priorities, json.at("priority"));
    }
    return request;
}

std::string encode(const Reply& reply) {
    Json json{{"v", protocolVersion}, {"id", reply.id}};
    putFailure(json, reply.failure);
    if (reply.facts) {
        putFacts(json, *reply.facts);
    }
    if (reply.daemon) {
        json["daemon"] = toJson(*reply.daemon);
    }
    return dumpJson(json);
}

Reply decodeReply(std::string_view text) {
    const Json json = parseVersioned(text);
    Reply reply{wholeNumber(json.at("id")), takeFailure(json)};
    if (json.contains("size")) {
        reply.facts = takeFacts(json);
    }
    if (json.contains("daemon")) {
        reply.daemon = toDaemonStatus(json.at("daemon"));
    }
    return reply;
}

std::string encode(const DaemonStatus& status) {
    return dumpJson(toJson(status), 2);
}

} // namespace relic
