#pragma once

#include "formats/archives/iso9660/sectors.h"
#include "formats/archives/iso9660/volume.h"

#include <unordered_map>

namespace relic::iso9660 {

/// Turns the records of files and links into members. The volume and the sink must outlive it.
class FileLister {
public:
    FileLister(const Volume& volume, const Layout& layout, std::uint64_t discSize, MemberSink& sink)
        : volume_(volume), layout_(layout), discSize_(discSize), sink_(sink) {}

    /// Takes a record whose header has its whole path.
    void take(Record record);

    /// Says that no more records of the current file can come.
    void endFile();

    /// Adds the files that were held back.
    void endDisc();

private:
    /// A file in several extents has a record for each, of which this keeps the first.
    struct File {
        Record record;
        /// The positions count in the disc's data.
        Extents runs;
    };

    void appendRuns(const Record& record);
    void add(File& file);
    MemberContent contentOf(File& file);
    MemberContent compressedContentOf(const File& file) const;
    MemberContent storedContentOf(File& file) const;

    const Volume& volume_;
    Layout layout_;
    std::uint64_t discSize_;
    MemberSink& sink_;
    std::optional<File> file_;
    std::uint64_t units_ = 0;
    // libarchive marks only one name of a hard-linked file as compressed. Its other names are held
    // back until the expanded sizes are known, by first block.
    std::vector<File> links_;
    std::unordered_map<std::uint32_t, std::uint32_t> expandedSizes_;
};

} // namespace relic::iso9660
