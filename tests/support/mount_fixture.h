#pragma once

#include "tests/builders/charts.h"
#include "tests/builders/examples.h"
#include "tests/support/installation.h"

#include <gmock/gmock.h>
#include <sys/stat.h>

namespace relic::test {

/// This fixture is for tests through a real mount. Where nothing can be mounted they are skipped,
/// except in CI, where they fail.
class Mount : public testing::Test, protected Installation {
protected:
    void SetUp() override {
        if (const std::optional<std::string> reason = whyNoMounts()) {
            ASSERT_EQ(std::getenv("CI"), nullptr) << *reason;
            GTEST_SKIP() << *reason;
        }
    }

    void addExamples() const {
        for (const auto& [name, bytes] : examples()) {
            writeFile(source / name, bytes);
        }
    }

    /// Adds graphs named G100, G101 and so on to the source folder.
    void addGraphs(int count) const {
        for (int number = 100; number < 100 + count; ++number) {
            writeFile(source / ("G" + std::to_string(number)), numberedChart(number));
        }
    }

    static struct stat examine(const fs::path& path) {
        struct stat status{};
        checked(lstat(path.c_str(), &status), path.c_str());
        return status;
    }

    /// Opens and reads a file, and returns the errno of a failure, or 0.
    static int errorOfReading(const fs::path& path) {
        try {
            readFile(path);
            return 0;
        } catch (const std::system_error& error) {
            return error.code().value();
        }
    }
};

} // namespace relic::test
