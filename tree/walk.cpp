#include "tree/walk.h"

namespace relic {
namespace {

namespace fs = std::filesystem;

void walkInto(const Folder& folder, const fs::path& prefix, std::vector<WalkedFile>& files) {
    std::vector<FolderEntry> entries;
    try {
        entries = folder.entries();
    } catch (const std::system_error& error) {
        files.push_back({SourceEntry::unexamined(folder.location()), prefix,
                         "cannot list the folder: " + error.code().message()});
    }
    for (const FolderEntry& listed : entries) {
        if (listed.name == "." || listed.name == "..") {
            continue;
        }
        const fs::path relative = prefix / listed.name;
        try {
            const std::optional<SourceEntry> entry = folder.find(listed.name);
            if (!entry) {
                throwErrno("it has been removed", ENOENT);
            }
            if (entry->isFolder()) {
                walkInto(folder.subfolder(*entry), relative, files);
            } else if (S_ISREG(entry->status.st_mode)) {
                files.push_back({*entry, relative});
            }
        } catch (const std::system_error& error) {
            const auto location =
                std::make_shared<Location>(Location{folder.location(), listed.name});
            files.push_back(
                {SourceEntry::unexamined(location), relative, cannotRead(error.code().value())});
        }
    }
}

} // namespace

std::vector<WalkedFile> walk(const Folder& folder, const fs::path& prefix) {
    std::vector<WalkedFile> files;
    walkInto(folder, prefix, files);
    return files;
}

std::string cannotRead(int error) {
    return "cannot read at offset 0: " + std::generic_category().message(error);
}

} // namespace relic
