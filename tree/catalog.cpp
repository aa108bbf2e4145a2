#include "tree/catalog.h"

#include "tree/companion.h"

#include <algorithm>

namespace relic {
namespace {

constexpr std::size_t mostFiles = 200'000;

using KnownOutput = std::pair<Output, OutputFacts>;

} // namespace

Catalog::Catalog() : entries_({mostFiles}) {}

template <typename Use>
void Catalog::visit(const Version& version, const Use& use) {
    entries_.visit(version.file(), [&](Entry& entry) {
        if (entry.version != version) {
            return;
        }
        if (const unsigned now = generation_; std::exchange(entry.generation, now) != now) {
            entry.outputs.clear();
        }
        use(entry);
    });
}

std::optional<const Format*> Catalog::format(const Version& version) {
    std::optional<const Format*> format;
    visit(version, [&format](const Entry& entry) { format = entry.format; });
    return format;
}

void Catalog::setFormat(const Version& version, const Format* format) {
    if (!this->format(version)) {
        entries_.put(version.file(), {version, format});
    }
}

std::optional<OutputFacts> Catalog::facts(const SourceEntry& source, Output output) {
    std::optional<OutputFacts> facts;
    visit(source.version, [&](const Entry& entry) {
        const auto known = std::ranges::find(entry.outputs, output, &KnownOutput::first);
        if (known != entry.outputs.end() && entry.companion == companionVersion(source)) {
            facts = known->second;
        }
    });
    return facts;
}

bool Catalog::setFacts(const SourceEntry& source, Output output, const OutputFacts& facts) {
    bool isNew = true;
    visit(source.version, [&](Entry& entry) {
        if (const auto now = companionVersion(source); std::exchange(entry.companion, now) != now) {
            entry.outputs.clear();
        }
        const auto known = std::ranges::find(entry.outputs, output, &KnownOutput::first);
        if (known == entry.outputs.end()) {
            entry.outputs.emplace_back(output, facts);
        } else if (known->second == facts) {
            isNew = false;
        } else if (isSettled(source)) {
            // The renderer or its fonts have changed, so all other sizes are out of date too.
            entry.generation = ++generation_;
            entry.outputs = {{output, facts}};
        } else {
            known->second = facts;
        }
    });
    return isNew;
}

} // namespace relic
