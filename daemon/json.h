// The parts of JSON that the client's and the workers' messages share. The library is slow to
// compile, so only the files that encode messages include this.

#pragma once

#include "daemon/protocol.h"

#include <nlohmann/json.hpp>

namespace relic {

using Json = nlohmann::json;

/// Writes bytes that are not UTF-8 as the replacement character.
std::string dumpJson(const Json& json, int indent = -1);

/// Refuses deep nesting, because copying or printing a value recurses.
Json parseJson(std::string_view text);

/// Throws unless the value is a whole number in range. The library would cast any number.
template <typename Number = std::uint64_t>
Number wholeNumber(const Json& json) {
    if (!json.is_number_unsigned() || !std::in_range<Number>(json.get<std::uint64_t>())) {
        throw std::invalid_argument(dumpJson(json) + " is not a whole number in range");
    }
    return json.get<Number>();
}

// Each put function adds keys to a message, and its take function reads them or throws.

/// Adds `output`, `options`, and whatever else a client may say about a job of its kind.
void putJob(Json& json, const Job& job);
Job takeJob(const Json& json);
RenderOptions takeOptions(const Json& json);

/// Adds `error` and `passing`, if there is a failure.
void putFailure(Json& json, const std::optional<Failure>& failure);
std::optional<Failure> takeFailure(const Json& json);

/// Adds `warnings`, and `damage` if there is any.
void putStatus(Json& json, const Status& status);
Status takeStatus(const Json& json);

/// Adds `format`, if the job was to identify one.
void putIdentified(Json& json, const Identified& format);
Identified takeIdentified(const Json& json);

} // namespace relic
