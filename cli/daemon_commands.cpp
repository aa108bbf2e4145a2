#include "base/process.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "daemon/client/client.h"

#include <fmt/core.h>

namespace relic {
namespace {

Reply askOrThrow(Client& client, const Request& request, SharedFd source = nullptr) {
    Reply reply = client.ask(request, std::move(source));
    if (reply.failure) {
        throw std::runtime_error(reply.failure->message);
    }
    return reply;
}

std::string mebibytes(std::uint64_t bytes) {
    return fmt::format("{:.1f} MiB", static_cast<double>(bytes) / (1 << 20));
}

void warmFile(Client& client, Batch& batch, const Input& input, const OpenedInput& opened,
              const WarmArguments& arguments) {
    OutputFacts worst{.status = "ok"};
    for (const Output output : opened.outputs) {
        const Request request{.operation = Operation::Render,
                              .recipe = {output, arguments.options},
                              .priority = Priority::Background};
        const OutputFacts facts = askOrThrow(client, request, opened.file).facts.value();
        if (worst.isOk() || facts.isDamaged()) {
            worst = facts;
        }
    }
    if (worst.isDamaged()) {
        throw std::runtime_error(worst.status);
    }
    if (!worst.isOk()) {
        batch.note(input, worst.status);
    }
}

} // namespace

ExitCode warmCache(const WarmArguments& arguments) {
    Client client(Settings::fromEnvironment());
    // A daemon that cannot start is one error, and not one for each file.
    askOrThrow(client, {.operation = Operation::Status});
    const Helper helper = [&](Output output, const SharedFd& source) {
        const Reply reply = askOrThrow(
            client, {0, Operation::Render, {output, arguments.options}, Priority::Background},
            source);
        return Made{reply.file, reply.facts.value().status};
    };
    Batch batch(collectInputs(arguments.inputs, helper),
                {"cached", arguments.quiet, arguments.outputs});
    // Two requests for each core, so that no worker waits for its next one.
    return batch.run(2 * coreCount(), [&] {
        return Batch::Hands{helper, [&](const Input& input, const OpenedInput& opened) {
                                warmFile(client, batch, input, opened, arguments);
                            }};
    });
}

ExitCode showStatus(bool json) {
    Client client(Settings::fromEnvironment());
    const DaemonStatus status = askOrThrow(client, {.operation = Operation::Status}).daemon.value();
    if (json) {
        fmt::print("{}\n", encode(status));
        return Success;
    }
    std::string workers;
    for (const int worker : status.workers) {
        workers += fmt::format(" {}", worker);
    }
    fmt::print("daemon:   relicd {}, pid {}\n", status.version, status.pid);
    fmt::print("workers: {}\n", workers);
    fmt::print("renders:  {}, with {} waiting\n", status.renders, status.queued);
    fmt::print("hits:     {}\n", status.hits);
    fmt::print("cache:    {} of {} in {}\n", mebibytes(status.cacheBytes),
               mebibytes(status.cacheLimit), status.cacheDir);
    fmt::print("sizes:    {} remembered\n", status.rememberedSizes);
    return Success;
}

ExitCode clearCache() {
    Client client(Settings::fromEnvironment());
    askOrThrow(client, {.operation = Operation::ClearCache});
    return Success;
}

} // namespace relic
