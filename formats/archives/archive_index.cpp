#include "formats/archives/archive_index.h"

#include "formats/archives/fields.h"
#include "formats/registry.h"

#include <algorithm>
#include <climits>

namespace relic {
namespace {

constexpr std::uint64_t largestIndex = 1 << 30;
constexpr std::size_t writtenAtOnce = 64 << 10;

enum Flag : std::uint32_t {
    IsLocalTime = 1,
    IsUnnamed = 2,
    IsIdentified = 4,
    IsSpooled = 8,
    IsPacked = 16,
    IsStored = 32,
    IsDamaged = 64,
    IsRenamed = 128,
    IsPart = 256,
};

void require(bool condition) {
    if (!condition) {
        throw std::runtime_error("the index of an archive is malformed");
    }
}

/// Most numbers are small, so each takes seven bits to a byte, and a set top bit says that more
/// follow. That keeps the index of a floppy far below a hundredth of its size.
void putCount(Bytes& out, std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) {
        out.push_back(static_cast<std::uint8_t>(number | 0x80));
    }
    out.push_back(static_cast<std::uint8_t>(number));
}

std::uint64_t takeCount(Reader& reader) {
    std::uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        require(shift < 64);
        const std::uint8_t byte = reader.u8();
        number |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) {
            return number;
        }
    }
}

std::uint32_t takeSmallCount(Reader& reader) {
    const std::uint64_t number = takeCount(reader);
    require(number <= UINT32_MAX);
    return static_cast<std::uint32_t>(number);
}

void putProblem(Bytes& out, const Problem& problem) {
    putText(out, problem.cause);
    out.push_back(problem.offset ? 1 : 0);
    putCount(out, problem.offset.value_or(0));
}

Problem takeProblem(Reader& reader) {
    Problem problem{std::string(takeText(reader))};
    const bool hasOffset = reader.u8() != 0;
    const std::uint64_t offset = takeCount(reader);
    problem.offset = hasOffset ? std::optional(offset) : std::nullopt;
    return problem;
}

void putStatus(Bytes& out, const Status& status) {
    if (status.isDamaged()) {
        putProblem(out, *status.damage());
    }
    putCount(out, status.warnings().size());
    for (const Problem& warning : status.warnings()) {
        putProblem(out, warning);
    }
}

Status takeStatus(Reader& reader, std::uint32_t flags) {
    std::optional<Problem> damage;
    if ((flags & IsDamaged) != 0) {
        damage = takeProblem(reader);
    }
    std::vector<Problem> warnings;
    for (std::uint64_t left = takeCount(reader); left > 0; --left) {
        warnings.push_back(takeProblem(reader));
    }
    return {std::move(damage), std::move(warnings)};
}

void putData(Bytes& out, const MemberData& data) {
    if (const std::optional<Packing>& packing = data.packing) {
        putText(out, packing->format->id);
        for (const std::uint64_t number : {packing->offset, packing->packedSize, packing->size}) {
            putCount(out, number);
        }
        for (const std::uint32_t number : {packing->method, packing->flags, packing->checksum}) {
            putCount(out, number);
        }
    }
    putCount(out, data.extents.size());
    for (const Extent& extent : data.extents) {
        putCount(out, extent.offset);
        putCount(out, extent.size);
        putCount(out, extent.stride);
    }
}

MemberData takeData(Reader& reader, std::uint32_t flags) {
    MemberData data{.isSpooled = (flags & IsSpooled) != 0};
    if ((flags & IsPacked) != 0) {
        data.packing = Packing{.format = findFormat(takeText(reader)),
                               .offset = takeCount(reader),
                               .packedSize = takeCount(reader),
                               .size = takeCount(reader),
                               .method = takeSmallCount(reader),
                               .flags = takeSmallCount(reader),
                               .checksum = takeSmallCount(reader),
                               .isStored = (flags & IsStored) != 0};
    }
    for (std::uint64_t left = takeCount(reader); left > 0; --left) {
        data.extents.push_back({takeCount(reader), takeCount(reader), takeSmallCount(reader)});
    }
    return data;
}

void putMember(Bytes& out, const Member& member) {
    const auto flagIf = [](bool isSet, Flag flag) { return isSet ? flag : 0U; };
    const std::optional<Packing>& packing = member.data.packing;
    putCount(out,
             flagIf(member.isLocalTime, IsLocalTime) | flagIf(member.isUnnamed, IsUnnamed) |
                 flagIf(member.isRenamed, IsRenamed) | flagIf(member.part.has_value(), IsPart) |
                 flagIf(member.format.has_value(), IsIdentified) |
                 flagIf(member.data.isSpooled, IsSpooled) | flagIf(packing.has_value(), IsPacked) |
                 flagIf(packing && packing->isStored, IsStored) |
                 flagIf(member.status.isDamaged(), IsDamaged));
    putCount(out, member.parent);
    out.push_back(static_cast<std::uint8_t>(member.kind));
    putCount(out, member.size);
    putCount(out, static_cast<std::uint64_t>(member.modified));
    putText(out, member.name);
    const Format* format = member.format.value_or(nullptr);
    putText(out, format != nullptr ? format->id : "");
    putText(out, member.target);
    putData(out, member.data);
    putStatus(out, member.status);
    if (member.part) {
        out.push_back(static_cast<std::uint8_t>(member.part->kind));
        putCount(out, member.part->number);
    }
}

void takeMember(Reader& reader, Member& member) {
    const std::uint32_t flags = takeSmallCount(reader);
    member.isLocalTime = (flags & IsLocalTime) != 0;
    member.isUnnamed = (flags & IsUnnamed) != 0;
    member.isRenamed = (flags & IsRenamed) != 0;
    member.parent = takeSmallCount(reader);
    member.kind = MemberKind{reader.u8()};
    member.size = takeCount(reader);
    member.modified = static_cast<std::int64_t>(takeCount(reader));
    member.name = takeText(reader);
    const std::string_view format = takeText(reader);
    member.format = format.empty() ? nullptr : findFormat(format);
    if ((flags & IsIdentified) == 0) {
        member.format.reset();
    }
    member.target = takeText(reader);
    member.data = takeData(reader, flags);
    member.status = takeStatus(reader, flags);
    if ((flags & IsPart) != 0) {
        member.part = Part{Part::Kind{reader.u8()}, takeSmallCount(reader)};
        require(member.part->kind <= Part::Kind::Graph && member.part->number > 0 &&
                member.kind == MemberKind::File);
    }
}

bool isSafe(const std::string& name) {
    return !name.empty() && name != "." && name != ".." && name.size() <= NAME_MAX &&
           name.find('/') == std::string::npos;
}

using Key = std::pair<std::uint32_t, std::string_view>;

auto keyIn(const std::vector<Member>& members) {
    return [&members](std::uint32_t id) { return Key(members[id].parent, members[id].name); };
}

} // namespace

void appendIndex(const std::vector<Member>& members, Spool& spool) {
    const std::uint64_t start = spool.size();
    Bytes out;
    putCount(out, members.size());
    for (const Member& member : members) {
        putMember(out, member);
        if (out.size() >= writtenAtOnce) {
            spool.append(out);
            out.clear();
        }
    }
    putNumber(out, start);
    spool.append(out);
}

ArchiveIndex::ArchiveIndex(const ByteSource& spool, std::uint64_t archiveSize) {
    constexpr std::size_t shortestMember = 10;
    require(spool.size() >= numberSize);
    const std::uint64_t end = spool.size() - numberSize;
    const std::uint64_t start = Reader(spool.read(end, numberSize)).u64le();
    require(start < end && end - start <= largestIndex);
    const Bytes bytes = spool.read(start, end - start);
    Reader reader(bytes);
    const std::uint32_t count = takeSmallCount(reader);
    require(count > 0 && count <= bytes.size() / shortestMember);
    members_.resize(count);
    for (std::uint32_t id = 0; id < count; ++id) {
        Member& member = members_[id];
        member.id = id;
        takeMember(reader, member);
        require(id == 0 ? member.kind == MemberKind::Folder && member.parent == 0
                        : member.parent < id && isSafe(member.name) &&
                              member.kind <= MemberKind::Symlink &&
                              members_[member.parent].kind == MemberKind::Folder);
        const bool hasBytes = member.kind == MemberKind::File && !member.status.isDamaged();
        require(member.size <= INT64_MAX / 2 && member.target.size() < PATH_MAX &&
                (hasBytes || member.format == std::optional<const Format*>(nullptr)) &&
                member.data.isValid(hasBytes ? member.size : 0,
                                    member.data.isSpooled ? start : archiveSize));
        if (member.data.packing || !member.data.extents.empty()) {
            (member.data.isSpooled ? needsSpool_ : needsArchive_) = true;
        }
        if (id != 0) {
            sorted_.push_back(id);
        }
    }
    require(reader.atEnd());
    std::ranges::sort(sorted_, {}, keyIn(members_));
    require(std::ranges::adjacent_find(sorted_, {}, keyIn(members_)) == sorted_.end());
}

const Member* ArchiveIndex::find(std::uint32_t folder, std::string_view name) const {
    const auto found = std::ranges::equal_range(sorted_, Key(folder, name), {}, keyIn(members_));
    return found.empty() ? nullptr : &members_[found.front()];
}

std::span<const std::uint32_t> ArchiveIndex::childrenOf(std::uint32_t folder) const {
    const auto parentOf = [this](std::uint32_t id) { return members_[id].parent; };
    return std::ranges::equal_range(sorted_, folder, {}, parentOf);
}

} // namespace relic
