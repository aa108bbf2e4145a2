#include "formats/drawings/os2_met/container.h"
#include "tests/bench/bench.h"
#include "tests/builders/examples.h"
#include "tests/support/installation.h"
#include "tests/support/office.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::test {
namespace {

/// Returns a metafile whose orders are those of `file`, repeated `times` times.
std::string repeated(const std::string& file, int times) {
    Report report;
    const os2_met::Metafile parts = os2_met::readContainer(asBytes(file), {}, report);
    const std::size_t start = parts.orders.fileOffset(0) - 8;
    const std::size_t end = parts.orders.fileOffset(parts.orders.bytes().size());
    std::string out = file.substr(0, start);
    for (int time = 0; time < times; ++time) {
        out += file.substr(start, end - start);
    }
    return out + file.substr(end);
}

void measureGrowth(Scorecard& card, const std::string& tiger) {
    const TempDir folder;
    for (const char* output : {"pdf", "png"}) {
        std::vector<Cost> costs;
        for (const int times : {1, 10, 100}) {
            writeFile(folder / "in", repeated(tiger, times));
            costs.push_back(
                costOf({programPath("relic"), "convert", folder / "in", "--to", output, "-o-"},
                       folder / "out", 3));
            fmt::print("{} tigers to {}: {:.1f} ms, {:.1f} MiB\n", times, output,
                       costs.back().milliseconds, costs.back().mebibytes);
        }
        card.atMost("time of 100 over 10", costs[2].milliseconds / costs[1].milliseconds, 12);
        card.atMost("memory of 100 over 10", costs[2].mebibytes / costs[1].mebibytes, 12);
    }
}

std::optional<std::string> realTiger() {
    if (!sharedDir()) {
        fmt::print("skipped: no corpus in ../shared or $RELIC_SHARED\n");
        return std::nullopt;
    }
    return readFile(*sharedDir() / "corpus/os2-met/prtsamp.met");
}

/// Writes copies of a metafile that differ only in the document's name, and returns their paths.
std::vector<std::string> writeTigers(const fs::path& folder, std::string tiger, int count) {
    std::vector<std::string> paths;
    for (int number = 0; number < count; ++number) {
        paths.push_back(folder / fmt::format("{}.met", number));
        writeFile(paths.back(), tiger.replace(8, 8, fmt::format("{:08}", number)));
    }
    return paths;
}

} // namespace

void benchmarkMetafiles(Scorecard& card) {
    if (const std::optional<std::string> tiger = realTiger()) {
        measureGrowth(card, *tiger);
    }
}

void benchmarkOffice(Scorecard& card) {
    const std::optional<std::string> tiger = realTiger();
    for (const int count : tiger ? std::vector{1, 100} : std::vector<int>()) {
        const TempDir folder;
        std::vector<std::string> ours{programPath("relic"), "convert"};
        std::vector<std::string> theirs = officeConverting(folder.path(), "pdf");
        for (const std::string& path : writeTigers(folder.path(), *tiger, count)) {
            ours.push_back(path);
            theirs.push_back(path);
        }
        ours.insert(ours.end(), {"--to=pdf", count == 1 ? "-o" : "-d", folder / "ours"});
        // LibreOffice's first run creates a profile, so it is not measured.
        runTool(theirs);
        const Cost office = costOf(theirs, folder / "log", 3);
        const Cost relic = costOf(ours, folder / "log", count == 1 ? 101 : 7);
        fmt::print(
            "{} to PDF: {:.1f} ms and {:.1f} MiB; soffice {:.0f} ms and {:.0f} MiB, for {} files\n",
            count, relic.milliseconds, relic.mebibytes, office.milliseconds, office.mebibytes,
            namesIn(folder / "out").size());
        card.atLeast("speed-up", office.milliseconds / relic.milliseconds, count == 1 ? 100 : 15);
        if (count == 1) {
            // The peak is doubled, to count both the program and its worker.
            card.atMost("share of its memory", 2 * relic.mebibytes / office.mebibytes, 0.25);
        }
    }
}

void benchmarkCores(Scorecard& card) {
    const TempDir folder;
    writeTigers(folder / "in", realTiger().value_or(examples().at("SPECIMEN.MET")), 150);
    std::vector<double> ratios;
    for (int round = 0; round < 5; ++round) {
        const auto timeOn = [&](const char* cores) {
            remove_all(folder / "out");
            return timeOf([&] {
                runTool({"taskset", "-c", cores, programPath("relic"), "convert", folder / "in",
                         "-d", folder / "out"});
            });
        };
        ratios.push_back(timeOn("0") / timeOn("0,1"));
    }
    card.atLeast("a batch on two cores over one", median(ratios), 1.8);
}

} // namespace relic::test
