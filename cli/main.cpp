#include "base/process.h"
#include "cli/commands.h"
#include "daemon/worker/worker_main.h"
#include "formats/registry.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace relic {
namespace {

/// Runs a subcommand once its arguments are parsed.
using Action = std::function<ExitCode()>;

void addRenderOptions(CLI::App& command, RenderOptions& options) {
    for (const OptionSpec& spec : optionSpecs()) {
        const std::string flag = "--" + std::string(spec.name);
        const std::string help(spec.help);
        const auto set = [&options, &spec](const std::string& value) { spec.set(options, value); };
        CLI::Option* option =
            spec.valueName.empty()
                ? command.add_flag_function(
                      flag, [set](std::int64_t count) { set(count > 0 ? "true" : "false"); }, help)
                : command.add_option_function<std::string>(flag, set, help);
        option->type_name(std::string(spec.valueName))->group("Rendering");
    }
}

void addOutputs(CLI::App& command, std::vector<Output>& outputs) {
    const auto set = [&outputs](const std::string& list) { outputs = parseOutputs(list); };
    command
        .add_option_function<std::string>(
            "--to", set, "Formats, from " + joinNames(allOutputs) + " (default: as a mount shows)")
        ->type_name("LIST");
}

void addNumber(CLI::App& command, const std::string& flags, const std::string& help,
               unsigned lowest, unsigned highest, const std::function<void(unsigned)>& set) {
    const auto parse = [=](const std::string& text) {
        set(parseNumber(flags.substr(flags.find("--")), text, lowest, highest));
    };
    command.add_option_function<std::string>(flags, parse, help)->type_name("N");
}

void addFrom(CLI::App& command, const Format*& format) {
    std::string ids;
    for (const Format* known : allFormats()) {
        if (known->decode != nullptr) {
            ids += (ids.empty() ? "" : ", ") + std::string(known->id);
        }
    }
    const auto set = [&format, ids](const std::string& id) {
        format = findFormat(id);
        if (format == nullptr || format->decode == nullptr) {
            throw UsageError("unknown input format '" + id + "'; choose from " + ids);
        }
    };
    command
        .add_option_function<std::string>("--from", set,
                                          "Read as this format, whatever the content says: " + ids)
        ->type_name("FORMAT");
}

Action addConvert(CLI::App& command) {
    const auto arguments = std::make_shared<ConvertArguments>();
    arguments->jobs = coreCount();
    command
        .add_option("IN", arguments->inputs,
                    "Files, or with -d folders and archives too; - is standard input")
        ->type_name("");
    command
        .add_option("-o,--output", arguments->outputFile, "The one output; - is standard output")
        ->type_name("OUT");
    command
        .add_option("-d,--directory", arguments->outputFolder,
                    "A folder for all outputs, named as in a mount")
        ->type_name("DIR");
    command
        .add_option("--files-from", arguments->listFile,
                    "With -d, also convert the paths in this list, which keep their folders; - is "
                    "standard input")
        ->type_name("LIST");
    command.add_flag("--skip-existing", arguments->skipExisting,
                     "With -d, make only the outputs that are not there yet");
    addOutputs(command, arguments->outputs);
    addFrom(command, arguments->from);
    command.add_flag("--salvage", arguments->salvage,
                     "Write what can be recovered from a damaged file, under a notice");
    command.add_flag("--verify", arguments->verify,
                     "Read each PDF back through Poppler and compare it with a direct rendering");
    addNumber(command, "-j,--jobs", "Files at a time (default: one for each core)", 1, 1024,
              [arguments](unsigned n) { arguments->jobs = n; });
    command.add_flag("-q,--quiet", arguments->quiet, "Print nothing but failures");
    addRenderOptions(command, arguments->options);
    command.footer("Examples:\n"
                   "  relic convert SALES.PIC -o sales.pdf\n"
                   "  relic convert BUDGET.CA --to csv -o -\n"
                   "  relic convert ~/disks --to pdf,png -d converted");
    return [arguments] {
        if (arguments->outputFile.empty() == arguments->outputFolder.empty()) {
            throw UsageError("convert needs either -o FILE or -d FOLDER");
        }
        if (arguments->inputs.empty() && arguments->listFile.empty()) {
            throw UsageError("convert needs an input");
        }
        if (arguments->outputFolder.empty() &&
            (arguments->skipExisting || !arguments->listFile.empty())) {
            throw UsageError("--files-from and --skip-existing need -d FOLDER");
        }
        return arguments->outputFile.empty() ? convertBatch(*arguments) : convertOne(*arguments);
    };
}

void addPrintOptions(CLI::App& command, PrintArguments& arguments) {
    command
        .add_option("-P,--printer", arguments.printer, "The CUPS queue (default: the default one)")
        ->type_name("NAME");
    addNumber(command, "-n,--copies", "Copies (default: 1)", 1, 9999,
              [&arguments](unsigned n) { arguments.copies = n; });
    addNumber(command, "--per-page,--number-up", "Pages to a sheet (default: 1)", 1, 64,
              [&arguments](unsigned n) { arguments.layout.perPage = n; });
    command
        .add_option_function<double>(
            "--margin",
            [&arguments](double millimetres) {
                if (std::isnan(millimetres) || millimetres < 0 || millimetres > 100) {
                    throw UsageError("--margin must be from 0 to 100 millimetres");
                }
                arguments.layout.margin = millimetres * 72 / 25.4;
            },
            "Margin in millimetres (default: 12.7)")
        ->type_name("MM");
    command.add_flag("--captions", arguments.layout.captions, "Put each file's name under it");
    command.add_flag("--salvage", arguments.salvage,
                     "Print what can be recovered from a damaged file, under a notice");
    command.add_flag("-q,--quiet", arguments.quiet, "Print nothing but failures");
    addRenderOptions(command, arguments.options);
}

Action addPrint(CLI::App& command) {
    const auto arguments = std::make_shared<PrintArguments>();
    command.add_option("FILE", arguments->inputs, "Files, folders and archives")
        ->required()
        ->type_name("");
    command.add_option("-o,--output", arguments->outputFile, "Write the job as a PDF instead")
        ->type_name("OUT");
    command
        .add_option("--preview", arguments->previewFolder, "Write the job's pages as PNGs instead")
        ->type_name("DIR");
    addPrintOptions(command, *arguments);
    command.footer(
        "Paper and --mono follow the printer unless they are given. The job's id is printed.");
    return [arguments] { return printFiles(*arguments); };
}

Action addSpool(CLI::App& command) {
    const auto arguments = std::make_shared<SpoolArguments>();
    command.add_option("DIR", arguments->folder, "The folder to watch")->required()->type_name("");
    command
        .add_option("--settle", arguments->settleSeconds,
                    "Seconds for which a file must be unchanged (default: 2)")
        ->check(CLI::Range(0.0, 86400.0).description(""))
        ->type_name("SECS");
    command.add_flag("--once", arguments->once,
                     "End once the folder is empty, or CUPS cannot be reached");
    addPrintOptions(command, arguments->print);
    command.footer(
        "Each file is printed, and moved to done/, or to failed/ with the reason beside it.");
    return [arguments] { return spoolFolder(*arguments); };
}

Action addInfo(CLI::App& command) {
    const auto arguments = std::make_shared<InfoArguments>();
    command.add_option("FILE", arguments->input, "The file; - is standard input")
        ->required()
        ->type_name("");
    command.add_flag("--json", arguments->json, "Print JSON");
    command.add_flag("--dump", arguments->dump, "List the file's records with their offsets");
    addRenderOptions(command, arguments->options);
    return [arguments] { return showInfo(*arguments); };
}

Action addFormats(CLI::App& command) {
    const auto json = std::make_shared<bool>();
    command.add_flag("--json", *json, "Print JSON, with descriptions and MIME types");
    return [json] { return listFormats(*json); };
}

Action addWarm(CLI::App& command) {
    const auto arguments = std::make_shared<WarmArguments>();
    command.add_option("PATH", arguments->inputs, "Source files, folders and archives")
        ->required()
        ->type_name("");
    addOutputs(command, arguments->outputs);
    command.add_flag("-q,--quiet", arguments->quiet, "Print nothing but failures");
    addRenderOptions(command, arguments->options);
    command.footer("Give the same rendering options as the mount has.");
    return [arguments] { return warmCache(*arguments); };
}

Action addStatus(CLI::App& command) {
    const auto json = std::make_shared<bool>();
    command.add_flag("--json", *json, "Print JSON");
    return [json] { return showStatus(*json); };
}

Action addCache(CLI::App& command) {
    command.require_subcommand(1);
    command.add_subcommand("clear", "Remove every cached file and remembered size");
    return clearCache;
}

int run(int argc, char** argv) {
    CLI::App app(
        "relic converts, prints and inspects legacy files, and looks after the cache of relicfs.",
        "relic");
    app.set_version_flag("-V,--version", "relic " RELIC_VERSION);
    app.require_subcommand(0, 1);
    app.footer("'relic SUBCOMMAND --help' tells more.\n"
               "Exit codes: 0 success, 1 some input failed, 2 wrong usage.");
    std::map<const CLI::App*, Action> actions;
    const auto add = [&](const char* name, const char* help, Action (*define)(CLI::App&)) {
        CLI::App* command = app.add_subcommand(name, help)->footer("");
        actions[command] = define(*command);
    };
    add("convert", "Convert files, folders or archives; needs no daemon", addConvert);
    add("info", "Say what a file is, with its metadata and warnings", addInfo);
    add("formats", "List the formats that are read", addFormats);
    add("print", "Print files through CUPS, as one job", addPrint);
    add("spool", "Print whatever is dropped into a folder", addSpool);
    add("warm", "Fill the cache ahead of use", addWarm);
    add("status", "Show the daemon's state, starting it if need be", addStatus);
    add("cache", "Look after the cache", addCache);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    if (app.get_subcommands().empty()) {
        std::cerr << app.help();
        return WrongUsage;
    }
    return actions.at(app.get_subcommands().front())();
}

} // namespace
} // namespace relic

int main(int argc, char** argv) {
    relic::becomeWorkerIfAsked({argv, argv + argc});
    return relic::runProgram("relic", [argc, argv] { return relic::run(argc, argv); });
}
