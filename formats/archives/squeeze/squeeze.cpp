#include "formats/archives/squeeze/squeeze.h"

#include "formats/archives/compression.h"
#include "formats/archives/header_chain.h"
#include "formats/archives/squeeze/decoders.h"
#include "formats/reader.h"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace relic::squeeze {
namespace {

constexpr std::string_view signature = "\x76\xFF";
constexpr std::size_t nameOffset = 4;
constexpr std::size_t longestName = 128;

constexpr int endSymbol = 256;
constexpr int mostNodes = 256;
constexpr std::size_t largestTree = 2 + 4 * mostNodes;

/// Some squeezers for DOS append a stamp: this mark, a date, a time and the sum of those words.
constexpr std::uint16_t stampMark = 0xFF77;
constexpr std::size_t stampSize = 8;
constexpr std::size_t recordSize = 128;

class RunDecoder {
public:
    explicit RunDecoder(ByteStream packed) : input_(std::move(packed)) {}

    bool step(Bytes& out) {
        constexpr int escape = 0x90;
        const int byte = input_.next();
        const int count = byte == escape ? input_.next() : 0;
        if (byte == ByteCursor::end || count == ByteCursor::end) {
            return false;
        }
        if (count == 0) {
            last_ = static_cast<std::uint8_t>(byte);
            out.push_back(last_);
        } else {
            // The count includes the byte that has been written already.
            out.insert(out.end(), static_cast<std::size_t>(count) - 1, last_);
        }
        return true;
    }

private:
    ByteCursor input_;
    std::uint8_t last_ = 0;
};

struct Header {
    std::uint16_t sum = 0;
    std::string name;
    std::size_t treeOffset = 0;
};

Header readHeader(ByteView head) {
    Reader reader(head.first(std::min(head.size(), nameOffset + longestName + 1)));
    reader.skip(signature.size());
    return {reader.u16le(), std::string(asText(reader.takeUntil(0))), reader.offset()};
}

Header readHeader(const ByteSource& file) {
    return readHeader(file.read(0, nameOffset + longestName + 1));
}

/// Whether each node but the root has one parent, and each symbol at most one code.
bool isProperTree(Reader reader) {
    const int count = reader.u16le();
    if (count > mostNodes) {
        return false;
    }
    // The symbols come first, from the end symbol down, and then the nodes.
    constexpr std::size_t root = endSymbol + 1;
    std::bitset<root + mostNodes> seen;
    seen.set(root);
    for (int index = 0; index < 2 * count; ++index) {
        const int child = reader.i16le();
        const std::size_t place = root + static_cast<std::size_t>(child);
        if (child >= count || ~child > endSymbol || seen[place]) {
            return false;
        }
        seen.set(place);
    }
    return count == 0 || (seen[0] && (seen >> root).count() == static_cast<std::size_t>(count));
}

std::optional<std::int64_t> findStamp(const ByteSource& file) {
    // Up to a block of XMODEM's padding may follow the stamp.
    const std::size_t count = std::min<std::uint64_t>(file.size(), 8 * recordSize + stampSize);
    const Bytes tail = file.read(file.size() - count, count);
    for (std::size_t end = tail.size(); end >= stampSize; --end) {
        Reader stamp(ByteView(tail).subspan(end - stampSize));
        const std::uint16_t mark = stamp.u16le();
        const std::uint16_t date = stamp.u16le();
        const std::uint16_t time = stamp.u16le();
        if (mark == stampMark && stamp.u16le() == ((mark + date + time) & 0xFFFF)) {
            return dosTime(date, time);
        }
    }
    return std::nullopt;
}

} // namespace

ByteStream expandingRuns(ByteStream packed) {
    return streamOfSteps(std::make_shared<RunDecoder>(std::move(packed)));
}

HuffmanDecoder::HuffmanDecoder(ByteStream packed) : input_(std::move(packed)) {
    const int count = readWord();
    bool isValid = count >= 0 && count <= mostNodes;
    nodes_.resize(isValid ? static_cast<std::size_t>(count) : 0);
    for (auto& node : nodes_) {
        for (int& child : node) {
            child = readWord();
            isValid = isValid && child < count && ~child <= endSymbol;
        }
    }
    if (!isValid) {
        throw FormatError(Problem{"its Huffman tree is invalid"});
    }
    isFinished_ = nodes_.empty();
}

int HuffmanDecoder::readWord() {
    const int low = input_.next();
    const int high = input_.next();
    if (high == ByteCursor::end) {
        throw CutOffError(Problem{"cut off in the Huffman tree"});
    }
    return static_cast<std::int16_t>(high << 8 | low);
}

bool HuffmanDecoder::step(Bytes& out) {
    if (isFinished_) {
        return false;
    }
    int child = 0;
    while (child >= 0) {
        if (bits_ == 1) {
            const int byte = input_.next();
            if (byte == ByteCursor::end) {
                return false;
            }
            bits_ = 0x100 | byte;
        }
        child = nodes_[static_cast<std::size_t>(child)][bits_ & 1];
        bits_ >>= 1;
    }
    isFinished_ = ~child == endSymbol;
    if (!isFinished_) {
        out.push_back(static_cast<std::uint8_t>(~child));
    }
    return !isFinished_;
}

bool isSqueezed(const ReadHead& readHead) {
    const ByteView head = readHead(nameOffset + longestName + 1 + largestTree);
    if (!asText(head).starts_with(signature)) {
        return false;
    }
    try {
        const Header header = readHeader(head);
        const auto isControl = [](std::uint8_t byte) { return byte < ' '; };
        const ByteView tree = head.subspan(header.treeOffset);
        // An empty file has no tree to judge by, but its sum is known and little can follow.
        const bool isEmpty = Reader(tree).u16le() == 0;
        return !header.name.empty() && std::ranges::none_of(asBytes(header.name), isControl) &&
               isProperTree(Reader(tree)) &&
               (!isEmpty || (header.sum == 0 && head.size() <= recordSize));
    } catch (const FormatError&) {
        return false;
    }
}

ByteStream unsqueezing(const ByteSource& file) {
    const Header header = readHeader(file);
    const auto codes = std::make_shared<HuffmanDecoder>(
        streamOf(file, header.treeOffset, file.size() - header.treeOffset));
    return [&file, header, codes, plain = expandingRuns(streamOfSteps(codes)), sum = 0U]() mutable {
        const ByteView part = plain();
        sum = std::accumulate(part.begin(), part.end(), sum);
        if (!part.empty()) {
            return part;
        }
        const std::uint64_t end = header.treeOffset + codes->bytesRead();
        if (!codes->isFinished()) {
            throw CutOffError("cut off in the compressed data", file.size());
        }
        if ((sum & 0xFFFF) != header.sum) {
            throw FormatError("the compressed data has a wrong checksum", end);
        }
        // Squeezers write a spare byte or a stamp after the end symbol, and fill up the record.
        if (!isFiller(file, end + stampSize + recordSize)) {
            throw TrailingBytesError(trailingBytes(file.size(), end));
        }
        return part;
    };
}

MemberHeader headerOf(const ByteSource& file) {
    std::string name = readHeader(file).name;
    name.erase(name.find_last_not_of(' ') + 1);
    // CP/M has no folders, and allows a slash in a name.
    std::ranges::replace(name, '/', '_');
    const std::optional<std::int64_t> stamp = findStamp(file);
    return {.path = name, .isInCodePage = true, .modified = stamp.value_or(0), .isLocalTime = true};
}

} // namespace relic::squeeze
