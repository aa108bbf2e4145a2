#include "formats/workbooks/dbase/header.h"

#include "formats/reader.h"
#include "formats/workbooks/dbase/descriptors.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace relic::dbase {
namespace {

struct Version {
    std::uint8_t byte;
    Family family;
    /// The kind of memo file, if the table has memo fields. The byte does not always say so.
    MemoKind memoKind;
    std::string_view name;
    bool isEncrypted = false;
};

/// The rows are in the order of their bytes. A byte that stands for two layouts has two rows.
constexpr std::array versions{
    Version{0x02, Family::Dbase2, MemoKind::None, "dBase II"},
    Version{0x02, Family::Dbase3, MemoKind::Dbase3, "FoxBASE"},
    Version{0x03, Family::Dbase3, MemoKind::Dbase3, "dBase III or later"},
    Version{0x04, Family::Dbase7, MemoKind::Dbase4, "dBase 7"},
    Version{0x04, Family::Dbase3, MemoKind::Dbase4, "dBase IV"},
    Version{0x05, Family::Dbase3, MemoKind::Dbase4, "dBase 5"},
    Version{0x06, Family::Dbase3, MemoKind::None, "Clipper SIx", true},
    Version{0x30, Family::VisualFoxPro, MemoKind::FoxPro, "Visual FoxPro"},
    Version{0x31, Family::VisualFoxPro, MemoKind::FoxPro, "Visual FoxPro 8"},
    Version{0x32, Family::VisualFoxPro, MemoKind::FoxPro, "Visual FoxPro 9"},
    Version{0x43, Family::Dbase3, MemoKind::Dbase4, "dBase IV SQL"},
    Version{0x63, Family::Dbase3, MemoKind::Dbase4, "dBase IV SQL"},
    Version{0x83, Family::Dbase3, MemoKind::Dbase3, "dBase III"},
    Version{0x86, Family::Dbase3, MemoKind::None, "Clipper SIx", true},
    Version{0x8B, Family::Dbase3, MemoKind::Dbase4, "dBase IV"},
    Version{0x8C, Family::Dbase7, MemoKind::Dbase4, "dBase 7"},
    Version{0xCB, Family::Dbase3, MemoKind::Dbase4, "dBase IV SQL"},
    Version{0xE5, Family::Dbase3, MemoKind::None, "Clipper SIx"},
    Version{0xE6, Family::Dbase3, MemoKind::None, "Clipper SIx", true},
    Version{0xEB, Family::Dbase3, MemoKind::Dbase4, "dBase IV SQL"},
    Version{0xF5, Family::Dbase3, MemoKind::FoxPro, "FoxPro 2"},
    Version{0xF6, Family::Dbase3, MemoKind::None, "Clipper SIx", true},
    Version{0xFB, Family::Dbase3, MemoKind::Dbase3, "FoxBASE"},
};

/// dBase II always has room for 32 descriptors and their terminator.
constexpr std::size_t dbase2HeaderLength = 521;
constexpr std::size_t headerLengthAt = 8;
constexpr std::size_t recordLengthAt = 10;
constexpr std::size_t codePageAt = 29;

/// Descriptors are looked for this far even if the header claims to be shorter.
constexpr std::size_t leastHead = 4096;

/// The year counts from 1900, but some programs store only its last two digits.
std::optional<std::chrono::year_month_day> dateOf(int year, unsigned month, unsigned day) {
    const std::chrono::year_month_day date{std::chrono::year(year + (year < 80 ? 2000 : 1900)),
                                           std::chrono::month(month), std::chrono::day(day)};
    return date.ok() ? std::optional(date) : std::nullopt;
}

Header readDbase2Start(Reader reader) {
    Header header{.predatesWindows = true, .length = dbase2HeaderLength};
    header.recordCount = reader.u16le();
    const ByteView date = reader.take(3);
    header.lastUpdate = dateOf(date[2], date[0], date[1]);
    header.recordLength = reader.u16le();
    return header;
}

Header readStart(Reader reader) {
    constexpr std::chrono::year firstWindowsYear{1993};
    constexpr std::uint16_t encrypted = 0x0100;
    Header header;
    const ByteView date = reader.take(3);
    header.lastUpdate = dateOf(date[0], date[1], date[2]);
    header.predatesWindows = header.lastUpdate && header.lastUpdate->year() < firstWindowsYear;
    header.recordCount = reader.u32le();
    header.length = reader.u16le();
    header.recordLength = reader.u16le();
    // dBase III reserves the rest, and some programs leave junk there. So a later version's value
    // counts only if the bytes beside it, which are still reserved, are zero.
    const bool isClean = reader.u16le() == 0;
    header.isEncrypted = reader.u16le() == encrypted && isClean;
    reader.skip(codePageAt - reader.offset());
    const std::uint8_t codePage = reader.u8();
    header.codePage = reader.u16le() == 0 ? codePage : 0;
    return header;
}

/// Whether so many bytes follow the descriptors of an ordinary header. They are the terminator and
/// perhaps a NUL, or Visual FoxPro's terminator and the name of its database.
bool isUsualGap(std::size_t gap) {
    constexpr std::size_t visualFoxProGap = 264;
    return gap <= 2 || gap == visualFoxProGap;
}

/// Whether a file that ends among its descriptors agrees so far with the stated lengths.
bool isCutOffHeader(ByteView head, const Header& header, const Descriptors& found, Family family) {
    const std::size_t size = layoutOf(family).size;
    if (found.end + size <= head.size() || head.size() >= header.length ||
        found.usedLength > header.recordLength) {
        return false;
    }
    const std::size_t rest = (header.length - found.end) % size;
    const bool statesLength = family == Family::Dbase3 || family == Family::VisualFoxPro;
    return statesLength ? rest == 1 || rest == 2 || rest == 8 : found.fields.size() > 1;
}

/// Either stated length may be wrong, so long as other evidence makes up for it.
Confidence judge(ByteView head, const Header& header, const Descriptors& found, Family family) {
    // Empty fields cost time for every record, so there may be no more fields than bytes.
    if (found.fields.empty() || found.fields.size() >= found.usedLength) {
        return Confidence::None;
    }
    const bool holdsDescriptors = header.length >= found.end;
    const bool endsAfterThem = holdsDescriptors && isUsualGap(header.length - found.end);
    if (found.usedLength == header.recordLength && (found.hasTerminator || endsAfterThem)) {
        return Confidence::Certain;
    }
    const std::string_view next = asText(head).substr(std::min(header.length, head.size()));
    const bool leadsToMark =
        holdsDescriptors &&
        (next.starts_with(liveMark) || next.starts_with(deletedMark) || next.starts_with(endMark));
    return likelyIf((found.hasTerminator && (endsAfterThem || leadsToMark)) ||
                    isCutOffHeader(head, header, found, family));
}

void replaceImpossibleLengths(Header& header, const Descriptors& found, Family family) {
    if (header.length < found.end) {
        header.damage = {fmt::format("the header's length, {}, is too small for its {} fields",
                                     header.length, found.fields.size()),
                         headerLengthAt};
        header.length = found.end + 1;
    }
    // Tables of dBase II that a program has made may have 0 or FFFF for the length of a record.
    if (family == Family::Dbase2) {
        header.recordLength = found.usedLength;
    } else if (header.recordLength < found.usedLength) {
        header.damage = {
            fmt::format("the record length, {}, is less than the {} that the fields take",
                        header.recordLength, found.usedLength),
            recordLengthAt};
        header.recordLength = found.usedLength;
    }
}

std::optional<Header> readAs(const Version& version, const ReadHead& readHead) {
    const Family family = version.family;
    if (!startsWithField(readHead, family)) {
        return std::nullopt;
    }
    Reader start(readHead(layoutOf(family).start));
    start.skip(1);
    Header header = family == Family::Dbase2 ? readDbase2Start(start) : readStart(start);
    const ByteView head = readHead(std::max(header.length + 1, leastHead));
    Descriptors found = readDescriptors(head, family, header.length, header.recordLength);
    header.confidence = judge(head, header, found, family);
    if (header.confidence == Confidence::None) {
        return std::nullopt;
    }
    replaceImpossibleLengths(header, found, family);
    header.version = version.name;
    header.isEncrypted = header.isEncrypted || version.isEncrypted;
    header.usedLength = found.usedLength;
    header.fields = std::move(found.fields);
    for (Field& field : header.fields) {
        if (field.storage == Storage::Memo) {
            header.memoKind = version.memoKind;
            field.storage = version.memoKind == MemoKind::None ? Storage::Unread : Storage::Memo;
        }
    }
    return header;
}

} // namespace

std::optional<Header> readHeader(const ReadHead& readHead) {
    const ByteView first = readHead(1);
    if (first.empty()) {
        return std::nullopt;
    }
    for (const Version& version :
         std::ranges::equal_range(versions, first[0], {}, &Version::byte)) {
        if (std::optional<Header> header = readAs(version, readHead)) {
            return header;
        }
    }
    return std::nullopt;
}

} // namespace relic::dbase
