#include "formats/archives/archives.h"

#include "base/module.h"
#include "formats/archives/libarchive_module.h"

#include <charconv>

namespace relic::archive {
namespace {

using namespace std::string_view_literals;

bool hasAt(const ReadHead& readHead, std::size_t offset, std::string_view signature) {
    return matchesAt(readHead(offset + signature.size()), offset, asBytes(signature));
}

/// The oldest form has no signature, but every form has a checksum.
bool isTar(const ReadHead& readHead) {
    constexpr std::size_t blockSize = 512;
    constexpr std::size_t sumOffset = 148;
    constexpr std::size_t sumSize = 8;
    const ByteView head = readHead(blockSize);
    if (head.size() < blockSize || head[0] == 0) {
        return false;
    }
    std::string_view digits = asText(head).substr(sumOffset, sumSize);
    digits.remove_prefix(std::min(digits.find_first_not_of(' '), digits.size()));
    unsigned stated = 0;
    std::from_chars(digits.begin(), digits.end(), stated, 8);
    unsigned sum = 0;
    for (std::size_t at = 0; at < blockSize && stated != 0; ++at) {
        sum += at >= sumOffset && at < sumOffset + sumSize ? ' ' : head[at];
    }
    return stated != 0 && stated == sum;
}

bool isCpio(const ReadHead& readHead) {
    constexpr std::size_t textHeader = 76;
    constexpr std::size_t binaryHeader = 26;
    const std::string_view head = asText(readHead(1024));
    if (head.starts_with("070707") || head.starts_with("070701") || head.starts_with("070702")) {
        return head.size() > textHeader &&
               head.find_first_not_of("0123456789abcdefABCDEF") >= textHeader;
    }
    if (head.size() <= binaryHeader ||
        !(head.starts_with("\xC7\x71") || head.starts_with("\x71\xC7"))) {
        return false;
    }
    // The length of the first name, in either byte order.
    const std::size_t nameSize = asBytes(head)[head[0] == '\x71' ? 21 : 20];
    return nameSize > 1 && head.find('\0', binaryHeader) == binaryHeader + nameSize - 1;
}

bool isLha(const ReadHead& readHead) {
    constexpr std::size_t levelOffset = 20;
    const ByteView head = readHead(levelOffset + 1);
    return head.size() > levelOffset && head[levelOffset] <= 3 && head[6] == '-' &&
           (matchesAt(head, 2, asBytes("-lh")) || matchesAt(head, 2, asBytes("-lz")));
}

void readAll(ByteView file, MemberSink& sink) {
    moduleEntry<LibarchiveModule>().readArchive(file, sink);
}

constexpr Format define(std::string_view id, std::string_view name,
                        bool (*sniff)(const ReadHead&)) {
    return {id, name, DocumentKind::Archive, sniff, nullptr, readAll};
}

} // namespace

const Format tarFormat = define("tar", "tar archive", isTar);
const Format cpioFormat = define("cpio", "cpio archive", isCpio);
const Format lhaFormat = define("lha", "LHA archive", isLha);
const Format sevenZipFormat = define("7z", "7-Zip archive", [](const ReadHead& read) {
    return hasAt(read, 0, "7z\xBC\xAF\x27\x1C");
});
const Format cabFormat = define("cab", "cabinet archive", [](const ReadHead& read) {
    return hasAt(read, 0, "MSCF\0\0\0\0"sv);
});
const Format rarFormat = define(
    "rar", "RAR archive", [](const ReadHead& read) { return hasAt(read, 0, "Rar!\x1A\x07"); });
const Format isoFormat =
    define("iso9660", "CD image", [](const ReadHead& read) { return hasAt(read, 32769, "CD001"); });

const Format compressedFormat{"compressed", "compressed file", DocumentKind::Archive,
                              [](const ReadHead& read) { return isCompressed(read(10)); }};

} // namespace relic::archive
