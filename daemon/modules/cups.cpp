#include "base/owned.h"
#include "daemon/print/cups_module.h"

#include <cups/cups.h>

#include <algorithm>
#include <cmath>

namespace relic {
namespace {

using Ipp = Owned<ipp_t, ippDelete>;

/// PWG sizes are in hundredths of a millimetre.
constexpr double pointsPerPwgUnit = 72 / 2540.0;

class Options {
public:
    Options() = default;
    Options(const Options&) = delete;
    Options& operator=(const Options&) = delete;
    ~Options() { cupsFreeOptions(count, list); }

    void add(const char* name, const std::string& value) {
        count = cupsAddOption(name, value.c_str(), count, &list);
    }

    int count = 0;
    cups_option_t* list = nullptr;
};

[[noreturn]] void fail(const std::string& what) {
    const ipp_status_t status = cupsLastError();
    const std::string message = what + ": " + cupsLastErrorString();
    if (status == IPP_STATUS_ERROR_DOCUMENT_FORMAT_NOT_SUPPORTED ||
        status == IPP_STATUS_ERROR_REQUEST_ENTITY ||
        status == IPP_STATUS_ERROR_ATTRIBUTES_OR_VALUES) {
        throw JobRefused(message);
    }
    throw std::runtime_error(message);
}

Owned<http_t, httpClose> connect() {
    constexpr int milliseconds = 30'000;
    Owned<http_t, httpClose> connection(httpConnect2(cupsServer(), ippPort(), nullptr, AF_UNSPEC,
                                                     cupsEncryption(), 1, milliseconds, nullptr));
    if (!connection) {
        throw std::runtime_error(std::string("cannot reach CUPS at ") + cupsServer());
    }
    return connection;
}

Ipp sendRequest(ipp_op_t operation, const char* target, const std::string& uri) {
    const auto connection = connect();
    ipp_t* request = ippNewRequest(operation);
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, target, nullptr, uri.c_str());
    ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", nullptr,
                 cupsUser());
    return Ipp(cupsDoRequest(connection.get(), request, "/"));
}

ipp_attribute_t* attribute(const Ipp& response, const char* name) {
    return ippFindAttribute(response.get(), name, IPP_TAG_ZERO);
}

std::string textOf(const Ipp& response, const char* name) {
    const char* text = ippGetString(attribute(response, name), 0, nullptr);
    return text != nullptr ? text : "";
}

std::optional<Paper> findPaper(const std::string& name) {
    for (const auto find : {pwgMediaForPWG, pwgMediaForPPD, pwgMediaForLegacy}) {
        if (const pwg_media_t* media = find(name.c_str())) {
            const auto [shorter, longer] = std::minmax(media->width, media->length);
            return Paper{shorter * pointsPerPwgUnit, longer * pointsPerPwgUnit};
        }
    }
    return std::nullopt;
}

Printer describe(const std::string& name) {
    const auto connection = connect();
    const auto release = [](cups_dest_t* destination) { cupsFreeDests(1, destination); };
    const std::unique_ptr<cups_dest_t, decltype(release)> destination(
        cupsGetNamedDest(connection.get(), name.empty() ? nullptr : name.c_str(), nullptr));
    if (!destination) {
        throw std::runtime_error(name.empty()
                                     ? "CUPS has no default printer; name one with --printer"
                                     : "CUPS has no printer '" + name + "'");
    }
    const Ipp response = sendRequest(IPP_OP_GET_PRINTER_ATTRIBUTES, "printer-uri",
                                     std::string("ipp://localhost/printers/") + destination->name);
    if (cupsLastError() > IPP_STATUS_OK_EVENTS_COMPLETE) {
        fail(std::string("cannot ask about ") + destination->name);
    }
    // What the user has set with lpoptions comes before the queue's own default.
    const auto setting = [&](const char* option, const char* standard) {
        const char* own = cupsGetOption(option, destination->num_options, destination->options);
        return own != nullptr ? std::string(own) : textOf(response, standard);
    };
    ipp_attribute_t* hasColor = attribute(response, "color-supported");
    return {destination->name, findPaper(setting("media", "media-default")),
            (hasColor != nullptr && ippGetBoolean(hasColor, 0) == 0) ||
                setting("print-color-mode", "print-color-mode-default") == "monochrome"};
}

int createJob(const Ticket& ticket) {
    const auto units = [](double points) {
        return static_cast<int>(std::lround(points / pointsPerPwgUnit));
    };
    Options options;
    options.add(CUPS_COPIES, std::to_string(ticket.copies));
    options.add("multiple-document-handling", "separate-documents-collated-copies");
    options.add(CUPS_MEDIA,
                pwgMediaForSize(units(ticket.paper.width), units(ticket.paper.height))->pwg);
    // CUPS must not scale the pages, which are already laid out for the paper.
    options.add("print-scaling", "none");
    if (ticket.isMono) {
        options.add(CUPS_PRINT_COLOR_MODE, CUPS_PRINT_COLOR_MODE_MONOCHROME);
    }
    const int job = cupsCreateJob(connect().get(), ticket.printer.c_str(), ticket.title.c_str(),
                                  options.count, options.list);
    if (job == 0) {
        fail("cannot print on " + ticket.printer);
    }
    return job;
}

void sendDocument(const Ticket& ticket, int job, ByteView pdf) {
    const auto connection = connect();
    const char* printer = ticket.printer.c_str();
    if (cupsStartDocument(connection.get(), printer, job, ticket.title.c_str(), CUPS_FORMAT_PDF,
                          1) == HTTP_STATUS_CONTINUE) {
        cupsWriteRequestData(connection.get(), asText(pdf).data(), pdf.size());
    }
    if (cupsFinishDocument(connection.get(), printer) > IPP_STATUS_OK_EVENTS_COMPLETE) {
        fail("cannot print on " + ticket.printer);
    }
}

bool hasDocument(int job, const std::string& title) {
    const Ipp response = sendRequest(IPP_OP_GET_JOB_ATTRIBUTES, "job-uri",
                                     "ipp://localhost/jobs/" + std::to_string(job));
    if (cupsLastError() > IPP_STATUS_OK_EVENTS_COMPLETE &&
        cupsLastError() != IPP_STATUS_ERROR_NOT_FOUND) {
        fail("cannot ask about job " + std::to_string(job));
    }
    // The title is compared too, because a scheduler that has lost its history reuses job ids.
    return textOf(response, "job-name") == title &&
           ippGetInteger(attribute(response, "job-k-octets"), 0) > 0 &&
           ippGetInteger(attribute(response, "job-state"), 0) != IPP_JSTATE_CANCELED;
}

void cancelIfEmpty(const Ticket& ticket) {
    const auto connection = connect();
    const char* printer = ticket.printer.c_str();
    cups_job_t* jobs = nullptr;
    const int count = cupsGetJobs2(connection.get(), &jobs, printer, 1, CUPS_WHICHJOBS_ACTIVE);
    for (const cups_job_t& job : std::span(jobs, static_cast<std::size_t>(std::max(count, 0)))) {
        if (job.size == 0 && job.title == ticket.title) {
            cupsCancelJob2(connection.get(), printer, job.id, 0);
        }
    }
    cupsFreeJobs(count, jobs);
}

std::map<std::string, std::string> parseOptions(const std::string& text) {
    Options options;
    options.count = cupsParseOptions(text.c_str(), 0, &options.list);
    std::map<std::string, std::string> all;
    for (const cups_option_t& option :
         std::span(options.list, static_cast<std::size_t>(options.count))) {
        all[option.name] = option.value;
    }
    return all;
}

} // namespace

extern "C" const CupsModule relicModule{describe,      createJob,    sendDocument, hasDocument,
                                        cancelIfEmpty, parseOptions, findPaper};

} // namespace relic
