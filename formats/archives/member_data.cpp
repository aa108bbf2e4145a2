#include "formats/archives/member_data.h"

#include "formats/registry.h"

#include <algorithm>

namespace relic {

bool MemberData::isValid(std::uint64_t size, std::uint64_t fileSize) const {
    if (packing) {
        const Format* format = packing->format;
        return extents.empty() && format != nullptr && format->expand != nullptr &&
               (!packing->isStored || format->locate != nullptr) && packing->size == size &&
               packing->offset <= fileSize && packing->packedSize <= fileSize - packing->offset;
    }
    const auto fits = [fileSize](const Extent& extent) { return extent.liesWithin(fileSize); };
    return totalSize(extents) == size && std::ranges::all_of(extents, fits);
}

ByteStream expand(const ByteSource& file, const Packing& packing) {
    // The format is not called until the first read, so that only reading throws.
    const auto content = [&file, packing, stream = ByteStream()]() mutable {
        if (!stream) {
            stream = packing.format->expand(file, packing);
        }
        return stream();
    };
    return ofLength(content, packing.size);
}

std::vector<Problem> warningsOf(const ByteSource& file, const Packing& packing) {
    const auto get = packing.format->warningsOf;
    return get != nullptr ? get(file, packing) : std::vector<Problem>();
}

ByteStream contentOf(const ByteSource& file, const MemberData& data) {
    if (data.packing) {
        return expand(file, *data.packing);
    }
    const auto source = std::make_shared<ExtentSource>(file, data.extents);
    return [source, stream = streamOf(*source)] { return stream(); };
}

const Format* identifyMember(const ByteSource& file, const MemberData& data) {
    if (data.packing) {
        return identifyWithin(ReadHead(expand(file, *data.packing), data.packing->size));
    }
    const ExtentSource source(file, data.extents);
    return source.size() == 0 ? nullptr : identifyWithin(ReadHead(source));
}

} // namespace relic
