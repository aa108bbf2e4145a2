#include "base/files.h"
#include "daemon/worker/worker.h"
#include "tests/bench/bench.h"
#include "tests/builders/dbase_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>

namespace relic::test {
namespace {

/// An address book with texts, numbers, a date and a flag. One name in ten is not ASCII.
std::string customers(std::size_t count) {
    DbaseBuilder table(DbaseBuilder::Dbase3,
                       {{"ID", 'N', 8},
                        {"NAME", 'C', 25},
                        {"STREET", 'C', 30},
                        {"CITY", 'C', 20},
                        {"ZIP", 'C', 5},
                        {"BALANCE", 'N', 10, 2},
                        {"SINCE", 'D', 8},
                        {"ACTIVE", 'L', 1}},
                       1);
    std::mt19937 random(16);
    const auto word = [&random] {
        std::string letters(3 + random() % 8, ' ');
        std::ranges::generate(letters, [&] { return static_cast<char>('a' + random() % 26); });
        return letters;
    };
    for (std::size_t number = 1; number <= count; ++number) {
        table.add({fmt::format("{:>8}", number),
                   word() + (number % 10 == 0 ? "\x82, " : ", ") + word(),
                   fmt::format("{} {} Street", random() % 1000, word()), word(),
                   fmt::format("{:05}", random() % 100'000),
                   fmt::format("{:>7}.{:02}", random() % 100'000, random() % 100),
                   fmt::format("19{}{:02}{:02}", 70 + random() % 30, 1 + random() % 12,
                               1 + random() % 28),
                   random() % 2 == 0 ? "T" : "F"});
    }
    return table.table();
}

} // namespace

void benchmarkTables(Scorecard& card) {
    const TempDir folder;
    const fs::path file = folder / "A.DBF";
    const auto ourCost = [&](std::size_t records, const char* output, std::size_t runs) {
        const Cost cost = costOf({programPath("relic"), "convert", file, "--to", output, "-qo-"},
                                 folder / output, runs);
        fmt::print("{} records of {} MB to {}: {:.0f} ms, {:.0f} MiB\n", records,
                   file_size(file) / 1'000'000, output, cost.milliseconds, cost.mebibytes);
        return cost;
    };
    const auto checkLines = [](const fs::path& output, std::size_t expected) {
        if (std::cmp_not_equal(std::ranges::count(readFile(output), '\n'), expected)) {
            throw std::runtime_error(output.native() + " lacks records");
        }
    };
    constexpr std::size_t records = 100'000;
    writeFile(file, customers(records));
    const Cost one = ourCost(records, "csv", 15);
    const Cost theirs = costOf({"dbview", "--browse", "--trim", file}, folder / "dbview", 15);
    checkLines(folder / "csv", records + 1);
    checkLines(folder / "dbview", records);
    fmt::print("dbview: {:.0f} ms\n", theirs.milliseconds);
    card.atMost("time against dbview", one.milliseconds / theirs.milliseconds, 1);
    // A running worker is timed too, as the mount uses one.
    Worker worker({});
    worker.start();
    const Fd source = sealedFile(asBytes(readFile(file)));
    const double running = medianTimeOf([&] { worker.run(RenderJob{Output::Csv}, source.get()); });
    card.atMost("the same in a running worker", running / theirs.milliseconds, 1);
    ourCost(records, "pdf", 3);
    ourCost(records, "png", 3);

    writeFile(file, customers(10 * records));
    const Cost ten = ourCost(10 * records, "csv", 5);
    checkLines(folder / "csv", 10 * records + 1);
    card.atMost("time of ten times the records", ten.milliseconds / one.milliseconds, 12);
    card.atMost("memory of ten times the records", ten.mebibytes / one.mebibytes, 12);
}

} // namespace relic::test
