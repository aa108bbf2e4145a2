#pragma once

#include "formats/workbooks/worksheet/stored_workbook.h"

namespace relic::worksheet {

/// Turns a file's texts into UTF-8. It warns once if it has to guess, and once of invalid bytes.
class TextDecoder {
public:
    /// `chosen` is the option `charset`, which counts only if the file has no set of its own.
    TextDecoder(const StoredWorkbook& book, const std::string& chosen);

    /// `fontCharset` is the code page that the text's font implies, or null.
    std::string decode(ByteView text, const char* fontCharset = nullptr);

private:
    std::u32string toUnicode(ByteView text);

    Report& report_;
    Encoding encoding_;
    std::uint8_t lmbcsGroup_;
    /// The set that decodeText is given. It is empty for those that decodeText lacks.
    std::string charset_;
    bool isGuess_ = false;
    bool hasInvalidBytes_ = false;
};

/// Whether a text means the same in every character set.
bool isPlainText(ByteView text);

/// The code page that a Windows font's name implies, as "Arial Cyr" does, or null.
const char* charsetOfFont(ByteView name);

} // namespace relic::worksheet
