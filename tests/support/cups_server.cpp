#include "tests/support/cups_server.h"

#include "render/pdf_reader.h"

#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>

#include <csignal>
#include <sstream>

namespace relic::test {
namespace {

constexpr const char* fileSettings = R"(FileDevice Yes
ServerRoot {0}/etc
ServerBin {0}/usr/lib/cups
RequestRoot {0}/spool
TempDir {0}/tmp
CacheDir {0}/cache
StateDir {0}/state
ErrorLog {0}/error_log
AccessLog {0}/access_log
PageLog {0}/page_log
Printcap {0}/printcap
)";

constexpr const char* serverSettings = R"(Listen {0}/socket
LogLevel info
Browsing No
WebInterface No
DirtyCleanInterval 0
<Policy default>
JobPrivateValues none
<Limit All>
Order deny,allow
</Limit>
</Policy>
)";

constexpr const char* queue = R"(<{0}Printer {1}>
DeviceURI file://{2}/printed
State Idle
Accepting Yes
JobSheets none none
ErrorPolicy abort-job
</{0}Printer>
)";

std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
    return text.replace(text.find(old), old.size(), fresh);
}

void linkAll(const fs::path& from, const fs::path& to) {
    for (const std::string& name : namesIn(from)) {
        if (!exists(to / name)) {
            create_symlink(from / name, to / name);
        }
    }
}

/// The word that follows the last occurrence of `label`, or nothing if there is none.
std::string wordAfter(const std::string& text, const std::string& label) {
    std::string word;
    if (const std::size_t at = text.rfind(label); at != std::string::npos) {
        std::istringstream(text.substr(at + label.size())) >> word;
    }
    return word;
}

} // namespace

void installInto(const fs::path& folder) {
    const fs::path build = programPath("relic").parent_path().parent_path();
    const ProcessResult result = runTool({"cmake", "--install", build, "--prefix", folder});
    if (result.exitCode != 0) {
        throw std::runtime_error(result.output);
    }
}

void updateMimeDatabase(const fs::path& usr) {
    create_symlink("/usr/share/mime/packages/freedesktop.org.xml",
                   usr / "share/mime/packages/freedesktop.org.xml");
    const ProcessResult result = runTool({"update-mime-database", usr / "share/mime"});
    if (result.exitCode != 0) {
        throw std::runtime_error(result.output);
    }
}

std::string desktopTypeOf(const fs::path& file, const fs::path& usr) {
    const ProcessResult result = runTool({"env", "XDG_DATA_DIRS=" + (usr / "share").native(),
                                          "XDG_DATA_HOME=" + (usr / "absent").native(), "gio",
                                          "info", "-a", "standard::content-type", file});
    return wordAfter(result.output, "standard::content-type:");
}

CupsServer::CupsServer() {
    const std::string top = root_.path();
    chmod(top.c_str(), 0755);
    installInto(root_ / "usr");
    linkAll("/usr/lib/cups", root_ / "usr/lib/cups");
    linkAll("/usr/lib/cups/filter", root_ / "usr/lib/cups/filter");
    writeFile(root_ / "etc/cups-files.conf", fmt::format(fileSettings, top));
    writeFile(root_ / "etc/cupsd.conf", fmt::format(serverSettings, top));
    writeFile(root_ / "etc/printers.conf",
              fmt::format(queue, "Default", "color", top) + fmt::format(queue, "", "laser", top));
    linkAll(root_ / "usr/share/cups/mime", root_ / "etc");

    // CUPS 2.4.2 makes a queue monochrome unless its colour model is called RGB.
    const std::string color =
        replaced(replaced(readFile("/usr/share/ppd/cupsfilters/Generic-PDF_Printer-PDF.ppd"),
                          "ColorModel: color", "ColorModel: RGB"),
                 "ColorModel color/", "ColorModel RGB/");
    writeFile(root_ / "etc/ppd/color.ppd", color);
    writeFile(root_ / "etc/ppd/laser.ppd",
              replaced(replaced(color, "*ColorDevice:\tTrue", "*ColorDevice: False"),
                       "*DefaultPageSize: Letter", "*DefaultPageSize: A4"));
    create_directory(root_ / "tmp");
    if (geteuid() == 0) {
        checked(chown((root_ / "tmp").c_str(), 0, getgrnam("lp")->gr_gid), "chown");
    }
    chmod((root_ / "tmp").c_str(), 01770);
    start();
}

void CupsServer::start() {
    daemon_.emplace(Command{
        "/usr/sbin/cupsd",
        {"cupsd", "-f", "-c", root_ / "etc/cupsd.conf", "-s", root_ / "etc/cups-files.conf"}});
    if (!eventually([this] { return run({"lpstat", "-p", "laser"}).exitCode == 0; })) {
        throw std::runtime_error("cupsd did not start: " + errorLog());
    }
}

void CupsServer::stop() {
    kill(daemon_->id(), SIGTERM);
    daemon_->wait();
}

Command CupsServer::client(Command command) const {
    std::vector<std::string> environment = command.environment.value_or(std::vector<std::string>());
    environment.push_back("CUPS_SERVER=" + (root_ / "socket").native());
    // Without these two, the machine's and the user's own lpoptions would count.
    environment.push_back("CUPS_SERVERROOT=" + (root_ / "etc").native());
    environment.push_back("HOME=" + root_.path().native());
    command.environment = environment;
    return command;
}

ProcessResult CupsServer::run(const std::vector<std::string>& words) const {
    return runAndCapture(client({words.front(), words}));
}

std::string CupsServer::typeOf(const fs::path& file) const {
    const std::size_t logged = errorLog().size();
    run({"lp", "-H", "hold", file});
    // The server logs the type before it answers.
    return wordAfter(errorLog().substr(logged), "File of type");
}

std::size_t CupsServer::completedJobs() const {
    std::istringstream list(run({"lpstat", "-W", "completed", "-o"}).output);
    std::size_t count = 0;
    for (std::string line; std::getline(list, line);) {
        // A job that was cancelled before it had a document has a size of 0.
        count += line.find("  0  ") == std::string::npos ? 1U : 0U;
    }
    return count;
}

std::string CupsServer::nextJob() {
    ++jobsSeen_;
    if (!eventually([this] { return completedJobs() >= jobsSeen_; })) {
        throw std::runtime_error(
            "no job came out: " + run({"lpstat", "-l", "-W", "all", "-o"}).output + errorLog());
    }
    // The printer gets job control commands before the PDF.
    const std::string printed = readFile(root_ / "printed");
    return printed.substr(printed.find("%PDF"));
}

std::vector<PrintedPage> CupsServer::nextPages() {
    return pagesOf(nextJob());
}

std::string CupsServer::errorLog() const {
    return exists(root_ / "error_log") ? readFile(root_ / "error_log") : "";
}

std::vector<PrintedPage> pagesOf(const std::string& pdf) {
    const auto reader = readPdf({pdf.begin(), pdf.end()});
    std::vector<PrintedPage> pages;
    for (std::size_t page = 0; page < reader->pageCount(); ++page) {
        const Point size = reader->size(page);
        std::string text = reader->text(page);
        std::ranges::replace(text, '\n', ' ');
        pages.push_back({Paper{std::min(size.x, size.y), std::max(size.x, size.y)}.name(), text});
    }
    return pages;
}

} // namespace relic::test
