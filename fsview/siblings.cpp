#include "fsview/siblings.h"

#include "base/files.h"
#include "formats/archives/archives.h"
#include "formats/file_head.h"
#include "formats/registry.h"

#include <fmt/core.h>

namespace relic {

bool OpenSource::isUnchanged() const {
    struct stat status{};
    return place->packed || (fstat(file->get(), &status) == 0 && version.describes(status));
}

std::vector<Output> Siblings::outputsOf(const Found& source, const Version& version) {
    const bool couldHave = S_ISREG(source.status.st_mode) && source.status.st_size > 0;
    const Format* format = couldHave ? formatOf(source, version) : nullptr;
    return format != nullptr ? outputsFor(*format, wanted_) : std::vector<Output>();
}

OpenSource Siblings::open(const Found& source, const Version& version) {
    const Packed* packed = source.place->packed.get();
    return {source.place, version,
            share(packed != nullptr ? bundleOf(*packed).bundle->copyOf(packed->member)
                                    : source.place->open())};
}

Shelved Siblings::bundleOf(const Packed& packed) {
    checkUnchanged(packed);
    if (depthOf(*packed.archive.place) >= deepestNesting) {
        static const Shelved refusal{BundleFile::tooDeep()};
        return refusal;
    }
    const std::optional<Shelved> shelved = shelf_.find(packed.version);
    if (!shelved) {
        throw NotYet{{unpack(packed)}};
    }
    if (packed.checksum && packed.checksum != shelved->checksum) {
        throwErrno("the archive came out differently", ESTALE);
    }
    return *shelved;
}

Errand Siblings::unpack(const Packed& packed) {
    return [this, source = open(packed.archive, packed.version)](const auto& done,
                                                                 const auto& isAbandoned) {
        const auto shelve = [=, this](const Reply& reply, bool unchanged) {
            int error = reply.file ? 0 : EIO;
            try {
                if (reply.file && unchanged) {
                    shelf_.put(source.version,
                               {std::make_shared<BundleFile>(reply.file), reply.facts->checksum});
                }
            } catch (const std::exception& fault) {
                log_.write(fmt::format("{}: {}", source.place->path(), fault.what()));
                error = EIO;
            }
            done(error);
        };
        ask(source, Output::Folder, Operation::Render, Priority::Open, shelve, isAbandoned);
    };
}

Errand Siblings::lookWithin(const Found& source, const Version& version) {
    return [=, this](const auto& done, const auto& isAbandoned) {
        const auto remember = [=, this](const Reply& reply, bool /*unchanged*/) {
            if (reply.facts) {
                catalog_.setFormat(version, findFormat(reply.facts->status));
            }
            done(reply.facts ? 0 : EIO);
        };
        try {
            ask(open(source, version), Output::FormatId, Operation::Measure, Priority::Stat,
                remember, isAbandoned);
        } catch (const std::system_error&) {
            // Trying the operation again meets the same fault, and deals with it.
            done(0);
        }
    };
}

const Format* Siblings::formatOf(const Found& source, const Version& version) {
    if (source.place->packed) {
        return source.place->packed->member.format;
    }
    if (const std::optional<const Format*> known = catalog_.format(version)) {
        return *known;
    }
    try {
        const Fd file = source.place->open();
        const Format* format = identify(headOfFile(file.get()));
        if (format == &archive::compressedFormat) {
            // One that is being written would have changed again before a worker had answered.
            if (const auto earlier = catalog_.earlierFormat(version);
                earlier && !version.isSettled) {
                return *earlier;
            }
            throw NotYet{{lookWithin(source, version)}};
        }
        if (version.describes(statOf(file.get()))) {
            catalog_.setFormat(version, format);
        }
        return format;
    } catch (const std::system_error& error) {
        const int code = error.code().value();
        // A shortage of ours must not pass for a file without siblings.
        if (code == EMFILE || code == ENFILE || code == ENOMEM) {
            throw;
        }
        if (code == EACCES) {
            catalog_.setFormat(version, nullptr);
        }
        if (code != ENOENT) {
            log_.write(
                fmt::format("{}: {}; it gets no siblings", source.place->path(), error.what()));
        }
        return nullptr;
    }
}

void Siblings::ask(const OpenSource& source, Output output, Operation operation, Priority priority,
                   Done done, std::function<bool()> isAbandoned) {
    const auto onReply = [this, source, output, isAbandoned,
                          done = std::move(done)](const Reply& reply) {
        const bool unchanged = source.isUnchanged();
        if (unchanged && (reply.facts || !isAbandoned || !isAbandoned())) {
            record(source, output, reply);
        }
        done(reply, unchanged);
    };
    client_.submit({{.operation = operation, .recipe = {output, options_}, .priority = priority},
                    source.file,
                    onReply,
                    std::move(isAbandoned)});
}

void Siblings::record(const OpenSource& source, Output output, const Reply& reply) {
    if (source.place->packed) {
        catalog_.setFormat(source.version, source.place->packed->member.format);
    }
    const bool news = reply.facts && output != Output::FormatId &&
                      catalog_.setFacts(source.version, output, *reply.facts);
    if (reply.failure || (news && !reply.facts->isOk())) {
        log_.write(fmt::format("{} to {}: {}", source.place->path(), nameOf(output),
                               reply.failure ? reply.failure->message : reply.facts->status));
    }
}

} // namespace relic
