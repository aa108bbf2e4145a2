#include "base/process.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "daemon/client/client.h"

#include <fmt/core.h>

namespace relic {
namespace {

/// Sends a tree's jobs to the daemon as background work. Its tasks block the calling thread.
class BackgroundRunner : public JobRunner {
public:
    explicit BackgroundRunner(Client& client) : client_(client) {}

    Task<Reply> run(const Request& request, const SharedFd& source,
                    const IsAbandoned& /*isAbandoned*/) override {
        Request background = request;
        background.priority = Priority::Background;
        co_return client_.ask(background, source);
    }

private:
    Client& client_;
};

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
    Status worst;
    for (const Output output : opened.siblings.outputs) {
        const Request request{.operation = Operation::Render,
                              .job =
                                  RenderJob{.output = output,
                                            .options = optionsFor(input.entry, arguments.options),
                                            .sourceDamage = opened.source.damage},
                              .priority = Priority::Background,
                              .companion = opened.source.companion};
        const Status status = askOrThrow(client, request, opened.source.file).facts.value().status;
        if (worst.isOk() || status.isDamaged()) {
            worst = status;
        }
    }
    if (worst.isDamaged()) {
        throw std::runtime_error(worst.describe());
    }
    if (!worst.isOk()) {
        batch.note(input, worst.describe());
    }
}

} // namespace

ExitCode warmCache(const WarmArguments& arguments) {
    Client client(Settings::fromEnvironment());
    // A daemon that cannot start is one error, and not one for each file.
    askOrThrow(client, {.operation = Operation::Status});
    BackgroundRunner runner(client);
    Tree tree({runner, arguments.options});
    Batch batch(collectInputs(tree, arguments.inputs), {.verb = "cached",
                                                        .quiet = arguments.quiet,
                                                        .outputs = arguments.outputs,
                                                        .takesNamedText = false});
    // With two requests for each core, no worker waits for its next one.
    return batch.run(2 * coreCount(), [&] {
        batch.work(tree, [&](const Input& input, const OpenedInput& opened) {
            warmFile(client, batch, input, opened, arguments);
            return true;
        });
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
