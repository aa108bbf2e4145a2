#include "cli/inputs.h"

#include "base/files.h"
#include "formats/archives/archives.h"
#include "formats/file_head.h"
#include "formats/registry.h"
#include "render/options.h"

#include <fcntl.h>

#include <algorithm>
#include <set>

namespace relic {
namespace {

namespace fs = std::filesystem;

constexpr const char* cannotOpen = "cannot read at offset 0";

void collectFolder(const fs::path& folder, const fs::path& relative, std::vector<Input>& inputs) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator next(folder, error); next != end(next); next.increment(error)) {
        entries.push_back(*next);
    }
    if (error) {
        inputs.push_back({folder, relative, false, "cannot list the folder: " + error.message()});
    }
    std::ranges::sort(entries);
    for (const fs::directory_entry& entry : entries) {
        const fs::path name = relative / entry.path().filename();
        const fs::file_status status = entry.symlink_status(error);
        if (is_directory(status)) {
            collectFolder(entry.path(), name, inputs);
        } else if (is_regular_file(status) || error) {
            inputs.push_back({entry.path(), name});
        }
    }
}

void collectMembers(const Input& folder, std::vector<Input>& inputs) {
    for (const Member* member : folder.bundle->index.childrenOf(folder.member->id)) {
        const Input input{folder.path / member->name,
                          folder.relative / member->name,
                          false,
                          "",
                          folder.bundle,
                          member,
                          folder.depth,
                          folder.outermost,
                          folder.mode};
        if (member->kind == MemberKind::Folder) {
            collectMembers(input, inputs);
        } else if (member->kind == MemberKind::File) {
            inputs.push_back(input);
        }
    }
}

Input topFolderOf(const Input& archive, const OpenedInput& opened, const Helper& helper) {
    const std::string name = siblingName(archive.path.filename().native(), Output::Folder);
    Input top{archive.path.parent_path() / name, archive.relative.parent_path() / name};
    top.bundle = archive.depth < deepestNesting
                     ? std::make_shared<BundleFile>(helper(Output::Folder, opened.file).file)
                     : BundleFile::tooDeep();
    top.member = &top.bundle->index.members().front();
    top.depth = archive.depth + 1;
    top.outermost = archive.bundle ? archive.outermost : archive.path.native();
    top.mode = opened.mode;
    return top;
}

/// What a mount would show at `path`, if that exists or leads into an archive.
std::optional<Input> locate(const fs::path& path, const Helper& helper) {
    std::error_code ignored;
    if (path.empty() || exists(path, ignored)) {
        return Input{path};
    }
    if (!path.has_filename()) {
        return locate(path.parent_path(), helper);
    }
    std::optional<Input> found = locate(path.parent_path(), helper);
    const auto enter = [&found](const fs::path& name) {
        found->path /= name;
        found->member =
            found->bundle ? found->bundle->index.find(found->member->id, name) : nullptr;
    };
    if (found && found->bundle &&
        found->bundle->index.find(found->member->id, path.filename()) != nullptr) {
        enter(path.filename());
        return found;
    }
    if (!found || path.extension() != ".d") {
        return std::nullopt;
    }
    enter(path.stem());
    if (found->bundle ? found->member == nullptr : !is_regular_file(found->path, ignored)) {
        return std::nullopt;
    }
    const OpenedInput opened = openForBatch(*found, {}, helper);
    return opened.isArchive() ? std::optional(topFolderOf(*found, opened, helper)) : std::nullopt;
}

OpenedInput openMember(const Input& input) {
    if (input.member->kind != MemberKind::File || input.member->isDamaged()) {
        throw std::runtime_error(input.member->isDamaged() ? input.member->status
                                                           : "not a regular file");
    }
    return {share(input.bundle->copyOf(*input.member)), input.mode, input.member->format};
}

OpenedInput openFile(const Input& input, const Helper& helper, bool identifies) {
    OpenedInput opened{
        share(openToRead(AT_FDCWD, input.path.c_str(), input.followsLinks ? 0 : O_NOFOLLOW))};
    opened.mode = statOf(checked(opened.file ? opened.file->get() : -1, cannotOpen)).st_mode;
    if (!S_ISREG(opened.mode)) {
        throw std::runtime_error("not a regular file");
    }
    opened.format = identifies ? identify(headOfFile(opened.file->get())) : nullptr;
    if (opened.format == &archive::compressedFormat) {
        opened.format = findFormat(helper(Output::FormatId, opened.file).status);
    }
    return opened;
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

std::vector<Input> collectInputs(const std::vector<std::string>& names, const Helper& helper) {
    std::vector<Input> inputs;
    std::set<fs::path> seen;
    for (const std::string& name : names) {
        if (name == standardStream) {
            throw UsageError("standard input has no name to give its outputs; convert it with -o");
        }
        const fs::path path = name;
        if (!seen.insert(path.lexically_normal()).second) {
            continue;
        }
        Input input{path};
        try {
            input = locate(path, helper).value_or(input);
        } catch (const std::exception& error) {
            input.fault = error.what();
        }
        if (std::error_code ignored; is_directory(path, ignored)) {
            collectFolder(path, {}, inputs);
        } else if (input.bundle && input.member->kind == MemberKind::Folder) {
            input.relative.clear();
            collectMembers(input, inputs);
        } else {
            input.relative = path.filename();
            input.wasNamed = true;
            inputs.push_back(std::move(input));
        }
    }
    return inputs;
}

std::vector<Input> collectListed(const std::string& listFile, const Helper& helper) {
    std::vector<Input> inputs;
    std::set<fs::path> seen;
    for (const std::string& name : readList(listFile)) {
        for (Input& input : collectInputs({name == standardStream ? "./-" : name}, helper)) {
            const fs::path path = input.path.lexically_normal();
            input.wasNamed = false;
            input.relative.clear();
            // As tar does, so that no output lands outside its folder.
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

OpenedInput openOne(const std::string& name, const Helper& helper) {
    if (const auto found = name == standardStream ? std::nullopt : locate(name, helper);
        found && found->bundle) {
        return openMember(*found);
    }
    const int fd = name == standardStream ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                          : open(name.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY);
    const SharedFd file = share(Fd(checked(fd, cannotOpen)));
    const mode_t mode = statOf(file->get()).st_mode;
    if (S_ISDIR(mode)) {
        throw std::runtime_error("this is a folder, and a file is needed here");
    }
    return {file, S_ISREG(mode) ? mode : DEFFILEMODE};
}

OpenedInput openForBatch(const Input& input, std::span<const Output> wanted, const Helper& helper,
                         const Format* format) {
    if (!input.fault.empty()) {
        throw std::runtime_error(input.fault);
    }
    OpenedInput opened =
        input.bundle ? openMember(input) : openFile(input, helper, format == nullptr);
    opened.format = format != nullptr ? format : opened.format;
    if (opened.format != nullptr) {
        opened.outputs = outputsFor(*opened.format, wanted);
    }
    if (opened.outputs.empty() && input.wasNamed) {
        const auto size = static_cast<std::uint64_t>(statOf(opened.file->get()).st_size);
        throw std::runtime_error(opened.format != nullptr ? cannotGive(*opened.format, wanted)
                                                          : unrecognised(size).describe());
    }
    return opened;
}

Members membersOf(const Input& archive, const OpenedInput& opened, const Helper& helper) {
    const Input top = topFolderOf(archive, opened, helper);
    Members members{.file = top.bundle->file, .status = top.member->status};
    collectMembers(top, members.inputs);
    return members;
}

} // namespace relic
