#include "base/files.h"
#include "tests/bench/bench.h"
#include "tests/builders/charts.h"
#include "tests/builders/picfile_builder.h"
#include "tests/support/installation.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

constexpr int graphsInFolder = 1000;

double daemonMebibytes(const Installation& product, const std::string& field) {
    const DaemonStatus daemon = product.status();
    double size = mebibytesOf(daemon.pid, field);
    for (const int worker : daemon.workers) {
        size += mebibytesOf(worker, field);
    }
    return size;
}

/// Writes `count` distinct graphs into folders named 0, 1 and so on.
void addGraphs(const fs::path& top, int count) {
    for (int number = 0; number < count; ++number) {
        writeFile(top / fmt::format("{}/G{:06}.PIC", number / graphsInFolder, number),
                  numberedChart(number));
    }
    sync();
    // The pause is needed because the mount checks a file that was just written more thoroughly.
    std::this_thread::sleep_for(100ms);
}

double timeOfListing(const fs::path& folder) {
    return timeOf([&] {
        if (Process({"ls", {"ls", "-lR", folder}}).wait() != 0) {
            throw std::runtime_error("ls failed");
        }
    });
}

/// Returns the median of `count` ratios, each from a pair of consecutive runs, so that changes in
/// the machine's load cancel out.
double medianRatio(int count, const std::function<double()>& ours,
                   const std::function<double()>& theirs) {
    std::vector<double> ratios;
    for (; count > 0; --count) {
        ratios.push_back(ours());
        ratios.back() /= theirs();
    }
    return median(ratios);
}

void measureColdListing(Scorecard& card) {
    std::vector<double> ratios;
    for (int round = 0; round < 3; ++round) {
        Installation product;
        addGraphs(product.source, graphsInFolder);
        product.mount();
        const double cold = timeOfListing(product.view);
        const double batch =
            timeOf([&] { product.relic({"convert", product.source, "-d", product.root / "out"}); });
        fmt::print("1,000 graphs: cold ls -l {:.0f} ms, relic convert {:.0f} ms\n", cold, batch);
        ratios.push_back(cold / batch);
    }
    card.atMost("cold ls -l over relic convert", median(ratios), 1.5);
}

void measureWarmListing(Scorecard& card) {
    Installation product;
    addGraphs(product.source, graphsInFolder);
    const std::unique_ptr<Process> mount = product.mountInForeground();
    const fs::path plain = product.root / "plain";
    runTool({"cp", "-r", product.view, plain});
    for (const auto pause : {0ms, 1500ms}) {
        const auto list = [pause](const fs::path& folder) {
            timeOfListing(folder);
            std::this_thread::sleep_for(pause);
            return timeOfListing(folder);
        };
        card.atMost(
            fmt::format("warm ls -l over the plain folder, {} ms after the last", pause.count()),
            medianRatio(7, [&] { return list(product.view); }, [&] { return list(plain); }), 2.5);
    }
    std::this_thread::sleep_for(3s);
    card.atMost("idle mount, MiB", mebibytesOf(mount->id(), "VmRSS"), 40);
    card.atMost("idle daemon with its workers, MiB", daemonMebibytes(product, "VmRSS"), 40);
}

void measureReading(Scorecard& card) {
    Installation product;
    writeFile(product.source / "photo", picfileOf("dump", photograph(4096)));
    product.mount();
    for (const char* name : {"photo", "photo.png"}) {
        copy_file(product.view / name, product.root / name);
        const auto read = [name](const fs::path& folder) {
            return timeOf([&] { Process({"cat", {"cat", folder / name}}).wait(); });
        };
        card.atMost(
            fmt::format("warm read of {} ({} MiB) over the plain file", name,
                        file_size(product.root / name) >> 20),
            medianRatio(
                41, [&] { return read(product.view); }, [&] { return read(product.root.path()); }),
            1.2);
    }
}

void measureOpening(Scorecard& card) {
    Installation product;
    addGraphs(product.source / "cold", 6 * graphsInFolder);
    constexpr int cached = 20;
    addGraphs(product.source / "warm", cached);
    product.mount();
    runTool({"cp", "-r", product.view / "warm", product.root / "copy"});
    const auto slowestInHundred = [&product] {
        std::vector<double> times;
        for (int count = 0; count < 1500; ++count) {
            const fs::path file =
                product.view / fmt::format("warm/0/G{:06}.PIC.pdf", count % cached);
            times.push_back(timeOf([&] { Fd(checked(open(file.c_str(), O_RDONLY), "open")); }));
            std::this_thread::sleep_for(3ms);
        }
        std::ranges::sort(times);
        return times[times.size() * 99 / 100];
    };
    double idle = slowestInHundred();
    Process crawl({"ls", {"ls", "-lR", product.view / "cold"}});
    const double busy = slowestInHundred();
    if (!isRunning(crawl.id())) {
        throw std::runtime_error("the crawl ended too soon");
    }
    crawl.kill();
    std::this_thread::sleep_for(1s);
    idle = std::min(idle, slowestInHundred());
    fmt::print("99th percentile of opening: {:.2f} ms idle, {:.2f} ms in a crawl\n", idle, busy);
    card.atMost("in a crawl over idle", busy / idle, 5);
}

} // namespace

void benchmarkMount(Scorecard& card) {
    measureColdListing(card);
    measureWarmListing(card);
    measureReading(card);
    measureOpening(card);
}

void benchmarkTree(Scorecard& card) {
    std::vector<double> times;
    for (const int count : {10'000, 100'000}) {
        Installation product;
        addGraphs(product.source, count);
        const std::unique_ptr<Process> mount = product.mountInForeground();
        const pid_t daemon = product.status().pid;
        std::atomic<std::size_t> descriptors = 0;
        {
            const std::jthread watcher([&](const std::stop_token& stop) {
                for (; !stop.stop_requested(); std::this_thread::sleep_for(200ms)) {
                    descriptors = std::max(descriptors.load(),
                                           descriptorsOf(mount->id()) + descriptorsOf(daemon));
                }
            });
            times.push_back(timeOfListing(product.view));
        }
        fmt::print("cold ls -lR of {} graphs: {:.1f} s\n", count, times.back() / 1000);
        card.atMost("peak of mount, daemon and workers, MiB",
                    mebibytesOf(mount->id(), "VmHWM") + daemonMebibytes(product, "VmHWM"), 300);
        card.atMost("most descriptors of mount and daemon", static_cast<double>(descriptors), 200);
    }
    card.atMost("time of ten times the files", times[1] / times[0], 12);
}

} // namespace relic::test
