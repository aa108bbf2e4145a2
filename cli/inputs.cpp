#include "cli/inputs.h"

#include "base/files.h"
#include "formats/registry.h"
#include "formats/texts/plain/plain_text.h"
#include "tree/paths.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <set>

namespace relic {
namespace {

namespace fs = std::filesystem;

void appendWalk(const Folder& folder, const fs::path& prefix, std::vector<Input>& inputs) {
    for (WalkedFile& file : walk(folder, prefix)) {
        inputs.push_back({std::move(file)});
    }
}

void appendNamed(Tree& tree, const fs::path& path, std::vector<Input>& inputs) {
    // If nothing is there, opening the input says why.
    Input named = Input::named(locationOfPath(path), path.filename());
    try {
        if (path.empty()) {
            throwErrno("an empty name", ENOENT);
        }
        named.entry = waitFor(resolvePath(tree, path, {})).value_or(named.entry);
        if (named.entry.isFolder()) {
            const Folder folder =
                waitFor(tree.sources().openPinnedFolder(named.entry.location, {}));
            appendWalk(folder, {}, inputs);
            if (folder.archive() == nullptr || !folder.archive()->status().isDamaged()) {
                return;
            }
            named.fault = folder.archive()->status().describe();
        }
    } catch (const std::system_error& error) {
        named.fault = cannotRead(error.code().value());
    } catch (const std::exception& error) {
        named.fault = error.what();
    }
    inputs.push_back(std::move(named));
}

/// A pipe is copied into memory, so only this much of one is read.
constexpr std::uint64_t largestPiped = std::uint64_t{1} << 30;

void requireRegular(const SourceEntry& entry) {
    if (!S_ISREG(entry.status.st_mode)) {
        throw std::runtime_error("not a regular file");
    }
}

OpenSource openReal(Tree& tree, const SourceEntry& entry) {
    OpenSource source{entry};
    try {
        source = waitFor(tree.sources().open(entry, {}));
    } catch (const std::system_error& error) {
        throw std::runtime_error(cannotRead(error.code().value()));
    }
    // A batch may come to a file long after listing it.
    source.entry = SourceEntry::of(entry.location, statOf(source.file->get()));
    return source;
}

OpenSource openMember(Tree& tree, const SourceEntry& member) {
    OpenSource source = waitFor(tree.sources().open(member, {}));
    tree.sources().checkReadable(member, {source.damage, {}});
    return source;
}

/// Opens the companion of an open source, if its content calls for one and that is there.
void addCompanion(Tree& tree, OpenSource& source, const ByteSource& content) {
    if (!S_ISREG(source.entry.status.st_mode) || source.entry.location->name == standardStream) {
        return;
    }
    const Siblings siblings = siblingsFor(identifyIfAccompanied(ReadHead(content)), {});
    source.entry = waitFor(tree.sources().findCompanion(source.entry, siblings, {}));
    if (source.entry.companion) {
        waitFor(tree.sources().openCompanion(source, {}));
    }
}

/// The member that a name leads to, or nothing if it leads to no member.
std::optional<SourceEntry> findMember(Tree& tree, const std::string& name) {
    std::optional<SourceEntry> entry;
    try {
        entry = name == standardStream ? std::nullopt : waitFor(resolvePath(tree, name, {}));
    } catch (const std::system_error& error) {
        throw std::runtime_error(cannotRead(error.code().value()));
    }
    if (!entry || entry->member() == nullptr) {
        return std::nullopt;
    }
    requireRegular(*entry);
    return entry;
}

/// Unlike the tree's opens, this one waits for the writer of a FIFO.
OpenSource openNamed(const std::string& name) {
    Fd file(name == standardStream ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                   : open(name.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
    if (!file) {
        throw std::runtime_error(cannotRead(errno));
    }
    const SourceEntry opened = SourceEntry::of(locationOfPath(name), statOf(file.get()));
    if (opened.isFolder()) {
        throw std::runtime_error("this is a folder, and a file is needed here");
    }
    return {opened, share(std::move(file))};
}

std::vector<std::string> readList(const std::string& listFile) {
    const Fd file(checked(listFile == standardStream ? dup(STDIN_FILENO)
                                                     : open(listFile.c_str(), O_RDONLY | O_CLOEXEC),
                          ("cannot read the list " + listFile).c_str()));
    const Bytes bytes = readAll(file.get(), SIZE_MAX);
    std::string_view text = asText(bytes);
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        throw UsageError("the list " + listFile + " is in UTF-16; save it as UTF-8");
    }
    text.remove_prefix(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    const std::string_view ends =
        text.find('\0') != std::string::npos ? std::string_view("\0", 1) : "\r\n";
    std::vector<std::string> names;
    for (auto start = text.find_first_not_of(ends); start != std::string::npos;
         start = text.find_first_not_of(ends, start + names.back().size())) {
        names.emplace_back(text.substr(start, text.find_first_of(ends, start) - start));
    }
    return names;
}

} // namespace

std::string displayName(const std::string& input) {
    return input == standardStream ? "standard input" : input;
}

Input Input::named(LocationPtr location, fs::path relative) {
    Input input;
    input.entry = SourceEntry::unexamined(std::move(location));
    input.relative = std::move(relative);
    input.wasNamed = true;
    return input;
}

std::vector<Input> collectInputs(Tree& tree, const std::vector<std::string>& names) {
    std::vector<Input> inputs;
    std::set<fs::path> seen;
    for (const std::string& name : names) {
        if (name == standardStream) {
            throw UsageError("standard input has no name to give its outputs; convert it with -o");
        }
        if (seen.insert(fs::path(name).lexically_normal()).second) {
            appendNamed(tree, name, inputs);
        }
    }
    return inputs;
}

std::vector<Input> collectListed(Tree& tree, const std::string& listFile) {
    std::vector<Input> inputs;
    std::set<fs::path> seen;
    for (const std::string& name : readList(listFile)) {
        for (Input& input : collectInputs(tree, {name == standardStream ? "./-" : name})) {
            const fs::path path = input.path().lexically_normal();
            input.wasNamed = false;
            input.relative.clear();
            // Dropping "..", as tar does, keeps every output within its folder.
            for (const fs::path& part : path.relative_path()) {
                input.relative /= part == ".." ? "" : part;
            }
            if (seen.insert(path).second) {
                inputs.push_back(std::move(input));
            }
        }
    }
    return inputs;
}

OpenedInput openOne(Tree& tree, const std::string& name) {
    const std::optional<SourceEntry> member = findMember(tree, name);
    OpenSource source = member ? openMember(tree, *member) : openNamed(name);
    addCompanion(tree, source, FileSource(source.file->get()));
    return {source};
}

OpenedBytes openBytes(Tree& tree, const std::string& name) {
    const std::optional<SourceEntry> member = findMember(tree, name);
    OpenSource source = member ? OpenSource{*member} : openNamed(name);
    if (S_ISREG(source.entry.status.st_mode)) {
        const OpenFile file = member ? waitFor(tree.sources().openMember(*member, {}))
                                     : OpenFile::ofOriginal(source.file, source.entry);
        addCompanion(tree, source,
                     *partOf(std::make_shared<FileSource>(file.file()->get()), file.layers()));
        return {file, source.companion, source.damage};
    }
    OpenFile copy(share(sealedCopy(source.file->get(), largestPiped + 1)));
    if (copy.size() > largestPiped) {
        throw std::runtime_error(fmt::format("it is over the limit of {} MiB for a pipe; name the "
                                             "file instead",
                                             largestPiped >> 20));
    }
    return {copy};
}

OpenedInput openForBatch(Tree& tree, const Input& input, std::span<const Output> wanted,
                         const Format* format) {
    if (!input.fault.empty()) {
        throw std::runtime_error(input.fault);
    }
    Sources& sources = tree.sources();
    const bool isMember = input.entry.member() != nullptr;
    OpenedInput opened{isMember ? OpenSource{input.entry} : openReal(tree, input.entry)};
    requireRegular(opened.source.entry);
    const bool isFormatGiven = format != nullptr;
    if (!isFormatGiven) {
        format = waitFor(isMember ? sources.identifyMember(input.entry, {})
                                  : sources.identify(opened.source, {}));
    }
    const Part* part = asPart(input.entry);
    opened.format = format;
    opened.siblings =
        part != nullptr ? Siblings{outputsFor(*part, wanted)} : siblingsFor(format, wanted);
    if (isMember && !opened.siblings.outputs.empty()) {
        opened.source = openMember(tree, input.entry);
    } else if (isMember && !opened.siblings.hasFolder) {
        sources.checkReadable(input.entry, waitFor(sources.checkMember(input.entry, {})));
    }
    // A format that the user gave does not say whether the file has a companion.
    if (!opened.siblings.outputs.empty() &&
        (isFormatGiven || opened.siblings.companionNames != nullptr)) {
        addCompanion(tree, opened.source, FileSource(opened.fd()));
    }
    return opened;
}

void takeIfText(Tree& tree, OpenedInput& opened, std::span<const Output> wanted) {
    if (asPart(opened.source.entry) != nullptr) {
        return;
    }
    if (opened.source.entry.member() != nullptr) {
        opened.source = openMember(tree, opened.source.entry);
    }
    if (plain_text::isText(ReadHead(FileSource(opened.fd())))) {
        opened.format = &plain_text::format;
        opened.siblings = siblingsFor(opened.format, wanted);
    }
}

std::string whyNoOutputs(const OpenedInput& opened, std::span<const Output> wanted) {
    const auto size = static_cast<std::uint64_t>(opened.source.entry.status.st_size);
    return opened.format != nullptr ? cannotGive(*opened.format, wanted)
                                    : unrecognised(size).describe();
}

std::vector<Input> membersOf(const Input& archive, const Folder& top) {
    fs::path prefix = archive.relative;
    prefix.replace_filename(top.location()->path().filename());
    std::vector<Input> members;
    appendWalk(top, prefix, members);
    return members;
}

} // namespace relic
