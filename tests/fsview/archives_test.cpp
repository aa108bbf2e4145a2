#include "base/files.h"
#include "tests/builders/archive_builder.h"
#include "tests/support/archives.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/xattr.h>

#include <csignal>
#include <future>
#include <numeric>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

class MountedArchive : public Mount {
protected:
    /// Waits until the files that have been written count as settled, and mounts them.
    void settleAndMount(const std::string& options = "") {
        std::this_thread::sleep_for(100ms);
        mount(options);
    }

    static int errorOfReadingAt(const Fd& file, std::uint64_t offset) {
        try {
            readAt(file.get(), offset, 1);
            return 0;
        } catch (const std::system_error& error) {
            return error.code().value();
        }
    }

    std::mt19937 random{1};
    const std::string graph = numberedChart(1);
    const std::string zip = zipOf({{"SUB\\G.PIC", graph, 6}, {"README", "words", 1}});
};

TEST_F(MountedArchive, AGraphInAZipInATarGzHasItsSiblings) {
    writeFile(
        source / "a.tgz",
        gzipOf(tarOf({{"in/OLD.ZIP", zip}, {"link", "in/OLD.ZIP", '2'}, {"g.gz", gzipOf(graph)}})));
    writeFile(root / "G", graph);
    fs::permissions(source / "a.tgz", fs::perms(0750));
    mount();
    const fs::path inner = view / "a.tgz.d/in/OLD.ZIP.d";
    EXPECT_EQ(readFile(inner / "SUB/G.PIC.pdf"), convert(root / "G", "pdf"));
    EXPECT_EQ(readFile(view / "a.tgz.d/g.gz.png"), convert(root / "G", "png"));
    EXPECT_EQ(readFile(inner / "README"), "words");
    EXPECT_EQ(readFile(view / "a.tgz.d/link"), zip);
    EXPECT_EQ(examine(inner).st_mode, S_IFDIR | 0750);
    EXPECT_EQ(examine(inner / "README").st_mode, S_IFREG | 0640);
    EXPECT_EQ(examine(view / "a.tgz.d/g.gz").st_mtime, 600'000'000);
    EXPECT_EQ(runTool({"tar", "-C", view, "-cf", root / "all.tar", "."}).output, "");

    EXPECT_EQ(convert(source / "a.tgz.d/in/OLD.ZIP.d/SUB/G.PIC", "pdf"),
              convert(root / "G", "pdf"));
    EXPECT_THAT(relic({"info", source / "a.tgz.d/in/OLD.ZIP", "--dump"}).output,
                HasSubstr("SUB/G.PIC, "));
    EXPECT_EQ(relic({"convert", source, "-d", root / "out"}).exitCode, 0);
    EXPECT_EQ(readFile(root / "out/a.tgz.d/in/OLD.ZIP.d/SUB/G.PIC.pdf"),
              readFile(inner / "SUB/G.PIC.pdf"));
}

TEST_F(MountedArchive, ListingUnpacksNothingAndWarmUnpacksOnce) {
    writeFile(source / "a.zip", zip);
    writeFile(source / "b.tgz", gzipOf(tarOf({{"x", "1"}})));
    writeFile(source / "g.gz", gzipOf(graph));
    writeFile(source / "text.gz", gzipOf("words"));
    mount("formats=pdf");
    EXPECT_THAT(namesIn(view), ElementsAre("a.zip", "a.zip.d", "b.tgz", "b.tgz.d", "g.gz",
                                           "g.gz.pdf", "text.gz", "text.gz.d"));
    EXPECT_TRUE(is_directory(view / "a.zip.d"));
    EXPECT_EQ(status().renders, 0);
    EXPECT_EQ(relic({"warm", source, "--to", "pdf"}).exitCode, 0);
    EXPECT_EQ(status().renders, 5);
    EXPECT_EQ(runTool({"cp", "-r", view, root / "copy"}).exitCode, 0);
    EXPECT_EQ(status().renders, 5);
    EXPECT_EQ(readFile(root / "copy/b.tgz.d/x"), "1");
}

TEST_F(MountedArchive, ItCanBeTheSourceAndChangesShow) {
    writeFile(root / "a.tgz", gzipOf(tarOf({{"one", "1"}})));
    ASSERT_EQ(tryMount(root / "a.tgz", view).exitCode, 0);
    EXPECT_EQ(readFile(view / "one"), "1");
    writeFile(root / "new", zip);
    fs::rename(root / "new", root / "a.tgz");
    EXPECT_TRUE(eventually([this] { return !exists(view / "one"); }));
    EXPECT_THAT(namesIn(view), ElementsAre("README", "SUB"));

    writeFile(root / "g.gz", gzipOf(graph));
    EXPECT_THAT(tryMount(root / "g.gz", source).output,
                HasSubstr("neither a folder nor an archive"));
}

TEST_F(MountedArchive, ABadMemberGivesAnErrorWithItsCause) {
    writeFile(source / "a.zip", zipOf({{"LOCKED", graph, 0, 1}, {"OPEN", graph}}));
    mount("formats=pdf");
    EXPECT_THAT(namesIn(view / "a.zip.d"), ElementsAre("LOCKED", "OPEN", "OPEN.pdf"));
    EXPECT_EQ(errorOfReading(view / "a.zip.d/LOCKED"), EIO);
    EXPECT_EQ(statusOf(view / "a.zip.d/LOCKED"), "damaged: it is encrypted");
    EXPECT_EQ(statusOf(view / "a.zip.d"), "ok");
    EXPECT_THAT(log(), HasSubstr("a.zip.d/LOCKED: damaged: it is encrypted"));
    const ProcessResult result = relic({"convert", source / "a.zip", "-d", root / "out"});
    EXPECT_EQ(result.exitCode, 1);
    EXPECT_THAT(result.output, HasSubstr("a.zip.d/LOCKED: damaged: it is encrypted"));
    EXPECT_TRUE(exists(root / "out/a.zip.d/OPEN.pdf"));
}

TEST_F(MountedArchive, NestingEndsAtItsLimit) {
    std::string nested = zip;
    fs::path path = "z.d";
    for (int depth = 0; depth < 8; ++depth) {
        nested = zipOf({{"z", nested}});
        path /= "z.d";
    }
    writeFile(source / "z", nested);
    mount();
    EXPECT_THAT(readFile(view / path / "DAMAGED-ARCHIVE.txt"),
                HasSubstr("nested past the limit of 8"));
    EXPECT_THAT(relic({"convert", source, "-d", root / "out"}).output,
                HasSubstr("nested past the limit of 8"));
}

TEST_F(MountedArchive, ManyOutlastTheShelfAndATinyCache) {
    settings.cacheSize = 1000;
    for (int number = 0; number < 100; ++number) {
        writeFile(source / std::to_string(number),
                  zipOf({{"in", zipOf({{"N", std::to_string(number)}})}}));
    }
    mount();
    for (int turn = 0; turn < 200; ++turn) {
        const std::string number = std::to_string(turn % 100);
        ASSERT_EQ(readFile(view / (number + ".d/in.d/N")), number);
    }
    EXPECT_LE(status().cacheBytes, 1000);
}

TEST_F(MountedArchive, OneThatIsSlowToUnpackStallsNothingElse) {
    writeFile(source / "a.zip", zip);
    writeFile(source / "plain", "words");
    mount();
    const std::vector<int> workers = status().workers;
    std::ranges::for_each(workers, freeze);
    auto member = std::async([this] { return readFile(view / "a.zip.d/README"); });
    ASSERT_TRUE(eventually([this] { return isRendering(); }));
    EXPECT_EQ(readFile(view / "plain"), "words");
    for (const int worker : workers) {
        kill(worker, SIGKILL);
    }
    EXPECT_EQ(member.get(), "words");
}

TEST_F(MountedArchive, StoredMembersAreReadInPlaceAndACompressedOneIsExpandedAlone) {
    const FileTree files{{"A", randomContent(random, 300'000)},
                         {"B", randomContent(random, 300'000)}};
    const std::vector<std::string> commands{
        "tar -cf ../out *", "zip -q0 ../o.zip * && mv ../o.zip ../out",
        "genisoimage -quiet -o ../out .", "mformat -C -f 720 -i ../out && mcopy -i ../out * ::"};
    std::vector<TarMember> stored;
    stored.reserve(commands.size());
    for (const std::string& command : commands) {
        stored.push_back({std::to_string(stored.size()), madeBy(command, files)});
    }
    writeFile(source / "all.tar", tarOf(stored));
    writeFile(source / "deflated", madeBy("zip -q ../o.zip * && mv ../o.zip ../out", files));
    settleAndMount();
    for (const TarMember& archive : stored) {
        for (const auto& [name, content] : files) {
            EXPECT_TRUE(readFile(view / "all.tar.d" / (archive.name + ".d") / name) == content);
        }
    }
    EXPECT_THAT(namesIn(view / "deflated.d"), ElementsAre("A", "B"));
    EXPECT_EQ(statusOf(view / "deflated.d/A"), "ok");
    const std::uint64_t indexes = status().cacheBytes;
    EXPECT_LT(indexes, 2000);
    EXPECT_TRUE(readFile(view / "deflated.d/B") == files.at("B"));
    EXPECT_EQ(status().cacheBytes, indexes + files.at("B").size());
}

TEST_F(MountedArchive, OneOfManyGigabytesOpensAtOnce) {
    constexpr off_t size = off_t{7} << 30;
    std::string header = tarOf({{"HUGE", ""}}).substr(0, 512);
    header.replace(124, 11, fmt::format("{:011o}", size)).replace(148, 6, 6, ' ');
    const unsigned sum = std::accumulate(asBytes(header).begin(), asBytes(header).end(), 0U);
    writeFile(source / "a.tar", header.replace(148, 6, fmt::format("{:06o}", sum)));
    const Fd file(open((source / "a.tar").c_str(), O_WRONLY | O_CLOEXEC));
    lseek(file.get(), 512 + size - 3, SEEK_SET);
    writeAll(file.get(), asBytes("end" + tarOf({{"in.zip", zip}})));
    mount();
    EXPECT_EQ(readFile(view / "a.tar.d/in.zip.d/README"), "words");
    const Fd huge = openToRead(AT_FDCWD, (view / "a.tar.d/HUGE").c_str());
    EXPECT_EQ(asText(readAt(huge.get(), size - 3, 10)), "end");
    EXPECT_LT(status().cacheBytes, 1000);
    EXPECT_THAT(relic({"info", source / "a.tar"}).output, testing::ContainsRegex("members: +2"));
    EXPECT_THAT(relic({"convert", source / "a.tar", "-d", root / "out"}).output,
                HasSubstr("1 converted, 0 failed"));
}

TEST_F(MountedArchive, ASolidOneIsUnpackedToDiskAndNotToMemory) {
    constexpr std::uint64_t size = 200 << 20;
    writeFile(
        source / "a.tar.zst",
        madeBy("truncate -s 200M A && echo end >B && bsdtar --zstd --format ustar -cf ../out A B",
               {}));
    for (const bool fits : {true, false}) {
        settings.cacheSize = fits ? 2 * size : size / 2;
        settleAndMount();
        std::map<int, double> before;
        for (const int process : status().workers) {
            before[process] = mebibytesOf(process, "VmHWM");
        }
        before[status().pid] = mebibytesOf(status().pid, "VmHWM");
        EXPECT_EQ(readFile(view / "a.tar.zst.d/B"), "end\n");
        EXPECT_EQ(file_size(view / "a.tar.zst.d/A"), size);
        EXPECT_EQ(status().cacheBytes > size, fits);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
        for (const auto& [process, mebibytes] : before) {
            EXPECT_LT(mebibytesOf(process, "VmHWM"), mebibytes + 50);
        }
#endif
        unmount();
        stopDaemon(SIGTERM);
    }
}

TEST_F(MountedArchive, MembersOfALargeOneAreIdentifiedAFolderAtATime) {
    std::vector<ZipMember> members{{"few/G", graph, 1}, {"few/g.gz", gzipOf(graph)}};
    for (int number = 0; number < 2100; ++number) {
        members.push_back({fmt::format("many/{}", number), number % 700 == 0 ? graph : "text"});
    }
    writeFile(source / "a.zip", zipOf(members));
    settleAndMount("formats=pdf");
    EXPECT_THAT(namesIn(view / "a.zip.d/few"), ElementsAre("G", "G.pdf", "g.gz", "g.gz.pdf"));
    // The cache has the index, and the formats in that folder.
    EXPECT_EQ(status().rememberedSizes, 2);
    EXPECT_TRUE(exists(view / "a.zip.d/many/700.pdf"));
    EXPECT_FALSE(exists(view / "a.zip.d/many/701.pdf"));
    // It has gained one batch of formats, the check of one member, and its PDF.
    EXPECT_EQ(status().rememberedSizes, 5);
    EXPECT_EQ(namesIn(view / "a.zip.d/many").size(), 2103);
    EXPECT_THAT(relic({"convert", source, "--to", "pdf", "-d", root / "out"}).output,
                HasSubstr("5 converted, 0 failed"));
}

TEST_F(MountedArchive, AMemberThatFailsItsCheckSaysSoAndItsSiblingsShowANotice) {
    const std::string inner = tarOf({{"X", "unchecked"}});
    std::string spoiled = zipOf({{"G", graph}, {"T", "some text"}, {"in.tar", inner}});
    spoiled[spoiled.find(graph) + graph.size() - 3] ^= 1;
    spoiled[spoiled.find("some text")] = 'S';
    spoiled[spoiled.find("unchecked")] = 'U';
    writeFile(source / "a.zip", spoiled);
    settleAndMount("formats=pdf");
    const fs::path top = view / "a.zip.d";
    for (const char* name : {"G", "T", "in.tar"}) {
        EXPECT_EQ(errorOfReading(top / name), EIO);
        EXPECT_GT(listxattr((top / name).c_str(), nullptr, 0), 0);
        EXPECT_THAT(statusOf(top / name), testing::ContainsRegex("^damaged: .*CRC"));
    }
    EXPECT_THAT(log(), HasSubstr("a.zip.d/T: damaged: "));
    EXPECT_THAT(statusOf(top / "G.pdf"), testing::ContainsRegex("^damaged: .*CRC"));
    EXPECT_THAT(pdfText(readFile(top / "G.pdf")), HasSubstr("CRC"));
    EXPECT_THAT(namesIn(top / "in.tar.d"), ElementsAre("DAMAGED-ARCHIVE.txt"));
    EXPECT_THAT(relic({"convert", source, "-d", root / "out"}).output,
                HasSubstr("0 converted, 3 failed"));
    EXPECT_EQ(relic({"info", source / "a.zip"}).exitCode, 1);
}

TEST_F(MountedArchive, ADoubtAboutAMembersBytesPassesToItsSiblings) {
    const std::string whole = gzipOf(tarOf({{"/G", graph}, {"in", tarOf({{"H", graph}})}}));
    writeFile(source / "whole", whole);
    writeFile(source / "cut", whole.substr(0, whole.size() - 20));
    mount("formats=pdf");
    EXPECT_EQ(statusOf(view / "whole.d/G"), "warning: its name in the archive is '/G'");
    EXPECT_EQ(statusOf(view / "whole.d/G.pdf"), "ok");
    const std::string doubt = "warning: its archive is damaged, so its bytes cannot be checked";
    for (const char* name : {"G.pdf", "in.d/H", "in.d/H.pdf"}) {
        EXPECT_EQ(statusOf(view / "cut.d" / name), doubt) << name;
    }
    EXPECT_EQ(readFile(view / "cut.d/G.pdf"), readFile(view / "whole.d/G.pdf"));
    EXPECT_THAT(relic({"convert", source, "-d", root / "out"}).output, HasSubstr("G: " + doubt));
    EXPECT_THAT(relic({"convert", source / "cut.d/G", "-o", root / "g.pdf"}).output,
                HasSubstr(doubt));
}

TEST_F(MountedArchive, AReaderNeverGetsBytesOfAnotherVersion) {
    constexpr std::size_t large = 6 << 20;
    const auto version = [](char letter) {
        return tarOf({{"small", std::string(1000, letter)}, {"large", std::string(large, letter)}});
    };
    for (const char* name : {"rewritten", "moved"}) {
        writeFile(source / name, version('a'));
    }
    mount();
    const auto openMember = [this](const char* path) {
        return openToRead(AT_FDCWD, (view / path).c_str());
    };
    const Fd small = openMember("rewritten.d/small");
    const Fd rewritten = openMember("rewritten.d/large");
    const Fd moved = openMember("moved.d/large");
    const auto modified = last_write_time(source / "rewritten");
    writeFile(source / "rewritten", version('b'));
    last_write_time(source / "rewritten", modified);
    EXPECT_EQ(asText(readAll(small.get(), SIZE_MAX)), std::string(1000, 'a'));
    EXPECT_EQ(errorOfReadingAt(rewritten, large - 1), ESTALE);
    EXPECT_TRUE(readFile(view / "rewritten.d/large") == std::string(large, 'b'));

    fs::rename(source / "moved", root / "elsewhere");
    EXPECT_EQ(asText(readAt(moved.get(), large / 2, 1)), "a");
    fs::remove(root / "elsewhere");
    EXPECT_EQ(asText(readAt(moved.get(), large - 1, 1)), "a");
}

TEST_F(MountedArchive, OneThatKeepsChangingGivesWholeVersions) {
    const auto version = [](std::size_t number) {
        return tarOf({{"pad", std::string(number % 7 * 512, 'p')},
                      {"M", std::string(100'000, static_cast<char>('a' + number % 26))}});
    };
    writeFile(source / "a.tar", version(0));
    mount();
    const std::jthread writer([&](const std::stop_token& stop) {
        for (std::size_t number = 1; !stop.stop_requested(); ++number) {
            writeFile(root / "next", version(number));
            fs::rename(root / "next", source / "a.tar");
            std::this_thread::sleep_for(30ms);
        }
    });
    std::set<char> seen;
    EXPECT_TRUE(eventually([&] {
        try {
            const std::string bytes = readFile(view / "a.tar.d/M");
            EXPECT_TRUE(bytes == std::string(100'000, bytes.front()));
            seen.insert(bytes.front());
        } catch (const std::system_error& error) {
            EXPECT_EQ(error.code().value(), ESTALE);
        }
        return seen.size() == 10;
    }));
}

TEST_F(MountedArchive, TheKernelKeepsItsNames) {
    writeFile(source / "a.zip", zip);
    std::this_thread::sleep_for(100ms);
    const std::unique_ptr<Process> relicfs = mountInForeground();
    const Fd top = openToRead(AT_FDCWD, (view / "a.zip.d").c_str());
    const auto lookUp = [&top] {
        struct stat status{};
        return fstatat(top.get(), "SUB/G.PIC", &status, 0) == 0 &&
               fstatat(top.get(), "SUB/absent", &status, 0) != 0;
    };
    ASSERT_TRUE(lookUp());
    std::this_thread::sleep_for(1200ms);
    freeze(relicfs->id());
    auto again = std::async(std::launch::async, lookUp);
    const bool isAnswered = again.wait_for(10s) == std::future_status::ready;
    kill(relicfs->id(), SIGCONT);
    EXPECT_TRUE(isAnswered && again.get());
}

TEST_F(MountedArchive, AScanHasTheNextOnesListedAhead) {
    for (int number = 10; number < 20; ++number) {
        writeFile(source / std::to_string(number), zipOf({{std::to_string(number), "x"}}));
    }
    settleAndMount();
    EXPECT_EQ(namesIn(view).size(), 20);
    for (const char* name : {"10.d", "11.d"}) {
        namesIn(view / name);
    }
    EXPECT_EQ(status().renders, 2);
    namesIn(view / "12.d");
    EXPECT_TRUE(eventually([this] { return status().renders == 10; }));
}

TEST_F(MountedArchive, OneInManyPiecesOpensAllTheSame) {
    std::string striped;
    for (int stripe = 0; stripe < 600; ++stripe) {
        striped += std::string(4096, 'x') + std::string(8192, '\0');
    }
    writeFile(source / "a.tar", madeBy("cp --sparse=always in.tar in && tar -Scf ../out in",
                                       {{"in.tar", tarOf({{"S", striped}, {"G", graph}})}}));
    ASSERT_LT(file_size(source / "a.tar"), striped.size());
    settleAndMount();
    EXPECT_TRUE(readFile(view / "a.tar.d/in.d/S") == striped);
    EXPECT_TRUE(exists(view / "a.tar.d/in.d/G.pdf"));
}

TEST_F(MountedArchive, ACompressedFileOfUnknownContentHasAFolderThatHoldsIt) {
    writeFile(source / "notes.txt.gz", gzipOf("words"));
    writeFile(source / "twice.gz.gz", gzipOf(gzipOf(graph)));
    writeFile(source / "cut.gz", gzipOf("some more words").substr(0, 20));
    writeFile(source / "a.zip", zipOf({{"content.gz", gzipOf("inner")}}));
    mount("formats=pdf");
    EXPECT_THAT(namesIn(view / "notes.txt.gz.d"), ElementsAre("notes.txt"));
    EXPECT_EQ(readFile(view / "notes.txt.gz.d/notes.txt"), "words");
    EXPECT_FALSE(exists(view / "notes.txt.gz.d/content"));
    EXPECT_EQ(examine(view / "notes.txt.gz.d/notes.txt").st_mtime,
              examine(source / "notes.txt.gz").st_mtime);
    EXPECT_THAT(namesIn(view / "twice.gz.gz.d"), ElementsAre("twice.gz", "twice.gz.pdf"));
    EXPECT_EQ(readFile(view / "a.zip.d/content.gz.d/content"), "inner");
    EXPECT_EQ(errorOfReading(view / "cut.gz.d/cut"), EIO);
}

TEST(ConvertedArchive, ItsDamageIsReportedWhenItsFolderIsNamed) {
    const Installation product;
    const std::string zip = zipOf({{"G", numberedChart(1)}});
    writeFile(product.source / "a.zip", zip.substr(0, zip.size() - 30));
    const ProcessResult result =
        product.relic({"convert", product.source / "a.zip.d", "-d", product.root / "out"});
    EXPECT_THAT(result.output, HasSubstr("a.zip.d: damaged: "));
    EXPECT_THAT(result.output, HasSubstr("1 converted, 1 failed"));
}

TEST(ConvertedArchive, NothingInAnArchiveLeadsOutOfTheOutputFolder) {
    const Installation product;
    const std::string graph = numberedChart(1);
    writeFile(product.source / "a.tar", tarOf({{"../../up", graph},
                                               {(product.view / "absolute").native(), graph},
                                               {"link", product.view, '2'},
                                               {"link/through", graph},
                                               {"x.pdf", product.view / "y", '2'},
                                               {"x", graph}}));
    const ProcessResult result =
        product.relic({"convert", product.source, "--to", "pdf", "-d", product.root / "out"});
    EXPECT_THAT(result.output, HasSubstr("4 converted, 0 failed"));
    EXPECT_THAT(namesIn(product.root.path()), ElementsAre("out", "source", "view"));
    EXPECT_THAT(namesIn(product.view), ElementsAre());
}

} // namespace
} // namespace relic::test
