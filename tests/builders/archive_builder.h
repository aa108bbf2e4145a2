#pragma once

#include <string>
#include <vector>

namespace relic::test {

struct ZipMember {
    std::string name;
    std::string content;
    /// Method 0 is stored, 1 is Shrink, 2 to 5 are Reduce, and 6 is Implode.
    int method = 0;
    /// Flag 1 marks the member as encrypted. For Implode, 2 selects the large window and 4 the
    /// literal tree.
    int flags = 0;
};

/// Builds a ZIP as PKZIP would have written it on 4 May 1991 at 12:30:20.
std::string zipOf(const std::vector<ZipMember>& members);

struct TarMember {
    std::string name;
    /// For a link, the content is the target.
    std::string content;
    /// Type 0 is a file, 1 a hard link, 2 a symbolic link and 5 a folder.
    char type = '0';
};

/// Builds a tar archive in the Version 7 format, which has no signature.
std::string tarOf(const std::vector<TarMember>& members);

/// Builds a gzip file of stored (uncompressed) blocks.
std::string gzipOf(const std::string& content);

/// Builds a single-sided DOS 1.0 disk image. Each file has up to 512 bytes and a name of 11
/// characters.
std::string dos1DiskOf(const std::vector<std::pair<std::string, std::string>>& files);

} // namespace relic::test
