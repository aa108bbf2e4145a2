#include "tree/member.h"

#include "base/files.h"
#include "tree/companion.h"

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

SourceEntry folderBeside(const MemberRef& top) {
    const Location& file = *top.archive.location;
    // The name is a whole path if the user gave it.
    std::filesystem::path name = file.name;
    name.replace_filename(siblingName(name.filename().native(), folderExtension));
    return memberEntry(file.parent, name, top);
}

} // namespace

FileId fileIdOf(const SourceEntry& archive, const Member& member) {
    const std::array<std::uint64_t, 3> identity{archive.status.st_dev, archive.status.st_ino,
                                                member.id};
    // No real device has the number 0.
    return {0, std::hash<std::string_view>()(
                   {reinterpret_cast<const char*>(identity.data()), sizeof identity})};
}

SourceEntry memberEntry(LocationPtr parent, std::string name, MemberRef ref) {
    const Member& member = ref.member;
    const bool isSettled = ref.archive.version.isSettled;
    struct stat status = ref.archive.status;
    std::tie(status.st_dev, status.st_ino) = fileIdOf(ref.archive, member);
    status.st_mode = modeOf(member.kind, status.st_mode);
    status.st_nlink = 1;
    setSize(status, member.kind == MemberKind::Symlink ? member.target.size() : member.size);
    // A member without a time of its own, such as a folder that is only implied, has its archive's.
    // Only a file from Unix can really be dated 1970.
    const bool mayBeOf1970 = member.kind != MemberKind::Folder && !member.isLocalTime &&
                             !member.isUnnamed && !member.part;
    if (member.modified != 0 || mayBeOf1970) {
        status.st_mtim = {timeOf(member), 0};
    }
    Location location{.parent = std::move(parent),
                      .name = std::move(name),
                      .member = std::make_shared<MemberRef>(std::move(ref))};
    SourceEntry entry = SourceEntry::of(std::make_shared<Location>(std::move(location)), status);
    entry.version.isSettled = isSettled;
    return entry;
}

SourceEntry topFolderOf(const SourceEntry& archive) {
    return folderBeside({archive});
}

SourceEntry partsFolderOf(const SourceEntry& workbook) {
    return folderBeside({.archive = workbook, .isInWorkbook = true});
}

const Part* asPart(const SourceEntry& entry) {
    const MemberRef* ref = entry.member();
    return ref != nullptr && ref->member.part ? &*ref->member.part : nullptr;
}

RenderOptions optionsFor(const SourceEntry& entry, RenderOptions options) {
    if (const Part* part = asPart(entry)) {
        options.page = 1;
        options.sheet.reset();
        options.graph.reset();
        (part->kind == Part::Kind::Sheet ? options.sheet : options.graph) = part->number;
    }
    return options;
}

SourceEntry mountedFolderOf(const SourceEntry& archive) {
    return memberEntry(archive.location->parent, archive.location->name, {archive});
}

const Location& realLocationOf(const Location& location) {
    const Location* real = &location;
    while (real->member) {
        real = real->member->archive.location.get();
    }
    return *real;
}

Status doubtsAbout(const SourceEntry& entry) {
    const Status own = entry.member() != nullptr ? entry.member()->member.doubts() : Status();
    return entry.companion ? own.with(doubtsAbout(entry.companion->entry)) : own;
}

unsigned depthOf(const Location& location) {
    return location.member ? 1 + depthOf(*location.member->archive.location) : 0;
}

void checkUnchanged(const MemberRef& ref) {
    if (const MemberRef* outer = ref.archive.member()) {
        if (!outer->pinned) {
            checkUnchanged(*outer);
        }
    } else if (!ref.archive.version.describes(statOf(ref.archive.location->openPath().get()))) {
        throwErrno("the archive has changed", ESTALE);
    }
}

} // namespace relic
