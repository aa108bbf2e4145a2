#include "formats/archives/iso9660/record.h"

#include "base/unicode.h"
#include "formats/archives/causes.h"
#include "formats/reader.h"

#include <array>
#include <charconv>
#include <chrono>
#include <climits>

namespace relic::iso9660 {
namespace {

constexpr std::size_t nameOffset = 33;
constexpr std::size_t shortTimeSize = 7;
constexpr std::size_t longTimeSize = 17;
constexpr std::size_t xaSize = 14;
constexpr std::size_t entryHeaderSize = 4;
constexpr std::size_t largestContinuation = 2048;
constexpr unsigned mostContinuations = 64;

/// Reads a number that is stored in both byte orders, of which the first counts.
std::uint32_t readBoth(Reader& reader) {
    const std::uint32_t number = reader.u32le();
    reader.skip(4);
    return number;
}

struct Date {
    int year;
    int month;
    int day;
    int hour;
    int minute;
    int second;
};

/// The zone is a signed number of quarter hours east of Greenwich. A date that is not set gives 0.
std::int64_t timeOf(const Date& date, std::uint8_t zone) {
    using namespace std::chrono;
    if (date.month < 1 || date.month > 12) {
        return 0;
    }
    const int quarters = zone < 0x80 ? zone : zone - 0x100;
    const sys_days first = year(date.year) / date.month / 1;
    const seconds since = first.time_since_epoch() + days(date.day - 1) + hours(date.hour) +
                          minutes(date.minute) + seconds(date.second) -
                          minutes(quarters >= -48 && quarters <= 56 ? 15 * quarters : 0);
    return since.count();
}

/// High Sierra leaves out the last byte, which is the zone.
std::int64_t shortTime(ByteView bytes) {
    return timeOf({1900 + bytes[0], bytes[1], bytes[2], bytes[3], bytes[4], bytes[5]},
                  bytes.size() == shortTimeSize ? bytes.back() : 0);
}

std::int64_t longTime(ByteView bytes) {
    const auto digits = [bytes](std::size_t offset, std::size_t count) {
        const std::string_view text = asText(bytes.subspan(offset, count));
        int number = 0;
        std::from_chars(text.begin(), text.end(), number);
        return number;
    };
    return timeOf(
        {digits(0, 4), digits(4, 2), digits(6, 2), digits(8, 2), digits(10, 2), digits(12, 2)},
        bytes.back());
}

std::string fromUtf16(ByteView bytes) {
    std::u32string text;
    for (Reader reader(bytes); reader.remaining() >= 2;) {
        const char32_t unit = reader.u16be();
        if ((unit & 0xFC00) == 0xDC00 && !text.empty() && (text.back() & ~0x3FFU) == 0xD800) {
            text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (unit & 0x3FF));
        } else {
            text += unit;
        }
    }
    const auto isSurrogate = [](char32_t code) { return code >= 0xD800 && code < 0xE000; };
    std::ranges::replace_if(text, isSurrogate, replacementCharacter);
    return toUtf8(text);
}

std::string nameOf(ByteView identifier, bool isJoliet) {
    std::string name = isJoliet ? fromUtf16(identifier) : std::string(asText(identifier));
    if (name.size() > 2 && name.ends_with(";1")) {
        name.resize(name.size() - 2);
    }
    if (!isJoliet && name.size() > 1 && name.ends_with('.')) {
        name.pop_back();
    }
    return name;
}

/// Applies the Rock Ridge entries of one record.
class RockRidge {
public:
    RockRidge(Record& record, std::uint32_t blockSize) : record_(record), blockSize_(blockSize) {}

    /// Reads one area of entries, and gives the place of the next if there is one.
    std::optional<Extent> readArea(ByteView area) {
        next_.reset();
        while (area.size() >= entryHeaderSize && area[2] >= entryHeaderSize &&
               area[2] <= area.size() && !asText(area).starts_with("ST")) {
            readEntry(asText(area.first(2)), Reader(area.first(area[2]).subspan(entryHeaderSize)));
            area = area.subspan(area[2]);
        }
        return next_;
    }

    /// Whether a name or a target has promised more than has come.
    bool isUnfinished() const { return nameContinues_ || targetContinues_; }

private:
    static constexpr std::uint8_t continues = 0x01;

    void readEntry(std::string_view tag, Reader data) {
        if (tag == "CE") {
            const std::uint64_t block = readBoth(data);
            const std::uint64_t offset = block * blockSize_ + readBoth(data);
            next_ = Extent{offset, readBoth(data)};
            return;
        }
        if (tag == "NM") {
            readName(data);
        } else if (tag == "SL") {
            readLink(data);
        } else if (tag == "TF") {
            readTimes(data);
        } else if (tag == "PX") {
            readMode(readBoth(data));
            record_.linkCount = readBoth(data);
        } else if (tag == "CL") {
            record_.header.kind = MemberKind::Folder;
            record_.block = readBoth(data);
            record_.attributeBlocks = 0;
            record_.size = 0;
        } else if (tag == "RE") {
            record_.isRelocated = true;
        } else if (tag == "ZF" || tag == "Z2") {
            readCompression(data);
        } else if (tag == "SF") {
            record_.unreadable = "it is a sparse file of Rock Ridge, which is not read";
        } else if (tag != "RR" && tag != "PN" && tag != "PL") {
            return;
        }
        record_.hasRockRidge = true;
    }

    void readName(Reader data) {
        const std::uint8_t flags = data.u8();
        if (!data.atEnd()) {
            std::string& name = record_.header.path;
            name.resize(nameContinues_ ? std::min<std::size_t>(name.size(), PATH_MAX) : 0);
            name += asText(data.rest());
        }
        nameContinues_ = (flags & continues) != 0;
    }

    void readLink(Reader data) {
        enum Component { Current = 0x02, Parent = 0x04, Root = 0x08, VolumeRoot = 0x10 };
        std::string& target = record_.header.target;
        if (record_.header.kind == MemberKind::File) {
            record_.header.kind = MemberKind::Symlink;
        }
        targetContinues_ = (data.u8() & continues) != 0;
        while (data.remaining() >= 2) {
            const std::uint8_t flags = data.u8();
            const std::string_view text = asText(data.take(data.u8()));
            target += needsSlash_ ? "/" : "";
            needsSlash_ = (flags & (continues | Root | VolumeRoot)) == 0;
            if ((flags & (Root | VolumeRoot)) != 0) {
                target += '/';
            } else if ((flags & (Current | Parent)) != 0) {
                target += (flags & Current) != 0 ? "." : "..";
            } else {
                target += text;
            }
        }
    }

    void readTimes(Reader data) {
        enum Times { Created = 0x01, Modified = 0x02, LongForm = 0x80 };
        const std::uint8_t flags = data.u8();
        const std::size_t size = (flags & LongForm) != 0 ? longTimeSize : shortTimeSize;
        if ((flags & Modified) != 0) {
            data.skip((flags & Created) != 0 ? size : 0);
            const ByteView time = data.take(size);
            record_.header.modified = size == longTimeSize ? longTime(time) : shortTime(time);
        }
    }

    /// Devices, FIFOs and sockets become empty files.
    void readMode(std::uint32_t mode) {
        enum Type { Fifo = 1, CharacterDevice = 2, BlockDevice = 6, Socket = 12 };
        const std::uint32_t type = mode >> 12 & 15;
        if (record_.header.kind == MemberKind::File && record_.size == 0 &&
            (type == Fifo || type == CharacterDevice || type == BlockDevice || type == Socket)) {
            record_.header.warnings.push_back({causes::specialFile});
        }
    }

    void readCompression(Reader data) {
        if (asText(data.take(2)) != "pz") {
            record_.unreadable = "it is compressed by a method other than zisofs 1";
            return;
        }
        data.skip(2);
        record_.expandedSize = readBoth(data);
    }

    Record& record_;
    std::uint32_t blockSize_;
    std::optional<Extent> next_;
    bool nameContinues_ = false;
    bool targetContinues_ = false;
    bool needsSlash_ = false;
};

} // namespace

bool looksLikeRecord(ByteView bytes) {
    if (bytes.size() < shortestRecord || bytes[nameOffset - 1] == 0) {
        return false;
    }
    Reader reader(bytes.subspan(2));
    const std::uint32_t block = reader.u32le();
    const bool isSameBlock = block == reader.u32be();
    const std::uint32_t size = reader.u32le();
    return isSameBlock && size == reader.u32be() && block != size;
}

RecordReader::RecordReader(const ByteSource& disc)
    : continuations_(disc, largestContinuation), budget_(4 * disc.size()) {}

void RecordReader::spend(std::uint64_t size) {
    if (size > budget_) {
        throw FormatError(Problem{"its directories overlap"});
    }
    budget_ -= size;
}

std::optional<Record> RecordReader::read(ByteView bytes, const Dialect& dialect) {
    if (bytes.size() < shortestRecord || bytes[nameOffset - 1] == 0 ||
        nameOffset + bytes[nameOffset - 1] > bytes.size()) {
        return std::nullopt;
    }
    Record record;
    Reader reader(bytes.subspan(1));
    record.attributeBlocks = reader.u8();
    for (std::uint32_t* number : {&record.block, &record.size}) {
        *number = reader.u32le();
        // Some writers leave the second byte order empty, or repeat the first.
        const ByteView second = reader.take(4);
        const std::uint32_t other = Reader(second).u32be();
        if (other != *number && other != 0 && Reader(second).u32le() != *number) {
            record.header.warnings = {{"its record gives two different places or sizes"}};
        }
    }
    record.header.modified = shortTime(reader.take(shortTimeSize - (dialect.isHighSierra ? 1 : 0)));
    record.header.isLocalTime = dialect.isHighSierra;
    record.flags = reader.u8();
    reader.skip(dialect.isHighSierra ? 1 : 0);
    record.unitBlocks = reader.u8();
    record.gapBlocks = reader.u8();
    record.volume = reader.u16le();
    reader.skip(2);
    const ByteView name = reader.take(reader.u8());
    reader.skip(std::min(1 - name.size() % 2, reader.remaining()));
    record.isSelf = name.size() == 1 && name[0] == 0;
    record.isParent = name.size() == 1 && name[0] == 1;
    record.header.path = nameOf(name, dialect.isJoliet);
    record.header.kind = (record.flags & IsFolder) != 0 ? MemberKind::Folder : MemberKind::File;
    readSystemUse(reader.rest(), dialect, record);
    return record;
}

void RecordReader::readSystemUse(ByteView area, const Dialect& dialect, Record& record) {
    std::size_t start = 0;
    // An XA record has its signature in the middle, and ends in reserved zeros.
    if (matchesAt(area, 6, asBytes("XA")) && matchesAt(area, 9, std::array<std::uint8_t, 5>{})) {
        record.xaAttributes = Reader(area.subspan(4)).u16be();
        start = xaSize;
    }
    constexpr std::string_view sharingProtocol = "SP\7\1\xBE\xEF";
    if (record.isSelf && area.size() > start + sharingProtocol.size() &&
        matchesAt(area, start, asBytes(sharingProtocol))) {
        record.systemUseSkip = area[start + sharingProtocol.size()];
    } else if (dialect.systemUseSkip) {
        start = std::min(std::max(start, *dialect.systemUseSkip), area.size());
    } else {
        return;
    }
    RockRidge entries(record, dialect.blockSize);
    bool isWhole = true;
    area = area.subspan(start);
    for (unsigned count = 0; isWhole; ++count) {
        std::optional<Extent> next;
        try {
            next = entries.readArea(area);
        } catch (const FormatError&) {
            isWhole = false;
        }
        if (!next) {
            break;
        }
        // A whole sector is read, because the next record's entries are likely to lie in it too.
        const std::size_t skipped = next->offset % largestContinuation;
        const std::size_t size = std::min<std::uint64_t>(next->size, largestContinuation);
        area = continuations_.at(next->offset - skipped, skipped + size);
        area = area.subspan(std::min(skipped, area.size()));
        spend(area.size());
        isWhole = area.size() == next->size && count < mostContinuations;
    }
    if (!isWhole || entries.isUnfinished()) {
        record.header.warnings.push_back(
            {"its Rock Ridge entries are invalid, so its name, kind or time may be wrong"});
    }
}

} // namespace relic::iso9660
