// Large archives and many small ones, of which only a little is read.

#include "tests/bench/bench.h"

#include <fmt/core.h>

#include <random>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;

constexpr int memberCount = 20'000;
constexpr int floppyCount = 1000;
constexpr std::size_t runs = 5;

void shell(const fs::path& folder, const std::string& command) {
    const ProcessResult result = runTool({"env", "-C", folder, "sh", "-ec", command});
    if (result.exitCode != 0) {
        throw std::runtime_error(command + ": " + result.output);
    }
}

/// Noise of seven bits to a byte, which a ZIP deflates and yet hardly shrinks.
std::string noise(std::mt19937_64& random, std::size_t size) {
    std::string bytes;
    while (bytes.size() < size) {
        const std::uint64_t word = random() & 0x7F7F7F7F7F7F7F7F;
        bytes.append(reinterpret_cast<const char*>(&word), sizeof word);
    }
    return bytes;
}

/// Lines of words, as most files on a floppy have.
std::string prose(std::mt19937_64& random, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        text += fmt::format("word{}{}", random() % 1000, random() % 9 == 0 ? "\r\n" : " ");
    }
    return text;
}

std::string memberPath(int number) {
    return fmt::format("D{}/F{}.DAT", number / 100, number);
}

double peakMebibytes(const Installation& product, const Process& relicfs) {
    const DaemonStatus status = product.status();
    double total = mebibytesOf(relicfs.id(), "VmHWM") + mebibytesOf(status.pid, "VmHWM");
    for (const int worker : status.workers) {
        total += mebibytesOf(worker, "VmHWM");
    }
    return total;
}

/// `command` packs the folder `in` into the file `source/big`.
void benchmarkOneMember(Scorecard& card, const std::string& what, std::size_t memberSize,
                        const std::string& command) {
    const TempDir folder;
    std::mt19937_64 random(1);
    for (int number = 0; number < memberCount; ++number) {
        writeFile(folder / "in" / memberPath(number), noise(random, memberSize));
    }
    const std::string member = memberPath(memberCount * 2 / 3);
    const std::string expected = readFile(folder / "in" / member);
    shell(folder / "in", command + "; cd ..; rm -r in; sync big");
    const double peer =
        medianTimeOf([&] { shell(folder.path(), "bsdtar -tf big >/dev/null"); }, runs);
    std::vector<double> reads;
    std::vector<double> starts;
    double memory = 0;
    double cached = 0;
    for (std::size_t run = 0; run < runs; ++run) {
        Installation product;
        product.source = folder.path();
        std::unique_ptr<Process> relicfs;
        starts.push_back(timeOf([&] {
            relicfs = product.mountInForeground();
            product.status();
        }));
        reads.push_back(timeOf([&] {
            if (readFile(product.view / "big.d" / member) != expected) {
                throw std::runtime_error("the member has come out wrong");
            }
        }));
        memory = std::max(memory, peakMebibytes(product, *relicfs));
        cached = static_cast<double>(product.status().cacheBytes) / (1 << 20);
    }
    fmt::print("one member of {} of {} MB: {:.0f} ms, after {:.0f} ms to start the mount and the "
               "daemon; bsdtar -tf {:.0f} ms\n",
               what, file_size(folder / "big") / 1'000'000, median(reads), median(starts), peer);
    card.atMost("first read, against bsdtar -tf", median(reads) / peer, 2);
    card.atMost("MiB of mount, daemon and workers", memory, 100);
    card.atMost("MiB in the cache", cached, 20);
}

/// Fills the folder `disks` with full 360 KiB floppies of 30 files, and `plain` with the same
/// files.
void makeFloppies(const fs::path& folder) {
    std::mt19937_64 random(1);
    for (int disk = 0; disk < floppyCount; ++disk) {
        for (int file = 0; file < 30; ++file) {
            const auto size = static_cast<std::size_t>(3000 + file % 5 * 4096);
            writeFile(folder /
                          fmt::format("plain/{}/{}F{}.DAT", disk, file < 6 ? "SUB/" : "", file),
                      file % 2 == 0 ? prose(random, size) : noise(random, size));
        }
    }
    shell(folder, "mkdir disks; for disk in $(ls plain); do mformat -C -f 360 -i disks/$disk.img; "
                  "mcopy -si disks/$disk.img plain/$disk/* ::; done; sync -f disks");
}

} // namespace

void benchmarkFloppies(Scorecard& card) {
    const TempDir folder;
    makeFloppies(folder.path());
    const auto find = [&folder](const fs::path& top) {
        return timeOf([&] { shell(folder.path(), "find " + top.native() + " >found"); });
    };
    std::vector<double> peer;
    std::vector<double> cold;
    std::vector<double> second;
    std::vector<double> plain;
    double cached = 0;
    for (std::size_t run = 0; run < runs; ++run) {
        peer.push_back(timeOf([&] {
            shell(folder / "disks", "for disk in *; do mdir -/ -i $disk :: >/dev/null; done");
        }));
        plain.push_back(find(folder / "plain"));
        const auto names = std::ranges::count(readFile(folder / "found"), '\n');
        Installation product;
        product.source = folder / "disks";
        product.mount();
        cold.push_back(find(product.view));
        std::this_thread::sleep_for(1500ms);
        second.push_back(find(product.view));
        if (std::ranges::count(readFile(folder / "found"), '\n') != names + floppyCount) {
            throw std::runtime_error("the mount shows other names than the floppies hold");
        }
        cached = static_cast<double>(product.status().cacheBytes);
    }
    fmt::print("find over 1,000 floppies: {:.0f} ms cold and {:.0f} ms again; mdir {:.0f} ms; "
               "unpacked {:.0f} ms\n",
               median(cold), median(second), median(peer), median(plain));
    card.atMost("cold find, against a loop of mdir", median(cold) / median(peer), 1.0 / 3);
    card.atMost("per cent of their size in the cache", 100 * cached / (floppyCount * 360 * 1024),
                5);
    card.atMost("second find, against the unpacked tree", median(second) / median(plain), 5);
}

void benchmarkLargeArchives(Scorecard& card) {
    benchmarkOneMember(card, "a ZIP", 62'000, "zip -qr1 ../big.zip .; mv ../big.zip ../big");
    benchmarkOneMember(card, "an ISO", 32'000, "genisoimage -quiet -R -J -o ../big .");
}

} // namespace relic::test
