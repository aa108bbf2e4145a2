#include "formats/archives/archive_index.h"
#include "formats/archives/listing.h"
#include "formats/registry.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/charts.h"
#include "tests/builders/stored_archives.h"
#include "tests/support/archives.h"
#include "tests/support/installation.h"
#include "tests/support/pictures.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::Pair;

TEST(Zip, OldMethodsRoundTripAndAgreeWithUnzip) {
    std::mt19937 random(1);
    for (const auto& [method, flags] : std::vector<std::pair<int, int>>{
             {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}, {6, 2}, {6, 4}, {6, 6}}) {
        for (const std::size_t size : {1U, 300U, method == 1 ? 200'000U : 20'000U}) {
            const std::string content = randomContent(random, size);
            const std::string zip = zipOf({{"A", content, method, flags}});
            EXPECT_TRUE(treeOf(zip) == (FileTree{{"A", content}}))
                << method << ' ' << flags << ' ' << size;
            // Debian's unzip lacks Reduce.
            if (method == 1 || method == 6) {
                EXPECT_TRUE(madeBy("unzip -p a.zip >../out", {{"a.zip", zip}}) == content);
            }
        }
    }
}

TEST(Archives, EveryKindFromItsOwnTool) {
    std::mt19937 random(2);
    const FileTree files{{"A.TXT", randomContent(random, 90'000)},
                         {"SUB/DEEP/Größe 日本.dat", "x"},
                         {"SUB/EMPTY", ""}};
    for (const std::string command :
         {"zip -qr ../o.zip * && mv ../o.zip ../out", "zip -qrZ bzip2 - * | cat >../out",
          "zip -qr -fz ../o.zip * && mv ../o.zip ../out", "bsdtar --format zip -cf ../out *",
          "tar -czf ../out .", "tar -cjf ../out *", "tar --posix -cJf ../out *",
          "tar -cZf ../out *", "bsdtar --zstd -cf ../out *", "bsdtar --format 7zip -cf ../out *",
          "bsdtar --format cpio -cf ../out *", "bsdtar --format newc -czf ../out *",
          "bsdtar --format iso9660 -cf ../out *", "gcab -cz ../out *",
          "mformat -C -f 360 -i ../out && mcopy -si ../out * ::",
          "mformat -C -T 20000 -h 2 -s 10 -i ../o && mcopy -si ../o * :: && gzip <../o >../out"}) {
        EXPECT_TRUE(treeOf(madeBy(command, files)) == files) << command;
    }
}

TEST(Archives, StoredLhaAndRar) {
    EXPECT_THAT(treeOf(storedLha("D\\\x8E.T")), ElementsAre(Pair("D/Ä.T", "hi")));
    EXPECT_THAT(treeOf(storedRar()), ElementsAre(Pair("A", "hi")));
}

TEST(Archives, NamesAreSafeStableAndAllThere) {
    const std::string tooLong(300, 'n');
    const FileTree tree = treeOf(zipOf({{"A.TXT", "1"},
                                        {"A.TXT", "2"},
                                        {"A~2.TXT", "3"},
                                        {"/etc/passwd", "4"},
                                        {"../../up", "5"},
                                        {"DOS\\SUB\\F", "6"},
                                        {"A.TXT/under", "7"},
                                        {"", "8"},
                                        {"./x//y", "9"},
                                        {tooLong, "a"},
                                        {tooLong + "2", "b"},
                                        {"..", "c"},
                                        {bytes({'z', 0, 'z'}), "d"}}));
    EXPECT_EQ(tree, (FileTree{{"A.TXT", "1"},
                              {"A~2.TXT", "2"},
                              {"A~2~2.TXT", "3"},
                              {"etc/passwd", "4"},
                              {"__/__/up", "5"},
                              {"DOS/SUB/F", "6"},
                              {"A~3.TXT/under", "7"},
                              {"unnamed", "8"},
                              {"x/y", "9"},
                              {tooLong.substr(0, 255), "a"},
                              {tooLong.substr(0, 243) + "~2", "b"},
                              {"__~2", "c"},
                              {"z␀z", "d"}}));
    const std::string zip = zipOf({{"\x8E\x9D", "1"}, {"é", "2", 0, 0x800}});
    EXPECT_THAT(treeOf(zip), ElementsAre(Key("Ä¥"), Key("é")));
    EXPECT_THAT(treeOf(zip, "cp866"), ElementsAre(Key("é"), Key("ОЭ")));
    EXPECT_THAT(treeOf(zipOf({{"\x95\x5C", "1"}}), "cp932"), ElementsAre(Key("表")));
}

TEST(Archives, LinksLeadNowhereElse) {
    EXPECT_EQ(treeOf(tarOf({{"a", "text"},
                            {"hard", "a", '1'},
                            {"soft", "/etc", '2'},
                            {"soft/x", "1"},
                            {"lost", "b", '1'}})),
              (FileTree{{"a", "text"},
                        {"hard", "text"},
                        {"soft", "/etc"},
                        {"soft~2/x", "1"},
                        {"lost", "damaged: it links to a member that is not there"}}));
}

TEST(Archives, ABadMemberCostsOnlyItself) {
    std::string zip = zipOf(
        {{"A", "first"}, {"B", "spoil"}, {"C", "secret", 0, 1}, {"D", "odd", 6}, {"E", "last"}});
    zip[zip.find("spoil")] = 'S';
    zip[zip.rfind("PK\1\2", zip.rfind("PK\1\2") - 1) + 10] = 97;
    EXPECT_THAT(treeOf(zip), ElementsAre(Pair("A", "first"), Pair("B", HasSubstr("CRC is wrong")),
                                         Pair("C", "damaged: it is encrypted"),
                                         Pair("D", HasSubstr("method 97")), Pair("E", "last")));
}

TEST(Archives, OneThatIsCutOffShowsWhatIsLeftAndSaysSo) {
    const std::string big(3000, 'x');
    for (const std::string& archive :
         {zipOf({{"A", "kept"}, {"B", big}}), tarOf({{"A", "kept"}, {"B", big}}),
          gzipOf(tarOf({{"A", "kept"}, {"B", big}}))}) {
        EXPECT_THAT(treeOf(archive.substr(0, 2500)),
                    ElementsAre(Pair("A", "kept"), Pair("B", HasSubstr("damaged")),
                                Pair("DAMAGED-ARCHIVE.txt", HasSubstr("is damaged"))));
    }
    std::string spoiled = gzipOf(tarOf({{"A", "text"}}));
    spoiled[spoiled.find("text")] = 'T';
    EXPECT_THAT(noticeOf(spoiled), HasSubstr("wrong checksum"));
    EXPECT_EQ(noticeOf(zipOf({{"A", "a"}}) + std::string(100, '\x1A')), "");
}

TEST(Archives, AFaultInTheCompressionLeavesNoMemberOk) {
    const std::string whole = gzipOf(tarOf({{"A", "text"}, {"B", "A", '1'}, {"C", "more"}}));
    std::string spoiled = whole;
    spoiled[spoiled.find("text")] = 'T';
    for (const char* name : {"A", "B", "C"}) {
        EXPECT_THAT(treeOf(spoiled).at(name), HasSubstr("damaged: its bytes cannot be trusted"));
        const ReadMember beforeCut = membersOf(whole.substr(0, whole.size() - 20)).at(name);
        EXPECT_EQ(beforeCut.content.size(), 4);
        EXPECT_THAT(beforeCut.member.status.describe(), HasSubstr("cannot be checked"));
    }
}

TEST(Archives, OnePastALimitShowsAllThatFits) {
    const auto statusesOf = [](const std::string& archive, const ListLimits& limits) {
        MemorySpool spool;
        std::map<std::string, std::string> statuses;
        for (const Member& member :
             listArchive(MemorySource(asBytes(archive)), "cp437", spool, limits)) {
            statuses[member.name] = member.status.describe();
        }
        return statuses;
    };
    const std::string big(3000, 'x');
    const std::string zip = zipOf({{"A", "a"}, {"B", big, 1}, {"C", big}});
    const auto notice = Pair("DAMAGED-ARCHIVE.txt", "ok");
    EXPECT_THAT(statusesOf(zip, {.members = 2}),
                ElementsAre(Pair("", HasSubstr("limit of 2 members")), Pair("A", "ok"),
                            Pair("B", "ok"), notice));
    EXPECT_THAT(statusesOf(zip, {.unpackedBytes = 2000}),
                ElementsAre(Pair("", "ok"), Pair("A", "ok"), Pair("B", HasSubstr("the limit")),
                            Pair("C", "ok")));
    EXPECT_THAT(statusesOf(gzipOf(tarOf({{"A", "a"}, {"B", big}})), {.unpackedBytes = 2000}),
                ElementsAre(Pair("", HasSubstr("the limit")),
                            Pair("A", HasSubstr("cannot be checked")),
                            Pair("B", HasSubstr("damaged")), notice));
}

TEST(ArchiveIndex, RefusesWhatLiesOutsideTheArchiveOrHasNoSafeName) {
    const auto isAccepted = [](const std::string& name, std::uint64_t size,
                               const MemberData& data) {
        MemorySpool spool;
        spool.append(Bytes(50));
        const Member other{.id = 1, .name = "other"};
        appendIndex({{},
                     other,
                     {.id = 2, .name = name, .kind = MemberKind::File, .size = size, .data = data}},
                    spool);
        try {
            return ArchiveIndex(spool, 5000).members().back().data == data;
        } catch (const std::runtime_error&) {
            return false;
        }
    };
    const auto packed = [](const char* format, std::uint64_t offset) {
        return MemberData{.packing = Packing{findFormat(format), offset, 10, 10}};
    };
    EXPECT_TRUE(isAccepted("a", 30, {{{4990, 10}, {Extent::hole, 20}}}));
    EXPECT_TRUE(isAccepted("a", 4096, {{{600, 4096, 2352}}}));
    EXPECT_TRUE(isAccepted("a", 50, {.extents = {{0, 50}}, .isSpooled = true}));
    EXPECT_TRUE(isAccepted("a", 10, packed("zip", 4990)));
    EXPECT_FALSE(isAccepted("a", 10, {{{4991, 10}}}));
    EXPECT_FALSE(isAccepted("a", 10, {{{UINT64_MAX - 5, 10}}}));
    EXPECT_FALSE(isAccepted("a", 11, {{{0, 10}}}));
    EXPECT_FALSE(isAccepted("a", 9, {{{Extent::hole, UINT64_MAX}, {0, 10}}}));
    EXPECT_FALSE(isAccepted("a", 4096, {{{601, 4096, 2352}}}));
    EXPECT_FALSE(isAccepted("a", 4096, {{{0, 4096, 1}}}));
    EXPECT_FALSE(isAccepted("a", 51, {.extents = {{0, 51}}, .isSpooled = true}));
    EXPECT_FALSE(isAccepted("a", 10, packed("zip", 4991)));
    EXPECT_FALSE(isAccepted("a", 10, packed("lucid", 0)));
    for (const char* name : {"", "..", "a/b", "other"}) {
        EXPECT_FALSE(isAccepted(name, 0, {})) << name;
    }
}

TEST(ExtentSource, GivesAnyPartOfItsExtents) {
    std::mt19937 random(4);
    const std::string file = randomContent(random, 30'000);
    for (int round = 0; round < 200; ++round) {
        Extents extents;
        std::string expected;
        for (std::uint64_t count = random() % 6, end = 0; count > 0; --count) {
            const auto kind = random() % 4;
            const Extent extent{kind == 0   ? Extent::hole
                                : kind == 1 ? end
                                            : random() % 4000,
                                random() % 5000, kind == 2 ? 2352U : 0U};
            for (std::size_t at = 0; at < extent.size; ++at) {
                expected += kind == 0
                                ? '\0'
                                : file.at(extent.offset + at + (kind == 2 ? at / 2048 * 304 : 0));
            }
            end = kind == 0 ? end : extent.offset + extent.size;
            appendExtent(extents, extent);
        }
        const MemorySource whole(asBytes(file));
        const std::size_t offset = random() % (expected.size() + 1);
        const std::size_t count = random() % 12'000;
        EXPECT_TRUE(asText(ExtentSource(whole, extents).read(offset, count)) ==
                    expected.substr(offset, count))
            << round;
    }
}

TEST(Archives, DocumentsAreNotArchivesAndSelfExtractorsAre) {
    const std::string document = zipOf({{"a", "1"}, {"[Content_Types].xml", "2"}});
    const std::string xlsx =
        rendered(decodeFile(readFile(sourceDir() / "examples/BUDGET.CA")), Output::Xlsx);
    for (const std::string& file :
         {document, xlsx, zipOf({{"mimetype", "1"}}), zipOf({{"META-INF/", ""}}),
          padded("JM\1", 4) + zipOf({{"classes/module-info.class", "1"}}),
          std::string(200'000, '\xFF'), std::string(200'000, '\0'),
          "MZ PK\3\4" + std::string(99, '\7')}) {
        EXPECT_EQ(identify(asBytes(file)), nullptr);
    }
    EXPECT_THAT(treeOf(zipOf({{"LETTER.DOCX", document}})), ElementsAre(Key("LETTER.DOCX")));
    EXPECT_THAT(treeOf(padded("MZ", 3000) + zipOf({{"A", "1"}})), ElementsAre(Pair("A", "1")));
}

TEST(Floppy, Dos1HasOnlyAMediaByte) {
    std::string disk = dos1DiskOf({{"README  TXT", "hello"},
                                   {"\xE5ONE    TXT", "x"},
                                   {"\x05\x8E         ", "y"},
                                   {"LONG       ", "z"}});
    EXPECT_EQ(treeOf(disk), (FileTree{{"README.TXT", "hello"}, {"σÄ", "y"}, {"LONG", "z"}}));
    EXPECT_EQ(membersOf(disk).at("README.TXT").member.modified, 673'360'220);
    disk.replace(disk.find("LONG") + 28, 4, little(4, 9999));
    EXPECT_THAT(treeOf(disk), AllOf(Contains(Pair("LONG", HasSubstr("chain"))),
                                    Contains(Pair("README.TXT", "hello"))));
    // A folder that holds itself.
    disk.replace(disk.find("hello"), 32, padded("SELF       \x10", 26) + little(6, 2));
    disk[disk.find("README") + 11] = 0x10;
    EXPECT_THAT(noticeOf(disk), HasSubstr("README.TXT/SELF cannot be read"));
}

TEST(Compression, IsLookedThrough) {
    const std::string graph = numberedChart(1);
    const std::string plain = rendered(decodeFile(graph), Output::Svg);
    for (const char* tool : {"compress -f", "gzip", "bzip2", "xz"}) {
        const std::string file = madeBy(fmt::format("{} <g >../out", tool), {{"g", graph}});
        const Format* format = identifyWithin(asBytes(file));
        ASSERT_NE(format, nullptr) << tool;
        EXPECT_EQ(rendered(decode(*format, asBytes(file)), Output::Svg), plain) << tool;
        EXPECT_TRUE(decode(*format, asBytes(file).first(file.size() * 2 / 3)).report.damage())
            << tool;
    }
    const std::string twice = gzipOf(graph.substr(0, 99)) + gzipOf(graph.substr(99)) + "\x1A\x1A";
    EXPECT_EQ(rendered(decode(*identifyWithin(asBytes(twice)), asBytes(twice)), Output::Svg),
              plain);
    EXPECT_EQ(identifyWithin(asBytes(gzipOf("plain words"))), findFormat("compressed"));
}

TEST(Archives, RandomDamageNeverGivesWrongBytesFromAZip) {
    std::mt19937 random(3);
    const std::string content = randomContent(random, 600);
    const std::string whole =
        zipOf({{"A", content, 1}, {"B", content, 3}, {"C", content, 6, 6}, {"D", content}});
    for (int round = 0; round < 1500; ++round) {
        std::string zip = whole;
        zip[4 + random() % (zip.size() - 4)] = static_cast<char>(random());
        for (const auto& [path, bytes] : treeOf(zip)) {
            EXPECT_TRUE(bytes == content || bytes.find("damaged") != std::string::npos)
                << round << path;
        }
    }
}

} // namespace
} // namespace relic::test
