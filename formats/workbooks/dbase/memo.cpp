#include "formats/workbooks/dbase/memo.h"

#include "base/unicode.h"
#include "formats/reader.h"
#include "formats/workbooks/dbase/values.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace relic::dbase {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t usualBlockSize = 512;
constexpr std::size_t dbase4BlockSizeAt = 20;
constexpr std::size_t foxProBlockSizeAt = 6;
constexpr std::size_t foxProHeaderLength = 512;

/// A memo of dBase IV starts with this mark and its length, and one of FoxPro with its type and
/// its length.
constexpr std::string_view dbase4Mark = "\xFF\xFF\x08\x00"sv;
constexpr std::size_t prefixLength = 8;
constexpr std::uint32_t foxProTextType = 1;

constexpr std::string_view cutOff = "is cut off in a memo";

/// dBase III leaves junk where dBase IV has the size.
std::size_t blockSizeOf(ByteView bytes, MemoKind kind) {
    const bool isFoxPro = kind == MemoKind::FoxPro;
    const std::size_t offset = isFoxPro ? foxProBlockSizeAt : dbase4BlockSizeAt;
    if (kind == MemoKind::Dbase3 || bytes.size() < offset + 2) {
        return usualBlockSize;
    }
    Reader reader(bytes.subspan(offset));
    const std::size_t size = isFoxPro ? reader.u16be() : reader.u16le();
    return size == 0 && !isFoxPro ? usualBlockSize : size;
}

Memo counted(std::string_view rest, std::size_t length) {
    return {.text = rest.substr(0, length), .fault = length > rest.size() ? cutOff : ""};
}

Memo readFoxPro(Reader reader) {
    const bool isText = reader.u32be() == foxProTextType;
    const std::size_t length = reader.u32be();
    Memo memo = counted(asText(reader.rest()), length);
    memo.isObject = !isText;
    return memo;
}

Memo readDbase4(Reader reader) {
    reader.skip(dbase4Mark.size());
    const std::size_t length = reader.u32le();
    if (length < prefixLength) {
        return {.fault = "has a memo of an impossible length"};
    }
    return counted(asText(reader.rest()), length - prefixLength);
}

} // namespace

MemoFile::MemoFile(ByteView bytes, MemoKind kind)
    : bytes_(bytes), kind_(kind), blockSize_(blockSizeOf(bytes, kind)) {}

Memo MemoFile::at(std::uint64_t block) const {
    if (blockSize_ == 0) {
        return {.fault = "has a block size of 0"};
    }
    if (block >= (bytes_.size() + blockSize_ - 1) / blockSize_) {
        return {.fault = "ends before a memo"};
    }
    const ByteView rest = bytes_.subspan(block * blockSize_);
    const bool isFoxPro = kind_ == MemoKind::FoxPro;
    if (isFoxPro && block * blockSize_ < foxProHeaderLength) {
        return {.fault = "has its header in the place of a memo"};
    }
    // dBase IV keeps the memos of a table of dBase III as they are, so each memo shows its kind.
    if (!isFoxPro && !asText(rest).starts_with(dbase4Mark)) {
        return counted(asText(rest), asText(rest).find(endMark));
    }
    if (rest.size() < prefixLength) {
        return {.fault = cutOff};
    }
    return isFoxPro ? readFoxPro(Reader(rest)) : readDbase4(Reader(rest));
}

std::optional<std::uint64_t> blockIn(std::string_view cell) {
    // Visual FoxPro's field is binary, and all others hold ten digits.
    if (cell.size() == 4) {
        return cell == "    " ? 0 : Reader(asBytes(cell)).u32le();
    }
    const std::string_view digits = trimmed(cell);
    const char* end = digits.data() + digits.size();
    std::uint64_t block = 0;
    const auto [stop, error] = std::from_chars(digits.data(), end, block);
    const bool isValid = digits.empty() || (error == std::errc() && stop == end);
    return isValid ? std::optional(block) : std::nullopt;
}

std::string_view extensionOf(MemoKind kind) {
    return kind == MemoKind::FoxPro ? "FPT" : "DBT";
}

std::vector<std::string> memoNames(std::string_view tableName, MemoKind kind) {
    // Backups, and FoxPro's forms, reports and the like, often lie beside a table of the same stem.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 9> pairs{{{".bak", "TBK"},
                                                                                  {".dbk", "TBK"},
                                                                                  {".dbc", "DCT"},
                                                                                  {".frx", "FRT"},
                                                                                  {".lbx", "LBT"},
                                                                                  {".mnx", "MNT"},
                                                                                  {".pjx", "PJT"},
                                                                                  {".scx", "SCT"},
                                                                                  {".vcx", "VCT"}}};
    const std::string_view stem = tableName.substr(0, tableName.rfind('.'));
    const std::string extension = lowerCase(tableName.substr(stem.size()));
    const auto* pair = std::ranges::find_if(
        pairs, [&extension](const auto& each) { return each.first == extension; });
    const std::string name = std::string(stem).append(".").append(
        pair != pairs.end() ? pair->second : extensionOf(kind));
    if (lowerCase(name) == lowerCase(tableName)) {
        return {};
    }
    return {name};
}

} // namespace relic::dbase
