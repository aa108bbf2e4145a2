#include "base/files.h"
#include "daemon/worker/worker.h"
#include "tests/bench/bench.h"
#include "tests/builders/paint_builder.h"

#include <fmt/core.h>
#include <sched.h>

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

void benchmarkPcx(Scorecard& card) {
    struct Mode {
        std::size_t width;
        std::size_t height;
        unsigned bits;
        unsigned planes;
    };
    constexpr std::array<Mode, 4> modes{
        {{640, 200, 1, 1}, {320, 200, 2, 1}, {640, 350, 1, 4}, {320, 200, 8, 1}}};
    constexpr std::size_t count = 200;
    const TempDir folder;
    for (std::size_t index = 0; index < count; ++index) {
        const Mode& mode = modes[index % modes.size()];
        const unsigned colors = 1U << mode.bits * mode.planes;
        PcxOptions options{mode.bits, mode.planes};
        for (unsigned color = 0; color < colors; ++color) {
            options.palette.push_back(color * 0x3D5B97 & 0xFFFFFF);
        }
        Samples samples = streaks(mode.width, mode.height, colors);
        std::ranges::rotate(samples.rows,
                            samples.rows.begin() + static_cast<long>(index % mode.height));
        writeFile(folder / "in" / std::to_string(index), pcxOf(samples, options));
    }
    const auto onOneCore = [&](const std::string& script) {
        return costOf({"taskset", "-c", std::to_string(sched_getcpu()), "bash", "-ec",
                       "set -o pipefail; cd $0; rm -rf out; mkdir out; " + script, folder.path(),
                       programPath("relic")},
                      folder / "log", 5)
            .milliseconds;
    };
    const double ours = onOneCore("$1 convert in --to png -d out -q -j 1");
    if (namesIn(folder / "out").size() != count) {
        throw std::runtime_error("relic has passed over some pictures");
    }
    const double theirs =
        onOneCore("for f in in/*; do pcxtoppm -quiet $f | pnmtopng -quiet >out/${f#in/}.png; done");
    fmt::print("{} PCX pictures: {:.0f} ms; pcxtoppm and pnmtopng {:.0f} ms\n", count, ours,
               theirs);
    card.atLeast("speed-up on one core", theirs / ours, 4);
}

} // namespace relic::test
