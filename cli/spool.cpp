#include "base/module.h"
#include "cli/printing.h"
#include "daemon/print/arrivals.h"
#include "daemon/print/spool_folder.h"
#include "tree/paths.h"

#include <fmt/core.h>

#include <csignal>
#include <thread>

namespace relic {
namespace {

using namespace std::chrono_literals;
using Claim = SpoolFolder::Claim;

constexpr std::chrono::milliseconds pollInterval = 200ms;
constexpr std::chrono::milliseconds retryInterval = 2s;

/// A writer that opens its file again for each part may only be slow, so a file that does not
/// convert is given this many times as long.
constexpr int patienceWithBadFiles = 3;

class Spooler {
public:
    explicit Spooler(const SpoolArguments& arguments)
        : arguments_(arguments), folder_(arguments.folder), arrivals_(arguments.folder) {}

    /// Prints what is ready. Returns false if nothing is left to do, and throws a transient fault.
    bool step() {
        for (const Claim& claim : folder_.claims()) {
            finish(claim, cups_.describe(arguments_.print.printer));
        }
        const std::vector<std::string> names = folder_.waiting();
        const std::chrono::duration<double> settle(arguments_.settleSeconds);
        const auto unchangedFor = arrivals_.unchangedFor(names);
        std::erase_if(bad_, [&](const std::string& name) {
            return !unchangedFor.contains(name) || unchangedFor.at(name) < settle;
        });
        for (const auto& [name, unchanged] : unchangedFor) {
            const bool isLastChance = unchanged >= patienceWithBadFiles * settle;
            if (unchanged < settle || (bad_.contains(name) && !isLastChance)) {
                continue;
            }
            const Printer printer = cups_.describe(arguments_.print.printer);
            if (!isLastChance && !prepare(folder_.pathOf(name), name, printer).failures.empty()) {
                bad_.insert(name);
            } else {
                finish(folder_.claim(name), printer);
            }
            // The other files may have changed while this one was printed.
            break;
        }
        return !names.empty();
    }

    bool hasFailures() const { return hasFailures_; }

private:
    PreparedJob prepare(const std::filesystem::path& path, const std::string& name,
                        const Printer& printer) const {
        // Others can write to the folder, and could put a link in the file's place.
        const Input input = Input::named(locationOfPath(path, false), name);
        PreparedJob job =
            prepareJob({input}, arguments_.print, optionsFor(arguments_.print, printer), true);
        if (job.failures.empty() && job.pdf.bytes().empty()) {
            job.failures = name + ": it holds nothing to print\n";
        }
        return job;
    }

    void finish(const Claim& claim, const Printer& printer) {
        Ticket ticket = ticketFor(arguments_.print, printer, claim.name);
        ticket.title += " " + claim.token.substr(claim.token.size() / 2);
        // A try that was killed may still have a document on its way, which this cancels.
        cups_.cancelIfEmpty(ticket);
        if (const std::optional<SpoolFolder::RecordedJob> recorded = folder_.jobOf(claim);
            recorded && cups_.hasDocument(recorded->id, recorded->title)) {
            return report(claim, printer, recorded->id);
        }
        const PreparedJob job = prepare(folder_.pathOf(claim), claim.name, printer);
        if (!job.failures.empty()) {
            return reject(claim, job.failures);
        }

        try {
            const int id = cups_.createJob(ticket);
            folder_.recordJob(claim, {id, ticket.title});
            cups_.sendDocument(ticket, id, job.pdf.bytes());
            report(claim, printer, id, job.warnings);
        } catch (const JobRefused& error) {
            cups_.cancelIfEmpty(ticket);
            reject(claim, fmt::format("{}: {}\n", claim.name, error.what()));
        }
    }

    void report(const Claim& claim, const Printer& printer, int job,
                const std::vector<std::string>& warnings = {}) const {
        const std::string place = folder_.moveToDoneOrFailed(claim, std::nullopt);
        if (!arguments_.print.quiet) {
            log_.write(fmt::format("{}: job {}-{}", place, printer.name, job));
            for (const std::string& warning : warnings) {
                log_.write(fmt::format("{}: {}", place, warning));
            }
        }
    }

    void reject(const Claim& claim, const std::string& reason) {
        log_.write(fmt::format("{}: {}", folder_.moveToDoneOrFailed(claim, reason),
                               reason.substr(0, reason.find('\n'))));
        hasFailures_ = true;
    }

    const SpoolArguments& arguments_;
    const CupsModule& cups_ = moduleEntry<CupsModule>();
    Log log_{"relic"};
    SpoolFolder folder_;
    ArrivalWatcher arrivals_;
    /// The files that did not convert at the first try.
    std::set<std::string> bad_;
    bool hasFailures_ = false;
};

} // namespace

ExitCode spoolFolder(const SpoolArguments& arguments) {
    std::signal(SIGPIPE, SIG_IGN);
    std::optional<Spooler> spooler;
    try {
        spooler.emplace(arguments);
    } catch (const std::exception& error) {
        throw std::runtime_error(fmt::format("{}: {}", arguments.folder, error.what()));
    }
    for (std::string lastFault;;
         std::this_thread::sleep_for(lastFault.empty() ? pollInterval : retryInterval)) {
        try {
            if (!spooler->step() && arguments.once) {
                return spooler->hasFailures() ? Failed : Success;
            }
            lastFault.clear();
        } catch (const std::exception& error) {
            if (arguments.once) {
                throw;
            }
            if (std::exchange(lastFault, error.what()) != error.what()) {
                Log("relic").write(lastFault + "; the files wait");
            }
        }
    }
}

} // namespace relic
