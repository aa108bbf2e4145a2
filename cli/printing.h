// What relic print and relic spool share.

#pragma once

#include "base/content.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "daemon/print/cups_module.h"

namespace relic {

struct PreparedJob {
    /// The PDF is empty if there was nothing to print.
    Content pdf;
    /// A line for each file that is left out.
    std::string failures;
    std::vector<std::string> warnings;
};

/// The arguments' options, with the printer's paper and colours where they name none.
RenderOptions optionsFor(const PrintArguments& arguments, const Printer& printer);

/// Makes one PDF of the inputs. Unless `silent`, it prints warnings and failures as it goes.
PreparedJob prepareJob(const std::vector<Input>& inputs, const PrintArguments& arguments,
                       const RenderOptions& options, bool silent);

Ticket ticketFor(const PrintArguments& arguments, const Printer& printer, const std::string& title);

} // namespace relic
