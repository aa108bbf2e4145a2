// The CUPS filter: see filter(7). It gives one copy, for pdftopdf comes next and makes the rest.

#include "base/files.h"
#include "base/module.h"
#include "base/unicode.h"
#include "daemon/print/cups_module.h"
#include "daemon/print/print_list.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <csignal>
#include <fstream>

namespace relic {
namespace {

using Settings = std::map<std::string, std::string>;

/// Sends CUPS a message. No text of a file or title can start a line, which CUPS would obey.
void say(std::string_view level, std::string_view title, std::string_view message) {
    constexpr std::size_t longest = 900;
    const std::string line =
        fmt::format("{}: {}: {}\n", level, printable(title.substr(0, 100)), printable(message));
    std::fputs(
        (line.size() > longest ? toUtf8(fromUtf8(line.substr(0, longest))) + "\n" : line).c_str(),
        stderr);
}

/// Reads the main keywords of the queue's PPD, such as DefaultPageSize and ColorDevice.
Settings readPpd() {
    const char* path = std::getenv("PPD");
    std::ifstream file(path != nullptr ? path : "");
    Settings settings;
    for (std::string line; std::getline(file, line);) {
        const std::size_t colon = line.find(':');
        const std::size_t start = line.find_first_not_of(": \t", colon);
        if (line.starts_with('*') && start != std::string::npos) {
            settings.emplace(line.substr(1, colon - 1),
                             line.substr(start, line.find_last_not_of(" \t\r") + 1 - start));
        }
    }
    return settings;
}

/// `media` may list a tray and a kind of paper beside the size.
std::optional<Paper> paperOf(const std::string& list) {
    for (std::size_t start = 0; start < list.size();) {
        const std::string name = list.substr(start, list.find(',', start) - start);
        const std::optional<Paper> known = Paper::parse(name);
        const std::optional<Paper> paper =
            known ? known : moduleEntry<CupsModule>().findPaper(name);
        if (paper) {
            return paper;
        }
        start += name.size() + 1;
    }
    return std::nullopt;
}

bool isMono(Settings& job, Settings& ppd) {
    std::string mode = job["ColorModel"].empty() ? job["print-color-mode"] : job["ColorModel"];
    mode = lowerCase(mode.empty() ? ppd["DefaultColorModel"] : mode);
    const auto says = [&mode](const char* word) { return mode.find(word) != std::string::npos; };
    return ppd["ColorDevice"] == "False" || job["print-color-mode"] == "monochrome" ||
           says("mono") || says("gray") || says("black") || says("bi-level");
}

RenderOptions optionsOf(Settings& job) {
    Settings ppd = readPpd();
    RenderOptions options{
        .paper = paperOf(job["media"] + "," + job["PageSize"] + "," + ppd["DefaultPageSize"]),
        .mono = isMono(job, ppd)};
    for (const auto& [name, value] : job) {
        if (findOption(name) != nullptr) {
            setOption(options, name, value);
        }
    }
    return options;
}

void convert(const std::string& title, const std::string& optionText, const char* file) {
    const Fd source(checked(file != nullptr ? open(file, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO),
                            "cannot open it"));
    Settings job = moduleEntry<CupsModule>().parseOptions(optionText);
    const RenderOptions options = optionsOf(job);
    Worker worker({.mayFork = true});
    PrintList list;
    for (const std::string& note :
         list.add(title, {source.get()}, worker, options, job["salvage"] == "true")) {
        say("WARNING", title, note);
    }
    writeAll(STDOUT_FILENO,
             list.finish(worker, options, {.captions = job["captions"] == "true"}).bytes());
}

} // namespace
} // namespace relic

int main(int argc, char** argv) {
    if (argc != 6 && argc != 7) {
        std::fputs("ERROR: Usage: relictopdf JOB USER TITLE COPIES OPTIONS [FILE]\n", stderr);
        return 1;
    }
    // CUPS does not count death by a signal as a failure. SIGTERM cancels the job.
    std::signal(SIGCHLD, SIG_DFL);
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGTERM, [](int) { _exit(0); });
    try {
        relic::convert(argv[3], argv[5], argc == 7 ? argv[6] : nullptr);
        return 0;
    } catch (const std::exception& error) {
        relic::say("ERROR", argv[3], error.what());
        return 1;
    }
}
