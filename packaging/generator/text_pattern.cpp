#include "packaging/generator/generator.h"

#include <stdexcept>

namespace relic::generator {
namespace {

/// Reads what stands between a pair of brackets.
ByteSet parseSet(ByteView members) {
    ByteSet set;
    while (!members.empty()) {
        const bool isRange = members.size() >= 3 && members[1] == '-';
        for (std::size_t byte = members[0]; byte <= members[isRange ? 2 : 0]; ++byte) {
            set.set(byte);
        }
        members = members.subspan(isRange ? 3 : 1);
    }
    return set;
}

} // namespace

std::vector<ByteSet> parsePattern(std::string_view pattern) {
    std::vector<ByteSet> characters;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        ByteSet& set = characters.emplace_back();
        if (pattern[at] == '.') {
            set.set();
        } else if (pattern[at] != '[') {
            set.set(asBytes(pattern)[at]);
        } else if (const std::size_t end = pattern.find(']', at); end != std::string_view::npos) {
            set = parseSet(asBytes(pattern.substr(at + 1, end - at - 1)));
            at = end;
        }
        if (set.none() || (set.test(0) && !set.all())) {
            throw std::invalid_argument("a text pattern has a NUL, or an empty or unclosed set: " +
                                        std::string(pattern));
        }
    }
    return characters;
}

} // namespace relic::generator
