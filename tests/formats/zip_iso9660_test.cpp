#include "formats/archives/iso9660/iso9660.h"
#include "formats/archives/zip/zip.h"
#include "formats/registry.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/iso_builder.h"
#include "tests/support/archives.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>
#include <isa-l/crc.h>

namespace relic::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::Pair;
using testing::StartsWith;

constexpr const char* notice = "DAMAGED-ARCHIVE.txt";
constexpr std::uint64_t gibibyte = 1 << 30;
constexpr std::int64_t noon = 673'360'220;

std::string statusOf(const std::string& archive, const std::string& path = "") {
    return membersOf(archive).at(path).member.status.describe();
}

std::string with(std::string file, std::size_t offset, const std::string& bytes) {
    return file.replace(offset, bytes.size(), bytes);
}

std::uint32_t crcOf(const std::string& text) {
    return crc32_gzip_refl(0, asBytes(text).data(), text.size());
}

/// A file of any size that is zeros but for its pieces, and that counts what is read of it.
struct SparseFile : ByteSource {
    void append(const std::string& piece) {
        pieces[length] = piece;
        length += piece.size();
    }
    std::uint64_t size() const override { return length; }
    Bytes read(std::uint64_t offset, std::size_t count) const override {
        Bytes bytes(available(offset, count));
        for (const auto& [start, piece] : pieces) {
            const std::uint64_t from = std::max(start, offset);
            const std::uint64_t to = std::min(start + piece.size(), offset + bytes.size());
            if (from < to) {
                std::copy_n(&piece[from - start], to - from, &bytes[from - offset]);
            }
        }
        ++reads;
        bytesRead += bytes.size();
        return bytes;
    }

    std::map<std::uint64_t, std::string> pieces;
    std::uint64_t length = 0;
    mutable std::size_t reads = 0;
    mutable std::uint64_t bytesRead = 0;
};

/// Keeps what a format lists, without reading any of it.
struct Listing : MemberSink {
    Listing(const Format& format, const ByteSource& file) { format.list(file, *this); }
    const std::string& codePage() const override { return page; }
    void add(const MemberHeader& /*header*/, MemberContent content) override {
        contents.push_back(std::move(content));
    }
    void warn(const Problem& problem) override { problems += problem.cause; }
    void markDamaged(const Problem& problem) override { problems += problem.cause; }
    void listSpooled(const ByteStream& /*content*/,
                     const std::function<void(const ByteSource&)>& /*list*/) override {
        ADD_FAILURE() << "an index needs no spool";
    }

    std::string page = "cp437";
    std::string problems;
    std::vector<MemberContent> contents;
};

/// A member of a ZIP whose headers can state anything.
struct RawEntry {
    std::string name;
    std::string data;
    int method = 0;
    std::uint64_t size = data.size();
    std::uint64_t packedSize = data.size();
    std::uint32_t crc = crcOf(data);
    int host = 0;
    std::string extras;

    std::string fields() const {
        return little(4, 20) + little(6, method) + little(4, crc) + little(4, packedSize) +
               little(4, size) + little(2, name.size()) + little(2, extras.size());
    }
    std::string local() const { return "PK\3\4" + fields() + name + extras + data; }
    std::string central(std::uint64_t offset) const {
        return "PK\1\2" + bytes({20, host}) + fields() + padded("", 10) + little(4, offset) + name +
               extras;
    }
};

std::string endRecord(std::uint64_t count, std::uint64_t size, std::uint64_t offset) {
    return padded("PK\5\6", 8) + little(2, count) + little(2, count) + little(4, size) +
           little(4, offset) + little(2, 0);
}

std::string end64(std::uint64_t count, std::uint64_t size, std::uint64_t offset,
                  const std::string& extensible) {
    return padded("PK\6\6" + little(8, 44 + extensible.size()), 24) + little(8, count) +
           little(8, count) + little(8, size) + little(8, offset) + extensible +
           padded("PK\6\7", 8) + little(8, offset + size) + little(4, 1) +
           endRecord(0xFFFF, UINT32_MAX, UINT32_MAX);
}

std::string zipOfOne(const RawEntry& entry) {
    return entry.local() + entry.central(0) +
           endRecord(1, entry.central(0).size(), entry.local().size());
}

std::string zipBy(const std::string& command, const FileTree& files) {
    return madeBy(command + " && mv ../o.zip ../out", files);
}

std::string contentOf(const ByteSource& file, const MemberContent& content) {
    std::string text;
    drain(expand(file, std::get<Packing>(content)),
          [&text](ByteView part) { text += asText(part); });
    return text;
}

/// Flips bits from `start` on. Every file must then be right or say that it is not, and none may
/// vanish without a word.
void expectHonestAfterFlips(const std::string& archive, std::size_t start, int rounds) {
    const FileTree files = treeOf(archive);
    std::mt19937 random(1);
    int damaged = 0;
    for (int round = 0; round < rounds; ++round) {
        const std::size_t at = start + random() % (archive.size() - start);
        const auto members =
            membersOf(with(archive, at, little(1, archive[at] ^ 1 << random() % 8)));
        const bool isMarked = members.at("").member.status.isDamaged();
        std::size_t count = 0;
        for (const auto& [path, read] : members) {
            count += read.member.kind == MemberKind::Folder ? 0 : 1;
            damaged += read.member.status.isDamaged() ? 1 : 0;
            if (read.member.kind == MemberKind::File && read.member.status.isOk() &&
                path != notice) {
                EXPECT_TRUE(files.contains(path) && files.at(path) == read.content) << at << path;
            }
        }
        EXPECT_TRUE(isMarked || count == files.size()) << at;
    }
    EXPECT_GT(damaged, rounds / 20);
}

TEST(Zip, EveryMethodOf7Zip) {
    std::mt19937 random(1);
    std::string noise(50'000, ' ');
    std::ranges::generate(noise, [&random] { return static_cast<char>(random()); });
    const FileTree files{
        {"A", randomContent(random, 400'000)}, {"FAR", noise + noise}, {"S/B", padded("", 99)}};
    for (const std::string method :
         {"Copy", "Deflate", "Deflate64", "BZip2", "LZMA", "PPMd", "XZ"}) {
        EXPECT_TRUE(treeOf(zipBy("7z a -mm=" + method + " ../o.zip *", files)) == files) << method;
    }
    EXPECT_THAT(treeOf(zipBy("7z a -psecret -mem=AES256 ../o.zip *", {{"A", "1"}})),
                ElementsAre(Pair("A", "damaged: it is encrypted")));
}

TEST(Zip, Deflate64HasLongMatchesThat7ZipNeverWrites) {
    // A fixed block of the letter a, and then the last length code with 16 extra bits set.
    const std::string content(65'539, 'a');
    const std::string zip = zipOfOne({.name = "A",
                                      .data = bytes({0x4B, 0x1C, 0xFD, 0xFF, 0x07, 0x00}),
                                      .method = 9,
                                      .size = content.size(),
                                      .crc = crcOf(content)});
    EXPECT_TRUE(madeBy("unzip -p a.zip >../out", {{"a.zip", zip}}) == content);
    EXPECT_TRUE(treeOf(zip).at("A") == content);
}

TEST(Zip, OldMethodsDecodeOnlyWhatIsRead) {
    std::mt19937 random(2);
    const std::string content = randomContent(random, 60'000);
    for (const int method : {1, 3, 6}) {
        SparseFile file;
        file.append(zipOf({{"A", content, method}}));
        Packing packing = std::get<Packing>(Listing(zip::format, file).contents.at(0));
        packing.size = 1000 * gibibyte;
        file.bytesRead = 0;
        const ByteStream stream = expand(file, packing);
        EXPECT_TRUE(content.starts_with(asText(stream())));
        EXPECT_LT(file.bytesRead, packing.packedSize);
        EXPECT_THROW(drain(stream, [](ByteView) {}), FormatError);
    }
}

TEST(Zip, NamesInUnicode) {
    const auto renamed = [](const std::string& oldName) {
        return treeOf(
            zipOfOne({.name = "NEW",
                      .extras = "up" + little(2, 7) + '\1' + little(4, crcOf(oldName)) + "é"}));
    };
    EXPECT_THAT(renamed("NEW"), ElementsAre(Key("é")));
    EXPECT_THAT(renamed("OLD"), ElementsAre(Key("NEW")));
    EXPECT_THAT(treeOf(zipOfOne({.name = "é", .host = 19})), ElementsAre(Key("é")));
    EXPECT_THAT(treeOf(zipOfOne({.name = "é", .host = 0})), ElementsAre(Key("├⌐")));
}

TEST(Zip, LinksAndFolders) {
    const auto members = membersOf(zipBy("ln -s ../A L && mkdir D && zip -qry ../o.zip *", {}));
    EXPECT_EQ(members.at("L").member.kind, MemberKind::Symlink);
    EXPECT_EQ(members.at("L").content, "../A");
    EXPECT_TRUE(members.at("D/").member.status.isOk());
}

TEST(Zip, AFaultInTheDirectoryCostsLittleAndSaysSo) {
    const std::string zip = zipOf({{"A", "one"}, {"B", "two", 1}, {"C", ""}});
    const std::size_t second = zip.find("PK\1\2", zip.find("PK\1\2") + 1);
    const auto onlySecond = [](const char* name, const char* cause) {
        return testing::IsSupersetOf(std::vector<testing::Matcher<FileTree::value_type>>{
            Pair("A", "one"), Pair(name, HasSubstr(cause)), Pair("C", "")});
    };
    EXPECT_THAT(treeOf(with(zip, second + 46, "X")), onlySecond("X", "two"));
    EXPECT_THAT(membersOf(with(zip, second + 46, "X")).at("X").member.status.describe(),
                HasSubstr("warning: its header has another name"));
    EXPECT_THAT(treeOf(with(zip, second + 27, "\x80")), onlySecond("B", "cannot come from"));
    EXPECT_THAT(noticeOf(with(zip, second + 27, "\x80")), HasSubstr("size of 'B'"));
    EXPECT_THAT(treeOf(with(zip, second + 24, little(4, 0))), onlySecond("B", "CRC is wrong"));
    EXPECT_THAT(treeOf(with(zip, second, "X")), onlySecond("B", "two"));
    const RawEntry zeroed{.name = "A", .data = padded("", 99), .method = 8, .size = 0, .crc = 0};
    EXPECT_THAT(treeOf(zipOfOne(zeroed)).at("A"), HasSubstr("cannot come from"));
    // This comment swallows the entry after it.
    const std::string swallowed = with(zip, second + 32, little(2, 47));
    EXPECT_THAT(treeOf(swallowed), onlySecond("B", "two"));
    EXPECT_THAT(noticeOf(swallowed), HasSubstr("has 2 entries, and its end record says 3"));
}

TEST(Zip, FlippedBitsAreNoticed) {
    std::mt19937 random(3);
    const std::string content = randomContent(random, 300);
    const FileTree files{{"A", content}, {"D/B", content + content}, {"EMPTY", ""}};
    for (const char* command : {"zip -qrX ../o.zip *", "zip -qrX0 - * | cat >../o.zip",
                                "zip -qrX -fz ../o.zip *", "7z a -mm=Deflate64 ../o.zip *"}) {
        SCOPED_TRACE(command);
        expectHonestAfterFlips(zipBy(command, files), 4, 400);
    }
}

TEST(Zip, StubsCommentsAndDocuments) {
    const std::string zip = zipOf({{"A", "one"}});
    const std::string jar = zipOf({{"a", "1"}, {"META-INF/MANIFEST.MF", "2"}});
    for (const std::string& stub : {padded("#!/bin/sh\n", 20), padded("#!", 100'000),
                                    padded("MZ", 100'000), padded("\177ELF", 5000)}) {
        EXPECT_EQ(treeOf(stub + zip), (FileTree{{"A", "one"}}));
        EXPECT_EQ(identify(asBytes(stub + jar)), nullptr);
    }
    for (const std::string& comment : {padded("PK\5\6", 22), padded("PK\5\6", 40, 'x'), jar}) {
        EXPECT_EQ(treeOf(with(zip, zip.size() - 2, little(2, comment.size())) + comment + "\x1A"),
                  (FileTree{{"A", "one"}}));
    }
    EXPECT_EQ(identify(asBytes(tarOf({{"Z", zip}}).substr(0, 512 + zip.size())))->id, "tar");
    EXPECT_THAT(treeOf(zipOf({{"mimetypes.txt", "1"}})), ElementsAre(Key("mimetypes.txt")));

    const FileTree files{{"A", "1"}, {"B.JAR", jar}, {"C", "3"}};
    const std::string streamed = madeBy("zip -q0 - * | cat >../out", files);
    EXPECT_EQ(treeOf(streamed), files);
    // The cut leaves the end record of the JAR as the last one.
    for (const std::string stub : {"", "MZ stub"}) {
        FileTree recovered = treeOf(stub + streamed.substr(0, streamed.rfind("PK\3\4")));
        EXPECT_EQ(recovered.erase(notice), 1);
        EXPECT_EQ(recovered, (FileTree{{"A", "1"}, {"B.JAR", jar}}));
    }
}

TEST(Zip, EachEndOfASplitArchiveShowsWhatItHolds) {
    const FileTree files{{"A", "first"}, {"B", std::string(70'000, 'b')}, {"C", "last"}};
    const auto volume = [&files](const std::string& name) {
        return treeOf(madeBy("zip -q0 -s 64k ../o.zip * && mv ../" + name + " ../out", files));
    };
    const auto isVolume = Pair(notice, HasSubstr("one volume of several"));
    EXPECT_THAT(volume("o.z01"),
                ElementsAre(Pair("A", "first"), Pair("B", HasSubstr("next volume")), isVolume));
    EXPECT_THAT(volume("o.zip"),
                ElementsAre(Pair("A", HasSubstr("in volume 1")),
                            Pair("B", HasSubstr("in volume 1")), Pair("C", "last"), isVolume));
}

TEST(Zip, OffsetsPast4GiBWithAndWithoutZip64) {
    for (const bool isZip64 : {true, false}) {
        const std::uint64_t size = 100 * gibibyte + 5;
        RawEntry large{.name = "LARGE", .size = size, .packedSize = size, .crc = 1};
        RawEntry last{.name = "LAST", .data = "end"};
        if (isZip64) {
            large.size = large.packedSize = UINT32_MAX;
            large.extras = little(2, 1) + little(2, 16) + little(8, size) + little(8, size);
        }
        SparseFile file;
        file.append(large.local());
        const std::uint64_t offset = file.length += size;
        file.append(last.local());
        last.extras = isZip64 ? little(2, 1) + little(2, 8) + little(8, offset) : "";
        const std::string directory =
            large.central(0) + last.central(isZip64 ? UINT32_MAX : offset);
        file.append(directory + (isZip64 ? end64(2, directory.size(), file.length, "extensible")
                                         : endRecord(2, directory.size(), file.length)));
        const Listing listing(zip::format, file);
        EXPECT_EQ(listing.problems, "");
        ASSERT_EQ(listing.contents.size(), 2);
        EXPECT_EQ(zip::locate(file, std::get<Packing>(listing.contents[0])),
                  (Extent{large.local().size(), size}));
        EXPECT_EQ(std::get<Packing>(listing.contents[0]).size, size);
        EXPECT_EQ(contentOf(file, listing.contents[1]), "end");
        EXPECT_LT(file.bytesRead, 1 << 20);
    }
    const RawEntry entry{.name = "A", .data = "one"};
    EXPECT_EQ(treeOf("MZ" + entry.local() + entry.central(0) +
                     end64(1, entry.central(0).size(), entry.local().size(), "extensible")),
              (FileTree{{"A", "one"}}));
}

TEST(Zip, MoreThan65535MembersListInFewReads) {
    const RawEntry entry{.name = "A", .data = "one"};
    const std::size_t count = 66'000;
    std::string directory;
    std::string central = entry.central(0);
    for (std::size_t index = 0; index < count; ++index) {
        directory += central.replace(42, 4, little(4, 100 * index));
    }
    SparseFile file;
    file.length = 100 * count;
    file.append(directory + endRecord(count, directory.size(), file.length));
    const Listing listing(zip::format, file);
    EXPECT_EQ(listing.problems, "");
    EXPECT_EQ(listing.contents.size(), count);
    EXPECT_LT(file.reads, 70);
}

TEST(Zip, EntriesThatShareTheirDataAreRefused) {
    const RawEntry entry{.name = "A", .data = std::string(1000, 'a')};
    std::string directory;
    for (int count = 0; count < 50; ++count) {
        directory += entry.central(0);
    }
    const FileTree tree =
        treeOf(entry.local() + directory + endRecord(50, directory.size(), entry.local().size()));
    EXPECT_THAT(tree, Contains(Pair(testing::_, entry.data)).Times(2));
    EXPECT_THAT(tree.at(notice), HasSubstr("overlap"));
}

FileTree discFiles() {
    std::mt19937 random(4);
    FileTree files{{"A.TXT", randomContent(random, 90'000) + padded("", 100'000)},
                   {"EMPTY", ""},
                   {"Sub/Größe 日本.dat", "x"}};
    for (int index = 0; index < 100; ++index) {
        files["MANY/F" + std::to_string(index)] = std::to_string(index);
    }
    return files;
}

TEST(Iso9660, RockRidgeFromEachWriter) {
    FileTree files = discFiles();
    files["1/2/3/4/5/6/7/8/9/10/" + padded("", 240, 'n')] = "deep";
    FileTree expected = files;
    expected["hard"] = files.at("A.TXT");
    expected["soft"] = "/a/../" + padded("", 60, 'x') + "/./y";
    const std::string links = "ln A.TXT hard && ln -s " + expected.at("soft") + " soft && ";
    for (const char* command :
         {"genisoimage -quiet -R -o ../out .", "genisoimage -quiet -R -XA -o ../out .",
          "mkzftree . ../z && genisoimage -quiet -R -z -o ../out ../z",
          "bsdtar --format iso9660 --options zisofs -cf ../out .",
          "xorriso -outdev ../out -joliet on -map . / -set_filter_r --zisofs /A.TXT"}) {
        const std::string iso = madeBy("export TZ=EST5 && " + links + command, files);
        EXPECT_TRUE(treeOf(iso) == expected) << command;
        const auto members = membersOf(iso);
        EXPECT_EQ(members.size(), expected.size() + 13) << command;
        EXPECT_EQ(members.at("").member.status.describe(), "ok") << command;
        const std::string time = madeBy("stat -c %Y A >../out", {{"A", ""}});
        EXPECT_EQ(members.at("EMPTY").member.modified, std::stoll(time)) << command;
    }
}

TEST(Iso9660, TheFolderOfRelocatedOnesMayBeMarkedAsRelocatedItself) {
    const FileTree files{{"1/2/3/4/5/6/7/8/9/F", "deep"}};
    std::string iso = madeBy("genisoimage -quiet -R -o ../out .", files);
    // The folder's times give way to the mark, whose length passes over them.
    iso.replace(iso.find("TF", iso.find("rr_moved")), 2, "RE");
    EXPECT_EQ(treeOf(iso), files);
    EXPECT_EQ(membersOf(iso).at("").member.status.describe(), "ok");
}

TEST(Iso9660, JolietAndPlainNames) {
    const FileTree files = discFiles();
    EXPECT_TRUE(treeOf(madeBy("genisoimage -quiet -J -o ../out .", files)) == files);
    EXPECT_EQ(treeOf(madeBy("genisoimage -quiet -o ../out .", {{"a", "1"}, {"d/b.txt", "2"}})),
              (FileTree{{"A", "1"}, {"D/B.TXT", "2"}}));
    EXPECT_THAT(
        treeOf(madeBy("bsdtar --format iso9660 --options '!rockridge' -cf ../out *", {{"𝄞", "1"}})),
        ElementsAre(Key("𝄞")));
}

TEST(Iso9660, EveryWayToLayOutAFile) {
    std::mt19937 random(5);
    const std::string content = randomContent(random, 9000);
    const std::vector<IsoRecord> records{{"A.;1", "fork", 4},
                                         {"A.;1", "data"},
                                         {"A.;2", "newer"},
                                         {"ATTR;1", content, 0, 2},
                                         {"PARTS;1", content.substr(0, 2048), 0x80},
                                         {"PARTS;1", content.substr(2048)},
                                         {"UNITS;1", content, 0, 2, 2}};
    const FileTree files{{"A.assoc", "fork"}, {"A", "data"},      {"A.;2", "newer"},
                         {"ATTR", content},   {"PARTS", content}, {"UNITS", content}};
    for (const IsoOptions options : {IsoOptions{2048}, {512}, {1024}, {2048, true}}) {
        const std::string iso = isoOf(records, options);
        EXPECT_TRUE(treeOf(iso) == files) << options.blockSize;
        EXPECT_TRUE(treeOf(rawImageOf(iso, 1)) == files) << options.blockSize;
        const Member member = membersOf(iso).at("A").member;
        EXPECT_EQ(member.isLocalTime, options.isHighSierra);
        EXPECT_EQ(member.modified, noon - (options.isHighSierra ? 0 : 7200));
    }
    EXPECT_THAT(madeBy("isoinfo -f -i a >../out", {{"a", isoOf(records)}}), HasSubstr("/UNITS;1"));
}

TEST(Iso9660, TheOrderOnTheDiscDoesNotMatter) {
    const FileTree files{{"SUB/A", "one"}};
    const std::string iso = madeBy("genisoimage -quiet -o ../out .", files);
    const std::size_t rootField = 16 * 2048 + 158;
    const std::string root = iso.substr(2048UL * asBytes(iso)[rootField], 2048);
    const std::size_t last = iso.size() / 2048;
    EXPECT_EQ(treeOf(with(iso, rootField, little(4, last) + big(4, last)) + root), files);
    EXPECT_EQ(treeOf(with(iso, 16 * 2048 + 1500, "reserved")), files);
    const std::string table = padded("", 446) + bytes({0x80, 0, 1, 0, 0x17, 1, 1, 1}) +
                              little(4, 0) + little(4, iso.size() / 512);
    EXPECT_EQ(treeOf(with(iso, 0, padded(table, 510) + "\x55\xAA")), files);
}

TEST(Iso9660, DamageIsNamed) {
    const std::string iso = isoOf({{"A", "one"}, {"B", std::string(5000, 'b')}});
    EXPECT_THAT(treeOf(iso.substr(0, iso.find("bbb") + 100)),
                ElementsAre(Pair("A", "one"), Pair("B", "damaged: it is cut off"), Key(notice)));
    EXPECT_THAT(noticeOf(iso.substr(0, 18 * 2048 + 110)), HasSubstr("'/' is cut off"));
    EXPECT_THAT(noticeOf(with(iso, 18 * 2048 + 68, bytes({0}))), HasSubstr("invalid directory"));
    EXPECT_THAT(noticeOf(with(iso, 18 * 2048, padded("", 2048))), HasSubstr("invalid directory"));
    EXPECT_THAT(statusOf(with(iso, 18 * 2048 + 78, "\2"), "A"), HasSubstr("two different"));
    EXPECT_THAT(noticeOf(isoOf({{"LOOP", "", 2}})), HasSubstr("'/LOOP/' has the directory of"));
    EXPECT_THAT(treeOf(isoOf({{"A", "one", 0x80}})), ElementsAre(Pair("A", HasSubstr("missing"))));
    // The root's size is wrong in the descriptor, and leads into the files' data.
    EXPECT_EQ(treeOf(with(iso, 16 * 2048 + 167, "\x20")), treeOf(iso));
    // This continuation entry points at itself.
    const auto both = [](int value) { return little(4, value) + big(4, value); };
    const std::string loop = "CE\x1C\1" + both(19) + both(0) + both(28);
    EXPECT_THAT(
        statusOf(isoOf({{.name = "A", .content = loop, .systemUse = loop}}, {.hasRockRidge = true}),
                 "A"),
        HasSubstr("Rock Ridge entries are invalid"));
}

TEST(Iso9660, WhatIsNotShownRaisesAWarning) {
    EXPECT_THAT(statusOf(madeBy("genisoimage -quiet -udf -o ../out .", {{"A", "1"}})),
                HasSubstr("UDF"));
    EXPECT_THAT(statusOf(madeBy("genisoimage -quiet -hfs -o ../out .", {{"A", "1"}})),
                HasSubstr("HFS"));
    const std::string iso = isoOf({{"A", "1"}});
    EXPECT_THAT(statusOf(iso + iso), HasSubstr("later session"));
    EXPECT_EQ(statusOf(iso + padded("", 100'000)), "ok");
}

TEST(Iso9660, RawSectorsAreChecked) {
    // This is the published check value of CRC-32/CD-ROM-EDC.
    EXPECT_EQ(edcOf("123456789"), 0x6EC2EDC4);
    const std::string content = "start" + std::string(5000, 'b');
    const std::string iso = isoOf({{"A", "one"}, {"B", content}});
    for (const auto& [mode, stride] :
         {std::pair{1, 2352U}, {2, 2352U}, {2, 2336U}, {1, 2448U}, {2, 2448U}}) {
        const std::string raw = rawImageOf(iso, mode, stride);
        EXPECT_EQ(treeOf(raw), treeOf(iso));
        EXPECT_EQ(treeOf(rawImageOf(iso, mode, stride, false)), treeOf(iso));
        EXPECT_THAT(treeOf(with(raw, raw.find("start") + stride, "X")),
                    ElementsAre(Pair("A", "one"), Pair("B", HasSubstr("checksum is wrong"))));
    }
    const std::string raw = rawImageOf(iso, 2);
    EXPECT_THAT(treeOf(with(raw, raw.find("start") - 6, " ")).at("B"), HasSubstr("form 2"));
    const std::string xa = padded("", 4) + big(2, 0x1555) + padded("XA", 8);
    EXPECT_THAT(treeOf(isoOf({{.name = "A", .content = "1", .systemUse = xa}})).at("A"),
                HasSubstr("form 2"));
    expectHonestAfterFlips(raw, 18 * 2352UL, 300);
}

TEST(Iso9660, FlippedBitsInZisofsAreNoticed) {
    std::mt19937 random(6);
    const FileTree files{{"A", randomContent(random, 3000) + padded("", 70'000) + "end"}};
    const std::string iso =
        madeBy("mkzftree . ../z && genisoimage -quiet -no-pad -R -z -o ../out ../z", files);
    EXPECT_TRUE(treeOf(iso) == files);
    EXPECT_TRUE(treeOf(rawImageOf(iso, 1)) == files);
    expectHonestAfterFlips(iso, iso.find("\x37\xE4\x53\x96"), 300);
}

TEST(RealArchives, ZipsReadAsUnzipGivesThem) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "the corpus is not here";
    }
    for (const char* name : {"corpus/containers/DATEMA.ZIP", "corpus/containers/SEVPAY.ZIP",
                             "faults/archives/d64.zip", "faults/archives/streamed.zip"}) {
        const std::string zip = readFile(*shared / name);
        EXPECT_TRUE(treeOf(zip) ==
                    treeOf(madeBy("unzip -qd x a.zip && tar -C x -cf ../out .", {{"a.zip", zip}})))
            << name;
    }
}

TEST(RealArchives, AwkwardZipsAndImages) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "the corpus is not here";
    }
    const auto tree = [&shared](const char* name) {
        return treeOf(readFile(*shared / "faults/archives" / name));
    };
    const auto damaged = StartsWith("damaged");
    const auto sound = testing::Not(damaged);
    EXPECT_THAT(tree("renamed.zip"), ElementsAre(Pair("NEW.TXT", sound)));
    EXPECT_THAT(tree("utf8_noflag_host19.zip"), ElementsAre(Pair("Résumé.txt", "hi\n")));
    EXPECT_THAT(tree("prefix_sh.zip"), ElementsAre(Pair("A.TXT", sound), Pair("G.TXT", sound)));
    EXPECT_THAT(tree("bit.zip"),
                ElementsAre(Key(notice), Pair("F0.PIC", sound), Pair("F1.PIC", sound),
                            Pair("F2.PIC", sound), Pair("F3.PIC", sound), Pair("F4.PIC", damaged)));
    EXPECT_THAT(tree("span.z01"),
                ElementsAre(Pair("A.TXT", "hello\n"), Key(notice), Pair("R.BIN", damaged)));
    EXPECT_THAT(tree("span.zip"), ElementsAre(Pair("A.TXT", damaged), Pair("B.TXT", "second\n"),
                                              Key(notice), Pair("R.BIN", damaged)));
    EXPECT_THAT(tree("reserved.iso"), ElementsAre(Pair("A.TXT", sound), Pair("N.TXT", sound)));
    EXPECT_THAT(tree("sub-first.iso"), Contains(Pair("SUB/INNER.PIC", sound)));
}

} // namespace
} // namespace relic::test
