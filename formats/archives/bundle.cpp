#include "formats/archives/bundle.h"

#include "base/legacy_status.h"
#include "formats/reader.h"
#include "formats/registry.h"

#include <algorithm>
#include <climits>

namespace relic {
namespace {

constexpr std::size_t numberSize = 8;
constexpr std::uint64_t largestIndex = 256 << 20;

void put(Bytes& out, std::uint64_t number) {
    appendLittleEndian(out, number, numberSize);
}

void put(Bytes& out, std::string_view text) {
    std::ranges::copy(text.substr(0, text.find('\0')), std::back_inserter(out));
    out.push_back(0);
}

void require(bool condition) {
    if (!condition) {
        throw std::runtime_error("the index of an unpacked archive is malformed");
    }
}

void put(Bytes& out, const Problem& problem) {
    put(out, problem.cause);
    out.push_back(problem.offset ? 1 : 0);
    put(out, problem.offset.value_or(0));
}

Bytes encodeStatusTable(const std::vector<Member>& members) {
    Bytes out;
    for (const Member& member : members) {
        // The top folder is always there, so that the table is never empty.
        if (member.status.isOk() && member.id != 0) {
            continue;
        }
        put(out, member.id);
        out.push_back(member.status.isDamaged() ? 1 : 0);
        if (member.status.isDamaged()) {
            put(out, *member.status.damage());
        }
        put(out, member.status.warnings().size());
        for (const Problem& warning : member.status.warnings()) {
            put(out, warning);
        }
    }
    return out;
}

std::string readText(Reader& reader) {
    return std::string(asText(reader.takeUntil(0)));
}

Problem readProblem(Reader& reader) {
    Problem problem{readText(reader)};
    const bool hasOffset = reader.u8() != 0;
    const std::uint64_t offset = reader.u64le();
    problem.offset = hasOffset ? std::optional(offset) : std::nullopt;
    return problem;
}

void readStatusTable(ByteView table, std::vector<Member>& members) {
    for (Reader reader(table); !reader.atEnd();) {
        const std::uint64_t id = reader.u64le();
        require(id < members.size());
        const auto damage = reader.u8() != 0 ? std::optional(readProblem(reader)) : std::nullopt;
        std::vector<Problem> warnings;
        for (std::uint64_t left = reader.u64le(); left > 0; --left) {
            warnings.push_back(readProblem(reader));
        }
        members[id].status = {damage, std::move(warnings)};
    }
}

Member readMember(Reader& reader, std::string& statusLine) {
    Member member{.parent = static_cast<std::uint32_t>(reader.u64le())};
    member.kind = MemberKind{reader.u8()};
    member.isLocalTime = reader.u8() != 0;
    member.offset = reader.u64le();
    member.size = reader.u64le();
    member.modified = static_cast<std::int64_t>(reader.u64le());
    member.name = readText(reader);
    member.format = findFormat(readText(reader));
    member.target = readText(reader);
    statusLine = readText(reader);
    return member;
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

Bytes encodeIndex(const std::vector<Member>& members, std::uint64_t offset) {
    Bytes out = encodeStatusTable(members);
    const std::uint64_t tableSize = out.size();
    for (const Member& member : members) {
        put(out, member.parent);
        out.push_back(static_cast<std::uint8_t>(member.kind));
        out.push_back(member.isLocalTime ? 1 : 0);
        put(out, member.id == 0 ? offset : member.offset);
        put(out, member.id == 0 ? tableSize : member.size);
        put(out, static_cast<std::uint64_t>(member.modified));
        put(out, member.name);
        put(out, member.format != nullptr ? member.format->id : "");
        put(out, member.target);
        put(out, member.status.describe());
    }
    put(out, offset + tableSize);
    return out;
}

BundleIndex::BundleIndex(std::uint64_t bundleSize, const ReadAt& readAt) {
    require(bundleSize >= numberSize);
    const std::uint64_t end = bundleSize - numberSize;
    const std::uint64_t start = Reader(readAt(end, numberSize)).u64le();
    require(start < end && end - start <= largestIndex);
    const Bytes bytes = readAt(start, end - start);
    for (Reader reader(bytes); !reader.atEnd();) {
        const auto id = static_cast<std::uint32_t>(members_.size());
        std::string statusLine;
        Member& member = members_.emplace_back(readMember(reader, statusLine));
        // A daemon of release 0.1.0 writes no status table.
        if (members_.front().size == 0) {
            member.status = legacyStatus(statusLine);
        }
        member.id = id;
        require(id == 0 ? member.kind == MemberKind::Folder
                        : member.parent < id && isSafe(member.name) &&
                              member.kind <= MemberKind::Symlink &&
                              members_[member.parent].kind == MemberKind::Folder);
        if (id != 0) {
            sorted_.push_back(id);
        }
    }
    require(!members_.empty());
    const auto liesBeforeIndex = [start](const Member& member) {
        return member.offset <= start && member.size <= start - member.offset;
    };
    Member& top = members_.front();
    require(liesBeforeIndex(top) && top.size <= largestIndex);
    readStatusTable(readAt(top.offset, top.size), members_);
    top.offset = 0;
    top.size = 0;
    for (const Member& member : members_) {
        require(member.status.isDamaged() || member.kind != MemberKind::File ||
                liesBeforeIndex(member));
    }
    std::ranges::sort(sorted_, {}, keyIn(members_));
}

const Member* BundleIndex::find(std::uint32_t folder, const std::string& name) const {
    const auto found = std::ranges::equal_range(sorted_, Key(folder, name), {}, keyIn(members_));
    return found.empty() ? nullptr : &members_[found.front()];
}

std::vector<const Member*> BundleIndex::childrenOf(std::uint32_t folder) const {
    std::vector<const Member*> children;
    const auto parentOf = [this](std::uint32_t id) { return members_[id].parent; };
    for (const std::uint32_t id : std::ranges::equal_range(sorted_, folder, {}, parentOf)) {
        children.push_back(&members_[id]);
    }
    return children;
}

} // namespace relic
