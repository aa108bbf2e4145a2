#include "base/atomic_file.h"
#include "base/unicode.h"
#include "cli/batch.h"
#include "cli/local_tree.h"
#include "cli/outputs.h"
#include "cli/printing.h"
#include "daemon/print/print_list.h"
#include "render/pdf_reader.h"
#include "render/write/png.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <csignal>

namespace relic {
namespace {

namespace fs = std::filesystem;

constexpr unsigned previewResolution = 100;

void writePreview(ByteView pdf, const fs::path& folder, unsigned resolution) {
    const std::unique_ptr<PdfReader> reader = readPdf({pdf.begin(), pdf.end()});
    create_directories(folder);
    const std::size_t digits = std::to_string(reader->pageCount()).size();
    for (std::size_t page = 0; page < reader->pageCount(); ++page) {
        const fs::path path = folder / fmt::format("page-{:0{}}.png", page + 1, digits);
        AtomicFile(path, writePng(reader->draw(page, resolution)), DEFFILEMODE).commit();
        fmt::print(stderr, "{}\n", printable(path.native()));
    }
}

int submit(const Ticket& ticket, ByteView pdf) {
    const CupsModule& cups = moduleEntry<CupsModule>();
    const int job = cups.createJob(ticket);
    try {
        cups.sendDocument(ticket, job, pdf);
    } catch (const JobRefused&) {
        cups.cancelIfEmpty(ticket);
        throw;
    }
    return job;
}

} // namespace

RenderOptions optionsFor(const PrintArguments& arguments, const Printer& printer) {
    RenderOptions options = arguments.options;
    options.paper = options.paper ? options.paper : printer.paper;
    options.mono = options.mono.value_or(printer.isMono);
    return options;
}

PreparedJob prepareJob(const std::vector<Input>& inputs, const PrintArguments& arguments,
                       const RenderOptions& options, bool silent) {
    PrintList list;
    std::vector<std::string> warnings;
    Batch batch(inputs, {.quiet = arguments.quiet || silent,
                         .outputs = {Output::Pdf},
                         .listsFailures = !silent,
                         .takesParts = false});
    batch.run(1, [&] {
        LocalTree local(options);
        batch.work(local.tree, [&](const Input& input, const OpenedInput& opened) {
            if (asPart(input.entry) != nullptr) {
                throw std::runtime_error(
                    "name the workbook itself; the option graph picks one of its graphs");
            }
            const PrintSource source{opened.fd(), opened.source.companion, opened.source.damage};
            for (const std::string& note :
                 list.add(input.relative, source, local.worker, options, arguments.salvage)) {
                batch.note(input, note);
                warnings.push_back(note);
            }
            return true;
        });
    });
    Worker worker(commandWorker());
    return {list.isEmpty() ? Content() : list.finish(worker, options, arguments.layout),
            batch.failures(), warnings};
}

// IPP allows a name 255 bytes of UTF-8, without controls.
Ticket ticketFor(const PrintArguments& arguments, const Printer& printer,
                 const std::string& title) {
    const RenderOptions options = optionsFor(arguments, printer);
    return {printer.name, toUtf8(fromUtf8(printable(title)).substr(0, 60)), arguments.copies,
            options.paper.value_or(Paper()), *options.mono};
}

ExitCode printFiles(const PrintArguments& arguments) {
    std::signal(SIGPIPE, SIG_IGN);
    const bool isSent = arguments.outputFile.empty() && arguments.previewFolder.empty();
    const Printer printer = isSent || !arguments.printer.empty()
                                ? moduleEntry<CupsModule>().describe(arguments.printer)
                                : Printer();
    const RenderOptions options = optionsFor(arguments, printer);
    LocalTree local(options);
    const std::vector<Input> inputs = collectInputs(local.tree, arguments.inputs);
    for (const Input& input : inputs) {
        refuseToOverwrite(input.path(), arguments.outputFile);
    }
    const PreparedJob job = prepareJob(inputs, arguments, options, false);
    if (job.pdf.bytes().empty()) {
        throw std::runtime_error("there is nothing to print");
    }
    if (!arguments.outputFile.empty()) {
        writeOutput(arguments.outputFile, job.pdf.bytes(), DEFFILEMODE);
    }
    if (!arguments.previewFolder.empty()) {
        writePreview(job.pdf.bytes(), arguments.previewFolder,
                     options.dpi.value_or(previewResolution));
    }
    if (isSent) {
        const std::string title =
            inputs.front().relative.native() + (inputs.size() > 1 ? " and others" : "");
        fmt::print("{}-{}\n", printer.name,
                   submit(ticketFor(arguments, printer, title), job.pdf.bytes()));
    }
    return job.failures.empty() ? Success : Failed;
}

} // namespace relic
