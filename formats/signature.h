// What a format uses to recognise a file by its content.

#pragma once

#include "formats/read_head.h"

namespace relic {

/// How sure a sniffer is that a file has its format, from least to most.
enum class Confidence {
    /// The file does not have the format.
    None,
    /// The file is plausible, but it is read as this format only if no other format claims it.
    Weak,
    /// The evidence is good, but a file of another format could hold it too, for example as a
    /// member or by chance.
    Likely,
    /// The file starts with a signature or a checked header that no other format has.
    Certain,
};

constexpr Confidence certainIf(bool isMatch) {
    return isMatch ? Confidence::Certain : Confidence::None;
}

constexpr Confidence likelyIf(bool isMatch) {
    return isMatch ? Confidence::Likely : Confidence::None;
}

/// A magic number: fixed bytes at a known place in a file.
struct Magic {
    std::size_t offset = 0;
    std::string_view bytes;
    /// The bytes may start anywhere from `offset` to this offset, if it is the greater one.
    std::size_t lastOffset = 0;

    bool matches(const ReadHead& readHead) const {
        const Bytes place =
            readHead.at(offset, std::max(offset, lastOffset) - offset + bytes.size());
        return asText(place).find(bytes) != std::string_view::npos;
    }
};

/// The sniffer of a format that needs no more evidence than its magic number. The same constant
/// can then be the rule of the format's MIME type.
template <const Magic& magic, Confidence confidence = Confidence::Certain>
Confidence sniffMagic(const ReadHead& readHead) {
    return magic.matches(readHead) ? confidence : Confidence::None;
}

} // namespace relic
