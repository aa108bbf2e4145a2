#include "daemon/json.h"

#include "formats/registry.h"

namespace relic {
namespace {

Json toJson(const Problem& problem) {
    return {{"cause", problem.cause}, {"offset", problem.offset ? Json(*problem.offset) : Json()}};
}

Problem toProblem(const Json& json) {
    const Json& offset = json.at("offset");
    return {json.at("cause"), offset.is_null() ? std::nullopt : std::optional(wholeNumber(offset))};
}

} // namespace

std::string dumpJson(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json parseJson(std::string_view text) {
    return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
        constexpr int deepest = 16;
        if (depth > deepest) {
            throw std::invalid_argument("it is nested too deeply");
        }
        return true;
    });
}

void putJob(Json& json, const Job& job) {
    json["output"] = nameOf(job);
    json["options"] = Json::object();
    for (const auto& [name, value] : optionsOf(job)) {
        json["options"][name] = value;
    }
}

Job takeJob(const Json& json) {
    const std::string name = json.at("output");
    RenderOptions options = takeOptions(json);
    if (name == listJobName) {
        return ListJob{options.codePage};
    }
    if (name == identifyJobName) {
        return IdentifyJob();
    }
    return RenderJob{parseOutputs(name).front(), std::move(options)};
}

RenderOptions takeOptions(const Json& json) {
    RenderOptions options;
    const Json given = json.value("options", Json::object());
    for (const auto& option : given.items()) {
        setOption(options, option.key(), option.value().get<std::string>());
    }
    return options;
}

void putFailure(Json& json, const std::optional<Failure>& failure) {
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

void putStatus(Json& json, const Status& status) {
    if (status.isDamaged()) {
        json["damage"] = toJson(*status.damage());
    }
    json["warnings"] = Json::array();
    for (const Problem& warning : status.warnings()) {
        json["warnings"].push_back(toJson(warning));
    }
}

Status takeStatus(const Json& json) {
    std::vector<Problem> warnings;
    std::ranges::transform(json.at("warnings"), std::back_inserter(warnings), toProblem);
    return {json.contains("damage") ? std::optional(toProblem(json.at("damage"))) : std::nullopt,
            std::move(warnings)};
}

void putIdentified(Json& json, const Identified& format) {
    if (format) {
        json["format"] = *format != nullptr ? (*format)->id : "";
    }
}

Identified takeIdentified(const Json& json) {
    return json.contains("format") ? Identified(findFormat(json.at("format").get<std::string>()))
                                   : std::nullopt;
}

} // namespace relic
