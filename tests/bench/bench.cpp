// Measures the product against its targets, each as a ratio or a size within this one run.
// Usage: relic_bench [PART...]. Without parts it runs them all.

#include "tests/bench/bench.h"

#include "daemon/worker/worker_main.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>

namespace relic::test {

void Scorecard::atLeast(const std::string& what, double value, double target) {
    note(what, value, "at least", target, value >= target);
}

void Scorecard::atMost(const std::string& what, double value, double target) {
    note(what, value, "at most", target, value <= target);
}

void Scorecard::note(const std::string& what, double value, const char* bound, double target,
                     bool isMet) {
    fmt::print("  {}: {:.2f} ({} {:g}) {}\n", what, value, bound, target, isMet ? "met" : "MISSED");
    isAllMet_ = isAllMet_ && isMet;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double timeOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
        .count();
}

double medianTimeOf(const std::function<void()>& work, std::size_t runs) {
    std::vector<double> times(runs);
    std::ranges::generate(times, [&work] { return timeOf(work); });
    return median(times);
}

// A child's peak memory starts at its parent's, so the small program `time` measures it.
Cost costOf(const std::vector<std::string>& words, const fs::path& output, std::size_t runs) {
    const auto run = [&output](const std::vector<std::string>& line) {
        const Fd file(open(output.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
        if (Process({line.front(), line, {{STDOUT_FILENO, file.get()}}}).wait() != 0) {
            throw std::runtime_error(line.front() + " failed");
        }
    };
    const TempDir folder;
    std::vector<std::string> measured{"time", "-f", "%M", "-o", folder / "peak"};
    measured.insert(measured.end(), words.begin(), words.end());
    run(measured);
    return {medianTimeOf([&] { run(words); }, runs), std::stod(readFile(folder / "peak")) / 1024};
}

} // namespace relic::test

int main(int argc, char** argv) {
    using namespace relic::test;
    relic::becomeWorkerIfAsked({argv, argv + argc});
    const std::vector<std::pair<std::string_view, void (*)(Scorecard&)>> parts{
        {"graphs", benchmarkGraphs},
        {"metafiles", benchmarkMetafiles},
        {"pictures", benchmarkPictures},
        {"archives", benchmarkArchives},
        {"large", benchmarkLargeArchives},
        {"floppies", benchmarkFloppies},
        {"worksheets", benchmarkWorksheets},
        {"office", benchmarkOffice},
        {"texts", benchmarkTexts},
        {"tables", benchmarkTables},
        {"pcx", benchmarkPcx},
        {"cores", benchmarkCores},
        {"mount", benchmarkMount},
        {"tree", benchmarkTree}};
    for (const std::string_view word : std::span(argv + 1, argv + argc)) {
        if (std::ranges::none_of(parts, [word](const auto& part) { return part.first == word; })) {
            fmt::print(stderr, "relic_bench: there is no part '{}'\n", word);
            return 2;
        }
    }
    Scorecard card;
    for (const auto& [name, run] : parts) {
        if (argc == 1 || std::find(argv + 1, argv + argc, name) != argv + argc) {
            fmt::print("\n== {}\n", name);
            run(card);
        }
    }
    return card.isAllMet() ? 0 : 1;
}
