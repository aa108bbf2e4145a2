#include "daemon/cache/key.h"

#include "base/files.h"
#include "base/version.h"

#include <isa-l/crc64.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <sys/random.h>
#include <sys/statvfs.h>

namespace relic {
namespace {

// Two removable disks can give their files the same numbers and times. An archive's directory lies
// at one of its ends, so these bytes tell such files apart.
constexpr std::size_t sampledHead = 20 << 10;
constexpr std::size_t sampledTail = 4 << 10;

class KeyHash {
public:
    KeyHash(std::string_view kind, std::string_view rendererIdentity, const Job& job) {
        sha256_init(&hash_);
        // Each of these has its length before it, so that no two lists of them hash alike.
        const std::string described = encodeJob(job);
        for (const std::string_view part : {kind, rendererIdentity, {described}}) {
            addNumber(part.size());
            add(asBytes(part));
        }
    }

    void add(ByteView part) { sha256_update(&hash_, part.size(), part.data()); }

    void addNumber(std::integral auto number) {
        add({reinterpret_cast<const std::uint8_t*>(&number), sizeof number});
    }

    CacheKey finish() {
        std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
        sha256_digest(&hash_, digest.size(), digest.data());
        CacheKey key(2 * digest.size(), '0');
        base16_encode_update(key.data(), digest.size(), digest.data());
        return key;
    }

private:
    sha256_ctx hash_{};
};

} // namespace

CacheKey cacheKey(std::string_view rendererIdentity, const Job& job, int source, int companion) {
    // The companion's own key has a fixed length, so that no byte can pass for one of the other
    // file.
    KeyHash hash(companion >= 0 ? cacheKey({}, job, companion) : "content", rendererIdentity, job);
    forEachChunk(source, bytesRead(job), [&hash](ByteView part) { hash.add(part); });
    return hash.finish();
}

CacheKey versionKey(std::string_view rendererIdentity, const Job& job, int source) {
    KeyHash hash("version", rendererIdentity, job);
    const Version version = Version::of(statOf(source));
    struct statvfs disk{};
    checked(fstatvfs(source, &disk), "statvfs");
    std::uint64_t unique = 0;
    if (!version.isSettled) {
        checked(getrandom(&unique, sizeof unique, 0), "getrandom");
    }
    hash.addNumber(unique);
    hash.addNumber(disk.f_fsid);
    hash.addNumber(version.device);
    hash.addNumber(version.inode);
    hash.addNumber(version.size);
    hash.addNumber(version.modified);
    hash.addNumber(version.changed);
    const auto size = static_cast<std::uint64_t>(version.size);
    hash.add(readAt(source, 0, sampledHead));
    hash.add(readAt(source, size - std::min<std::uint64_t>(size, sampledTail), sampledTail));
    return hash.finish();
}

std::uint64_t checksumOf(ByteView bytes, std::uint64_t before) {
    return crc64_ecma_refl(before, bytes.data(), bytes.size());
}

} // namespace relic
