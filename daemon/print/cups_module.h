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
    /// It has no colour, or is set not to use it.
    bool isMono = false;
};

struct Ticket {
    std::string printer;
    std::string title;
    unsigned copies = 1;
    Paper paper;
    bool isMono = false;
};

/// CUPS will not take this job, however often it is asked.
class JobRefused : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Any other fault is a std::runtime_error, and may pass.
struct CupsModule {
    static constexpr const char* name = "cups";

    /// The default printer if `name` is empty.
    Printer (*describe)(const std::string& name);

    /// A job is made first and then given its document, so that its id can be noted in between.
    int (*createJob)(const Ticket& ticket);
    void (*sendDocument)(const Ticket& ticket, int job, ByteView pdf);
    /// False too if the job is cancelled, or CUPS knows none of that id and title.
    bool (*hasDocument)(int job, const std::string& title);
    /// Cancels our jobs of that title that still wait for their document.
    void (*cancelIfEmpty)(const Ticket& ticket);

    /// The options of a filter.
    std::map<std::string, std::string> (*parseOptions)(const std::string& text);
    /// By any of its names.
    std::optional<Paper> (*findPaper)(const std::string& name);
};

} // namespace relic
