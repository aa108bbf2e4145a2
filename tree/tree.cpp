#include "tree/tree.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic {
namespace {

/// Whether an error says nothing about the file, and so must not make its siblings vanish.
bool isTransient(int error) {
    constexpr std::array errors{EMFILE, ENFILE, ENOMEM, EAGAIN, EINTR, ECANCELED};
    return std::ranges::find(errors, error) != errors.end();
}

} // namespace

Task<Siblings> Tree::siblingsOf(const SourceEntry& source, const Caller& caller) {
    if (std::optional<Siblings> known = knownSiblings(source)) {
        co_return std::move(*known);
    }
    const Format* format = co_await formatOf(source, caller);
    co_return siblingsFor(format, sources_.setup().outputs);
}

std::optional<Siblings> Tree::knownSiblings(const SourceEntry& source) {
    if (!S_ISREG(source.status.st_mode) || source.status.st_size == 0) {
        return Siblings();
    }
    if (const Part* part = asPart(source)) {
        return Siblings{outputsFor(*part, sources_.setup().outputs)};
    }
    const MemberRef* ref = source.member();
    const std::optional<const Format*> format =
        ref != nullptr && ref->member.format ? ref->member.format : catalog_.format(source.version);
    return format ? std::optional(siblingsFor(*format, sources_.setup().outputs)) : std::nullopt;
}

Task<std::optional<SourceEntry>> Tree::folderOf(const SourceEntry& source, const Siblings& siblings,
                                                const Caller& caller) {
    if (!siblings.mayHaveParts || sources_.knownListing(source)) {
        co_return knownFolder(source, siblings);
    }
    const LocationPtr location = partsFolderOf(source).location;
    const Folder folder = co_await sources_.openFolder(location, caller);
    co_return folderOfParts(source, folder.archive());
}

std::optional<SourceEntry> Tree::knownFolder(const SourceEntry& source, const Siblings& siblings) {
    if (siblings.mayHaveParts) {
        return folderOfParts(source, sources_.knownListing(source).get());
    }
    return siblings.hasFolder ? std::optional(topFolderOf(source)) : std::nullopt;
}

// A folder that would be empty under the chosen outputs is not shown.
std::optional<SourceEntry> Tree::folderOfParts(const SourceEntry& workbook,
                                               const ListedArchive* listed) {
    const auto isShown = [this](const Member& member) {
        return member.part && !outputsFor(*member.part, sources_.setup().outputs).empty();
    };
    return listed != nullptr && std::ranges::any_of(listed->index().members(), isShown)
               ? std::optional(partsFolderOf(workbook))
               : std::nullopt;
}

Task<const Format*> Tree::formatOf(const SourceEntry& source, const Caller& caller) {
    if (source.member() != nullptr) {
        const Format* format = co_await sources_.identifyMember(source, caller);
        catalog_.setFormat(source.version, format);
        co_return format;
    }
    try {
        const OpenSource opened = co_await sources_.open(source, caller);
        const Format* format = co_await sources_.identify(opened, caller);
        if (opened.isUnchanged()) {
            catalog_.setFormat(source.version, format);
        }
        co_return format;
    } catch (const std::system_error& error) {
        const int code = error.code().value();
        const Log* log = sources_.setup().log;
        if (log == nullptr || isTransient(code)) {
            throw;
        }
        if (code == EACCES) {
            catalog_.setFormat(source.version, nullptr);
        }
        if (code != ENOENT) {
            log->write(fmt::format("{}: {}; it gets no siblings", source.location->path().native(),
                                   error.what()));
        }
    }
    co_return nullptr;
}

Task<std::optional<Rendered>> Tree::render(const OpenSource& source, Output output,
                                           Operation operation, const Caller& caller) {
    const Request request{
        .operation = operation,
        .job = RenderJob{.output = output,
                         .options = optionsFor(source.entry, sources_.setup().options),
                         .sourceDamage = source.damage},
        .priority = operation == Operation::Render ? Priority::Open : Priority::Stat,
        .companion = source.companion};
    Reply reply = co_await sources_.run(source, request, caller);
    const bool isUnchanged = source.isUnchanged();
    if (reply.failure && !reply.failure->isTransient && !isUnchanged) {
        co_return std::nullopt;
    }
    sources_.checkReply(reply, source, request.job, caller);
    if (const MemberRef* ref = source.entry.member()) {
        reply.facts->status = reply.facts->status.with(doubtsAbout(source.entry));
        if (ref->member.format) {
            catalog_.setFormat(source.entry.version, *ref->member.format);
        }
    }
    if (isUnchanged && catalog_.setFacts(source.entry, output, *reply.facts)) {
        sources_.logStatus(*source.entry.location, request.job, reply.facts->status);
    }
    co_return Rendered{*reply.facts, reply.file, isUnchanged};
}

Task<std::optional<Status>> Tree::statusOf(const SourceEntry& source, const Caller& caller) {
    const Siblings siblings = co_await siblingsOf(source, caller);
    if (source.member() != nullptr) {
        const Status status = co_await sources_.checkMember(source, caller);
        if (!status.isOk()) {
            co_return status;
        }
    }
    if (siblings.outputs.empty()) {
        const std::optional<SourceEntry> top = co_await folderOf(source, siblings, caller);
        if (!top) {
            co_return source.member() != nullptr ? std::optional(Status()) : std::nullopt;
        }
        co_return co_await statusOf(*top, caller);
    }
    const SourceEntry whole = co_await sources_.findCompanion(source, siblings, caller);
    const OpenSource opened = co_await sources_.open(whole, caller);
    const std::optional<Rendered> first =
        co_await render(opened, siblings.outputs.front(), Operation::Measure, caller);
    if (!first) {
        throwErrno("the file has changed", ESTALE);
    }
    co_return first->facts.status;
}

} // namespace relic
