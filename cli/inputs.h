// Turns the names on a command line into the files of the tree that they stand for. A function
// here that throws gives the cause alone, and its caller adds the file's name.

#pragma once

#include "tree/tree.h"
#include "tree/walk.h"

namespace relic {

/// The name that stands for standard input or output.
inline constexpr std::string_view standardStream = "-";

/// How an input is named in messages.
std::string displayName(const std::string& input);

/// A file, or a member of an archive, for a command to work on.
struct Input : WalkedFile {
    /// A file that the user named must convert, while one found in a folder may be anything.
    bool wasNamed = false;

    /// A file that the user named, before anything is known of it.
    static Input named(LocationPtr location, std::filesystem::path relative);

    std::filesystem::path path() const { return entry.location->path(); }
};

/// The named files, and the regular files below the named folders in order of name. As in a mount,
/// symbolic links within a folder are not followed, and a name may lead into an archive.
std::vector<Input> collectInputs(Tree& tree, const std::vector<std::string>& names);

/// Collects the inputs that a list names, one to a line, or each ended by a NUL if it has any. They
/// keep their folders, and files of other kinds are passed over as in a folder.
std::vector<Input> collectListed(Tree& tree, const std::string& listFile);

struct OpenedInput {
    OpenSource source;
    /// The outputs to make, or the folder to enter. A file with no siblings is passed over.
    Siblings siblings;
    /// The format is null if the file has none, or has not been identified.
    const Format* format = nullptr;

    int fd() const { return source.file->get(); }
};

/// Opens one file that the user named, which may be a member, a pipe or "-", without identifying
/// it.
OpenedInput openOne(Tree& tree, const std::string& name);

struct OpenedBytes {
    OpenFile file;
    /// These are as in OpenSource.
    SharedFd companion;
    std::optional<Problem> damage;
};

/// Like openOne, but gives all of a member, however large, and can be read by position.
OpenedBytes openBytes(Tree& tree, const std::string& name);

/// Identifies an input unless `format` is given, and picks its outputs from `wanted`. A member is
/// opened only if it has outputs, and checked if it has no siblings at all.
OpenedInput openForBatch(Tree& tree, const Input& input, std::span<const Output> wanted,
                         const Format* format = nullptr);

/// Gives an input that has no format that of plain text, with its outputs, if it is a text.
void takeIfText(Tree& tree, OpenedInput& opened, std::span<const Output> wanted);

/// The cause to give for a named file that has none of the `wanted` outputs.
std::string whyNoOutputs(const OpenedInput& opened, std::span<const Output> wanted);

/// The regular files in an archive, whose top folder is `top`.
std::vector<Input> membersOf(const Input& archive, const Folder& top);

} // namespace relic
