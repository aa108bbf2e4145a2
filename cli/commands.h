// The subcommands of relic. Each returns the exit code, or throws.

#pragma once

#include "base/exit_code.h"
#include "render/options.h"
#include "render/output.h"

namespace relic {

struct ConvertArguments {
    std::vector<std::string> inputs;
    /// This file lists more inputs, unless the name is empty.
    std::string listFile;
    /// Exactly one of `outputFile` and `outputFolder` is set.
    std::string outputFile;
    std::string outputFolder;
    /// If no outputs are given, the output file's extension decides, or in a batch each format's
    /// defaults.
    std::vector<Output> outputs;
    RenderOptions options;
    /// Every input is read as this format. If it is null, each file's content decides.
    const Format* from = nullptr;
    bool salvage = false;
    bool verify = false;
    bool skipExisting = false;
    bool quiet = false;
    unsigned jobs = 1;
};

ExitCode convertOne(const ConvertArguments& arguments);
ExitCode convertBatch(const ConvertArguments& arguments);

struct PrintArguments {
    std::vector<std::string> inputs;
    /// An empty name stands for the default printer.
    std::string printer;
    unsigned copies = 1;
    PrintLayout layout;
    RenderOptions options;
    /// If `outputFile` or `previewFolder` is set, nothing is sent to CUPS.
    std::string outputFile;
    std::string previewFolder;
    bool salvage = false;
    bool quiet = false;
};

ExitCode printFiles(const PrintArguments& arguments);

struct SpoolArguments {
    std::string folder;
    /// A file is printed once it has been unchanged for this long.
    double settleSeconds = 2;
    /// Whether the command ends once the folder is empty.
    bool once = false;
    PrintArguments print;
};

ExitCode spoolFolder(const SpoolArguments& arguments);

struct InfoArguments {
    std::string input;
    bool json = false;
    bool dump = false;
    RenderOptions options;
};

ExitCode showInfo(const InfoArguments& arguments);
ExitCode listFormats(bool json);

struct WarmArguments {
    std::vector<std::string> inputs;
    std::vector<Output> outputs;
    RenderOptions options;
    bool quiet = false;
};

ExitCode warmCache(const WarmArguments& arguments);
ExitCode showStatus(bool json);
ExitCode clearCache();

} // namespace relic
