#pragma once

#include "tests/support/installation.h"

namespace relic::test {

/// Prints each figure beside its target.
class Scorecard {
public:
    void atLeast(const std::string& what, double value, double target);
    void atMost(const std::string& what, double value, double target);
    bool isAllMet() const { return isAllMet_; }

private:
    void note(const std::string& what, double value, const char* bound, double target, bool isMet);

    bool isAllMet_ = true;
};

double median(std::vector<double> values);

/// Returns the time that `work` takes, in milliseconds.
double timeOf(const std::function<void()>& work);
double medianTimeOf(const std::function<void()>& work, std::size_t runs = 15);

struct Cost {
    double milliseconds;
    /// The memory figure is the peak of the program's largest process.
    double mebibytes;
};

/// Runs a program, which must succeed, and returns the median time of whole runs and the peak
/// memory. The program's standard output goes to `output`.
Cost costOf(const std::vector<std::string>& words, const fs::path& output, std::size_t runs);

void benchmarkGraphs(Scorecard& card);
void benchmarkMetafiles(Scorecard& card);
void benchmarkPictures(Scorecard& card);
void benchmarkArchives(Scorecard& card);
void benchmarkLargeArchives(Scorecard& card);
void benchmarkFloppies(Scorecard& card);
void benchmarkWorksheets(Scorecard& card);
void benchmarkOffice(Scorecard& card);
void benchmarkTexts(Scorecard& card);
void benchmarkTables(Scorecard& card);
void benchmarkPcx(Scorecard& card);
void benchmarkCores(Scorecard& card);
void benchmarkMount(Scorecard& card);
void benchmarkTree(Scorecard& card);

} // namespace relic::test
