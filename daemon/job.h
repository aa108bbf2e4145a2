// The kinds of work that a sandboxed worker does on a source.

#pragma once

#include "render/options.h"
#include "render/output.h"

#include <variant>

namespace relic {

/// Decodes a document and writes one output.
struct RenderJob {
    Output output = Output::Pdf;
    RenderOptions options;
    /// If set, a PDF is read back, and the job fails if it differs from a direct rendering.
    bool verify = false;
    /// The format to read the source as, or null to go by its content.
    const Format* format = nullptr;
};

/// Lists an archive's members. Its output is a bundle, which holds their bytes too.
struct ListJob {
    /// The code page of names from DOS.
    std::string codePage = RenderOptions().codePage;
};

/// Finds the format within a compressed file. Its output is empty.
struct IdentifyJob {};

/// Lays the documents of a PrintList out on paper, as one PDF.
struct PrintJob {
    RenderOptions options;
    PrintLayout layout;
};

using Job = std::variant<RenderJob, ListJob, IdentifyJob, PrintJob>;

/// The names that protocol 1 has for the jobs that are no rendering.
inline constexpr std::string_view listJobName = "d";
inline constexpr std::string_view identifyJobName = "format";
inline constexpr std::string_view printJobName = "print";

/// The job's name in messages, cache keys and the log. A rendering is named after its output.
std::string_view nameOf(const Job& job);

/// The job's options that differ from their defaults.
OptionList optionsOf(const Job& job);

/// How much of its source a job reads, which is enough to see that a source is over its limit.
std::uint64_t bytesRead(const Job& job);

/// How many times the processor time of one rendering the job may take.
int timeFactor(const Job& job);

} // namespace relic
