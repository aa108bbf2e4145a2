#include "formats/drawings/os2_met/segments.h"

#include "formats/drawings/os2_met/framing.h"
#include "formats/drawings/os2_met/order_table.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

enum Code : std::uint16_t { EndProlog = 0x3E, SegmentHeader = 0x70 };

constexpr std::size_t headerSize = 16;

std::string describe(Order order) {
    const OrderType* type = findOrder(order.code);
    const std::string_view name = order.code == SegmentHeader ? "segment" : "unknown";
    std::string line =
        fmt::format("order {:02X} {}", order.code, type != nullptr ? type->name : name);
    line += order.operands.atEnd() ? "" : ":";
    for (const std::uint8_t byte : order.operands.rest()) {
        line += fmt::format(" {:02X}", byte);
    }
    return line;
}

class SegmentFinder {
public:
    explicit SegmentFinder(Program& program) : program_(program) {}

    /// Takes the next order, which lies between the stream positions `start` and `end`.
    void add(Order& order, std::size_t start, std::size_t end) {
        if (order.code == SegmentHeader) {
            begin(order.operands, end);
            return;
        }
        if (program_.segments.empty()) {
            program_.segments.push_back({start});
        }
        program_.segments.back().end = end;
        isInProlog_ = isInProlog_ && order.code != EndProlog;
    }

    /// OpenOffice writes one segment, counts its header in its length, and never ends its prolog.
    bool looksLikeOpenOffice() const {
        if (program_.segments.size() != 1) {
            return false;
        }
        const Segment& only = program_.segments.front();
        return isInProlog_ || statedLength_ == only.end - only.begin + headerSize;
    }

private:
    void begin(Reader& header, std::size_t position) {
        const std::uint32_t id = header.u32be();
        const std::uint8_t attributes = header.u8();
        const std::uint8_t chaining = header.u8();
        statedLength_ = header.u16be();
        isInProlog_ = (chaining & 0x10) != 0;
        if (header.remaining() >= 6) {
            header.skip(4);
            statedLength_ |= std::size_t{header.u16be()} << 16;
        }
        if (id != 0) {
            program_.named.emplace(id, program_.segments.size());
        }
        program_.segments.push_back({.begin = position,
                                     .end = position,
                                     .isChained = (chaining & 0x80) == 0,
                                     .isInvisible = (attributes & 0x80) != 0,
                                     .propagatesVisibility = (attributes & 0x40) != 0,
                                     .isFastChained = (attributes & 0x01) != 0});
    }

    Program& program_;
    std::size_t statedLength_ = 0;
    bool isInProlog_ = false;
};

} // namespace

Program findSegments(const Metafile& file, const Descriptor& descriptor, const RecordSink& records,
                     Report& report) {
    Program program;
    SegmentFinder finder(program);
    Reader stream(file.orders.bytes());
    std::size_t start = 0;
    try {
        for (; !stream.atEnd(); start = stream.offset()) {
            Order order = nextOrder(stream, descriptor.sizes);
            if (records) {
                records(file.orders.fileOffset(start), describe(order));
            }
            finder.add(order, start, stream.offset());
        }
    } catch (const FormatError&) {
        report.markDamaged({fmt::format("order {:02X} is cut off", file.orders.bytes()[start]),
                            file.orders.fileOffset(start)});
    }
    program.isFromOpenOffice = finder.looksLikeOpenOffice();
    return program;
}

} // namespace relic::os2_met
