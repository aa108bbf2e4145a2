// The kinds of work that a sandboxed worker does on a source.

#pragma once

#include "base/fd.h"
#include "formats/archives/member_data.h"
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
    /// If set, the source or its companion could not be read whole, for this cause.
    std::optional<Problem> sourceDamage;
    /// If set, a source of no known format may be any text. A mount shows no siblings for those.
    bool takesAnyText = false;
};

/// Finds the format within a compressed file. Its output is empty.
struct IdentifyJob {
    static constexpr std::string_view name = "format";
};

/// Says where an archive lies that is stored within others. The first extents count in the source,
/// and each further list in the bytes that the one before gives.
using Layers = std::vector<Extents>;

/// A request has room for this many extents in its layers, and as many in its members.
inline constexpr std::size_t mostExtentsInRequest = 500;

/// The bytes that some layers select.
std::shared_ptr<const ByteSource> partOf(std::shared_ptr<const ByteSource> whole,
                                         const Layers& layers);

/// These jobs read only what they need of an archive, which is neither copied nor hashed whole.
struct ArchiveJob {
    Layers within;
};

/// Lists an archive. Its output is a spool that ends with an index (archive_index.h).
struct ListJob : ArchiveJob {
    /// Another layout of the index would need another name.
    static constexpr std::string_view name = "index";

    /// The code page of names from DOS.
    std::string codePage = RenderOptions().codePage;
};

/// Lists the sheets and graphs of a workbook. Its output is an index like an archive's.
struct PartsJob : ArchiveJob {
    static constexpr std::string_view name = "parts";

    /// See RenderOptions::charset.
    std::string charset;
};

/// Expands and checks one member. Its output is the member, or what there is of a damaged one. For
/// a stored member it is the offset and the stride of its extent, in eight bytes each.
struct ExpandJob : ArchiveJob {
    static constexpr std::string_view name = "member";

    Packing packing;
    /// Only the status is wanted, so the expanded bytes are left out.
    bool onlyChecks = false;
};

/// Finds the formats of members from their heads. Its output has each one's id, or nothing, ended
/// by a NUL.
struct IdentifyMembersJob : ArchiveJob {
    static constexpr std::string_view name = "formats";

    std::vector<MemberData> members;
};

/// Unpacks a whole archive for a mount of an earlier release (bundle.h).
struct BundleJob {
    static constexpr std::string_view name = "d";

    std::string codePage = RenderOptions().codePage;
};

/// Lays the documents of a PrintList out on paper, as one PDF.
struct PrintJob {
    static constexpr std::string_view name = "print";

    RenderOptions options;
    PrintLayout layout;
};

using Job = std::variant<RenderJob, IdentifyJob, ListJob, PartsJob, ExpandJob, IdentifyMembersJob,
                         BundleJob, PrintJob>;

/// Gives null for a job of another kind.
const ArchiveJob* asArchiveJob(const Job& job);

/// The job's name in messages, cache keys and the log. A rendering is named after its output.
std::string_view nameOf(const Job& job);

/// The job's options that differ from their defaults.
OptionList optionsOf(const Job& job);

/// The most of its source that a job reads, which is enough to see that one is over its limit.
std::uint64_t bytesRead(const Job& job);

/// Copies as much of a companion as a job reads into a sealed file. Null gives an empty Fd.
Fd sealedCompanion(const SharedFd& companion);

/// How many times the processor time of one rendering the job may take.
int timeFactor(const Job& job, std::uint64_t sourceSize);

} // namespace relic
