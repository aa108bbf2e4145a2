#include "formats/text_mode.h"

#include <algorithm>

namespace relic {
namespace {

/// Repairs are tried on files up to this size, and at this many places.
constexpr std::size_t maxRepairSize = 1 << 20;
constexpr int maxRepairs = 4;

/// A repair counts if decoding gets this much further.
constexpr std::uint64_t progress = 64;

/// So many line feeds that all follow a carriage return are no accident.
constexpr std::size_t minPairedLineFeeds = 4;

/// Whether a file has control bytes that text lacks. NULs do not count, because UTF-16 has them.
bool isBinary(ByteView file) {
    return std::ranges::any_of(file, [](std::uint8_t byte) { return byte > 0 && byte < '\b'; });
}

/// Counts the line feeds, or gives 0 if any of them does not follow a carriage return.
std::size_t pairedLineFeeds(std::string_view text) {
    std::size_t count = 0;
    for (auto at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
        if (at == 0 || text[at - 1] != '\r') {
            return 0;
        }
        ++count;
    }
    return count;
}

std::string withoutAddedReturns(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (!text.substr(at).starts_with("\r\n")) {
            plain += text[at];
        }
    }
    return plain;
}

/// Describes the change that damaged a file. The result is empty if no such change is found.
std::string_view findChange(ByteView file, bool mayLackHighBytes, const Problem& damage,
                            const TryDecoding& tryDecoding) {
    const std::string_view text = asText(file);
    const std::uint64_t offset = damage.offset.value_or(file.size());
    const auto repairs = [&](const std::string& repaired) {
        const std::optional<Problem> left = tryDecoding(asBytes(repaired));
        return !left || left->offset.value_or(0) > offset + progress;
    };
    const std::size_t pairs = pairedLineFeeds(text);
    const bool isSmall = file.size() <= maxRepairSize;
    if (pairs >= minPairedLineFeeds ||
        (pairs > 0 && isSmall && repairs(withoutAddedReturns(text)))) {
        return "a carriage return has been put before each line feed";
    }
    if (!mayLackHighBytes && offset + progress < file.size() &&
        std::ranges::none_of(file, [](std::uint8_t byte) { return byte >= 0x80; })) {
        return "every byte has lost its top bit";
    }
    if (isSmall && text.find("\r\n") == std::string::npos) {
        std::size_t at = text.rfind('\n', offset);
        for (int count = 0; count < maxRepairs && at != std::string::npos && at > 0; ++count) {
            if (repairs(std::string(text).insert(at, 1, '\r'))) {
                return "a carriage return is missing before a line feed";
            }
            at = text.rfind('\n', at - 1);
        }
    }
    return {};
}

} // namespace

void explainTextMode(ByteView file, bool mayLackHighBytes, const TryDecoding& tryDecoding,
                     Report& report) {
    constexpr std::string_view likelyCause = ", probably by a transfer in text mode";
    const std::optional<Problem>& damage = report.damage();
    if (!damage) {
        if (pairedLineFeeds(asText(file)) >= minPairedLineFeeds && isBinary(file)) {
            report.warn("a carriage return seems to have been put before each line feed" +
                        std::string(likelyCause));
        }
    } else if (isBinary(file) && damage->cause.find(likelyCause) == std::string::npos) {
        if (const auto change = findChange(file, mayLackHighBytes, *damage, tryDecoding);
            !change.empty()) {
            report.explainDamage(std::string(change).append(likelyCause));
        }
    }
}

} // namespace relic
