// Archives of LHA, LHarc, LArc and PMarc.

#include "base/module.h"
#include "formats/archives/archives.h"
#include "formats/archives/crc16.h"
#include "formats/archives/header_chain.h"
#include "formats/archives/lha/header.h"
#include "formats/archives/lha/lhasa_module.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::lha {

extern const Format format;

namespace {

struct Method {
    std::string_view name;
    bool isStored = false;
};

/// A Packing's method is an index into this table.
constexpr std::array<Method, 13> methods{{{"-lh0-", true},
                                          {"-lz4-", true},
                                          {"-pm0-", true},
                                          {"-lh1-"},
                                          {"-lh4-"},
                                          {"-lh5-"},
                                          {"-lh6-"},
                                          {"-lh7-"},
                                          {"-lhx-"},
                                          {"-lz5-"},
                                          {"-lzs-"},
                                          {"-pm1-"},
                                          {"-pm2-"}}};

/// This flag of a Packing says that its header has no CRC of the data.
constexpr std::uint32_t lacksCrc = 1;

constexpr std::size_t startSize = 32;
constexpr std::size_t firstDashOffset = 2;

bool isCheckedHeader(const ReadHead& file, std::uint64_t offset) {
    const std::optional<Header> header = readHeader(file, offset);
    return header && header->isChecked;
}

/// A program may hold the names of methods, and one sum in 256 is right by chance. So the first
/// header after a stub must also have a name, and lead to another header or to the end.
bool isFirstAfterStub(const ReadHead& file, std::uint64_t offset) {
    const std::optional<Header> header = readHeader(file, offset);
    if (!header || !header->isChecked || header->packedSize > UINT32_MAX) {
        return false;
    }
    const std::string path = header->folder.bytes + header->name.bytes;
    const Bytes bytes = file.at(header->dataOffset + header->packedSize - 1, 1 + startSize);
    return !path.empty() && asBytes(path)[0] >= ' ' && !bytes.empty() &&
           (bytes.size() == 1 || bytes[1] == 0 || resemblesHeader(ByteView(bytes).subspan(1)));
}

constexpr HeaderPattern anyHeader{'-', firstDashOffset, resemblesHeader, isCheckedHeader};
constexpr HeaderPattern firstHeader{'-', firstDashOffset, resemblesHeader, isFirstAfterStub};

Confidence sniff(const ReadHead& readHead) {
    if (resemblesHeader(readHead(startSize))) {
        return isCheckedHeader(readHead, 0) ? Confidence::Certain : Confidence::Likely;
    }
    // A disk image starts with a jump too, and its first file may be an archive.
    return findHeaderAfterStub(readHead, firstHeader) ? Confidence::Weak : Confidence::None;
}

/// Adds a member, and returns where its data lies.
Packing addMember(const Header& header, MemberSink& sink) {
    const auto* method = std::ranges::find(methods, header.method, &Method::name);
    const Packing packing{.format = &format,
                          .offset = header.dataOffset,
                          .packedSize = header.packedSize,
                          .size = header.size,
                          .method = static_cast<std::uint32_t>(method - methods.begin()),
                          .flags = header.crc ? 0 : lacksCrc,
                          .checksum = header.crc.value_or(0),
                          .isStored = method != methods.end() && method->isStored};
    MemberHeader member = describe(header, sink.codePage());
    if (member.kind != MemberKind::File) {
        sink.add(member, Extents{});
    } else if (header.method == "-lhd-") {
        sink.add(member, Problem{"it is a symbolic link without a target"});
    } else if (method == methods.end()) {
        sink.add(member,
                 Problem{fmt::format("its compression method {} is not read", header.method)});
    } else {
        if (!header.crc && !packing.isStored) {
            member.warnings.push_back({"it has no CRC, so its bytes cannot be checked"});
        }
        sink.add(member, checkedContent(packing));
    }
    return packing;
}

void list(const ByteSource& source, MemberSink& sink) {
    const BufferedSource buffered(source);
    const ReadHead file(buffered);
    ChainRepair repair(buffered, anyHeader, sink);
    std::optional<std::uint64_t> at =
        resemblesHeader(file(startSize)) ? 0 : findHeaderAfterStub(file, firstHeader).value_or(0);
    repair.checkStub(*at);
    while (at) {
        if (const std::optional<Header> header = readHeader(file, *at)) {
            at = repair.pass(addMember(*header, sink));
            continue;
        }
        // The end mark is one zero, which a damaged header may start with too.
        const Bytes bytes = file.at(*at, startSize);
        const bool isEndMark = !bytes.empty() && bytes[0] == 0 && !resemblesHeader(bytes);
        at = isEndMark ? repair.afterEndMark(*at + 1) : repair.afterBadHeader(*at, 0);
    }
}

ByteStream expandMember(const ByteSource& file, const Packing& packing) {
    if (packing.method >= methods.size()) {
        throw FormatError(Problem{"its compression method is not read"});
    }
    const Method& method = methods[packing.method];
    ByteStream stream = streamOf(file, packing.offset, packing.packedSize);
    if (!method.isStored) {
        stream = moduleEntry<LhasaModule>().decoding(std::string(method.name), std::move(stream),
                                                     packing.size);
    }
    return (packing.flags & lacksCrc) != 0 ? stream : withCrc16(stream, packing, crc16Arc);
}

} // namespace

const Format format{.id = "lha",
                    .name = "LHA archive",
                    .description = "Archives of LHA, LHarc, LArc and PMarc, self-extracting ones "
                                   "too, except for the methods -lh2- and -lh3-.",
                    .kind = DocumentKind::Archive,
                    .sniff = sniff,
                    .whyNoMimeType = archive::notADocument,
                    .list = list,
                    .expand = expandMember,
                    .locate = locateAtOffset};

} // namespace relic::lha
