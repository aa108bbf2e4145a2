#include "daemon/worker/messages.h"
#include "formats/registry.h"
#include "tests/fuzz/archive_target.h"
#include "tests/fuzz/targets.h"

namespace relic::test {
namespace {

/// Decodes the bytes as every message that crosses a socket. A message that is accepted must come
/// through a second round trip unchanged.
void decodeMessages(ByteView bytes) {
    const auto roundTrip = [bytes](auto read) {
        std::string once;
        try {
            once = encode(read(asText(bytes)));
        } catch (const std::exception&) {
            return;
        }
        if (encode(read(once)) != once) {
            throw std::logic_error("this message changes: " + once);
        }
    };
    roundTrip(decodeRequest);
    roundTrip(decodeReply);
    roundTrip(decodeWorkerRequest);
    roundTrip(decodeResult);
    try {
        indexOf(bytes).childrenOf(0);
    } catch (const std::runtime_error&) {
        // A malformed index is refused with this error.
    }
}

Seeds messages() {
    const RenderOptions options{.dpi = 300, .paper = Paper{300, 400}, .charset = "cp850"};
    const Status status(Problem{"d", 7}, {{"w"}});
    const RenderJob render{Output::Png, options, true, findFormat("lucid")};
    return {
        encode(Request{1, Operation::Render, render}),
        encode(Request{1, Operation::Measure, ListJob{"cp866"}}),
        encode(Reply{1, Failure{"x"}, OutputFacts{1, 2, status}, DaemonStatus{"1", 2, {3}}}),
        encode(WorkerRequest{render, "x"}),
        encode(WorkerRequest{PrintJob{options}}),
        encode(JobResult{Failure{"x"}, status, findFormat("zip")}),
        std::string(asText(encodeIndex({{.status = status}, {1, 0, "a", MemberKind::File}}, 0)))};
}

const RegisterFuzzTarget target({"protocol", decodeMessages, messages});

} // namespace
} // namespace relic::test
