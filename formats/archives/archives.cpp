// The 7z format, whose directory libarchive reads too.

#include "formats/archives/archives.h"

#include "base/module.h"
#include "formats/archives/causes.h"
#include "formats/archives/libarchive_module.h"
#include "formats/reader.h"

#include <isa-l/crc.h>

namespace relic::archive {
namespace {

constexpr Magic sevenZipMagic{0, "7z\xBC\xAF\x27\x1C"};

/// libarchive 3.6 ignores the CRC of the start header, and takes a zeroed one for an empty archive.
void listSevenZip(const ByteSource& file, MemberSink& sink) {
    constexpr std::size_t startHeaderSize = 32;
    constexpr std::size_t crcOffset = 8;
    const Bytes start = file.read(0, startHeaderSize);
    Reader reader(start);
    reader.skip(crcOffset);
    const std::uint32_t crc = reader.u32le();
    const ByteView fields = reader.take(startHeaderSize - reader.offset());
    if (crc != crc32_gzip_refl(0, fields.data(), fields.size())) {
        throw FormatError("its header is damaged, or was never finished", crcOffset);
    }
    reader = Reader(fields);
    const std::uint64_t offset = reader.u64le();
    const std::uint64_t size = reader.u64le();
    SourceWindow window(file);
    if (!window.holds(startHeaderSize, offset) || !window.holds(startHeaderSize + offset, size)) {
        throw FormatError("its directory is missing: it is cut off, or the first volume of several",
                          file.size());
    }
    checkEnd(window, startHeaderSize + offset + size, sink);
    if (size > 0) {
        moduleEntry<LibarchiveModule>().listSevenZip(file, sink);
    } else if (offset > 0) {
        throw FormatError("it has data, but no directory", startHeaderSize);
    }
}

} // namespace

extern const Format sevenZipFormat{.id = "7z",
                                   .name = "7-Zip archive",
                                   .description = "Archives in the 7z format of 7-Zip.",
                                   .kind = DocumentKind::Archive,
                                   .sniff = sniffMagic<sevenZipMagic>,
                                   .whyNoMimeType = notADocument,
                                   .list = listSevenZip};

} // namespace relic::archive
