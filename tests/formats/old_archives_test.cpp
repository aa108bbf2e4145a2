// ARC, LBR, LHA, and single compressed files.

#include "formats/archives/compression.h"
#include "formats/archives/member_data.h"
#include "formats/registry.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/old_archive_builder.h"
#include "tests/support/archives.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

#include <set>

namespace relic::test {
namespace {

using testing::HasSubstr;

const std::string notice = "DAMAGED-ARCHIVE.txt";

std::string statusOf(const std::string& archive, const std::string& path = "") {
    return membersOf(archive).at(path).member.status.describe();
}

/// A member's time, and whether it is a local one.
std::pair<std::int64_t, bool> timeOf(const std::string& archive, const std::string& path) {
    const Member member = membersOf(archive).at(path).member;
    return {member.modified, member.isLocalTime};
}

/// Each path with its content, and with its status unless that is ok.
std::string summaryOf(const std::string& archive, const std::string& codePage = "cp437") {
    std::string summary;
    for (const auto& [path, read] : membersOf(archive, codePage)) {
        const Status& status = read.member.status;
        if (path != notice && !(path.empty() && status.isOk())) {
            summary += summary.empty() ? "" : " ";
            summary += path;
            summary += status.isDamaged() || read.content.empty() ? "" : '=' + read.content;
            summary += status.isOk() ? "" : status.isDamaged() ? "(damaged)" : "(warning)";
        }
    }
    return summary;
}

std::string idOf(const std::string& file) {
    const Format* format = identify(asBytes(file));
    return format != nullptr ? std::string(format->id) : "";
}

std::string flipped(std::string file, std::size_t offset, int bits = 1) {
    file.at(offset) = static_cast<char>(file[offset] ^ bits);
    return file;
}

/// The files that a command leaves when it unpacks `../a`, by their names in upper case.
FileTree unpackedBy(const std::string& command, const std::string& archive) {
    const TempDir folder;
    writeFile(folder / "a", archive);
    create_directory(folder / "x");
    madeBy("touch ../out && cd '" + (folder / "x").string() + "' && " + command, {});
    FileTree files;
    for (std::string name : namesIn(folder / "x")) {
        const std::string content = readFile(folder / "x" / name);
        std::ranges::transform(name, name.begin(), [](char c) { return std::toupper(c); });
        files[name] = content;
    }
    return files;
}

/// nomarch reads no squeezed file, but ARC's method 4 has the same tree and codes.
std::string asArc(const std::string& squeezed, const std::string& content) {
    const std::string codes = squeezed.substr(squeezed.find('\0', 4) + 1);
    return arcMember("A", content, 4).substr(0, 29).replace(15, 4, little(4, codes.size())) +
           codes + arcEnd;
}

TEST(Arc, EveryMethodReadsAsArcAndNomarchReadIt) {
    std::mt19937 random(1);
    FileTree files;
    std::string archive;
    for (int method = 1; method <= 9; ++method) {
        for (const std::size_t size : {1U, 700U, 70'000U}) {
            const std::string name = std::to_string(size) + '.' + std::to_string(method);
            files[name] = randomContent(random, size);
            archive += arcMember(name, files[name], method);
        }
    }
    archive += arcEnd;
    EXPECT_TRUE(treeOf(archive) == files);
    EXPECT_TRUE(unpackedBy("cp ../a ../a.arc && arc x ../a.arc", archive) == files);
    // nomarch lacks method 7, and fails for that reason.
    std::erase_if(files, [](const auto& file) { return file.first.ends_with(".7"); });
    EXPECT_TRUE(unpackedBy("! nomarch ../a", archive) == files);
    EXPECT_EQ(statusOf(archive), "ok");
    EXPECT_EQ(timeOf(archive, "1.1"), std::pair(oldArchiveTime, true));
}

TEST(Arc, ReadsWhatArcWrites) {
    std::mt19937 random(2);
    FileTree files{{"EMPTY", ""},
                   {"LARGE", randomContent(random, 200'000)},
                   {"NUMBERS", madeBy("seq 50000 >../out", {})},
                   {"RUN", std::string(200, 'r')},
                   {"TINY", "x"}};
    for (int count = 0; count < 9000; ++count) {
        files["SKEWED"] += static_cast<char>(random() % 64);
    }
    std::set<std::uint32_t> methods;
    for (const std::string command : {"arc a", "arc aq"}) {
        const std::string archive = madeBy(command + " ../o.arc * && mv ../o.arc ../out", files);
        EXPECT_TRUE(treeOf(archive) == files) << command;
        for (const auto& [path, read] : membersOf(archive)) {
            methods.insert(read.member.data.packing.value_or(Packing{}).method);
        }
    }
    EXPECT_EQ(methods, (std::set<std::uint32_t>{0, 2, 3, 4, 8, 9}));
}

TEST(Arc, PaddingCommentsAndStrayBytes) {
    const std::string a = arcMember("A.TXT", "one");
    const std::string b = arcMember("B.TXT", "twoooo", 3);
    const std::string whole = a + b + arcEnd;
    const std::string comments = padded("a comment", 64, ' ') + "PK\xAA\x55" + little(4, 100);
    const std::vector<std::string> harmless{whole,
                                            padded(whole, 1000),
                                            padded(whole, 1024, '\x1A'),
                                            padded(whole, 128, 'x'),
                                            whole + comments,
                                            padded(whole + comments, 256, '\x1A'),
                                            "\xE9\1\1" + whole,
                                            exeStub(700) + whole,
                                            exeStub(12'000) + whole};
    for (const std::string& archive : harmless) {
        EXPECT_EQ(summaryOf(archive), "A.TXT=one B.TXT=twoooo") << archive.size();
    }
    const std::vector<std::string> doubtful{
        "\r\n" + whole, a + "xyz" + b + arcEnd,     a + b + "xy" + arcEnd,
        a + b,          padded(a + b, 128, '\x1A'), whole + "more"};
    for (const std::string& archive : doubtful) {
        EXPECT_EQ(summaryOf(archive), "(warning) A.TXT=one B.TXT=twoooo") << archive.size();
    }
    EXPECT_EQ(summaryOf(exeStub(700) + arcMember("0", "") + a + arcEnd), "0 A.TXT=one");
    EXPECT_EQ(summaryOf(exeStub(700) + flipped(whole, 0)), "(warning) B.TXT=twoooo");
    EXPECT_EQ(summaryOf(a + arcEnd + b + arcEnd), "(damaged) A.TXT=one B.TXT=twoooo");
}

TEST(Arc, SubdirectoriesInformationAndPaths) {
    const auto folder = [](const std::string& name, const std::string& members) {
        return arcMember(name, members + "\x1A\x1F", 30);
    };
    const std::string record = little(3, 8) + "note" + '\0';
    const std::string archive = arcMember("", record, 20) +
                                folder("SUB", arcMember("A", record, 21) + arcMember("A", "1") +
                                                  folder("NONE", "") + arcMember("B", "2")) +
                                arcMember("\x8E", "3") + arcEnd;
    EXPECT_EQ(summaryOf(archive), "SUB/ SUB/A=1 SUB/B=2 SUB/NONE/ Ä=3");
    EXPECT_EQ(summaryOf(archive.substr(0, archive.find("NONE") - 2)), "(damaged) SUB/ SUB/A=1");
    const std::string paths = "\xFE\1" + little(2, 0) + little(4, 2) + "hi\xFE\2" + little(2, 2) +
                              little(4, 4) + "\\X\\Y\xFE" + '\0';
    EXPECT_EQ(summaryOf(arcMember("A", "1") + arcMember("B", "2") + arcEnd + paths),
              "A=1 X/ X/Y/ X/Y/B=2");
}

TEST(Arc, ABadMemberCostsOnlyItself) {
    const std::string inner = arcMember("IN", "x") + arcEnd;
    const std::string a = arcMember("A", "1");
    const std::string archive = a + arcMember("B", "bbbb", 8) + arcMember("C", "3") + arcEnd;
    EXPECT_EQ(summaryOf(flipped(archive, a.size())), "(damaged) A=1 C=3");
    EXPECT_EQ(summaryOf(flipped(archive, a.size() + 1, 8)), "(damaged) A=1 C=3");
    EXPECT_EQ(summaryOf(flipped(archive, a.size() + 17)), "(damaged) A=1 B(damaged) C=3");
    EXPECT_THAT(statusOf(flipped(archive, a.size() + 23), "B"), HasSubstr("CRC is wrong"));
    EXPECT_THAT(statusOf(a + a + arcMember("B", "?", 12) + arcEnd, "B"),
                HasSubstr("12 is not read"));
    for (const int method : {10, 11}) {
        EXPECT_THAT(statusOf(arcMember("B", "?", method) + arcEnd, "B"), HasSubstr("by PAK"));
    }
    std::string hiding = archive;
    hiding[a.size() + 15] = static_cast<char>(hiding[a.size() + 15] + std::ssize(a));
    EXPECT_EQ(summaryOf(hiding), "(damaged) A=1 B=bbbb C=3");
    const std::string nested = a + arcMember("B.ARC", inner + "padding");
    EXPECT_EQ(summaryOf(nested.substr(0, nested.size() - 3)), "(damaged) A=1 B.ARC(damaged)");
    EXPECT_EQ(summaryOf(arcMember("A.TXT", std::string(99, 'a')).substr(0, 60)),
              "(damaged) A.TXT(damaged)");
}

TEST(Lbr, MembersHaveTheirSizesDatesAndChecks) {
    const std::string full(256, 'f');
    const std::vector<LbrMember> members{{"A       T\xD8T", "one"},
                                         {"GONE       ", "x", 0xFE},
                                         {"CP/M       ", full},
                                         {"EMPTY      ", ""},
                                         {"LAST    DOC", "two"}};
    const std::string library = lbrOf(members);
    const std::string rest = "CP_M=" + full + " EMPTY LAST.DOC";
    EXPECT_EQ(summaryOf(library), "A.TXT=one " + rest + "=two");
    EXPECT_EQ(timeOf(library, "A.TXT"), std::pair(oldArchiveTime, true));
    EXPECT_EQ(summaryOf(flipped(library, library.find("one") + 9)),
              "A.TXT(damaged) " + rest + "=two");
    EXPECT_EQ(summaryOf(library.substr(0, library.size() - 127)),
              "(damaged) A.TXT=one " + rest + "(damaged)");
    EXPECT_THAT(noticeOf(flipped(library, 32, 0xFE)), HasSubstr("directory has a wrong CRC"));

    const std::string old = lbrOf(members, false);
    EXPECT_EQ(treeOf(old).at("A.TXT"), padded("one", 128, '\x1A'));
    EXPECT_EQ(timeOf(old, "A.TXT").first, 0);
    EXPECT_EQ(statusOf(old), "ok");
    EXPECT_THAT(statusOf(flipped(old, old.find("LAST") + 11, 2), "LAST.DOC"), HasSubstr("shares"));
    EXPECT_EQ(summaryOf(lbrOf({})) + idOf(lbrOf({})), "lbr");
}

TEST(Lha, EveryMethodAndLevelReadsAsLhasaReadsIt) {
    std::mt19937 random(3);
    FileTree files;
    std::vector<LhaMember> members;
    for (const std::string method : {"-lh0-", "-lh1-", "-lh4-", "-lh5-", "-lh6-", "-lh7-", "-lhx-",
                                     "-lz4-", "-lz5-", "-lzs-", "-pm0-", "-pm1-", "-pm2-"}) {
        for (int level = 0; level <= 3; ++level) {
            const std::string name = 'F' + std::to_string(files.size());
            files[name] = randomContent(random, level == 0 ? 75'000 : 300);
            members.push_back({name, files[name], method, level});
        }
    }
    const std::string archive = lhaOf(members);
    EXPECT_TRUE(treeOf(archive) == files);
    EXPECT_TRUE(unpackedBy("lhasa xq ../a", archive) == files);
    EXPECT_EQ(statusOf(archive), "ok");
    for (const std::string method : {"-lh2-", "-lh3-"}) {
        EXPECT_THAT(statusOf(lhaOf({{"A", "?", method}}), "A"), HasSubstr(method + " is not read"));
    }
}

TEST(Lha, OnlyDosTimesAreLocal) {
    const std::string unixRest = 'U' + little(1, 0) + little(4, 1000) + little(6, 0100644);
    const std::string windowsTimes =
        'A' + little(8, 1) + little(8, 116'444'736'070'000'000) + little(8, 1);
    const std::string archive = lhaOf({{"0", "x"},
                                       {"1", "x", "-lh0-", 1},
                                       {"2", "x", "-lh0-", 2},
                                       {"U0", "x", "-lh0-", 0, 'U', {unixRest}},
                                       {"U1", "x", "-lh0-", 1, 'U', {'T' + little(4, 2000)}},
                                       {"W", "x", "-lh0-", 1, 'M', {windowsTimes}}});
    EXPECT_EQ(timeOf(archive, "0"), std::pair(oldArchiveTime, true));
    EXPECT_EQ(timeOf(archive, "1"), std::pair(oldArchiveTime, true));
    EXPECT_EQ(timeOf(archive, "2"), std::pair(oldArchiveTime, false));
    EXPECT_EQ(timeOf(archive, "U0"), std::pair(std::int64_t{1000}, false));
    EXPECT_EQ(timeOf(archive, "U1"), std::pair(std::int64_t{2000}, false));
    EXPECT_EQ(timeOf(archive, "W"), std::pair(std::int64_t{7}, false));
}

TEST(Lha, NamesFoldersAndLinks) {
    const auto summary = [](const LhaMember& member, const std::string& codePage = "cp437") {
        return summaryOf(lhaOf({member}), codePage);
    };
    const std::string link = 'P' + little(2, 0120777);
    EXPECT_EQ(summary({"D\\\x8E.TXT", "1"}), "D/ D/Ä.TXT=1");
    EXPECT_EQ(summary({"\x95\x5C\\\x83\x7C", "1"}, "cp932"), "表/ 表/ポ=1");
    EXPECT_EQ(summary({"F", "1", "-lh0-", 2, 'M', {"\2D\xFFSub\xFF"}}), "D/ D/Sub/ D/Sub/F=1");
    EXPECT_EQ(summary({"", "", "-lhd-", 1, 'U', {"\2d\xFF"}}), "d/");
    EXPECT_EQ(summary({"é", "1", "-lh0-", 2, 'U'}), "é=1");
    EXPECT_EQ(summary({"\x8E", "1", "-lh0-", 2, 'M', {'F' + little(4, 866)}}), "О=1");
    EXPECT_EQ(summary({"_", "1", "-lh0-", 2, 'M', {'D' + little(6, 0xDE00'D83D'0416)}}), "Ж😀=1");
    EXPECT_EQ(summary({"etc", "", "-lhd-", 2, 'U', {"\2d\xFFl|..\xFF", link}}), "d/ d/l=../etc");
    EXPECT_EQ(summary({"a|b", "1", "-lh0-", 2, 'U'}), "a|b=1");
    EXPECT_EQ(summary({"l", "", "-lhd-", 2, 'U', {link}}), "l(damaged)");
    EXPECT_EQ(summary({"\xE9" + little(1, 0) + "note", "1", "-lh0-", 1, 'A'}), "é=1");
    EXPECT_EQ(summary({"", "", "-lh0-", 1, 'A', {"\2Empty\xFF"}}), "Empty/");
    EXPECT_EQ(summary({"Empty\\", ""}), "Empty/");
    // The attribute byte is 0x20 on DOS, and anything on the Amiga. The sum changes with it.
    std::string amiga = lhaOf({{"A", "1", "-lh0-", 1, 'A'}});
    amiga[19] = 0;
    amiga[1] = static_cast<char>(amiga[1] - 0x20);
    EXPECT_EQ(summaryOf(amiga), "A=1");
}

TEST(Lha, SelfExtractorsAreArchives) {
    const std::string archive = lhaOf({{"A", "one", "-lh1-"}, {"B", "two", "-lh5-", 2}});
    const std::string section = padded(".text", 16) + little(4, 90'000) + little(4, 512);
    const std::string windows = padded("MZ", 60) + little(4, 64) + padded("PE", 6) + little(2, 1) +
                                std::string(16, '\0') + section;
    for (const std::string& stub :
         {padded("MZ", 1636), exeStub(20'000), padded("\xEB\x60 LHarc's SFX -lh1-", 1263),
          padded("\xEB\x18-pms-", 700), padded(windows, 90'512),
          padded(padded("MZ", 60) + little(4, 64) + "NE", 30'000)}) {
        EXPECT_EQ(summaryOf(stub + archive), "A=one B=two") << stub.size();
    }
    EXPECT_EQ(summaryOf(exeStub(700) + flipped(archive, 9)), "(warning) B=two");
}

TEST(Lha, ABadHeaderCostsOnlyItsMember) {
    const std::string a = lhaMember({"A", "1"});
    const std::string archive = a + lhaOf({{"B", "2"}, {"C", "3", "-lh5-", 2}});
    EXPECT_EQ(summaryOf(flipped(archive, 9)), "(damaged) B=2 C=3");
    EXPECT_EQ(summaryOf(flipped(archive, a.size() + 9)), "(damaged) A=1 C=3");
    EXPECT_EQ(summaryOf(flipped(archive, a.size(), archive[a.size()])), "(damaged) A=1 C=3");
    EXPECT_EQ(summaryOf(flipped(archive, a.size() - 1)), "A(damaged) B=2 C=3");
    EXPECT_EQ(summaryOf(archive.substr(0, archive.size() - 5)), "(damaged) A=1 B=2 C(damaged)");
    EXPECT_EQ(summaryOf(a), "(warning) A=1");
    EXPECT_EQ(summaryOf(padded(a + '\0', 256, '\x1A')), "A=1");
}

TEST(OldArchives, AFlippedByteNeverPassesForRight) {
    std::mt19937 random(4);
    const std::string content = randomContent(random, 40).substr(0, 40) + "aaaaaaaa";
    std::string arc;
    for (int method = 1; method <= 9; ++method) {
        arc += arcMember("F" + std::to_string(method), content, method);
    }
    const std::string lha = lhaOf({{"A", content},
                                   {"B", content, "-lh1-", 1},
                                   {"C", content, "-lh5-", 2},
                                   {"D", content, "-lz5-", 3},
                                   {"E", content, "-pm2-"}});
    for (const std::string& whole :
         {arc + arcEnd, lha, lbrOf({{"A          ", content}, {"B          ", content}})}) {
        const std::size_t count = membersOf(whole).size();
        for (int round = 0; round < 600; ++round) {
            const std::size_t at = random() % whole.size();
            const auto members =
                membersOf(flipped(whole, at, 1 + static_cast<int>(random() % 255)));
            EXPECT_TRUE(members.size() >= count || members.contains(notice)) << idOf(whole) << at;
            for (const auto& [path, read] : members) {
                EXPECT_TRUE(read.content == content || !read.member.status.isOk() ||
                            read.member.kind == MemberKind::Folder || path == notice)
                    << idOf(whole) << at;
            }
        }
    }
}

TEST(OldArchives, OnlyTheHeadOfAMemberIsReadToIdentifyIt) {
    struct CountingSource : MemorySource {
        using MemorySource::MemorySource;
        Bytes read(std::uint64_t offset, std::size_t count) const override {
            total += available(offset, count);
            return MemorySource::read(offset, count);
        }
        mutable std::size_t total = 0;
    };
    std::mt19937 random(5);
    const std::string content = randomContent(random, 100'000);
    for (const std::string& archive :
         {arcMember("A", content, 6) + arcEnd, lhaOf({{"A", content, "-lh5-"}})}) {
        const CountingSource source(asBytes(archive));
        EXPECT_FALSE(expand(source, *membersOf(archive).at("A").member.data.packing)().empty());
        EXPECT_LT(source.total, archive.size() / 2);
    }
}

TEST(OldArchives, NearMissesAreNotClaimed) {
    const std::string methodNames = padded("-lh0-", 6) + padded("-lh5-", 32);
    const std::string squeezed = squeezedOf("A", "abc");
    // A compiled terminfo entry starts like a member of method 1 whose name is one character.
    const std::string terminfo =
        padded("\x1A\1" + little(2, 44) + little(2, 38) + little(2, 7) + little(2, 297) +
                   little(2, 580) + "vt100|vt100-am|DEC VT100",
               1282);
    for (const std::string& file :
         {arcEnd, terminfo, padded("\x1A\2", 200), padded("\x1A\2A", 200), std::string(200, '\x1A'),
          "\x1A\x08some text that follows a Ctrl-Z" + arcEnd,
          arcMember("A", "12345").replace(25, 1, "x") + arcEnd,
          exeStub(600) + arcMember("A", "1") + "no end mark", exeStub(100) + methodNames,
          exeStub(100) + lhaMember({"A", "1"}) + "more of the program",
          "A text about archives. " + lhaOf({{"A", "1"}}),
          std::string("a -lh5- member is one of LHA 2"), padded(lbrOf({}).substr(0, 16), 512),
          padded('\0' + std::string(11, ' '), 512), padded("\x76\xFF", 300),
          padded("\x76\xFF..NAME", 300), flipped(squeezed, 4, 'A' ^ 7),
          squeezed.substr(0, 8) + little(2, 0) + squeezed.substr(10)}) {
        EXPECT_EQ(idOf(file), "") << testing::PrintToString(file.substr(0, 40));
    }
}

TEST(Squeeze, AFileHasItsNameDateAndChecksum) {
    std::mt19937 random(6);
    const std::string content = randomContent(random, 20'000);
    const std::string file = squeezedOf("\x8E.TXT", content);
    EXPECT_TRUE(treeOf(file) == (FileTree{{"Ä.TXT", content}}));
    EXPECT_TRUE(unpackedBy("nomarch ../a", asArc(file, content)).at("A") == content);
    EXPECT_FALSE(membersOf(file).at("Ä.TXT").member.isUnnamed);
    EXPECT_EQ(timeOf(file, "Ä.TXT").first, 0);
    const std::string stamp = "\x77\xFF" + little(2, oldDosDate) + little(2, oldDosTime) +
                              little(2, 0xFF77 + oldDosDate + oldDosTime);
    EXPECT_EQ(timeOf(file + stamp + "\x1A\x1A", "Ä.TXT"), std::pair(oldArchiveTime, true));
    EXPECT_EQ(statusOf(file + stamp + "\x1A\x1A", "Ä.TXT"), "ok");
    EXPECT_THAT(statusOf(flipped(file, 2), "Ä.TXT"), HasSubstr("wrong checksum"));
    EXPECT_THAT(statusOf(file.substr(0, 2000), "Ä.TXT"), HasSubstr("cut off"));
    EXPECT_THAT(statusOf(file + file, "Ä.TXT"), HasSubstr("are not read"));
    EXPECT_EQ(summaryOf(squeezedOf("CP/M    ", "")), "CP_M");
}

TEST(Squeeze, IsLookedThrough) {
    const std::string graph = readFile(sourceDir() / "examples/SALES.PIC");
    const std::string file = squeezedOf("SALES.PIC", graph);
    EXPECT_EQ(identifyWithin(asBytes(file)), findFormat("lotus-pic"));
    Report report;
    EXPECT_TRUE(asText(decompress(asBytes(file), SIZE_MAX, report)) == graph);
    EXPECT_TRUE(report.status().isOk());
    EXPECT_EQ(summaryOf(squeezedOf("A.LBR", lbrOf({{"A          ", "1"}}))), "A=1");
}

TEST(Gzip, UnknownContentIsOneUnnamedMember) {
    std::string file = gzipOf("words");
    EXPECT_TRUE(membersOf(file).at("content").member.isUnnamed);
    EXPECT_EQ(timeOf(file.replace(4, 4, little(4, 0)), "content").first, 0);
    EXPECT_EQ(timeOf(file.replace(4, 4, little(4, oldArchiveTime)), "content"),
              std::pair(oldArchiveTime, false));
    EXPECT_EQ(summaryOf(madeBy("xz <a >../out", {{"a", "words"}})), "content=words");
}

TEST(Gzip, OnlyPaddingIsDroppedSilently) {
    const std::string one = gzipOf("one");
    for (const std::string& file :
         {padded(one, 10'240), padded(one, 50, '\x1A'), padded(one, 128, 'x')}) {
        EXPECT_EQ(summaryOf(file), "content=one");
    }
    EXPECT_EQ(summaryOf(one + "a signature"), "content=one(warning)");
    EXPECT_EQ(summaryOf(gzipOf(tarOf({{"A", "1"}})) + "a signature"), "(warning) A=1");
    const std::string two = padded(one + gzipOf("two"), 128);
    EXPECT_EQ(summaryOf(two), "content=onetwo");
    for (std::size_t at = 0; at < 3; ++at) {
        EXPECT_EQ(summaryOf(flipped(two, one.size() + at)), "(damaged) content(damaged)");
    }
    for (std::size_t at = 1; at <= 8; ++at) {
        EXPECT_EQ(summaryOf(flipped(one, one.size() - at)), "(damaged) content(damaged)");
        EXPECT_EQ(summaryOf(one.substr(0, one.size() - at)), "(damaged) content(damaged)");
        EXPECT_EQ(summaryOf(two.substr(0, one.size() + at)), "(damaged) content(damaged)");
    }
}

TEST(Gzip, HeadersAndTrailersMayLieAcrossReads) {
    const auto withFields = [](const std::string& content, std::size_t size) {
        const std::string header = "\x1F\x8B\x08\x1E" + little(6, 0) + little(2, size) +
                                   std::string(size, '\0') + std::string(size, 'n') + '\0' +
                                   std::string(size, 'c') + '\0';
        // The trailer of a gzip file starts with the CRC of its content.
        const std::string ofHeader = gzipOf(header);
        return header + ofHeader.substr(ofHeader.size() - 8, 2) + gzipOf(content).substr(10);
    };
    const std::string file = withFields("one", 50'000) + withFields("two", 3);
    EXPECT_EQ(madeBy("gzip -d <a >../out", {{"a", file}}), "onetwo");
    EXPECT_EQ(summaryOf(file), "content=onetwo");
    EXPECT_THAT(statusOf(flipped(file, 20), "content"), HasSubstr("header has a wrong checksum"));
    for (std::size_t size = 2000; size < 2060; ++size) {
        const std::string content(size, 'x');
        EXPECT_TRUE(treeOf(gzipOf(content) + withFields("!", 5)).at("content") == content + '!');
    }
}

TEST(OldArchives, RealFilesReadAsTheirPeersReadThem) {
    if (!sharedDir()) {
        GTEST_SKIP() << "The real files are not here.";
    }
    const fs::path folder = *sharedDir() / "samples/old-archives";
    ASSERT_FALSE(namesIn(folder).empty());
    for (const std::string& name : namesIn(folder)) {
        const std::string file = readFile(folder / name);
        const FileTree tree = treeOf(file);
        EXPECT_EQ(statusOf(file), "ok") << name;
        ASSERT_FALSE(tree.empty()) << name;
        if (const std::string& content = tree.begin()->second; idOf(file) == "compressed") {
            EXPECT_TRUE(unpackedBy("nomarch ../a", asArc(file, content)).at("A") == content)
                << name;
        } else {
            const char* command = idOf(file) == "arc" ? "nomarch ../a" : "lhasa xq ../a";
            EXPECT_TRUE(tree == unpackedBy(command, file)) << name;
        }
    }
    const fs::path faults = *sharedDir() / "faults/archives";
    EXPECT_EQ(timeOf(readFile(faults / "plain0.lzh"), "G.TXT"),
              std::pair(std::int64_t{679'579'200}, true));
    EXPECT_EQ(summaryOf(readFile(faults / "amiga_attr.lha")), "A.TXT=first\n B.TXT=second\n");
    EXPECT_EQ(summaryOf(readFile(faults / "amiga_emptydir.lha")),
              "A.TXT=first\n C.TXT=third\n Empty/");
    EXPECT_EQ(summaryOf(readFile(faults / "sfx_lha.exe")), "G.TXT=hello\n");
}

} // namespace
} // namespace relic::test
