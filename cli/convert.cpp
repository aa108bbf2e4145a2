// Conversion runs in the same sandboxed workers as the daemon's, so it gives the same bytes and
// has the same limits, but they are this program's own children.

#include "base/atomic_file.h"
#include "base/files.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/local_tree.h"
#include "cli/outputs.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>

namespace relic {
namespace {

namespace fs = std::filesystem;

/// All the outputs of one file.
struct Converted {
    std::vector<Content> files;
    /// What the user should know, each thing once.
    std::vector<std::string> notes;
    /// A private source gives private outputs.
    mode_t mode = DEFFILEMODE;

    void note(const std::string& text) {
        if (std::ranges::find(notes, text) == notes.end()) {
            notes.push_back(text);
        }
    }
};

/// Renders the outputs of one file. If one fails, it throws with the cause alone.
Converted convert(Worker& worker, const OpenedInput& input, std::span<const Output> outputs,
                  const ConvertArguments& arguments) {
    Converted converted;
    if (const mode_t mode = input.source.entry.status.st_mode; S_ISREG(mode)) {
        converted.mode &= mode | S_IRUSR | S_IWUSR;
    }
    if (const auto& companion = input.source.entry.companion) {
        converted.mode &= companion->entry.status.st_mode | S_IRUSR | S_IWUSR;
    }
    const RenderOptions options = optionsFor(input.source.entry, arguments.options);
    const Fd source = sealedCopy(input.fd(), bytesRead(RenderJob()));
    const Fd companion = sealedCompanion(input.source.companion);
    for (const Output output : outputs) {
        const RenderJob job{.output = output,
                            .options = options,
                            .verify = arguments.verify,
                            .format = arguments.from,
                            .sourceDamage = input.source.damage,
                            .takesAnyText = true};
        JobResult result = worker.run(job, source.get(), companion.get());
        for (const std::string& note : result.notesOrThrow(arguments.salvage)) {
            converted.note(note);
        }
        converted.files.push_back(std::move(result.content));
    }
    return converted;
}

Output singleOutput(const ConvertArguments& arguments) {
    if (arguments.inputs.size() > 1 || arguments.outputs.size() > 1) {
        throw UsageError("-o takes one input and one format; use -d FOLDER for more");
    }
    if (!arguments.outputs.empty()) {
        return arguments.outputs.front();
    }
    const std::string extension = fs::path(arguments.outputFile).extension();
    if (const auto output = findOutput(extension.empty() ? "" : extension.substr(1))) {
        return *output;
    }
    throw UsageError(fmt::format("'{}' does not end in a known format; add --to with one of {}",
                                 arguments.outputFile, joinNames(allOutputs)));
}

/// Gives a batch's outputs their places.
class Destination {
public:
    explicit Destination(fs::path folder) : folder_(std::move(folder)) {}

    /// Gives the path of an output, or throws if another input has taken it.
    fs::path claim(const Input& input, Output output) {
        fs::path path = folder_ / input.relative;
        path.replace_filename(siblingName(path.filename().native(), output));
        const std::scoped_lock lock(mutex_);
        if (const auto [owner, isNew] = owners_.try_emplace(path, input.path()); !isNew) {
            throw std::runtime_error(
                fmt::format("{} is already the output of {}", path.native(), owner->second));
        }
        return path;
    }

private:
    fs::path folder_;
    std::mutex mutex_;
    std::map<std::string, std::string> owners_;
};

/// As in a mount, a real file beside the source wins over a sibling.
bool wouldReplaceNeighbour(const Input& input, const fs::path& path) {
    std::error_code ignored;
    return exists(symlink_status(path, ignored)) &&
           equivalent(absolute(path).parent_path(), absolute(input.path()).parent_path(), ignored);
}

/// Returns false if every output was there already.
bool convertInto(Destination& destination, const Input& input, const OpenedInput& opened,
                 Worker& worker, Batch& batch, const ConvertArguments& arguments) {
    std::vector<Output> outputs;
    std::vector<fs::path> paths;
    for (const Output output : opened.siblings.outputs) {
        const fs::path path = destination.claim(input, output);
        if (std::error_code ignored; arguments.skipExisting && exists(path, ignored)) {
            continue;
        }
        if (wouldReplaceNeighbour(input, path)) {
            batch.note(input, fmt::format("{} is already there, and is kept", path.native()));
            continue;
        }
        outputs.push_back(output);
        paths.push_back(path);
    }
    if (outputs.empty()) {
        return false;
    }
    const Converted converted = convert(worker, opened, outputs, arguments);
    std::list<AtomicFile> written;
    for (std::size_t index = 0; index < paths.size(); ++index) {
        const fs::path& path = paths[index];
        if (std::error_code error; !create_directories(path.parent_path(), error) && error) {
            throwErrno("cannot create " + path.parent_path().native(), error.value());
        }
        written.emplace_back(path, converted.files[index].bytes(), converted.mode);
    }
    for (AtomicFile& file : written) {
        file.commit();
    }
    for (const std::string& note : converted.notes) {
        batch.note(input, note);
    }
    return true;
}

std::vector<Input> inputsOf(const ConvertArguments& arguments) {
    LocalTree local(arguments.options);
    std::vector<Input> inputs = collectInputs(local.tree, arguments.inputs);
    if (!arguments.listFile.empty()) {
        std::ranges::move(collectListed(local.tree, arguments.listFile),
                          std::back_inserter(inputs));
    }
    return inputs;
}

} // namespace

ExitCode convertOne(const ConvertArguments& arguments) {
    const Output output = singleOutput(arguments);
    const std::string& input = arguments.inputs.front();
    refuseToOverwrite(input, arguments.outputFile);
    if (arguments.outputFile == standardStream && isatty(STDOUT_FILENO) == 1 &&
        output != Output::Csv && output != Output::Svg && output != Output::Txt) {
        throw UsageError("standard output is a terminal; redirect it, or name a file");
    }
    const Log log("relic");
    try {
        LocalTree local(arguments.options, true);
        const OpenedInput opened = openOne(local.tree, input);
        Converted converted = convert(local.worker, opened, {&output, 1}, arguments);
        if (const Status doubts = doubtsAbout(opened.source.entry); !doubts.isOk()) {
            converted.note(doubts.describe());
        }
        writeOutput(arguments.outputFile, converted.files.front().bytes(), converted.mode);
        for (const std::string& note :
             arguments.quiet ? std::vector<std::string>() : converted.notes) {
            log.write(fmt::format("{}: {}", displayName(input), note));
        }
        return Success;
    } catch (const std::exception& error) {
        log.write(fmt::format("{}: {}", displayName(input), error.what()));
        return Failed;
    }
}

ExitCode convertBatch(const ConvertArguments& arguments) {
    Batch batch(inputsOf(arguments),
                {"converted", arguments.quiet, arguments.outputs, arguments.from});
    Destination destination(arguments.outputFolder);
    return batch.run(arguments.jobs, [&] {
        LocalTree local(arguments.options);
        batch.work(local.tree, [&](const Input& input, const OpenedInput& opened) {
            return convertInto(destination, input, opened, local.worker, batch, arguments);
        });
    });
}

} // namespace relic
