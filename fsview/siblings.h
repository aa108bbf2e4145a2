#pragma once

#include "base/log.h"
#include "daemon/client/client.h"
#include "fsview/catalog.h"
#include "fsview/not_yet.h"
#include "fsview/packed.h"
#include "fsview/shelf.h"

namespace relic {

/// An open source file, in the version that was asked about.
struct OpenSource {
    PlacePtr place;
    Version version;
    SharedFd file;

    bool isUnchanged() const;
};

/// Which siblings a source has, and the way to the daemon for them. Thread-safe.
class Siblings {
public:
    Siblings(const Settings& settings, RenderOptions options, std::vector<Output> wanted, Log log)
        : options_(std::move(options)), wanted_(std::move(wanted)), log_(std::move(log)),
          client_(settings) {}

    /// Judged by signature alone. None for anything but a readable regular file. Throws NotYet for
    /// a compressed file that no worker has looked into.
    std::vector<Output> outputsOf(const Found& source, const Version& version);

    /// A member is copied out of its bundle, so this may throw NotYet.
    OpenSource open(const Found& source, const Version& version);

    /// The bundle that holds a member. Throws NotYet, or ESTALE if that member is no more.
    Shelved bundleOf(const Packed& packed);

    std::optional<OutputFacts> known(const Version& version, Output output) {
        return catalog_.facts(version, output);
    }

    /// Is told the reply, and whether the source stayed unchanged while the daemon read it.
    using Done = std::function<void(const Reply& reply, bool unchanged)>;

    /// Asks the daemon, remembers the answer and logs any trouble. Returns at once.
    void ask(const OpenSource& source, Output output, Operation operation, Priority priority,
             Done done, std::function<bool()> isAbandoned = {});

private:
    const Format* formatOf(const Found& source, const Version& version);
    Errand lookWithin(const Found& source, const Version& version);
    Errand unpack(const Packed& packed);
    void record(const OpenSource& source, Output output, const Reply& reply);

    RenderOptions options_;
    std::vector<Output> wanted_;
    Log log_;
    Catalog catalog_;
    Shelf shelf_;
    /// Last, because its thread uses all of the above.
    Client client_;
};

} // namespace relic
