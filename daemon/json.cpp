#include "daemon/json.h"

#include "formats/archives/listing.h"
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

Json toJson(const Extents& extents) {
    Json json = Json::array();
    for (const Extent& extent : extents) {
        json.push_back({extent.offset, extent.size, extent.stride});
    }
    return json;
}

Extents toExtents(const Json& json) {
    Extents extents;
    for (const Json& numbers : json.get_ref<const Json::array_t&>()) {
        extents.push_back({wholeNumber(numbers.at(0)), wholeNumber(numbers.at(1)),
                           wholeNumber<std::uint32_t>(numbers.at(2))});
        if (!extents.back().liesWithin(INT64_MAX / 2)) {
            throw std::invalid_argument("an extent is malformed");
        }
    }
    return extents;
}

Json toJson(const Packing& packing) {
    return {packing.format->id, packing.offset, packing.packedSize, packing.size,
            packing.method,     packing.flags,  packing.checksum,   packing.isStored};
}

Packing toPacking(const Json& json) {
    const Format* format = findFormat(json.at(0).get<std::string>());
    if (format == nullptr) {
        throw std::invalid_argument("unknown format " + dumpJson(json.at(0)));
    }
    return {format,
            wholeNumber(json.at(1)),
            wholeNumber(json.at(2)),
            wholeNumber(json.at(3)),
            wholeNumber<std::uint32_t>(json.at(4)),
            wholeNumber<std::uint32_t>(json.at(5)),
            wholeNumber<std::uint32_t>(json.at(6)),
            json.at(7)};
}

void putArchiveJob(Json& json, const Job& job, const Layers& within) {
    Json& layers = json["within"] = Json::array();
    for (const Extents& extents : within) {
        layers.push_back(toJson(extents));
    }
    if (const auto* expand = std::get_if<ExpandJob>(&job)) {
        json["packing"] = toJson(expand->packing);
        json["only_checks"] = expand->onlyChecks;
    } else if (const auto* identify = std::get_if<IdentifyMembersJob>(&job)) {
        Json& members = json["members"] = Json::array();
        for (const MemberData& data : identify->members) {
            members.push_back(data.packing ? toJson(*data.packing) : toJson(data.extents));
        }
    }
}

ArchiveJob takeArchiveJob(const Json& json) {
    const auto& layers = json.at("within").get_ref<const Json::array_t&>();
    if (layers.size() > deepestNesting) {
        throw std::invalid_argument(nestedTooDeep());
    }
    ArchiveJob job;
    std::ranges::transform(layers, std::back_inserter(job.within), toExtents);
    return job;
}

IdentifyMembersJob takeIdentifyMembersJob(const Json& json) {
    IdentifyMembersJob job{takeArchiveJob(json)};
    for (const Json& member : json.at("members")) {
        const bool isPacked = !member.empty() && member.at(0).is_string();
        job.members.push_back(isPacked ? MemberData{.packing = toPacking(member)}
                                       : MemberData{toExtents(member)});
    }
    return job;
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
    if (const ArchiveJob* archive = asArchiveJob(job)) {
        putArchiveJob(json, job, archive->within);
    } else if (const auto* render = std::get_if<RenderJob>(&job); render && render->sourceDamage) {
        json["source_damage"] = toJson(*render->sourceDamage);
    }
}

Job takeJob(const Json& json) {
    const std::string name = json.at("output");
    RenderOptions options = takeOptions(json);
    if (name == IdentifyJob::name) {
        return IdentifyJob();
    }
    if (name == ListJob::name) {
        return ListJob{takeArchiveJob(json), options.codePage};
    }
    if (name == PartsJob::name) {
        return PartsJob{takeArchiveJob(json), options.charset};
    }
    if (name == ExpandJob::name) {
        return ExpandJob{takeArchiveJob(json), toPacking(json.at("packing")),
                         json.at("only_checks")};
    }
    if (name == IdentifyMembersJob::name) {
        return takeIdentifyMembersJob(json);
    }
    if (name == BundleJob::name) {
        return BundleJob{options.codePage};
    }
    RenderJob render{parseOutputs(name).front(), std::move(options)};
    if (json.contains("source_damage")) {
        render.sourceDamage = toProblem(json.at("source_damage"));
    }
    return render;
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
