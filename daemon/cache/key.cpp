#include "daemon/cache/key.h"

#include "base/files.h"

#include <isa-l/crc64.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>

namespace relic {

CacheKey cacheKey(std::string_view rendererIdentity, const Job& job, int source) {
    sha256_ctx hash{};
    sha256_init(&hash);
    // Each part but the last has its length before it, so that no two lists of parts hash alike.
    const auto add = [&hash](std::string_view part) {
        const std::uint64_t size = part.size();
        sha256_update(&hash, sizeof size, reinterpret_cast<const std::uint8_t*>(&size));
        sha256_update(&hash, part.size(), asBytes(part).data());
    };
    add(rendererIdentity);
    add(nameOf(job));
    for (const auto& [name, value] : optionsOf(job)) {
        add(name);
        add(value);
    }
    forEachChunk(source, bytesRead(job),
                 [&hash](ByteView part) { sha256_update(&hash, part.size(), part.data()); });

    std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
    sha256_digest(&hash, digest.size(), digest.data());
    CacheKey key(2 * digest.size(), '0');
    base16_encode_update(key.data(), digest.size(), digest.data());
    return key;
}

std::uint64_t checksumOf(ByteView bytes, std::uint64_t before) {
    return crc64_ecma_refl(before, bytes.data(), bytes.size());
}

} // namespace relic
