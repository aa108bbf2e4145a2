#include "base/module.h"
#include "base/module_files.h"
#include "daemon/worker/worker.h"
#include "render/identity.h"
#include "tests/support/installation.h"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <regex>
#include <set>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;

/// Lists the real paths of the libraries that the loader itself gives a module.
std::set<fs::path> librariesByLdd(const fs::path& module) {
    const std::string listing = runTool({"ldd", module}).output;
    const std::regex path(R"(\s(/.*) \(0x)");
    std::set<fs::path> libraries;
    for (std::sregex_iterator match(listing.begin(), listing.end(), path), end; match != end;
         ++match) {
        libraries.insert(fs::canonical(match->str(1)));
    }
    return libraries;
}

std::set<fs::path> usableFiles(const ModuleFiles& modules) {
    std::set<fs::path> files;
    for (const ModuleFile& file : modules.files()) {
        if (file.problem.empty()) {
            files.insert(fs::canonical(file.path));
        }
    }
    return files;
}

std::vector<std::string> problemsOf(const ModuleFiles& modules) {
    std::vector<std::string> problems;
    for (const ModuleFile& file : modules.files()) {
        if (!file.problem.empty()) {
            problems.push_back(fs::path(file.path).filename().native() + " " + file.problem);
        }
    }
    return problems;
}

/// Returns the identity of a new worker that has `libraryPath` as its LD_LIBRARY_PATH.
std::string identityOfWorker(const fs::path& libraryPath) {
    const char* old = std::getenv("LD_LIBRARY_PATH");
    const std::string before = old != nullptr ? old : "";
    setenv("LD_LIBRARY_PATH", (libraryPath.native() + (before.empty() ? "" : ":") + before).c_str(),
           1);
    std::string identity;
    Worker({.onStart = [&identity](const WorkerHello& hello) {
        identity = hello.identity;
    }}).start();
    setenv("LD_LIBRARY_PATH", before.c_str(), 1);
    return identity;
}

TEST(Identity, FollowsALibraryThatAModuleLoadsIndirectly) {
    const TempDir folder;
    const std::string listing = runTool({"ldd", moduleFolder() / "wps.so"}).output;
    std::smatch zlib;
    ASSERT_TRUE(std::regex_search(listing, zlib, std::regex(R"((libz\.so\S*) => (\S+))")));
    const fs::path copy = folder / zlib.str(1);
    fs::copy_file(zlib.str(2), copy);
    const std::string before = identityOfWorker(folder.path());
    EXPECT_EQ(identityOfWorker(folder.path()), before);
    last_write_time(copy, last_write_time(copy) - 1h);
    EXPECT_NE(identityOfWorker(folder.path()), before);
}

TEST(Identity, LeavesOutTheLibrariesThatShapeNoOutput) {
    EXPECT_THAT(rendererIdentity(), HasSubstr("\nlibarchive.so"));
    EXPECT_THAT(rendererIdentity(), Not(HasSubstr("libcups")));
}

TEST(Identity, IsKnownWithoutAFreeDescriptor) {
    const std::string before = rendererIdentity();
    EXPECT_EXIT(
        {
            const rlimit none{};
            _exit(setrlimit(RLIMIT_NOFILE, &none) == 0 && rendererIdentity() == before ? 0 : 1);
        },
        testing::ExitedWithCode(0), "");
}

TEST(ModuleFiles, HoldEveryLibraryThatTheLoaderGivesTheRealModules) {
    const ModuleFiles modules(moduleFolder());
    EXPECT_THAT(problemsOf(modules), testing::IsEmpty());
    for (const fs::path& module : fs::directory_iterator(moduleFolder())) {
        const std::set<fs::path> libraries = librariesByLdd(module);
        EXPECT_GT(libraries.size(), 3) << module;
        EXPECT_THAT(usableFiles(modules), IsSupersetOf(libraries)) << module;
    }
}

/// A module that no list names, which needs libouter, which needs libinner.
class NewModule : public testing::Test {
protected:
    NewModule() {
        link("lib/libinner.so.1", {});
        link("lib/libouter.so.1", {lib / "libinner.so.1", "-Wl,-rpath,$ORIGIN"});
        link("modules/new.so", {lib / "libouter.so.1", "-Wl,-rpath,${ORIGIN}/../lib"});
    }

    /// Makes an empty shared object whose soname is its file name.
    void link(const fs::path& name, std::vector<std::string> words) const {
        create_directories((root / name).parent_path());
        words.insert(words.begin(), {"c++", "-shared", "-nostdlib", "-o", root / name,
                                     "-Wl,--no-as-needed,-soname," + name.filename().native(), "-x",
                                     "assembler", "/dev/null", "-x", "none"});
        const ProcessResult result = runTool(words);
        ASSERT_EQ(result.exitCode, 0) << result.output;
    }

    TempDir root;
    fs::path lib = canonical(root.path()) / "lib";
    fs::path folder = root / "modules";
};

TEST_F(NewModule, IsFollowedThroughAChangeOfSoname) {
    const ModuleFiles before(folder);
    EXPECT_THAT(usableFiles(before), Contains(lib / "libinner.so.1"));
    EXPECT_TRUE(before.isCurrent());
    link("lib/libinner.so.2", {});
    link("lib/libouter.so.1", {lib / "libinner.so.2", "-Wl,-rpath,$ORIGIN"});
    EXPECT_FALSE(before.isCurrent());
    const ModuleFiles after(folder);
    EXPECT_THAT(usableFiles(after), Contains(lib / "libinner.so.2"));
    EXPECT_THAT(usableFiles(after), Not(Contains(lib / "libinner.so.1")));
    last_write_time(lib / "libinner.so.2", last_write_time(lib / "libinner.so.2") - 1h);
    EXPECT_FALSE(after.isCurrent());
}

TEST_F(NewModule, PassesItsRpathOnButNotItsRunpath) {
    link("lib/libouter.so.1", {lib / "libinner.so.1"});
    link("modules/new.so",
         {lib / "libouter.so.1", "-Wl,--enable-new-dtags,-rpath," + lib.native()});
    EXPECT_THAT(problemsOf(ModuleFiles(folder)), testing::ElementsAre("libinner.so.1 is missing"));
    link("modules/new.so",
         {lib / "libouter.so.1", "-Wl,--disable-new-dtags,-rpath," + lib.native()});
    EXPECT_THAT(usableFiles(ModuleFiles(folder)), Contains(lib / "libinner.so.1"));
}

TEST_F(NewModule, HasEveryBuildOfALibraryFollowed) {
    link("lib/glibc-hwcaps/x86-64-v2/libinner.so.1", {});
    EXPECT_THAT(
        usableFiles(ModuleFiles(folder)),
        IsSupersetOf({lib / "libinner.so.1", lib / "glibc-hwcaps/x86-64-v2/libinner.so.1"}));
}

TEST_F(NewModule, HasALibraryThatOnlyTheLoaderFindsFollowed) {
    // The loader alone knows what $LIB stands for, so each of its usual values leads to the files.
    for (const char* value : {"lib64", "lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu"}) {
        create_directory_symlink(lib, root / value);
    }
    link("modules/new.so", {lib / "libouter.so.1", "-Wl,-rpath,$ORIGIN/../$LIB"});
    EXPECT_THAT(usableFiles(ModuleFiles(folder)),
                IsSupersetOf({lib / "libouter.so.1", lib / "libinner.so.1"}));
}

TEST_F(NewModule, HasEveryUnusableFileNamed) {
    rename(lib / "libinner.so.1", root / "aside");
    writeFile(folder / "cut.so", readFile(folder / "new.so").substr(0, 100));
    create_symlink("nowhere", folder / "dangling.so");
    const ModuleFiles modules(folder);
    EXPECT_THAT(problemsOf(modules), testing::ElementsAre("cut.so is not a readable module",
                                                          "dangling.so is not a readable module",
                                                          "libinner.so.1 is missing"));
    EXPECT_TRUE(modules.isCurrent());
    rename(root / "aside", lib / "libinner.so.1");
    EXPECT_FALSE(modules.isCurrent());
}

TEST_F(NewModule, IsNotTakenForMissingWhenOpeningFailsForAnotherReason) {
    const auto searchWithoutDescriptors = [this] {
        const rlimit none{};
        setrlimit(RLIMIT_NOFILE, &none);
        try {
            const ModuleFiles modules(folder);
        } catch (const std::system_error&) {
            _exit(0);
        }
        _exit(1);
    };
    EXPECT_EXIT(searchWithoutDescriptors(), testing::ExitedWithCode(0), "");
}

} // namespace
} // namespace relic::test
