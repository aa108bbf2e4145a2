#pragma once

#include "base/lru_cache.h"
#include "daemon/protocol.h"
#include "tree/location.h"

#include <atomic>

namespace relic {

/// What has been learnt about versions of source files, so that a warm `stat` needs neither the
/// file nor the daemon. Bounded and thread-safe.
class Catalog {
public:
    Catalog();

    /// Gives nothing if the version is not known, and null if it is known to have no format.
    std::optional<const Format*> format(const Version& version);
    void setFormat(const Version& version, const Format* format);

    std::optional<OutputFacts> facts(const SourceEntry& source, Output output);

    /// Keeps an output's facts for as long as the version's format is kept. Returns false if the
    /// same facts were known already.
    bool setFacts(const SourceEntry& source, Output output, const OutputFacts& facts);

private:
    struct Entry {
        Version version;
        const Format* format = nullptr;
        /// The outputs count only while this is the catalog's generation.
        unsigned generation = 0;
        /// The version of the companion that the outputs were made with.
        std::optional<Version> companion;
        std::vector<std::pair<Output, OutputFacts>> outputs;
    };

    template <typename Use>
    void visit(const Version& version, const Use& use);

    LruCache<FileId, Entry> entries_;
    /// Goes up when the renderer is seen to have changed.
    std::atomic<unsigned> generation_ = 0;
};

} // namespace relic
