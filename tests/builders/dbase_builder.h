#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relic::test {

struct DbaseField {
    std::string name;
    char type = 'C';
    /// A text's length may be over 255, as in Clipper. A memo's is 10, or 4 in Visual FoxPro.
    std::size_t length = 10;
    int decimals = 0;
    /// Visual FoxPro has 2 here for a field that may be null.
    int flags = 0;
};

/// Builds a table of dBase or its kin, and its memo file.
class DbaseBuilder {
public:
    /// A table's first byte, which decides its layout and that of its memo file.
    enum Version : std::uint8_t {
        Dbase2 = 0x02,
        Dbase3 = 0x03,
        VisualFoxPro = 0x30,
        Dbase3Memo = 0x83,
        Dbase4Memo = 0x8B,
        Dbase7Memo = 0x8C,
        FoxProMemo = 0xF5,
    };

    DbaseBuilder(Version version, std::vector<DbaseField> fields, int codePage = 0);

    /// Adds a record, with the stored bytes of each field, which are padded with spaces. The value
    /// of a memo field is the memo's text.
    DbaseBuilder& add(const std::vector<std::string>& values, bool isDeleted = false);

    /// The table is dated 4 May 1995, and ends with its end mark.
    std::string table() const;

    /// The .DBT or .FPT file. Its blocks have 512 bytes in dBase III, 1024 in later versions, and
    /// 64 in FoxPro.
    std::string memoFile() const;

private:
    bool isFoxPro() const { return version_ == FoxProMemo || version_ == VisualFoxPro; }
    std::size_t blockSize() const;
    std::string addMemo(const std::string& text, std::size_t fieldLength);
    std::string descriptorOf(const DbaseField& field, std::size_t offset) const;

    Version version_;
    std::vector<DbaseField> fields_;
    int codePage_;
    std::size_t count_ = 0;
    std::string records_;
    /// The memo file, whose header is still blank.
    std::string memos_;
};

} // namespace relic::test
