#pragma once

#include "formats/reader.h"

#include <functional>
#include <string>

namespace relic::worksheet {

/// The program whose records a file has. Others write these too: Works for DOS writes those of
/// 1-2-3 release 1, with more of its own.
enum class Program {
    Lotus1,
    Lotus2,
    Symphony,
    Lotus3,
    /// Releases 4 and 5.
    Lotus4,
    /// 1-2-3 97 and Millennium.
    Lotus97,
    /// The first Quattro, which wrote .WKQ.
    Quattro,
    /// .WQ1.
    QuattroProDos,
    /// .WQ2.
    QuattroPro5Dos,
    /// .WB1, .WB2 and .WB3.
    QuattroProWindows,
    /// .QPW.
    QuattroPro9,
    WorksWindows,
    /// .XLR, which has the records of Excel 97.
    Works6,
};

struct Record {
    std::uint16_t type = 0;
    /// The offset of the record's header in the file, or in its stream if the file is compound.
    std::size_t offset = 0;
    /// What follows the type and the length.
    ByteView data;

    static constexpr std::size_t headerSize = 4;

    Reader reader() const {
        Reader reader(data, offset + headerSize);
        reader.expect("a record that is too short for its type");
        return reader;
    }
};

/// Turns a text in the file's character set, without its terminator, into UTF-8.
using DecodeText = std::function<std::string(ByteView text)>;

} // namespace relic::worksheet
