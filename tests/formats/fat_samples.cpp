// Samples and fuzz targets of FAT volumes, and of the disk images that hold them.

#include "tests/builders/archive_builder.h"
#include "tests/builders/binary.h"
#include "tests/builders/fat_builder.h"
#include "tests/builders/floppy_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

constexpr const char* text = "to be or not to be, to be or not to be";

std::string dos1Disk() {
    return dos1DiskOf({{"A       TXT", text}});
}

/// A volume of one cylinder.
std::string tinyVolume(std::size_t bits = 12) {
    FatBuilder disk({.bits = bits,
                     .sectors = 18,
                     .sectorsPerCluster = 1,
                     .sectorsPerFat = 1,
                     .rootEntries = bits == 32 ? 0U : 16U});
    disk.addFile("A       TXT", padded(text, 1500, '.'));
    const std::size_t folder = disk.addFolder("SUB");
    disk.addEntry(longNameEntry(0x41, "Long name", "LONGNA~1"), folder);
    disk.addFile("LONGNA~1", text, folder);
    return disk.image;
}

/// The first sample is one that can be identified from its first 4096 bytes.
std::vector<Sample> fatSamples() {
    return {{"dos2-disk", tinyVolume()}, {"dos1-disk", dos1Disk()}, {"fat32-disk", tinyVolume(32)}};
}

Seeds fatSeeds() {
    return {tinyVolume(12), tinyVolume(16), tinyVolume(32), dos1Disk()};
}

std::string hardDisk() {
    return partitionTableOf({{0x01, 1, 18}, {0x05, 19, 21}}) + tinyVolume() +
           partitionTableOf({{0x83, 1, 1}, {0x05, 2, 19}}) + padded(text, 512) +
           partitionTableOf({{0x0B, 1, 18}}) + tinyVolume(32);
}

/// A disk without a file system, with every kind of bad and odd sector.
Floppy oddFloppy() {
    Floppy floppy = floppyOf(padded(text, 6144, '-'), 3);
    floppy[0].sectors[1].bytes.clear();
    floppy[1].sectors[0].hasDataError = true;
    floppy[2].sectors.push_back({9, 1, padded(text, 128)});
    for (int byte = 0; byte < 512; ++byte) {
        floppy[3].sectors[0].bytes[static_cast<std::size_t>(byte)] = static_cast<char>(byte);
    }
    return floppy;
}

Seeds imageDiskSeeds() {
    return {imageDiskOf(floppyOf(tinyVolume())), imageDiskOf(oddFloppy()),
            imageDiskOf(floppyOf(dos1Disk().substr(0, 8192), 8, 1))};
}

Seeds telediskSeeds() {
    const Floppy floppy = floppyOf(tinyVolume());
    return {telediskOf(floppy), telediskOf(floppy, TelediskCompression::Lzw),
            telediskOf(floppy, TelediskCompression::Lzhuf), telediskOf(oddFloppy())};
}

Seeds copyQmSeeds() {
    return {copyQmOf(tinyVolume(), 1), copyQmOf(padded(text, 9216), 2)};
}

const RegisterSamples fat("fat", fatSamples);
const RegisterSamples mbr("mbr", [] { return std::vector<Sample>{{"hard-disk", hardDisk()}}; });
const RegisterSamples imageDisk("imagedisk", [] {
    return std::vector<Sample>{{"imagedisk", imageDiskSeeds().front()}};
});
const RegisterSamples teledisk("teledisk", [] {
    return std::vector<Sample>{{"teledisk", telediskSeeds().front()}};
});
const RegisterSamples copyQm("copyqm",
                             [] { return std::vector<Sample>{{"copyqm", copyQmSeeds().front()}}; });

const RegisterFuzzTarget fatTarget(archiveTarget({"fat"}, fatSeeds));
const RegisterFuzzTarget mbrTarget(archiveTarget({"mbr"}, [] { return Seeds{hardDisk()}; }));
const RegisterFuzzTarget imageDiskTarget(archiveTarget({"imagedisk"}, imageDiskSeeds));
const RegisterFuzzTarget telediskTarget(archiveTarget({"teledisk"}, telediskSeeds));
const RegisterFuzzTarget copyQmTarget(archiveTarget({"copyqm"}, copyQmSeeds));

} // namespace
} // namespace relic::test
