#include "daemon/worker/messages.h"
#include "formats/registry.h"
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
}

Seeds messages() {
    const RenderOptions options{.dpi = 300, .paper = Paper{300, 400}, .charset = "cp850"};
    const Status status(Problem{"d", 7}, {{"w"}});
    const RenderJob render{Output::Png, options, true, findFormat("lucid"), Problem{"s"}};
    const ArchiveJob nested{{{{1, 2}, {Extent::hole, 3}}, {{0, 4, 2352}}}};
    const Packing packing{findFormat("zip"), 1, 2, 3, 4, 5, 6, true};
    return {encode(Request{1, Operation::Render, render}),
            encode(Request{1, Operation::Measure, BundleJob{"cp866"}}),
            encode(Request{1, Operation::Render, ListJob{nested, "cp866"}}),
            encode(Request{1, Operation::Render, ExpandJob{nested, packing}}),
            encode(Request{1, Operation::Render,
                           IdentifyMembersJob{nested, {{{{7, 8}}}, {{}, packing}}}}),
            encode(Reply{1, Failure{"x"}, OutputFacts{1, 2, status}, DaemonStatus{"1", 2, {3}}}),
            encode(WorkerRequest{render, "x"}),
            encode(WorkerRequest{PrintJob{options}}),
            encode(JobResult{Failure{"x"}, status, findFormat("zip")})};
}

const RegisterFuzzTarget target({"protocol", decodeMessages, messages});

} // namespace
} // namespace relic::test
