#include "base/files.h"
#include "daemon/worker/worker.h"
#include "tests/bench/bench.h"
#include "tests/builders/picfile_builder.h"

#include <fmt/core.h>

namespace relic::test {
namespace {

std::string netpbm(const Samples& samples) {
    const bool isColor = samples.channels == 3;
    return fmt::format("{} {} {}{}\n", isColor ? "P6" : "P4", samples.width, samples.rows.size(),
                       isColor ? " 255" : "") +
           encodePixels(isColor ? "dump" : "bitmap", samples);
}

void compare(Scorecard& card, const std::string& name, const std::string& type,
             const Samples& samples, std::size_t runs) {
    const TempDir folder;
    writeFile(folder / "pic", picfileOf(type, samples));
    writeFile(folder / "pnm", netpbm(samples));
    const Cost ours = costOf({programPath("relic"), "convert", folder / "pic", "--to=png", "-o-"},
                             folder / "ours", runs);
    const Cost theirs = costOf({"pnmtopng", folder / "pnm"}, folder / "theirs", runs);
    const auto size = [&folder](const char* file) {
        return static_cast<double>(file_size(folder / file));
    };
    fmt::print("{} ({}): {:.1f} ms and {} bytes; pnmtopng {:.1f} ms and {} bytes\n", name, type,
               ours.milliseconds, size("ours"), theirs.milliseconds, size("theirs"));
    // A running worker is timed too, as the mount uses one. Starting a program takes longer than
    // converting a fax page.
    Worker worker({});
    worker.start();
    const Fd source = sealedFile(asBytes(readFile(folder / "pic")));
    const double running =
        medianTimeOf([&] { worker.run(RenderJob{Output::Png}, source.get()); }, runs);
    card.atLeast("speed-up in a running worker", theirs.milliseconds / running, 5);
    card.atLeast("speed-up of the whole command", theirs.milliseconds / ours.milliseconds, 5);
    card.atMost("size ratio", size("ours") / size("theirs"), 1.3);
    card.atMost("peak MiB", ours.mebibytes, 2 * size("pnm") / (1 << 20) + 40);
}

} // namespace

void benchmarkPictures(Scorecard& card) {
    compare(card, "4096 x 4096 photograph", "runcode", photograph(4096), 1);
    compare(card, "1728 x 2200 fax page", "ccitt-g31", faxPage(), 31);
}

} // namespace relic::test
