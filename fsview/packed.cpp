#include "fsview/packed.h"

#include "base/files.h"

#include <array>
#include <ctime>

namespace relic {
namespace {

std::time_t timeOf(const Member& member) {
    std::tm fields{};
    const std::time_t stated = member.modified;
    if (!member.isLocalTime || gmtime_r(&stated, &fields) == nullptr) {
        return stated;
    }
    fields.tm_isdst = -1;
    return std::mktime(&fields);
}

mode_t modeOf(MemberKind kind, mode_t archive) {
    const mode_t readers = archive & (S_IRUSR | S_IRGRP | S_IROTH);
    const mode_t access = archive & DEFFILEMODE;
    if (kind == MemberKind::Symlink) {
        return S_IFLNK | ACCESSPERMS;
    }
    return kind == MemberKind::Folder ? S_IFDIR | access | readers >> 2 : S_IFREG | access;
}

} // namespace

Found foundIn(const PlacePtr& parent, std::string name, Packed packed) {
    const Member& member = packed.member;
    struct stat status = packed.archive.status;
    const std::array<std::uint64_t, 3> identity{status.st_dev, status.st_ino, member.id};
    // No real device has the number 0.
    status.st_dev = 0;
    status.st_ino = std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(identity.data()), sizeof identity});
    status.st_mode = modeOf(member.kind, status.st_mode);
    status.st_nlink = 1;
    setSize(status, member.kind == MemberKind::Symlink ? member.target.size() : member.size);
    // A folder that the archive only implies has no time of its own.
    if (member.modified != 0 || member.kind != MemberKind::Folder) {
        status.st_mtim = {timeOf(member), 0};
    }
    return {std::make_shared<Place>(Place{parent, std::move(name), nullptr,
                                          std::make_shared<Packed>(std::move(packed))}),
            status};
}

const Place& realPlaceOf(const Place& place) {
    return place.packed ? realPlaceOf(*place.packed->archive.place) : place;
}

unsigned depthOf(const Place& place) {
    return place.packed ? 1 + depthOf(*place.packed->archive.place) : 0;
}

void checkUnchanged(const Packed& packed) {
    const Place& archive = *packed.archive.place;
    if (archive.packed) {
        checkUnchanged(*archive.packed);
    } else if (!packed.version.describes(statOf(archive.locate().get()))) {
        throwErrno("the archive has changed", ESTALE);
    }
}

} // namespace relic
