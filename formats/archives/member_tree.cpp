#include "formats/archives/member_tree.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

namespace relic {
namespace {

/// Deeper parts of a path are joined into one name.
constexpr std::size_t deepestFolder = 100;

/// A name is cut to this length to leave room for a number that tells duplicates apart.
constexpr std::size_t longestCutName = NAME_MAX - 12;

std::vector<std::string> partsOf(std::string_view path) {
    std::vector<std::string> parts;
    while (!path.empty()) {
        const std::string_view part = path.substr(0, path.find_first_of("/\\"));
        path.remove_prefix(std::min(part.size() + 1, path.size()));
        if (parts.size() > deepestFolder) {
            parts.back().append("_").append(part);
        } else if (!part.empty() && part != ".") {
            parts.emplace_back(part);
        }
    }
    return parts;
}

std::string cut(std::string name, std::size_t size) {
    while (size < name.size() && (name[size] & 0xC0) == 0x80) {
        --size;
    }
    name.resize(std::min(size, name.size()));
    return name;
}

/// Numbers a repeated name, so that the second A.TXT becomes A~2.TXT.
std::string numbered(const std::string& name, unsigned count) {
    const std::string shorter = cut(name, longestCutName);
    const std::size_t dot = shorter.rfind('.');
    const std::size_t end = dot == 0 || dot == std::string::npos ? shorter.size() : dot;
    return fmt::format("{}~{}{}", shorter.substr(0, end), count, shorter.substr(end));
}

} // namespace

Member& MemberTree::add(const std::string& path, MemberKind kind) {
    const std::vector<std::string> parts = partsOf(path);
    const bool isFolder = kind == MemberKind::Folder;
    std::uint32_t parent = 0;
    for (std::size_t index = 0; index + (isFolder ? 0 : 1) < parts.size(); ++index) {
        parent = folderIn(parent, parts[index]);
    }
    if (isFolder) {
        return members_[parent];
    }
    Member& member = insert(parent, parts.empty() ? "unnamed" : parts.back(), kind);
    names_[{parent, parts.empty() ? "" : parts.back()}].file = member.id;
    const bool isMoved = parts.empty() || member.name != parts.back() ||
                         path.find_first_of("/\\") == 0 || std::ranges::count(parts, "..") > 0;
    if (isMoved) {
        member.isRenamed = true;
        member.status = Status::warning(
            fmt::format("its name in the archive is '{}'", printable(cut(path, 1000))));
    }
    return member;
}

const Member* MemberTree::fileAt(const std::string& path) const {
    std::uint32_t folder = 0;
    std::uint32_t file = 0;
    bool isFolder = true;
    for (const std::string& part : partsOf(path)) {
        const auto found = names_.find({folder, part});
        if (!isFolder || found == names_.end()) {
            return nullptr;
        }
        folder = found->second.folder;
        file = found->second.file;
        isFolder = folder != 0;
    }
    return file == 0 ? nullptr : &members_[file];
}

std::uint32_t MemberTree::folderIn(std::uint32_t parent, const std::string& name) {
    std::uint32_t& id = names_[{parent, name}].folder;
    if (id == 0) {
        id = insert(parent, name, MemberKind::Folder).id;
    }
    return id;
}

Member& MemberTree::insert(std::uint32_t parent, const std::string& name, MemberKind kind) {
    const std::string wanted = name == ".." ? "__" : cut(name, NAME_MAX);
    std::string given = wanted;
    if (unsigned& count = ++names_[{parent, wanted}].count; count > 1) {
        for (given = numbered(wanted, count); names_[{parent, given}].count > 0;) {
            given = numbered(wanted, ++count);
        }
        names_[{parent, given}].count = 1;
    }
    return members_.emplace_back(
        Member{static_cast<std::uint32_t>(members_.size()), parent, given, kind});
}

} // namespace relic
