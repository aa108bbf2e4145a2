// Tests FAT volumes, hard disks, and the ImageDisk, Teledisk and CopyQM images of floppies.

#include "formats/registry.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/fat_builder.h"
#include "tests/builders/floppy_builder.h"
#include "tests/support/archives.h"
#include "tests/support/files.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace relic::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::StartsWith;

constexpr std::size_t sector = 512;
constexpr FatShape singleSided{12, 360, 1, 2, 64, 0xFC, 9, 1};

std::string noise(std::size_t size, unsigned seed) {
    std::mt19937 random(seed);
    return randomContent(random, size).substr(0, size);
}

std::string idOf(const std::string& file) {
    const Format* format = identify(asBytes(file));
    return std::string(format != nullptr ? format->id : "");
}

std::string statusOf(const std::string& image, const std::string& path = "") {
    return membersOf(image).at(path).member.status.describe();
}

/// Expects exactly these files, and the status ok for every member and the archive.
void expectWhole(const std::string& image, const FileTree& files) {
    FileTree found;
    for (const auto& [path, read] : membersOf(image)) {
        EXPECT_EQ(read.member.status.describe(), "ok") << path;
        if (read.member.kind == MemberKind::File) {
            found[path] = read.content;
        }
    }
    EXPECT_TRUE(found == files);
}

const FileTree& threeFiles() {
    static const FileTree files{
        {"A.TXT", noise(3000, 1)}, {"B.TXT", noise(2500, 2)}, {"SUB/C.TXT", noise(20'000, 3)}};
    return files;
}

/// On a 360 KB disk, A.TXT has the clusters 2 to 4 (sectors 12 to 17), B.TXT 5 to 7, and SUB 8.
FatBuilder threeFileDisk(const FatShape& shape = {}) {
    FatBuilder disk(shape);
    disk.addFile("A       TXT", threeFiles().at("A.TXT"));
    disk.addFile("B       TXT", threeFiles().at("B.TXT"));
    disk.addFile("C       TXT", threeFiles().at("SUB/C.TXT"), disk.addFolder("SUB"));
    return disk;
}

/// Counts what is read of some bytes.
class CountingSource : public MemorySource {
public:
    using MemorySource::MemorySource;

    Bytes read(std::uint64_t offset, std::size_t count) const override {
        ++reads;
        bytesRead += count;
        return MemorySource::read(offset, count);
    }

    mutable std::size_t reads = 0;
    mutable std::size_t bytesRead = 0;
};

class CountingSink : public MemberSink {
public:
    const std::string& codePage() const override { return codePage_; }
    void add(const MemberHeader& /*header*/, MemberContent content) override {
        ++members;
        extents += content.index() == 0 ? std::get<Extents>(content).size() : 0;
    }
    void warn(const Problem& /*problem*/) override {}
    void markDamaged(const Problem& /*problem*/) override {}
    void listSpooled(const ByteStream& /*content*/,
                     const std::function<void(const ByteSource&)>& /*list*/) override {
        ADD_FAILURE() << "a flat image needs no spool";
    }

    std::size_t members = 0;
    std::size_t extents = 0;

private:
    std::string codePage_ = "cp437";
};

TEST(Fat, EveryWidthFromRealToolsWithFragmentedFiles) {
    FileTree files{{"big.bin", noise(70'000, 4)}, {"Sub/A name of three parts, é.text", "x"}};
    for (int index = 0; index < 40; ++index) {
        files["Sub/Deep/F" + std::to_string(index)] = std::string(std::size_t(index) * 30, 'f');
    }
    for (const std::string format :
         {"mformat -C -f 160 -i ../out", "mformat -C -f 2880 -v LABEL -i ../out",
          "mkfs.fat -C -F 16 -s 1 -f 1 ../out 2200", "mkfs.fat -C -S 2048 ../out 1000",
          "mkfs.fat -C -A ../out 720", "mkfs.fat -C --mbr=y ../out 1440",
          "mkfs.fat -C -F 32 -s 1 -n LABEL ../out 33800"}) {
        SCOPED_TRACE(format);
        expectWhole(
            madeBy(fmt::format("export MTOOLS_SKIP_CHECK=1 PATH=$PATH:/usr/sbin && {}"
                               " && mcopy -i ../out Sub/Deep/F3? :: && mdel -i ../out ::F31 ::F35"
                               " && mcopy -si ../out * :: && mdel -i ../out '::F*'",
                               format),
                   files),
            files);
    }
}

TEST(Fat, ListingReadsOnlyTablesAndFolders) {
    const std::string floppy = threeFileDisk().image;
    CountingSource source(asBytes(floppy));
    CountingSink sink;
    findFormat("fat")->list(source, sink);
    EXPECT_EQ(sink.members, 4);
    EXPECT_EQ(sink.extents, 3);
    EXPECT_LE(source.reads, 5);
    EXPECT_LE(source.bytesRead, 10'000);

    std::size_t furthest = 0;
    const ByteStream stream = [&] { return asBytes(floppy).subspan((furthest += 512) - 512, 512); };
    EXPECT_EQ(findFormat("fat")->sniff(ReadHead(stream)), Confidence::Likely);
    EXPECT_LE(furthest, 4096);
}

TEST(Fat, Fat32HasClustersPast65535AndMayUseOneTable) {
    std::string image = threeFileDisk({32, 200, 1, 2, 0}).image;
    expectWhole(image, threeFiles());
    image[40] = '\x81';
    image.replace(sector + 12, 4, little(4, 5));
    expectWhole(image, threeFiles());
    const FileTree last{{"LAST", "the end"}};
    expectWhole(madeBy("mformat -C -F -c 1 -T 70000 -h 2 -s 10 -i ../out && truncate -s 33M ../big"
                       " && mcopy -i ../out ../big LAST :: && mdel -i ../out ::big",
                       last),
                last);
}

TEST(Fat, OrdinaryQuirksAreOk) {
    FatBuilder disk = threeFileDisk();
    disk.addEntry(fatEntry("MY DISK", 0x28, 0, 0));
    disk.addEntry(fatEntry("\xE5ONE    TXT", 0x20, 2, 9999));
    disk.addEntry(fatEntry("\xC9\xCD\x10 HI", 0, 0, 0));
    disk.addEntry(longNameEntry(0x41, "orphan", "OTHER"));
    disk.addFile("SHORT", "1");
    disk.addEntry(longNameEntry(0x42, "second half", "HALF"));
    disk.addFile("HALF", "2");
    disk.addFile("ODD\1", "3");
    disk.addEntry(std::string(32, '\0'));
    disk.addEntry(fatEntry("STALE", 0x20, 2, 3000));
    disk.addEntry(fatEntry("FREED", 0x20, 200, 10));
    disk.addEntry(noise(32, 5));
    disk.link(300, 0xFF7);
    disk.link(0, 0xFF8);
    FileTree files = threeFiles();
    files.insert({{"╔═► HI", ""}, {"SHORT", "1"}, {"HALF", "2"}, {"ODD☺", "3"}});
    expectWhole(disk.image, files);
    EXPECT_EQ(membersOf(disk.image).at("SUB/").member.modified, 673'360'220);
    for (const char filler : {'\xF6', '\xE5', '\xFF'}) {
        expectWhole(threeFileDisk().image.replace(5 * sector + 96, 3488, 3488, filler),
                    threeFiles());
    }
    expectWhole(FatBuilder().image.replace(0, 40, 40, '\0'), {});
    expectWhole(threeFileDisk({16, 200, 1, 1}).image, threeFiles());
    // The Atari ST writes no jump, and may leave the start of the FATs blank.
    FatBuilder atari = threeFileDisk({12, 1600, 2, 5, 112, 0xF9, 10});
    atari.link(0, 0);
    atari.link(1, 0);
    expectWhole(atari.image.replace(0, 3, 3, '\0'), threeFiles());
}

TEST(Fat, TheSecondTableMendsTheFirst) {
    for (const char filler : {'\0', '\xF6', '\xFF'}) {
        std::string image = threeFileDisk().image.replace(sector, sector, sector, filler);
        EXPECT_TRUE(treeOf(image) == threeFiles());
        EXPECT_THAT(statusOf(image), AllOf(StartsWith("warning"), HasSubstr("FAT")));
        EXPECT_TRUE(treeOf(image.replace(0, 40, 40, '\0')) == threeFiles());
    }
    FatBuilder disk = threeFileDisk();
    disk.linkIn(0, 2, 6);
    disk.linkIn(0, 10, 0);
    disk.linkIn(1, 12, 0);
    disk.linkIn(0, 5, 7);
    EXPECT_THAT(statusOf(disk.image), HasSubstr("disagree"));
    EXPECT_THAT(statusOf(disk.image, "A.TXT"), HasSubstr("disagree on where it lies"));
    disk.linkIn(0, 2, 3);
    EXPECT_TRUE(treeOf(disk.image) == threeFiles());
}

TEST(Fat, AWrongChainCostsOnlyItsFile) {
    const std::vector<std::tuple<std::size_t, std::size_t, std::string>> cases{
        {3, 0xFFF, "damaged: its chain of clusters is shorter than its size"},
        {3, 0, "damaged: its chain of clusters is broken"},
        {3, 900, "damaged: its chain of clusters is broken"},
        {3, 2, "damaged: its chain of clusters runs in a loop"},
        {2, 2, "damaged: its chain of clusters runs in a loop"},
        {4, 0xFF7, "damaged: its cluster 4 is marked as bad"},
        {4, 99, "warning: its chain of clusters is longer than its size"},
        {4, 0, "warning: its chain of clusters has no end mark"}};
    for (const auto& [cluster, next, status] : cases) {
        FatBuilder disk = threeFileDisk();
        disk.link(cluster, next);
        EXPECT_EQ(statusOf(disk.image, "A.TXT"), status);
        EXPECT_EQ(statusOf(disk.image, "B.TXT"), "ok");
        EXPECT_EQ(noticeOf(disk.image), "");
    }
}

TEST(Fat, BothCrossLinkedFilesSaySo) {
    FatBuilder disk = threeFileDisk();
    disk.link(5, 3);
    EXPECT_THAT(statusOf(disk.image, "A.TXT"), StartsWith("warning: it is cross-linked"));
    EXPECT_THAT(statusOf(disk.image, "B.TXT"), StartsWith("warning: it is cross-linked"));
    disk.link(5, 2);
    EXPECT_THAT(statusOf(disk.image, "B.TXT"), StartsWith("damaged: it is cross-linked"));
    EXPECT_EQ(statusOf(disk.image, "SUB/C.TXT"), "ok");
}

TEST(Fat, OverlapsTakeLinearRoom) {
    constexpr std::size_t clusters = 5000;
    FatBuilder disk({16, 5400, 1, 22, 4096});
    for (std::size_t cluster = 3; cluster < 2 + clusters; ++cluster) {
        disk.link(cluster, cluster - 1);
    }
    disk.link(2, FatBuilder::endOfChain);
    for (int index = 0; index < 4096; ++index) {
        disk.addEntry(fatEntry(std::to_string(index), 0, clusters + 1, clusters * sector));
    }
    CountingSink sink;
    findFormat("fat")->list(MemorySource(asBytes(disk.image)), sink);
    EXPECT_EQ(sink.members, 4096);
    EXPECT_GE(sink.extents, clusters);
    EXPECT_LE(sink.extents, 20 * clusters);
}

TEST(Fat, FoldersThatLoseEntriesSaySo) {
    const std::string whole = threeFileDisk().image;
    const auto with = [&whole](std::size_t offset, const std::string& bytes) {
        return std::string(whole).replace(offset, bytes.size(), bytes);
    };
    for (const std::string& junk :
         {std::string(32, 'x'), std::string("Some text,  and yet more of it..")}) {
        EXPECT_THAT(treeOf(with(5 * sector, junk)),
                    ElementsAre(Key("B.TXT"), Key("DAMAGED-ARCHIVE.txt"), Key("SUB/C.TXT")));
    }
    EXPECT_THAT(noticeOf(with(24 * sector, std::string(sector, '\0'))), HasSubstr("SUB cannot"));
    EXPECT_THAT(noticeOf(with(5 * sector, std::string(sector, '\0'))), HasSubstr("FAT has files"));

    const std::string hidden = with(5 * sector, std::string(1, '\0'));
    EXPECT_THAT(treeOf(hidden), ElementsAre(Key("B.TXT"), Key("SUB/C.TXT")));
    EXPECT_THAT(statusOf(hidden, "B.TXT"), HasSubstr("hidden from DOS"));
    EXPECT_EQ(statusOf(hidden), "warning: no file owns 1 of the FAT's chains of clusters");

    FatBuilder looped = threeFileDisk();
    looped.link(8, 8);
    EXPECT_THAT(noticeOf(looped.image), HasSubstr("loop"));
    EXPECT_EQ(treeOf(looped.image).size(), 4);

    EXPECT_THAT(statusOf(whole.substr(0, 30 * sector), "SUB/C.TXT"), HasSubstr("past the end"));
    EXPECT_THAT(noticeOf(whole.substr(0, 20 * sector)), HasSubstr("SUB cannot"));
    EXPECT_THAT(noticeOf(whole.substr(0, 4 * sector)), HasSubstr("root folder cannot"));
    expectWhole(whole.substr(0, 70 * sector), threeFiles());
}

TEST(Fat, AParameterBlockThatLiesIsOverruled) {
    const std::string whole = threeFileDisk().image;
    std::vector<std::string> images{
        threeFileDisk(singleSided).image.replace(0, sector, whole, 0, sector)};
    // These are the size of a cluster, the FATs, the root's entries, the sectors and a FAT's size.
    for (const auto& [offset, value] : {std::pair{13U, 1}, {16, 1}, {17, 224}, {22, 3}}) {
        images.push_back(std::string(whole).replace(offset, 1, little(1, value)));
    }
    images.push_back(std::string(whole).replace(19, 2, little(2, 40)));
    for (const std::string& image : images) {
        EXPECT_TRUE(treeOf(image) == threeFiles());
        EXPECT_THAT(statusOf(image), HasSubstr("parameter block"));
    }
}

TEST(Disks, CompressedOnesAreLookedThrough) {
    const std::string volume = threeFileDisk().image;
    for (const std::string& image :
         {std::string(volume).replace(0, sector, sector, '\0'), imageDiskOf(floppyOf(volume))}) {
        expectWhole(madeBy("gzip <a >../out", {{"a", image}}), threeFiles());
    }
}

TEST(Disks, NearMissesAreNotClaimed) {
    const std::string dos1 = dos1DiskOf({{"A       TXT", "text"}});
    const std::string table = partitionTableOf({{0x06, 1, 719}});
    const std::string volume = threeFileDisk().image;
    const std::vector<std::string> files{
        padded(std::string(1536, '\xFF'), 327'680),
        std::string(327'680, '\xFF'),
        padded(std::string(1536, '\xFF') + noise(9000, 6), 327'680),
        dos1.substr(0, 9000),
        dos1 + dos1,
        volume.substr(0, sector),
        padded(volume.substr(0, sector), 368'640),
        table,
        padded(table, 368'640, '\xF6'),
        "MZ" + table.substr(2) + volume,
        padded(partitionTableOf({{0xEE, 1, 8191}}), 4 << 20),
        padded(noise(510, 7) + "\x55\xAA", 4 << 20),
        "IMD 1.18 is a program.\r\n" + std::string(100, '\x1A'),
        padded("IMD notes\x1A", 512),
        padded("TD", 100),
        padded("CQ\x14\x58", 200)};
    for (std::size_t index = 0; index < files.size(); ++index) {
        EXPECT_EQ(idOf(files[index]), "") << index;
    }
    EXPECT_EQ(idOf(std::string(volume).replace(446, 66, table, 446)), "fat");
    std::string hybrid = madeBy("bsdtar --format iso9660 -cf ../out A", {{"A", "a"}});
    const std::string iso = idOf(hybrid);
    hybrid.replace(0, sector, partitionTableOf({{0xEF, hybrid.size() / sector, 720}}));
    EXPECT_EQ(findFormat("mbr")->sniff(ReadHead(asBytes(hybrid + volume))), Confidence::Likely);
    EXPECT_EQ(idOf(hybrid + volume), iso);
}

TEST(Mbr, PartitionsAreNumberedAsSfdiskDoes) {
    const std::string image = madeBy(
        "PATH=$PATH:/usr/sbin && truncate -s 2M ../out && printf '%s\\n' "
        "'1: start=63, size=720, type=1' '2: start=800, size=2400, type=5' "
        "'4: start=3300, size=8, type=83' '5: start=863, size=720, type=1' "
        "'6: start=1700, size=4, type=7' '7: start=1800, size=720, type=1' | sfdisk -q ../out && "
        "for at in 63 863 1800; do mformat -C -f 360 -i v && mcopy -i v A ::F$at && "
        "dd if=v of=../out seek=$at conv=notrunc; done && "
        "dd if=A of=../out seek=3300 conv=notrunc",
        {{"A", "text"}});
    expectWhole(image, {{"partition1/F63", "text"},
                        {"partition4.img", padded("text", 4096)},
                        {"partition5/F863", "text"},
                        {"partition6.img", std::string(2048, '\0')},
                        {"partition7/F1800", "text"}});
    const std::string cut = image.substr(0, 1500 * sector);
    EXPECT_THAT(noticeOf(cut), HasSubstr("logical partition is missing"));
    EXPECT_THAT(statusOf(cut, "partition4.img"), HasSubstr("cut off"));
    EXPECT_EQ(treeOf(cut).at("partition5/F863"), "text");
}

TEST(Mbr, LoopsAndOverlapsAreBounded) {
    const std::string volume = threeFileDisk().image;
    const std::string looped =
        partitionTableOf({{5, 1, 721}}) + partitionTableOf({{1, 1, 720}, {5, 0, 721}}) + volume;
    EXPECT_THAT(noticeOf(looped), HasSubstr("does not end"));
    EXPECT_EQ(treeOf(looped).size(), 4);
    const std::string twice = partitionTableOf({{1, 1, 720}, {1, 1, 720}}) + volume;
    EXPECT_EQ(statusOf(twice), "warning: partitions 1 and 2 overlap");
    EXPECT_TRUE(treeOf(twice).at("partition2.img") == volume);
    EXPECT_THAT(noticeOf(twice.substr(0, 20 * sector)), HasSubstr("in partition1, the folder SUB"));
    EXPECT_EQ(idOf(padded(partitionTableOf({{0xA5, 63, 8000}}), 4 << 20)), "mbr");
}

TEST(FloppyImages, AgreeWithDsktrans) {
    // This is enough noise for LZHUF to halve its weights, and for several blocks of LZW.
    FileTree files{{"A.BIN", noise(150'000, 8)}, {"SUB/B.TXT", "text"}};
    const std::string flat = madeBy("mformat -C -f 360 -i ../out && mcopy -si ../out * ::", files);
    for (const std::string type : {"imd", "tele", "copyqm"}) {
        SCOPED_TRACE(type);
        expectWhole(
            madeBy(fmt::format("dsktrans -itype raw a -otype {} ../out", type), {{"a", flat}}),
            files);
    }
    const Floppy floppy = floppyOf(flat);
    for (const std::string& image : {imageDiskOf(floppy), copyQmOf(flat), telediskOf(floppy),
                                     telediskOf(floppy, TelediskCompression::Lzhuf)}) {
        SCOPED_TRACE(image.substr(0, 2));
        expectWhole(image, files);
        EXPECT_TRUE(madeBy("dsktrans a -otype raw ../out", {{"a", image}}) == flat);
    }
    // libdsk lacks LZW.
    expectWhole(telediskOf(floppy, TelediskCompression::Lzw), files);
}

/// A 360 KB disk up to its last file, which keeps a test quick.
Floppy threeFileFloppy() {
    return floppyOf(threeFileDisk().image.substr(0, 72 * sector));
}

TEST(FloppyImages, BadSectorsAreNamedWhereTheyMatter) {
    for (const auto write : {imageDiskOf, +[](const Floppy& disk) { return telediskOf(disk); }}) {
        Floppy floppy = threeFileFloppy();
        floppy[1].sectors[3].bytes.clear();
        floppy[1].sectors[4].hasDataError = true;
        floppy[1].sectors.pop_back();
        floppy[2].sectors[5].bytes.clear(); // This lies past the last byte of B.TXT.
        floppy.erase(floppy.begin() + 4);
        std::string image = write(floppy);
        EXPECT_EQ(statusOf(image, "A.TXT"),
                  "damaged: cylinder 0, head 1, sector 4 is unreadable; cylinder 0, head 1, sector "
                  "5 was read with a data error; cylinder 0, head 1, sector 9 is missing");
        EXPECT_THAT(statusOf(image, "SUB/C.TXT"),
                    AllOf(HasSubstr("cylinder 2, head 0, sector 1 is"), HasSubstr("9 sectors")));
        EXPECT_EQ(statusOf(image, "B.TXT"), "ok");
        EXPECT_EQ(statusOf(image), "ok");

        floppy = threeFileFloppy();
        floppy[0].sectors[1].bytes[3] = 6; // This is a possible link, but the sector is in error.
        floppy[0].sectors[1].hasDataError = true;
        floppy[0].sectors.erase(floppy[0].sectors.begin());
        image = write(floppy);
        EXPECT_TRUE(treeOf(image) == threeFiles());
        EXPECT_THAT(statusOf(image),
                    AllOf(StartsWith("warning"), HasSubstr("sector 1 is missing")));

        floppy = threeFileFloppy();
        floppy[0].sectors[1].hasDataError = floppy[0].sectors[3].hasDataError = true;
        EXPECT_THAT(statusOf(write(floppy), "A.TXT"), HasSubstr("no FAT has its chain"));

        floppy = threeFileFloppy();
        floppy[2].sectors[6].hasDataError = true;
        floppy[1].sectors.push_back({0, 4, noise(sector, 9)});
        floppy[2].sectors[0].idCylinder = 2;
        image = write(floppy);
        EXPECT_THAT(noticeOf(image), HasSubstr("SUB cannot be read: cylinder 1, head 0, sector 7"));
        EXPECT_THAT(statusOf(image, "A.TXT"), HasSubstr("sector 4 is there twice"));
        EXPECT_THAT(statusOf(image, "B.TXT"), HasSubstr("id of another cylinder"));
    }
}

TEST(FloppyImages, SectorsArePlacedByTheirIds) {
    Floppy protectedDisk = threeFileFloppy();
    Floppy doubleStepped;
    for (FloppyTrack& track : protectedDisk) {
        doubleStepped.push_back({2 * track.cylinder, track.head, track.sectors});
        doubleStepped.push_back({2 * track.cylinder + 1, track.head, {{track.cylinder, 2, ""}}});
        std::ranges::rotate(track.sectors, track.sectors.begin() + 4);
        std::swap(track.sectors[1], track.sectors[6]);
        track.sectors.insert(track.sectors.begin(), {{track.cylinder, 3, noise(sector, 1), true},
                                                     {track.cylinder, 2, noise(128, 2)},
                                                     {77, 5, noise(sector, 3)},
                                                     {track.cylinder, 10, noise(sector, 4)},
                                                     {track.cylinder, 247, ""},
                                                     track.sectors[0]});
    }
    protectedDisk.push_back({41, 0, {{41, 1, noise(1024, 5)}}});
    std::ranges::reverse(protectedDisk);

    Floppy oneSide = floppyOf(threeFileDisk(singleSided).image, 9, 1);
    for (int cylinder = 0; cylinder < 40; ++cylinder) {
        oneSide.push_back(floppyOf(std::string(9 * sector, 'x')).front());
        oneSide.back().cylinder = cylinder;
        oneSide.back().head = 1;
        for (FloppySector& other : oneSide.back().sectors) {
            other.idCylinder = cylinder;
        }
    }
    Floppy oneSideOfDos1 = oneSide;
    oneSideOfDos1[0].sectors[0].bytes.assign(sector, '\0');
    const Floppy wrongHeads = floppyOf(threeFileDisk({.heads = 1}).image);
    for (const Floppy& floppy :
         {protectedDisk, doubleStepped, oneSide, oneSideOfDos1, wrongHeads}) {
        expectWhole(imageDiskOf(floppy) + "\x1A\x1A", threeFiles());
    }
    expectWhole(telediskOf(protectedDisk), threeFiles());
    expectWhole(telediskOf(doubleStepped), threeFiles());
}

TEST(FloppyImages, ADiskWithoutFatIsOneImage) {
    std::string flat = noise(54 * sector, 10);
    Floppy floppy = floppyOf(flat);
    std::ranges::reverse(floppy[1].sectors);
    expectWhole(imageDiskOf(floppy), {{"disk.img", flat}});
    expectWhole(copyQmOf(flat, 3), {{"disk.img", flat}});
    floppy[0].sectors.erase(floppy[0].sectors.begin());
    floppy[5].sectors[8].bytes.clear();
    flat.replace(0, sector, sector, '\0').replace(53 * sector, sector, sector, '\0');
    EXPECT_TRUE(treeOf(telediskOf(floppy)) == (FileTree{{"disk.img", flat}}));
    EXPECT_EQ(statusOf(telediskOf(floppy), "disk.img"),
              "warning: cylinder 0, head 0, sector 1 is missing; cylinder 2, head 1, sector 9 is "
              "unreadable");
    // This disk has lost its third sector on every track.
    Floppy gapped = floppyOf(noise(18 * sector, 10));
    for (FloppyTrack& track : gapped) {
        track.sectors.erase(track.sectors.begin() + 2);
    }
    EXPECT_THAT(statusOf(imageDiskOf(gapped), "disk.img"),
                HasSubstr("head 1, sector 3 is missing"));
    Floppy rootless = floppyOf(dos1DiskOf({{"A       TXT", "text"}}), 8, 1);
    rootless[0].sectors[3].bytes.clear();
    EXPECT_THAT(treeOf(imageDiskOf(rootless)),
                ElementsAre(Key("DAMAGED-ARCHIVE.txt"), Key("disk.img")));
    const FloppyTrack huge{0, 0, std::vector<FloppySector>(250, {0, 1, std::string(8192, 'x')})};
    EXPECT_THAT(noticeOf(imageDiskOf(Floppy(9, huge))), HasSubstr("larger than any floppy"));
}

TEST(FloppyImages, OneThatIsCutOffShowsWhatIsLeft) {
    const Floppy floppy = threeFileFloppy();
    for (const std::string& image :
         {imageDiskOf(floppy), telediskOf(floppy), telediskOf(floppy, TelediskCompression::Lzw),
          telediskOf(floppy, TelediskCompression::Lzhuf),
          copyQmOf(threeFileDisk().image.substr(0, 72 * sector))}) {
        expectWhole(image, threeFiles());
        FileTree tree = treeOf(image.substr(0, image.size() * 2 / 3));
        EXPECT_TRUE(tree["A.TXT"] == threeFiles().at("A.TXT"));
        EXPECT_THAT(tree["SUB/C.TXT"], AllOf(StartsWith("damaged"), HasSubstr("is missing")));
        EXPECT_THAT(tree["DAMAGED-ARCHIVE.txt"], HasSubstr("cut off"));
    }
}

// A Teledisk sector has a CRC of eight bits, and CopyQM's covers only the low six bits of a byte.
// Both catch every flip of one of those bits.
TEST(FloppyImages, AFlippedBitNeverGivesWrongBytes) {
    const FileTree files{{"A", noise(1500, 11)}, {"SUB/B", noise(2500, 12)}};
    FatBuilder disk({12, 18, 1, 1, 16});
    disk.addFile("A", files.at("A"));
    disk.addFile("B", files.at("SUB/B"), disk.addFolder("SUB"));
    std::mt19937 random(13);
    for (const std::string& whole : {telediskOf(floppyOf(disk.image)), copyQmOf(disk.image, 1)}) {
        int harmed = 0;
        for (int round = 0; round < 150; ++round) {
            std::string image = whole;
            char& byte = image[random() % image.size()];
            byte = static_cast<char>(byte ^ 1 << random() % 6);
            FileTree tree = treeOf(image);
            harmed += tree != files ? 1 : 0;
            for (const auto& [path, content] : files) {
                EXPECT_TRUE(tree.contains(path)
                                ? tree[path] == content || tree[path].starts_with("damaged")
                                : tree.contains("DAMAGED-ARCHIVE.txt"))
                    << round << path;
            }
        }
        EXPECT_GT(harmed, 75);
    }
}

TEST(Disks, RealFiles) {
    const std::optional<fs::path> shared = sharedDir();
    if (!shared) {
        GTEST_SKIP() << "the real files are not here";
    }
    for (const char* name : {"DISK0304.img", "DISK0389.img"}) {
        const std::string image = readFile(*shared / "corpus/containers" / name);
        const FileTree files = treeOf(
            madeBy("mkdir x && mcopy -si a '::*' x && tar -C x -cf ../out .", {{"a", image}}));
        EXPECT_GT(files.size(), 5);
        expectWhole(image, files);
        expectWhole(std::string(image).replace(0, sector, sector, '\0'), files);
    }
    const std::string mended = readFile(*shared / "faults/archives/bad-sector-1.img");
    EXPECT_THAT(treeOf(mended), ElementsAre(Key("A.TXT"), Key("N.TXT")));
    EXPECT_TRUE(treeOf(mended)["N.TXT"] == madeBy("seq 1 3000 >../out", {}));
    EXPECT_THAT(statusOf(mended), StartsWith("warning"));
    for (const std::string& name : namesIn(*shared / "samples/not-a-disk")) {
        EXPECT_EQ(idOf(readFile(*shared / "samples/not-a-disk" / name)), "") << name;
    }
    // Each sector of these disks is filled with the low byte of its index.
    std::string pattern;
    for (int index = 0; index < 2400; ++index) {
        pattern.append(sector, static_cast<char>(index));
    }
    const FileTree small{{"disk.img", pattern.substr(0, 720 * sector)}};
    const fs::path images = *shared / "samples/disk-images";
    expectWhole(readFile(images / "sector_test_360k.imd"), small);
    expectWhole(readFile(images / "sector_test_360k.td0"), small);
    // The first sector of this one has a parameter block, and yet there is no FAT.
    const std::string large = treeOf(readFile(images / "sector_test_1200k.imd"))["disk.img"];
    EXPECT_TRUE(large.substr(sector) == pattern.substr(sector));
}

} // namespace
} // namespace relic::test
