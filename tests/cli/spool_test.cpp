// The hot folder, through a real cupsd.

#include "tests/builders/charts.h"
#include "tests/builders/dbase_builder.h"
#include "tests/support/cups_server.h"
#include "tests/support/samples.h"

#include <fstream>
#include <random>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

class Spool : public testing::Test, protected Installation {
protected:
    Command spool(std::vector<std::string> flags = {}) const {
        flags.insert(flags.begin(), {"spool", source, "--settle", "0.1"});
        return cups.client(command("relic", flags));
    }

    bool arrives(const std::string& path) const {
        return eventually([&] { return exists(source / path); });
    }

    CupsServer cups;
};

TEST_F(Spool, PrintsEveryFormatAndKeepsTheFiles) {
    const Process spooler(spool({"-P", "laser", "-n", "2"}));
    for (const Sample& sample : samples()) {
        writeFile(source / sample.name, sample.bytes);
        const auto page = isPage("a4", sample.text);
        EXPECT_THAT(cups.nextPages(), ElementsAre(page, page)) << sample.name;
        ASSERT_TRUE(arrives("done/" + sample.name));
        EXPECT_EQ(readFile(source / "done" / sample.name), sample.bytes);
    }
    EXPECT_THAT(runAndCapture(spool()).output, HasSubstr("another relic spool"));
}

TEST_F(Spool, ABadFileGoesToFailedWithItsReasonAndNothingIsOverwritten) {
    for (const std::string text : {"first", "second"}) {
        writeFile(source / "A.TXT", unknownFile() + text);
        writeFile(source / "G.PIC", numberedChart(1) + text);
        EXPECT_EQ(runAndCapture(spool({"--once"})).exitCode, 1);
    }
    EXPECT_THAT(namesIn(source / "done"), ElementsAre("G.PIC", "G~2.PIC"));
    EXPECT_EQ(readFile(source / "failed/A.TXT"), unknownFile() + "first");
    EXPECT_EQ(readFile(source / "failed/A~2.TXT"), unknownFile() + "second");
    EXPECT_THAT(readFile(source / "failed/A~2.TXT.reason.txt"),
                testing::ContainsRegex("A.TXT.*format"));
}

TEST_F(Spool, PrintsAnyTextButNotTheSourceOfAPageDescription) {
    writeFile(source / "NOTE", "Two pints, please\r\n\fand some eggs\r\n\x1A");
    writeFile(source / "PAGE", "%!PS\n72 72 moveto showpage\n");
    EXPECT_EQ(runAndCapture(spool({"--once"})).exitCode, 1);
    EXPECT_THAT(cups.nextPages(), ElementsAre(isPage("letter", "Two pints, please"),
                                              isPage("letter", "and some eggs")));
    EXPECT_THAT(namesIn(source / "done"), ElementsAre("NOTE"));
    EXPECT_THAT(namesIn(source / "failed"), ElementsAre("PAGE", "PAGE.reason.txt"));
}

TEST_F(Spool, WarningsAreLogged) {
    DbaseBuilder table(DbaseBuilder::Dbase3Memo, {{"NAME"}, {"NOTE", 'M'}});
    writeFile(source / "A.DBF", table.add({"Ann", "a memo"}).table());
    const ProcessResult result = runAndCapture(spool({"--once"}));
    EXPECT_EQ(result.exitCode, 0);
    EXPECT_THAT(result.output, HasSubstr("A.DBF: warning: the memo file (.DBT) was not found"));
    EXPECT_THAT(cups.nextPages(), ElementsAre(isPage("letter", "Ann")));
}

TEST_F(Spool, AFileThatIsStillOpenWaits) {
    const Process spooler(spool());
    const std::string graph = numberedChart(1);
    std::ofstream slow(source / "A.PIC");
    slow << graph.substr(0, 100) << std::flush;
    for (const int number : {2, 3, 4}) {
        writeFile(source / "B.PIC", numberedChart(number));
        EXPECT_THAT(cups.nextPages(),
                    ElementsAre(isPage("letter", "Graph " + std::to_string(number))));
    }
    EXPECT_TRUE(exists(source / "A.PIC"));
    slow << graph.substr(100);
    slow.close();
    EXPECT_THAT(cups.nextPages(), ElementsAre(isPage("letter", "Graph 1")));
}

TEST_F(Spool, FilesWaitWhileCupsIsDown) {
    cups.stop();
    writeFile(source / "A.PIC", numberedChart(1));
    EXPECT_THAT(runAndCapture(spool({"--once"})).output, HasSubstr("cannot reach CUPS"));
    const Process spooler(spool());
    std::this_thread::sleep_for(700ms);
    EXPECT_TRUE(exists(source / "A.PIC"));
    cups.start();
    EXPECT_THAT(cups.nextPages(), ElementsAre(isPage("letter", "Graph 1")));
}

TEST_F(Spool, WhatAKillLeftIsPrintedOnlyIfCupsNeverGotIt) {
    writeFile(root / "sent", numberedChart(1));
    ASSERT_EQ(cups.run({"lp", "-t", "A.PIC 01", root / "sent"}).exitCode, 0);
    cups.nextJob();
    const fs::path state = source / ".relic-spool/v1";
    writeFile(state / "01/file/A.PIC", numberedChart(1));
    writeFile(state / "01/job", "1 A.PIC 01");
    // Its id has since been given to another job.
    writeFile(state / "02/file/B.PIC", numberedChart(2));
    writeFile(state / "02/job", "1 B.PIC 02");
    EXPECT_EQ(runAndCapture(spool({"--once"})).exitCode, 0);
    EXPECT_THAT(cups.nextPages(), ElementsAre(isPage("letter", "Graph 2")));
    EXPECT_THAT(cups.run({"lpstat", "-W", "all", "-o"}).output, testing::Not(HasSubstr("color-3")));
    EXPECT_THAT(namesIn(source / "done"), ElementsAre("A.PIC", "B.PIC"));
}

TEST_F(Spool, KillsAtRandomMomentsLoseNothingAndRepeatNothing) {
    constexpr std::size_t files = 12;
    std::mt19937 random(7);
    for (std::size_t number = 0; number < files; ++number) {
        writeFile(source / std::to_string(number), numberedChart(static_cast<int>(number)));
        const Process spooler(spool());
        eventually([&] { return !exists(source / std::to_string(number)); });
        std::this_thread::sleep_for(std::chrono::milliseconds(random() % 60));
    }
    EXPECT_EQ(runAndCapture(spool({"--once"})).exitCode, 0);
    EXPECT_EQ(namesIn(source / "done").size(), files);
    EXPECT_TRUE(eventually([&] { return cups.run({"lpstat", "-o"}).output.empty(); }))
        << cups.run({"lpstat", "-l", "-o"}).output;
    EXPECT_EQ(cups.completedJobs(), files) << cups.run({"lpstat", "-l", "-W", "all", "-o"}).output;
}

} // namespace
} // namespace relic::test
