// The subcommands of relic. Each returns the exit code, or throws.

#pragma once

#include "base/exit_code.h"
#include "render/options.h"
#include "render/output.h"

namespace relic {

struct ConvertArguments {
    std::vector<std::string> inputs;
    /// A file that lists more of them, or empty.
    std::string listFile;
    /// One of these two is set.
    std::string outputFile;
    std::string outputFolder;
    /// Empty for the file's extension, or in a batch for each format's defaults.
    std::vector<Output> outputs;
    RenderOptions options;
    /// Null to go by each file's content.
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
    /// Empty for the default one.
    std::string printer;
    unsigned copies = 1;
    PrintLayout layout;
    RenderOptions options;
    /// With either of these, nothing is sent.
    std::string outputFile;
    std::string previewFolder;
    bool salvage = false;
    bool quiet = false;
};

ExitCode printFiles(const PrintArguments& arguments);

struct SpoolArguments {
    std::string folder;
    /// For how long a file must be unchanged.
    double settleSeconds = 2;
    /// End once the folder is empty.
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
