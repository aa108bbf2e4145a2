#pragma once

#include "tree/catalog.h"
#include "tree/sibling_name.h"
#include "tree/sources.h"

namespace relic {

/// What a name in the tree stands for.
struct TreeEntry {
    SourceEntry source;
    /// Which sibling of the source it is, or nothing for the source itself.
    std::optional<Output> output;
};

/// A sibling, as the job that renders it has answered.
struct Rendered {
    OutputFacts facts;
    /// The sibling's bytes. A measurement may leave this null.
    SharedFd file;
    /// Whether the source stayed the version that was asked about while the job read it.
    bool isUnchanged = true;
};

/// The one model of what a user sees: originals, the members of archives, and the siblings of both.
/// This class says which siblings a source has and renders them. The functions of names.h, paths.h
/// and walk.h find names with it. Thread-safe.
class Tree {
public:
    explicit Tree(TreeSetup setup) : sources_(std::move(setup)) {}

    Sources& sources() { return sources_; }

    /// The siblings of a source, judged by its signature alone. Only a regular file has any.
    Task<Siblings> siblingsOf(const SourceEntry& source, const Caller& caller);

    /// The siblings of a source, or nothing if finding them out would take reading it.
    std::optional<Siblings> knownSiblings(const SourceEntry& source);

    /// The folder NAME.d beside a source that has these siblings, or nothing if it has none. For a
    /// workbook this takes a job, which names its parts and renders nothing.
    Task<std::optional<SourceEntry>> folderOf(const SourceEntry& source, const Siblings& siblings,
                                              const Caller& caller);

    /// Like folderOf, but gives nothing where that would take a job.
    std::optional<SourceEntry> knownFolder(const SourceEntry& source, const Siblings& siblings);

    /// The size and status of a sibling, or nothing if finding them out would take a job.
    std::optional<OutputFacts> knownFacts(const SourceEntry& source, Output output) {
        return catalog_.facts(source, output);
    }

    /// Renders or measures a sibling, and remembers its facts. Gives nothing if the source has
    /// meanwhile become a file that has no such sibling.
    Task<std::optional<Rendered>> render(const OpenSource& source, Output output,
                                         Operation operation, const Caller& caller);

    /// The status of a member, or else that of the source's first sibling. Gives nothing for a
    /// real file that has no siblings.
    Task<std::optional<Status>> statusOf(const SourceEntry& source, const Caller& caller);

private:
    Task<const Format*> formatOf(const SourceEntry& source, const Caller& caller);
    std::optional<SourceEntry> folderOfParts(const SourceEntry& workbook,
                                             const ListedArchive* listed);

    Sources sources_;
    Catalog catalog_;
};

} // namespace relic
