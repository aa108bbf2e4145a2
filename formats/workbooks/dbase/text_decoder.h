#pragma once

#include "formats/texts/plain/evidence.h"

#include <optional>
#include <string>

namespace relic::dbase {

/// Converts the text of cells to UTF-8. It allocates only for a set with several bytes to a
/// character.
class TextDecoder {
public:
    struct Result {
        /// The text lasts until the next call.
        std::string_view text;
        /// Whether a code was no character in the set, and has been replaced.
        bool hasBadCode = false;
    };

    /// `evidence` takes in the text that is decoded, unless it is null.
    TextDecoder(std::string charset, plain_text::Evidence* evidence);

    Result decode(std::string_view stored);

    /// Whether `decode` would give any part of these bytes as it is.
    bool leavesAlone(std::string_view stored) const;

    /// Like `decode`, but each line end becomes a line feed.
    Result decodeMemo(std::string_view stored);

    /// Whether evidence is being taken, and more would not change the guess of a character set.
    bool hasEnoughEvidence() const {
        constexpr std::int64_t enough = 1 << 14;
        return evidence_ != nullptr && evidence_->total() >= enough;
    }

private:
    struct Character {
        std::array<char, 4> utf8{};
        std::uint8_t length = 0;
        bool isBad = false;
    };

    std::string_view withoutSoftReturns(std::string_view stored);
    Result convertSingleBytes(std::string_view stored);
    Result convertMultibyte(std::string_view stored);

    std::string charset_;
    plain_text::Evidence* evidence_;
    /// This has an entry for each byte of a single-byte set, and is empty for any other set.
    std::vector<Character> characters_;
    bool keepsAscii_ = true;
    std::string lines_;
    std::string joined_;
    std::string converted_;
};

} // namespace relic::dbase
