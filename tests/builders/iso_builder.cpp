#include "tests/builders/iso_builder.h"

#include "tests/builders/binary.h"

namespace relic::test {
namespace {

constexpr std::size_t sectorSize = 2048;
constexpr std::size_t rootOffset = 18 * sectorSize;

std::string both(std::size_t size, std::size_t value) {
    return little(size, value) + big(size, value);
}

std::string recordOf(const IsoRecord& record, std::size_t block, std::size_t size,
                     bool isHighSierra) {
    const std::string fields =
        little(1, record.attributeBlocks) + both(4, block) + both(4, size) +
        bytes({91, 5, 4, 12, 30, 20}) +
        (isHighSierra ? bytes({record.flags, 0}) : bytes({8, record.flags})) +
        little(1, record.unitBlocks) + little(1, record.unitBlocks > 0) + both(2, 1) +
        little(1, record.name.size()) + padded(record.name, record.name.size() | 1) +
        record.systemUse;
    return little(1, fields.size() + 1) + fields;
}

std::string extentOf(const IsoRecord& record, std::size_t blockSize) {
    const std::string data = std::string(record.attributeBlocks * blockSize, 'x') + record.content;
    const std::size_t unit = record.unitBlocks == 0 ? data.size() : record.unitBlocks * blockSize;
    std::string extent;
    for (std::size_t at = 0; at < data.size(); at += unit) {
        extent += data.substr(at, unit) + std::string(blockSize, 'g');
    }
    return padded(extent, extent.size() / blockSize * blockSize + blockSize);
}

} // namespace

std::string isoOf(const std::vector<IsoRecord>& records, const IsoOptions& options) {
    const std::size_t blockSize = options.blockSize;
    const bool isHighSierra = options.isHighSierra;
    const auto root = [&](int name, const std::string& systemUse) {
        return recordOf({.name = bytes({name}), .flags = 2, .systemUse = systemUse},
                        rootOffset / blockSize, sectorSize, isHighSierra);
    };
    const std::string rockRidge = "SP\7\1\xBE\xEF" + bytes({0}) + "RR\5\1\1";
    std::string directory = root(0, options.hasRockRidge ? rockRidge : "") + root(1, "");
    std::string data;
    for (const IsoRecord& record : records) {
        const bool isFolder = (record.flags & 2) != 0;
        const std::size_t offset = rootOffset + (isFolder ? 0 : sectorSize + data.size());
        directory += recordOf(record, offset / blockSize,
                              isFolder ? sectorSize : record.content.size(), isHighSierra);
        data += extentOf(record, blockSize);
    }
    data = padded(data, (data.size() + sectorSize - 1) / sectorSize * sectorSize);
    const auto mark = [isHighSierra](int type) {
        return isHighSierra ? both(4, 16) + bytes({type}) + "CDROM\1" : bytes({type}) + "CD001\1";
    };
    const std::size_t shift = isHighSierra ? 8 : 0;
    std::string descriptor =
        padded(mark(1), 80 + shift) + both(4, (rootOffset + sectorSize + data.size()) / blockSize);
    descriptor = padded(descriptor, 120 + shift) + both(2, 1) + both(2, 1) + both(2, blockSize);
    descriptor = padded(descriptor, isHighSierra ? 180 : 156) + root(0, "");
    return padded("", 16 * sectorSize) + padded(descriptor, sectorSize) +
           padded(mark(255), sectorSize) + padded(directory, sectorSize) + data;
}

std::uint32_t edcOf(const std::string& bytes) {
    std::uint32_t code = 0;
    for (const char byte : bytes) {
        code ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            code = code >> 1 ^ (code & 1) * 0xD8018001;
        }
    }
    return code;
}

std::string rawImageOf(const std::string& iso, int mode, std::size_t stride, bool hasEdc) {
    const auto decimal = [](std::size_t number) {
        return little(1, number / 10 * 16 + number % 10);
    };
    std::string image;
    for (std::size_t at = 0; at < iso.size(); at += sectorSize) {
        const std::size_t frame = 150 + at / sectorSize;
        const std::string header = '\0' + std::string(10, '\xFF') + '\0' + decimal(frame / 4500) +
                                   decimal(frame / 75 % 60) + decimal(frame % 75) + bytes({mode});
        const std::string checked =
            (mode == 1 ? header : bytes({0, 0, 8, 0, 0, 0, 8, 0})) + iso.substr(at, sectorSize);
        std::string sector = mode == 2 && stride != 2336 ? header : "";
        sector += checked + little(4, hasEdc ? edcOf(checked) : 0);
        image += padded(sector, stride);
    }
    return image;
}

} // namespace relic::test
