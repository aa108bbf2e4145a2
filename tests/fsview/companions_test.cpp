// A table's siblings are made of the table and of its memo file.

#include "tests/builders/archive_builder.h"
#include "tests/builders/dbase_builder.h"
#include "tests/support/mount_fixture.h"
#include "tests/support/pictures.h"
#include "tree/companion.h"

#include <fstream>
#include <thread>

namespace relic::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

DbaseBuilder tableWith(const std::string& memo,
                       DbaseBuilder::Version version = DbaseBuilder::Dbase3Memo) {
    DbaseBuilder table(version, {{"NAME"}, {"NOTE", 'M'}});
    table.add({"Ann", memo});
    return table;
}

std::string csvWith(const std::string& memo) {
    return "NAME,NOTE\r\nAnn," + memo + "\r\n";
}

class Companions : public Mount {
protected:
    void add(const fs::path& table, const fs::path& memoFile, const std::string& memo,
             DbaseBuilder::Version version = DbaseBuilder::Dbase3Memo) const {
        writeFile(source / table, tableWith(memo, version).table());
        writeFile(source / memoFile, tableWith(memo, version).memoFile());
    }

    static ProcessResult runAsNobody(std::vector<std::string> words) {
        words.insert(words.begin(), {"setpriv", "--reuid=65534", "--regid=65534", "--groups=4321"});
        return runTool(words);
    }
};

TEST_F(Companions, AreFoundInAnyLetterCaseInAFolderOrAnArchive) {
    // These tables have the same bytes, so the cache tells them apart by their memo files alone.
    add("A.DBF", "A.DBT", "one");
    add("b.dbf", "b.dbt", "two");
    add("Cc.dbf", "cC.Dbt", "three");
    add("D.DBF", "d.fpt", "four", DbaseBuilder::FoxProMemo);
    writeFile(source / "OLD.ZIP", zipOf({{"SUB/E.DBF", tableWith("five").table(), 1},
                                         {"E.DBT", tableWith("other").memoFile()},
                                         {"SUB/e.dbt", tableWith("five").memoFile(), 1}}));
    mount();
    ASSERT_EQ(relic({"convert", source, "--to", "csv", "-d", root / "out"}).exitCode, 0);
    for (const auto& [name, memo] : {std::pair<std::string, std::string>{"A.DBF", "one"},
                                     {"b.dbf", "two"},
                                     {"Cc.dbf", "three"},
                                     {"D.DBF", "four"},
                                     {"OLD.ZIP.d/SUB/E.DBF", "five"}}) {
        EXPECT_EQ(examine(view / (name + ".csv")).st_size, csvWith(memo).size()) << name;
        EXPECT_EQ(readFile(view / (name + ".csv")), csvWith(memo));
        EXPECT_EQ(statusOf(view / name), "ok");
        EXPECT_EQ(readFile(root / "out" / (name + ".csv")), csvWith(memo));
        EXPECT_EQ(readFile(view / (name + ".pdf")), convert(source / name, "pdf", {"--verify"}));
        EXPECT_THAT(relic({"info", source / name}).output, HasSubstr("status:    ok")) << name;
        ASSERT_EQ(relic({"print", source / name, "-o", root / "job.pdf"}).exitCode, 0);
        EXPECT_THAT(pdfText(readFile(root / "job.pdf")), HasSubstr(memo));
    }
    EXPECT_EQ(convert(source / "A.DBF", "csv", {"--from", "dbase"}), csvWith("one"));
}

TEST_F(Companions, ADeletedRecordKeepsItsMemo) {
    DbaseBuilder table = tableWith("one");
    writeFile(source / "A.DBF", table.add({"Bob", "two"}, true).table());
    writeFile(source / "A.DBT", table.memoFile());
    mount("deleted");
    EXPECT_EQ(readFile(view / "A.DBF.csv"),
              "_DELETED,NAME,NOTE\r\n,Ann,one\r\ndeleted,Bob,two\r\n");
}

TEST_F(Companions, WarmingFillsTheCacheForTheMount) {
    add("A.DBF", "A.DBT", "one");
    ASSERT_EQ(relic({"warm", source}).exitCode, 0);
    const std::uint64_t renders = status().renders;
    mount();
    EXPECT_EQ(readFile(view / "A.DBF.csv"), csvWith("one"));
    EXPECT_EQ(status().renders, renders);
}

TEST_F(Companions, AChangeShowsAndAMissingOneIsAWarning) {
    add("A.DBF", "A.DBT", "old");
    fs::last_write_time(source / "A.DBF", fs::last_write_time(source / "A.DBF") - 1h);
    std::this_thread::sleep_for(100ms);
    mount();
    const fs::path csv = view / "A.DBF.csv";
    const auto shows = [&csv](const std::string& memo) {
        return eventually([&] { return readFile(csv) == csvWith(memo); });
    };
    std::ifstream held(csv);
    const auto modified = fs::last_write_time(source / "A.DBT");
    EXPECT_TRUE(fs::last_write_time(csv) == modified);

    writeFile(source / "A.DBT", tableWith("new").memoFile());
    fs::last_write_time(source / "A.DBT", modified);
    EXPECT_TRUE(shows("new"));
    EXPECT_EQ(std::string(std::istreambuf_iterator<char>(held), {}), csvWith("old"));

    fs::remove(source / "A.DBT");
    EXPECT_TRUE(shows(""));
    EXPECT_THAT(statusOf(csv), testing::MatchesRegex("warning: .*memo file.*"));
    EXPECT_THAT(relic({"convert", source / "A.DBF", "-o", root / "a.csv"}).output,
                HasSubstr("memo file"));

    writeFile(source / "a.dbt", tableWith("back again").memoFile());
    EXPECT_TRUE(shows("back again"));
    EXPECT_EQ(statusOf(csv), "ok");
}

TEST_F(Companions, NoLinkIsFollowedToOne) {
    add("A.DBF", "../private", "secret");
    fs::create_symlink("../private", source / "A.DBT");
    mount();
    EXPECT_EQ(readFile(view / "A.DBF.csv"), csvWith(""));
    EXPECT_EQ(convert(source / "A.DBF", "csv"), csvWith("secret"));
}

TEST_F(Companions, OneThatFailsItsChecksumDamagesTheTable) {
    std::string zip =
        zipOf({{"A.DBF", tableWith("right").table()}, {"A.DBT", tableWith("right").memoFile()}});
    zip.replace(zip.find("right"), 5, "wrong");
    writeFile(source / "OLD.ZIP", zip);
    mount();
    EXPECT_THAT(statusOf(view / "OLD.ZIP.d/A.DBF.csv"),
                testing::StartsWith("damaged: A.DBT beside it is damaged"));
    const fs::path table = source / "OLD.ZIP.d/A.DBF";
    EXPECT_EQ(relic({"convert", table, "-o", root / "a.csv"}).exitCode, 1);
    EXPECT_EQ(relic({"info", table}).exitCode, 1);
    ASSERT_EQ(relic({"print", table, "--salvage", "-o", root / "a.pdf"}).exitCode, 0);
    EXPECT_THAT(pdfText(readFile(root / "a.pdf")), HasSubstr("A.DBT beside it is damaged"));
}

TEST_F(Companions, ACompressedTableKeepsItsFolder) {
    DbaseBuilder table(DbaseBuilder::Dbase3, {{"NAME"}});
    writeFile(source / "A.DBF.gz", gzipOf(table.add({"Ann"}).table()));
    mount();
    EXPECT_EQ(readFile(view / "A.DBF.gz.d/A.DBF.csv"), "NAME\r\nAnn\r\n");
    EXPECT_EQ(convert(source / "A.DBF.gz", "csv"), "NAME\r\nAnn\r\n");
}

TEST_F(Companions, OnlyThoseWhoMayReadBothGetTheResult) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "acting as another user needs root";
    }
    // Each command sets the rights of a table and its memo file, which start as public.
    const std::vector<std::pair<std::string, bool>> cases{
        {"true", true},
        {"chmod 600 $0.DBT", false},
        {"chmod 600 $0.DBF", false},
        {"chown 65534 $0.DBT; chmod 600 $0.DBT", true},
        {"chown 65534 $0.DBF; chmod 600 $0.DB?", false},
        {"chown 1:4321 $0.DBF; chown 2:4321 $0.DBT; chmod 640 $0.DB?", true},
        {"chgrp 4321 $0.DBF; chmod 640 $0.DB?", false},
        {"chgrp 4321 $0.DBT; chmod 604 $0.DBT", false},
        {"setfacl -m u:65534:- $0.DBT", false},
        {"chmod 600 $0.DBT; setfacl -m u:65534:r $0.DBT", true},
        {"chmod 600 $0.DB?; setfacl -m u:65534:r $0.DBF", false},
        {"chmod 600 $0.DB?; setfacl -m u:65534:r $0.DB?", true}};
    chmod(root.path().c_str(), 0755);
    mount("allow_other");
    for (std::size_t index = 0; index < cases.size(); ++index) {
        const auto& [command, isAllowed] = cases[index];
        const std::string name = std::to_string(index);
        add(name + ".DBF", name + ".DBT", "secret");
        ASSERT_EQ(runTool({"sh", "-ec", "chmod 644 $0.DB?; " + command, source / name}).exitCode,
                  0);
        const fs::path csv = view / (name + ".DBF.csv");
        EXPECT_EQ(readFile(csv), csvWith("secret"));
        EXPECT_EQ(runAsNobody({"cat", csv}).exitCode == 0, isAllowed) << command;
    }
    chmod((source / "0.DBT").c_str(), 0600);
    EXPECT_TRUE(eventually([&] { return runAsNobody({"cat", view / "0.DBF.csv"}).exitCode != 0; }));
    ASSERT_EQ(relic({"convert", source / "0.DBF", "-o", root / "0.csv"}).exitCode, 0);
    EXPECT_EQ(examine(root / "0.csv").st_mode & ACCESSPERMS, 0600);

    const std::string relicForAll = root / "relic";
    fs::copy(programPath("relic"), relicForAll);
    const ProcessResult refused =
        runAsNobody({relicForAll, "convert", source / "0.DBF", "--to=csv", "-o-"});
    EXPECT_EQ(refused.exitCode, 1);
    EXPECT_THAT(refused.output, HasSubstr("0.DBT beside it cannot be read: Permission denied"));
}

TEST(Rights, NobodyMayReadTheResultWhoMayNotReadBothFiles) {
    const auto mayRead = [](const Rights& rights, uid_t user, unsigned groups) {
        const mode_t bit = user == rights.owner                 ? S_IRUSR
                           : (groups >> rights.group & 1U) != 0 ? S_IRGRP
                                                                : S_IROTH;
        return (rights.mode & bit) != 0;
    };
    // The low bits are the rights to read, and the next two choose an owner and a group.
    const auto rightsOf = [](unsigned bits) {
        return Rights{bits >> 3 & 1, bits >> 4,
                      (bits & 4) << 6 | (bits & 2) << 4 | (bits & 1) << 2};
    };
    constexpr uid_t self = 3;
    for (unsigned pair = 0; pair < 32 * 32; ++pair) {
        const Rights first = rightsOf(pair / 32);
        const Rights second = rightsOf(pair % 32);
        const Rights both = rightsToBoth(first, second, self);
        for (unsigned reader = 0; reader < 4 * self; ++reader) {
            const uid_t user = reader / 4;
            const bool isAllowed =
                mayRead(first, user, reader % 4) && mayRead(second, user, reader % 4);
            const bool isExact = first.owner == second.owner && first.group == second.group;
            if (!isAllowed || isExact) {
                ASSERT_EQ(mayRead(both, user, reader % 4), isAllowed) << pair << ' ' << reader;
            }
        }
    }
}

} // namespace
} // namespace relic::test
