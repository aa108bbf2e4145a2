// tar, cpio, 7z, CAB and RAR, and the compressions other than gzip.

#include "formats/archives/compression.h"
#include "formats/archives/listing.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/rar_cab_builder.h"
#include "tests/support/archives.h"
#include "tests/support/files.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <ranges>

namespace relic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::Pair;
using testing::StartsWith;

constexpr const char* notice = "DAMAGED-ARCHIVE.txt";
constexpr std::int64_t noonInMay = 673'360'220;

/// The status of a member, or of the archive for an empty path.
std::string statusOf(const std::string& archive, const std::string& path = "") {
    return membersOf(archive).at(path).member.status.describe();
}

void expectWhole(const std::string& archive, const FileTree& files, const std::string& label) {
    FileTree found;
    for (const auto& [path, read] : membersOf(archive)) {
        EXPECT_EQ(read.member.status.describe(), "ok") << label << ": " << path;
        if (read.member.kind != MemberKind::Folder) {
            found[path] = read.content;
        }
    }
    EXPECT_TRUE(found == files) << label;
}

FileTree threeFiles(std::size_t size) {
    std::mt19937 random(1);
    return {{"A", randomContent(random, size)},
            {"B", randomContent(random, size)},
            {"C", randomContent(random, size)}};
}

/// Overwrites a field of the tar header at `header`, and mends its checksum.
std::string patched(std::string tar, std::size_t header, std::size_t field, const std::string& text,
                    bool isSigned = false) {
    tar.replace(header + field, text.size(), text).replace(header + 148, 8, 8, ' ');
    int sum = 0;
    for (const std::uint8_t byte : asBytes(tar).subspan(header, 512)) {
        sum += isSigned && byte > 127 ? byte - 256 : byte;
    }
    return tar.replace(header + 148, 6, fmt::format("{:06o}", sum));
}

/// Has zeros between a head and a tail, counts what is read, and fails past a limit.
struct WatchedSource : ByteSource {
    std::string head;
    std::uint64_t gap = 0;
    std::string tail;
    int readsAllowed = INT32_MAX;
    mutable int reads = 0;
    mutable std::uint64_t bytesRead = 0;

    std::uint64_t size() const override { return head.size() + gap + tail.size(); }
    Bytes read(std::uint64_t offset, std::size_t count) const override {
        if (++reads > readsAllowed) {
            throw std::system_error(EIO, std::generic_category());
        }
        const std::string ends = head + tail;
        const MemorySource memory(asBytes(ends));
        const Extents extents{{0, head.size()}, {Extent::hole, gap}, {head.size(), tail.size()}};
        Bytes bytes = ExtentSource(memory, extents).read(offset, count);
        bytesRead += bytes.size();
        return bytes;
    }
};

TEST(CommonArchives, LinksAndLongNamesFromEachTool) {
    FileTree files = threeFiles(3000);
    files[std::string(90, 'd') + "/Größe " + std::string(80, 'f')] = "deep";
    files["EMPTY"] = "";
    FileTree expected = files;
    expected.insert({{"HARD", files["A"]}, {"HARD0", ""}, {"SOFT", "B"}});
    for (const std::string command :
         {"tar --format=gnu -V label -g ../snapshot -cf ../out .",
          "tar --format=ustar -cf ../out *", "tar --posix -V label -cf ../out *",
          "bsdtar --format pax -cf ../out *", "find . | cpio -oH bin >../out",
          "find . | cpio -oH odc >../out", "find . | cpio -oH newc >../out",
          "find . | cpio -oH crc >../out", "bsdtar --format newc -cf ../out *",
          "bsdtar --format 7zip -cf ../out *", "7z a -snl ../o.7z * && mv ../o.7z ../out"}) {
        const std::string archive =
            madeBy("ln A HARD && ln EMPTY HARD0 && ln -s B SOFT && " + command, files);
        expectWhole(archive, expected, command);
        EXPECT_EQ(membersOf(archive).at("B").member.modified, noonInMay) << command;
    }
}

TEST(CommonArchives, AFlippedBitNeverGivesWrongBytesOrLosesAMemberSilently) {
    const FileTree files = threeFiles(200);
    const std::string& b = files.at("B");
    FileTree solid = files;
    solid["C"] = b.substr(b.size() - 4) + "more";
    const std::vector<RarMember> members{
        {"A", files.at("A")}, {"B", b, true}, {"C", files.at("C"), true}};
    const std::vector<std::pair<std::string, FileTree>> cases{
        {madeBy("ls | cpio -oH crc >../out", files), files},
        {madeBy("gcab -c ../out *", files), files},
        {madeBy("gcab -cz ../out *", files), files},
        {madeBy("7z a ../o.7z * && mv ../o.7z ../out", files), files},
        {madeBy("7z a -m0=copy -mhc=off ../o.7z * && mv ../o.7z ../out", files), files},
        {rar4Of(members), files},
        {rar5Of(members), files},
        {rar5Of({members[0], members[1], {"C", solid["C"], true, true}}, 4), solid}};
    std::mt19937 random(2);
    for (const auto& [whole, expected] : cases) {
        expectWhole(whole, expected, whole.substr(0, 2));
        for (int round = 0; round < 250; ++round) {
            std::string archive = whole;
            const std::size_t at = random() % archive.size();
            if (round % 10 == 0) {
                archive.resize(at / 2);
            } else {
                archive[at] = static_cast<char>(archive[at] ^ 1 << random() % 8);
            }
            // No checksum covers the names of cpio and CAB, so members are told by their bytes.
            std::size_t count = 0;
            const auto found = membersOf(archive);
            for (const auto& [path, read] : found) {
                const bool isFile = read.member.kind != MemberKind::Folder && path != notice;
                count += isFile ? 1 : 0;
                const auto values = std::views::values(expected);
                EXPECT_TRUE(!isFile || !read.member.status.isOk() ||
                            std::ranges::count(values, read.content) == 1)
                    << whole.substr(0, 2) << " at " << at << ": " << path;
            }
            EXPECT_TRUE(count == 3 || found.contains(notice)) << whole.substr(0, 2) << " at " << at;
        }
    }
}

TEST(CommonArchives, SystemErrorsAndLimitsPassThrough) {
    const FileTree files = threeFiles(9000);
    for (const std::string& archive :
         {madeBy("tar -cf ../out *", files), madeBy("ls | cpio -oH crc >../out", files),
          madeBy("gcab -cz ../out *", files), madeBy("bsdtar --format 7zip -cf ../out *", files),
          rar5Of({{"A", files.at("A"), true}, {"B", "b", true}, {"C", "c"}}, 4)}) {
        WatchedSource source;
        source.head = archive;
        MemorySpool spool;
        listArchive(source, "cp437", spool);
        for (source.readsAllowed = source.reads - 1; source.readsAllowed >= 0;
             --source.readsAllowed) {
            source.reads = 0;
            EXPECT_THROW(listArchive(source, "cp437", spool), std::system_error);
        }
        const auto members = listArchive(MemorySource(asBytes(archive)), "", spool, {.members = 1});
        EXPECT_THAT(members.front().status.describe(), HasSubstr("limit of 1 members"));
    }
}

TEST(CommonArchives, TheFilesThatTheFirstReleaseGotWrong) {
    if (!sharedDir()) {
        GTEST_SKIP();
    }
    const auto file = [](const char* name) {
        return readFile(*sharedDir() / "faults/archives" / name);
    };
    EXPECT_THAT(treeOf(file("links.cpio")), ElementsAre(Pair(testing::_, testing::SizeIs(6)),
                                                        Pair(testing::_, testing::SizeIs(6))));
    EXPECT_TRUE(treeOf(file("sparse.tar")).begin()->second == std::string(1 << 20, '\0'));
    EXPECT_THAT(statusOf(file("vol2.tar"), "N.TXT"), HasSubstr("continued from byte 9728"));
    EXPECT_THAT(treeOf(file("joined.tar")), ElementsAre(Key("A.TXT"), Key("B.TXT")));
    EXPECT_THAT(treeOf(file("bad.tar")),
                ElementsAre(Key(notice), Key(StartsWith("F1")), Key(StartsWith("F3")),
                            Key(StartsWith("F4")), Key(StartsWith("F5"))));
    EXPECT_THAT(treeOf(file("sjis.rar"), "cp932"), ElementsAre(Key("表計算/ソフト.TXT")));
    const Member dated = membersOf(file("plain4.rar")).rbegin()->second.member;
    EXPECT_EQ(dated.modified, 679'579'200);
    EXPECT_TRUE(dated.isLocalTime);
}

TEST(Tar, SparseMembersOfEveryForm) {
    std::string holes(30 << 14, '\0');
    for (std::size_t run = 1; run < 30; ++run) {
        holes[run << 14] = 'x';
    }
    const FileTree files{{"HOLES", holes}, {"NONE", std::string(1 << 16, '\0')}, {"Z", "z"}};
    for (const std::string options : {"--format=oldgnu", "--posix --sparse-version=0.0",
                                      "--posix --sparse-version=0.1", "--posix"}) {
        const std::string tar = madeBy("tar -Scf ../out --hole-detection=raw " + options +
                                           " $(for f in *; do fallocate -d $f; echo $f; done)",
                                       files);
        expectWhole(tar, files, options);
        EXPECT_THAT(membersOf(tar).at("NONE").member.data.extents,
                    ElementsAre(Extent{Extent::hole, 1 << 16}));
        if (const std::size_t at = tar.find("16384"); at != std::string::npos) {
            EXPECT_THAT(statusOf(std::string(tar).replace(at, 1, "9"), "HOLES"),
                        HasSubstr("holes"));
        }
    }
}

TEST(Tar, AHugeMemberIsSkipped) {
    WatchedSource source;
    source.gap = std::uint64_t{9} << 30;
    source.tail = tarOf({{"B", "last"}});
    const std::string header = tarOf({{"A", ""}}).substr(0, 512);
    const std::string pax = patched(tarOf({{"x", "19 size=9663676416\n"}}), 0, 156, "x");
    for (const std::string& head : {patched(header, 0, 124, padded("\x80", 4) + big(8, source.gap)),
                                    pax.substr(0, 1024) + header}) {
        source.head = head;
        MemorySpool spool;
        const std::vector<Member> members = listArchive(source, "cp437", spool);
        ASSERT_EQ(members.size(), 3U);
        EXPECT_THAT(members[1].data.extents, ElementsAre(Extent{head.size(), source.gap}));
        EXPECT_EQ(members[2].name, "B");
    }
    EXPECT_LT(source.bytesRead, 1U << 20);
}

TEST(Tar, VolumesSaySo) {
    const FileTree files{{"A", "a"}, {"B", std::string(12'000, 'b')}, {"C", "c"}};
    for (const std::string form : {"gnu", "posix"}) {
        const std::string command = "tar -M -L12 -b2 -cf ../1 -f ../2 A B C --format=" + form;
        EXPECT_THAT(treeOf(madeBy(command + " && mv ../1 ../out", files)),
                    ElementsAre(Pair("A", "a"), Pair("B", HasSubstr("next volume")), Key(notice)));
        EXPECT_THAT(treeOf(madeBy(command + " && mv ../2 ../out", files)),
                    ElementsAre(Pair("B", HasSubstr("continued from byte")), Pair("C", "c"),
                                Pair(notice, HasSubstr("one volume"))));
    }
}

TEST(Tar, WhatFollowsTheEnd) {
    const std::string a = tarOf({{"A", "a"}});
    const std::string b = tarOf({{"B", "b"}});
    EXPECT_EQ(treeOf(a + b), (FileTree{{"A", "a"}, {"B", "b"}}));
    EXPECT_THAT(statusOf(a + b), HasSubstr("joined"));
    EXPECT_THAT(statusOf(a + "junk"), HasSubstr("4 bytes after its end"));
    EXPECT_EQ(statusOf(a + std::string(128, '\x1A')), "ok");
    EXPECT_THAT(statusOf(a.substr(0, 1024)), HasSubstr("warning: it has no end mark"));
    EXPECT_THAT(noticeOf(a.substr(0, 1000)), HasSubstr("cut off"));
    for (const std::string& between : {a.substr(0, 1536), a + padded("junk", 512)}) {
        EXPECT_THAT(treeOf(between + b), ElementsAre(Key("A"), Pair("B", "b"), Key(notice)));
    }
    const std::string full(9000, 'f');
    const std::string old = tarOf({{"F", full}, {"G", "g"}});
    expectWhole(old + old.substr(old.size() - 10'240, 20'480 - old.size()),
                {{"F", full}, {"G", "g"}}, "a stale buffer");
}

TEST(Tar, ADamagedHeaderCostsOneMemberAndAStoredTarIsNotTrusted) {
    std::string tar = tarOf({{"A", "a"}, {"B", "b"}, {"C", "c"}});
    tar[1024] = 'b';
    EXPECT_THAT(treeOf(tar), ElementsAre(Pair("A", "a"), Pair("C", "c"), Key(notice)));
    EXPECT_EQ(statusOf(tar, "C"), "ok");
    const std::string nested = tarOf({{"A", "a"}, {"B", tarOf({{"INNER", "i"}})}, {"C", "c"}});
    for (const auto& [at, text] : {std::pair{1024U, std::string("b")},
                                   {1024 + 124, "00000000000"},
                                   {1024, padded("", 512)}}) {
        tar = std::string(nested).replace(at, text.size(), text);
        EXPECT_THAT(statusOf(tar, "INNER"), HasSubstr("found by a search"));
        EXPECT_EQ(treeOf(tar)["C"], "c");
    }
}

TEST(Tar, OldAndOddHeaders) {
    const std::string tar = tarOf({{"D/", ""}, {"\x8E", "text"}});
    // The folder states a size, and the file's checksum is of signed bytes.
    const std::string old = patched(patched(tar, 0, 124, "00000001000"), 512, 0, "\x8E", true);
    EXPECT_THAT(membersOf(old), ElementsAre(Key(""), Key("D/"), Key("Ä")));
    EXPECT_EQ(treeOf(patched(tarOf({{"A", "old"}, {"B", "new"}}), 1024, 156, "1A")),
              (FileTree{{"A", "old"}, {"B", "new"}}));
    EXPECT_EQ(treeOf(patched(tarOf({{"A", "old"}, {"B", "A", '1'}}), 1024, 124, "00000000003")),
              (FileTree{{"A", "old"}, {"B", "old"}}));
    EXPECT_THAT(statusOf(tarOf({{"tty", "", '3'}}), "tty"), HasSubstr("device"));
    EXPECT_THAT(statusOf(patched(tarOf({{"x", "99 path=B\n"}, {"A", "a"}}), 0, 156, "x"), "A"),
                StartsWith("damaged"));
}

TEST(Cpio, JoinedDamagedAndBigEndian) {
    const FileTree files{{"A", "first"}, {"B", "second"}, {"C", "third"}};
    expectWhole(madeBy("(echo A | cpio -oH bin; ls B C | cpio -oH crc) >../out", files), files, "");
    std::string cpio = madeBy("ls | cpio -oH crc >../out", files);
    cpio[cpio.find("third")] = 'T';
    cpio[cpio.find("070702", 1)] = 'x';
    EXPECT_THAT(treeOf(cpio),
                ElementsAre(Pair("A", "first"), Pair("C", HasSubstr("checksum")), Key(notice)));
    const std::string links = madeBy("ln A Z && ls A Z | cpio -oH newc >../out", files);
    EXPECT_THAT(treeOf(links.substr(0, 150)),
                ElementsAre(Pair("A", HasSubstr("another name")), Key(notice)));
    const auto entry = [](const std::string& name, const std::string& data) {
        return big(2, 070707) + big(6, 0100644) + big(6, 1) + big(6, 0) + big(2, name.size() + 1) +
               big(4, data.size()) + padded(name, name.size() / 2 * 2 + 2) + data;
    };
    expectWhole(entry("A", "hi") + entry("TRAILER!!!", ""), {{"A", "hi"}}, "big-endian");
}

TEST(SevenZip, FaultsEncryptionAndVolumes) {
    const FileTree files = threeFiles(3000);
    const auto made = [&files](const std::string& options) {
        return madeBy("7z a ../o.7z " + options + " && mv $(ls ../o.7z* | head -1) ../out", files);
    };
    std::string separate = made("-ms=off *");
    separate[32] = '\x55';
    EXPECT_THAT(treeOf(separate), ElementsAre(Pair("A", StartsWith("damaged")),
                                              Pair("B", files.at("B")), Pair("C", files.at("C"))));
    EXPECT_THAT(treeOf(made("A && 7z a -psecret ../o.7z B && 7z a ../o.7z C")),
                ElementsAre(Pair("A", files.at("A")), Pair("B", "damaged: it is encrypted"),
                            Pair("C", files.at("C"))));
    EXPECT_THAT(noticeOf(made("-psecret -mhe=on *")), HasSubstr("encrypted"));
    EXPECT_THAT(noticeOf(made("-v1k *")), HasSubstr("first volume"));
    EXPECT_THAT(noticeOf(separate.replace(8, 24, 24, '\0')), HasSubstr("never finished"));
    expectWhole(madeBy("bsdtar --format 7zip -cf ../out -T /dev/null", {}), {}, "empty");
    std::string link =
        madeBy("ln -s target L && 7z a -snl -m0=copy ../o.7z L && mv ../o.7z ../out", {});
    link[link.find("target")] = 'T';
    EXPECT_THAT(statusOf(link, "L"), HasSubstr("CRC"));
}

TEST(SevenZip, AFaultCostsOnlyItsOwnSolidBlock) {
    FileTree files;
    for (int index = 100; index < 140; ++index) {
        files[std::to_string(index)] = std::string(100, 'a') + std::to_string(index);
    }
    std::string archive = madeBy("7z a -ms=23f ../o.7z * && mv ../o.7z ../out", files);
    archive[32] = '\x55';
    FileTree tree = treeOf(archive);
    EXPECT_THAT(tree["100"], StartsWith("damaged"));
    for (int index = 101; index < 140; ++index) {
        const std::string name = std::to_string(index);
        EXPECT_THAT(tree[name], HasSubstr(index < 123 ? "earlier, damaged data" : files[name]));
    }
}

TEST(SevenZip, ACrcThatIsStatedForTheBlockIsChecked) {
    const auto crcOf = [](const std::string& data) {
        return gzipOf(data).substr(20 + data.size(), 4);
    };
    // The directory has one stored block of two bytes with a CRC, and one member called A.
    const std::string directory =
        bytes({1, 4, 6, 0, 1, 9, 2, 0, 7, 11, 1, 0, 1, 1, 0, 12, 2, 10, 1}) + crcOf("hi") +
        bytes({0, 8, 0, 0, 5, 1, 17, 5, 0, 'A', 0, 0, 0, 0, 0});
    const std::string fields = little(8, 2) + little(8, directory.size()) + crcOf(directory);
    const std::string start = "7z\xBC\xAF\x27\x1C" + bytes({0, 2}) + crcOf(fields) + fields;
    expectWhole(start + "hi" + directory, {{"A", "hi"}}, "");
    EXPECT_EQ(statusOf(start + "ho" + directory, "A"), "damaged: its CRC is wrong");
}

TEST(Cab, ADamagedBlockCostsTheMembersFromThereOn) {
    const FileTree files = threeFiles(40'000);
    for (const std::string command : {"gcab -c ../out A B C", "gcab -cz ../out A B C"}) {
        std::string cab = madeBy(command, files);
        expectWhole(cab, files, command);
        cab[cab.size() * 2 / 3] ^= 1;
        FileTree tree = treeOf(cab);
        EXPECT_TRUE(tree["A"] == files.at("A"));
        EXPECT_THAT(tree["B"], HasSubstr("wrong checksum"));
        EXPECT_THAT(tree["C"], HasSubstr("earlier, damaged data"));
    }
}

TEST(Cab, LayoutsMethodsAndVolumes) {
    for (const int method : {0, 3}) {
        const std::string cab = cabOf({{"B", 4, 2}, {"A", 0, 4}, {"COPY", 4, 2}}, "123456", method);
        expectWhole(cab, {{"A", "1234"}, {"B", "56"}, {"COPY", "56"}}, "out of order");
    }
    EXPECT_THAT(statusOf(cabOf({{"A", 0, 2}}, "12", 2), "A"), HasSubstr("Quantum"));
    EXPECT_THAT(treeOf(cabOf({{"A", 0, 2}, {"B", 2, 9, 0xFFFE}}, "1234", 0, 2)),
                ElementsAre(Pair("A", "12"), Pair("B", HasSubstr("next volume")),
                            Pair(notice, HasSubstr("one volume"))));
    EXPECT_THAT(statusOf(cabOf({{"A", 0, 2, 0xFFFD}, {"B", 2, 1}}, "1234", 0, 1), "B"),
                HasSubstr("earlier volume"));
}

TEST(CabAndRar, NamesInACodePageAndLocalTimes) {
    const std::string name = "\x95\x5C\\\x83\x5C.TXT";
    for (const std::string& archive : {cabOf({{name, 0, 2}}, "hi"), rar4Of({{name, "hi"}})}) {
        const auto members = membersOf(archive, "cp932");
        ASSERT_THAT(members, ElementsAre(Key(""), Key("表/"), Key("表/ソ.TXT")));
        EXPECT_EQ(members.at("表/ソ.TXT").member.modified, noonInMay);
        EXPECT_TRUE(members.at("表/ソ.TXT").member.isLocalTime);
    }
    const std::string unicode = "?.TXT" + bytes({0, 4, 0x70, 0x16, 2});
    expectWhole(rar4Of({{unicode, "hi", false, false, 0x200}}), {{"Ж.TXT", "hi"}}, "Unicode");
}

TEST(Rar, OnlySolidMembersAreUnpackedAtOnce) {
    const std::vector<RarMember> members{{"A", "stored"}, {"B", "packed", true}};
    for (const std::string& rar : {rar4Of(members), rar5Of(members)}) {
        EXPECT_TRUE(membersOf(rar).at("A").member.data.packing.value().isStored);
        EXPECT_FALSE(membersOf(rar).at("B").member.data.packing.value().isStored);
    }
    std::string solid = rar5Of(
        {{"A", "first", true}, {"B", "stored"}, {"C", "irst!", true, true}, {"D", "anew", true}},
        4);
    expectWhole(solid, {{"A", "first"}, {"B", "stored"}, {"C", "irst!"}, {"D", "anew"}}, "solid");
    EXPECT_TRUE(membersOf(solid).at("C").member.data.isSpooled);
    solid[100] ^= 0x55;
    EXPECT_THAT(treeOf(solid),
                ElementsAre(Pair("A", StartsWith("damaged")), Pair("B", "stored"),
                            Pair("C", HasSubstr("earlier data")), Pair("D", "anew")));
}

TEST(Rar, WhatCannotBeReadSaysWhy) {
    EXPECT_THAT(treeOf(rar4Of({{"A", "tail", false, false, 1},
                               {"B", "secret", false, false, 4},
                               {"C", "old", true, false, 0, 20},
                               {"D", "solid", true, true},
                               {"E", "head", false, false, 2}},
                              1)),
                ElementsAre(Pair("A", HasSubstr("earlier volume")),
                            Pair("B", HasSubstr("encrypted")), Pair("C", HasSubstr("RAR 2.0")),
                            Pair("D", HasSubstr("solid")), Pair(notice, HasSubstr("one volume")),
                            Pair("E", HasSubstr("next volume"))));
    std::string large = rar4Of({{"A", std::string(100, 'a'), true}});
    // The size becomes 16 MiB and 100 bytes, and the header gets its new CRC from gzip's trailer.
    large[34] = 1;
    large.replace(20, 2, gzipOf(large.substr(22, 31)).substr(51, 2));
    EXPECT_THAT(statusOf(large, "A"), HasSubstr("over 4 MiB"));
    EXPECT_THAT(noticeOf(rar4Of({}, 0x80)), HasSubstr("encrypted"));
    EXPECT_THAT(statusOf(rar5Of({{.name = "A", .content = "x", .extra = bytes({1, 1})}}), "A"),
                HasSubstr("encrypted"));
}

TEST(Rar, Blake2AndLinks) {
    // Python's hashlib gives this digest.
    std::string hash = bytes({34, 2, 0});
    for (const std::uint32_t word : {0xd5cbc770U, 0x4a3aa932U, 0xc59e1605U, 0xa61c2baeU,
                                     0x7ba43737U, 0x413d5c36U, 0x3c549d5aU, 0xaa56fcfeU}) {
        hash += big(4, word);
    }
    const std::string content(1100, 'x');
    std::string rar = rar5Of({{.name = "A", .content = content, .extra = hash},
                              {.name = "HARD", .extra = bytes({5, 5, 4, 0, 1, 'A'})},
                              {.name = "SOFT", .extra = bytes({5, 5, 1, 0, 1, 'A'})}});
    expectWhole(rar, {{"A", content}, {"HARD", content}, {"SOFT", "A"}}, "");
    expectWhole(rar5Of({{.name = "A", .content = "old", .extra = bytes({3, 4, 0, 7})}}),
                {{"A;7", "old"}}, "");
    rar[600] = 'y';
    EXPECT_THAT(statusOf(rar, "A"), HasSubstr("BLAKE2"));
}

/// What a file expands to, and whether it then ends, goes on with junk, is cut off or is wrong.
std::pair<std::string, std::string> expanded(const std::string& file) {
    std::string content;
    try {
        const MemorySource source(asBytes(file));
        drain(decompressing(source), [&content](ByteView part) { content += asText(part); });
    } catch (const TrailingBytesError&) {
        return {content, "goes on"};
    } catch (const CutOffError&) {
        return {content, "cut off"};
    } catch (const FormatError&) {
        return {content, "wrong"};
    }
    return {content, "ends"};
}

TEST(Decompressing, JoinedCutAndFlippedStreams) {
    std::mt19937 random(3);
    const std::string small = randomContent(random, 500);
    const std::string large = randomContent(random, 150'000);
    for (const std::string tool : {"bzip2 -1", "xz -0", "lzip -0", "zstd", "lz4"}) {
        SCOPED_TRACE(tool);
        const std::string one = madeBy(tool + " <A >../out", {{"A", small}});
        const std::string other = madeBy(tool + " <A >../out", {{"A", large}});
        EXPECT_TRUE(expanded(padded(other, other.size() + 8).append(one).append("\x1A\x1A")) ==
                    std::pair(large + small, std::string("ends")));
        EXPECT_THAT(expanded(one + "junk"), Pair(small, "goes on"));
        EXPECT_THAT(expanded(one + ("?" + one.substr(1))), Pair(small, "cut off"));
        const std::string two = one + one;
        int wrong = 0;
        for (std::size_t at = 10; at < two.size(); at += 7) {
            EXPECT_EQ(expanded(two.substr(0, at)).second, at == one.size() ? "ends" : "cut off")
                << at;
            std::string flipped = two;
            flipped[at] = static_cast<char>(flipped[at] ^ 1 << random() % 8);
            const auto [content, end] = expanded(flipped);
            EXPECT_TRUE(end != "ends" || content == small + small) << at;
            wrong += end == "wrong" ? 1 : 0;
        }
        EXPECT_GT(wrong, std::ssize(two) / 7 * 3 / 4);
    }
}

TEST(Decompressing, CompressReportsWhatItCan) {
    std::mt19937 random(4);
    const std::string content = randomContent(random, 400'000);
    for (const std::string width : {"10", "12", "16"}) {
        const std::string file = madeBy("compress -f <A >../out -b" + width, {{"A", content}});
        EXPECT_TRUE(expanded(file) == std::pair(content, std::string("ends"))) << width;
    }
    const std::string file = madeBy("compress -f <A >../out", {{"A", "abcdefghijkl"}});
    EXPECT_THAT(expanded(file.substr(0, 13)), Pair("abcdefgh", "cut off"));
    EXPECT_THAT(expanded(file.substr(0, 12) + "\xFF\xFF"), Pair("abcdefgh", "wrong"));
    EXPECT_THAT(expanded(file.substr(0, 3) + "\xFF\xFF"), Pair("", "wrong"));
}

} // namespace
} // namespace relic::test
