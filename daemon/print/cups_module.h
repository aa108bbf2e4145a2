#pragma once

#include "base/bytes.h"
#include "render/paper.h"

#include <functional>
#include <map>
#include <stdexcept>

namespace relic {

struct Printer {
    std::string name;
    std::optional<Paper> paper;
    /// A printer is monochrome if it has no colour or is set not to use it.
    bool isMono = false;
};

struct Ticket {
    std::string printer;
    std::string title;
    unsigned copies = 1;
    Paper paper;
    bool isMono = false;
};

/// This error means that CUPS will never accept the job, so retrying is pointless.
class JobRefused : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// These are the entry points of the module that links libcups. They throw JobRefused for a
/// permanent failure, and std::runtime_error for one that may be transient.
struct CupsModule {
    static constexpr const char* name = "cups";

    /// Describes the printer `name`, or the default printer if `name` is empty.
    Printer (*describe)(const std::string& name);

    /// Creates a job without a document and returns its id, so that the caller can record the id
    /// before it sends the document.
    int (*createJob)(const Ticket& ticket);
    void (*sendDocument)(const Ticket& ticket, int job, ByteView pdf);
    /// Returns whether the job has received its document. It is false if the job was cancelled, or
    /// if CUPS knows no job with that id and title.
    bool (*hasDocument)(int job, const std::string& title);
    /// Cancels this user's jobs that have the ticket's title and still wait for their document.
    void (*cancelIfEmpty)(const Ticket& ticket);

    /// Parses the option string that CUPS passes to a filter.
    std::map<std::string, std::string> (*parseOptions)(const std::string& text);
    /// Finds a paper size by its PWG, PPD or legacy name.
    std::optional<Paper> (*findPaper)(const std::string& name);
};

} // namespace relic
