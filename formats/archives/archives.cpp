#include "formats/archives/archives.h"

#include "base/module.h"
#include "formats/archives/libarchive_module.h"

#include <charconv>

namespace relic::archive {
namespace {

using namespace std::string_view_literals;

constexpr Magic sevenZipMagic{0, "7z\xBC\xAF\x27\x1C"};
constexpr Magic cabMagic{0, "MSCF\0\0\0\0"sv};
constexpr Magic rarMagic{0, "Rar!\x1A\x07"};
constexpr Magic isoMagic{32769, "CD001"};

/// The oldest form of tar has no magic number, but every form has a checksum in its header.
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
    // A binary header gives the length of the first name, in either byte order.
    const std::size_t nameSize = asBytes(head)[head[0] == '\x71' ? 21 : 20];
    return nameSize > 1 && head.find('\0', binaryHeader) == binaryHeader + nameSize - 1;
}

bool isLha(const ReadHead& readHead) {
    constexpr std::size_t levelOffset = 20;
    const ByteView head = readHead(levelOffset + 1);
    return head.size() > levelOffset && head[levelOffset] <= 3 && head[6] == '-' &&
           (matchesAt(head, 2, asBytes("-lh")) || matchesAt(head, 2, asBytes("-lz")));
}

void listWithLibarchive(const ByteSource& file, MemberSink& sink) {
    moduleEntry<LibarchiveModule>().readArchive(file, sink);
}

constexpr Format libarchiveFormat(std::string_view id, std::string_view name,
                                  std::string_view description,
                                  Confidence (*sniff)(const ReadHead&),
                                  Confidence maxConfidence = Confidence::Certain) {
    return {.id = id,
            .name = name,
            .description = description,
            .kind = DocumentKind::Archive,
            .sniff = sniff,
            .maxConfidence = maxConfidence,
            .whyNoMimeType = notADocument,
            .list = listWithLibarchive};
}

} // namespace

extern const Format tarFormat = libarchiveFormat(
    "tar", "tar archive", "Unix tape archives, from the oldest form to POSIX and GNU tar.",
    [](const ReadHead& readHead) { return certainIf(isTar(readHead)); });

extern const Format cpioFormat = libarchiveFormat(
    "cpio", "cpio archive", "Unix cpio archives with binary or ASCII headers.",
    [](const ReadHead& readHead) { return likelyIf(isCpio(readHead)); }, Confidence::Likely);

extern const Format lhaFormat = libarchiveFormat(
    "lha", "LHA archive", "Archives of LHA and LHarc, except for the method -lh1-.",
    [](const ReadHead& readHead) { return likelyIf(isLha(readHead)); }, Confidence::Likely);

extern const Format sevenZipFormat = libarchiveFormat(
    "7z", "7-Zip archive", "Archives in the 7z format of 7-Zip.", sniffMagic<sevenZipMagic>);

extern const Format cabFormat =
    libarchiveFormat("cab", "cabinet archive", "Microsoft cabinet files.", sniffMagic<cabMagic>);

extern const Format rarFormat = libarchiveFormat(
    "rar", "RAR archive", "RAR archives, except for solid ones older than version 5.",
    sniffMagic<rarMagic>);

// The magic number lies so far into the file that it could belong to a member of another archive.
extern const Format isoFormat =
    libarchiveFormat("iso9660", "CD image", "Images of CDs with an ISO 9660 file system.",
                     sniffMagic<isoMagic, Confidence::Likely>, Confidence::Likely);

} // namespace relic::archive
