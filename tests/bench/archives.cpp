#include "tests/bench/bench.h"
#include "tests/builders/archive_builder.h"

#include <fmt/core.h>

#include <random>

namespace relic::test {
namespace {

constexpr int peerSeconds = 90;

/// Makes a tar.gz of `count` text files of about 2 KiB, a hundred to a folder.
fs::path makeArchive(const fs::path& folder, int count) {
    std::minstd_rand random(1);
    std::vector<TarMember> members;
    for (int index = 0; index < count; ++index) {
        std::string text;
        while (text.size() < 2048) {
            text += fmt::format("word{} ", random() % 1000);
        }
        members.push_back({fmt::format("d{}/f{}", index / 100, index), text});
    }
    writeFile(folder / "a.tar", tarOf(members));
    runTool({"gzip", "-f", folder / "a.tar"});
    return folder / "a.tar.gz";
}

/// Reads every file under a folder, and returns false if that failed or timed out.
bool readEverything(const fs::path& folder) {
    return runTool({"timeout", std::to_string(peerSeconds), "sh", "-c",
                    "find $0 -type f -exec cat {} + >/dev/null", folder})
               .exitCode == 0;
}

/// Measures the time from mounting the archive on an empty cache to reading its last byte.
double timeOurs(const fs::path& archive) {
    Installation product;
    return timeOf([&] {
        if (product.tryMount(archive, product.view).exitCode != 0 ||
            !readEverything(product.view)) {
            throw std::runtime_error("cannot read the archive through the mount");
        }
    });
}

} // namespace

void benchmarkArchives(Scorecard& card) {
    const TempDir folder;
    const TempDir peerView;
    const double tenth = timeOurs(makeArchive(folder.path(), 1000));
    const fs::path archive = makeArchive(folder.path(), 10'000);
    const double ours = timeOurs(archive);
    const double unpacking =
        timeOf([&] { runTool({"bsdtar", "-xf", archive, "-C", folder.path()}); });
    bool isFinished = false;
    const double peer = timeOf([&] {
        runTool({"archivemount", "-o", "readonly", archive, peerView.path()});
        isFinished = readEverything(peerView.path());
    });
    runTool({"fusermount3", "-uz", peerView.path()});
    fmt::print("every member of a tar.gz: 1,000 in {:.0f} ms and 10,000 in {:.0f} ms, which is "
               "{:.1f} times bsdtar -x\n",
               tenth, ours, ours / unpacking);
    fmt::print("archivemount {} {:.0f} ms\n", isFinished ? "took" : "was stopped after", peer);
    card.atLeast("speed-up", peer / ours, 10);
    card.atMost("time of ten times the members", ours / tenth, 12);
}

} // namespace relic::test
