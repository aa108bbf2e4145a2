// The entries of a FAT folder.

#pragma once

#include "base/bytes.h"

#include <string>

namespace relic::fat {

inline constexpr std::size_t entrySize = 32;

enum class EntryKind : std::uint8_t {
    /// DOS 2.0 and later look no further than this entry.
    EndMark,
    /// A deleted file, a label, a link to the folder or its parent, or a formatter's filler.
    Unused,
    LongNamePart,
    /// A file or a folder.
    Member,
    /// DOS would not have written this name or these attributes, so it may be junk.
    Odd,
};

/// A view of the 32 bytes of one entry.
class Entry {
public:
    Entry(ByteView folder, std::size_t index) : bytes_(folder.data() + index * entrySize) {}

    ByteView bytes() const { return {bytes_, entrySize}; }
    EntryKind kind() const;
    bool isFolder() const;
    /// Whether this is the entry `.`, with which every folder but the root starts.
    bool isDot() const;
    /// Whether the entry holds only what a formatter fills sectors with.
    bool isFiller() const;

    /// The 8.3 name in UTF-8.
    std::string shortName(const std::string& codePage) const;
    /// Only FAT32 has the upper half of the number. OS/2 keeps something else in its place.
    std::uint32_t firstCluster(bool isFat32) const;
    std::uint32_t size() const;
    std::int64_t modified() const;

private:
    std::uint16_t wordAt(std::size_t offset) const {
        return static_cast<std::uint16_t>(bytes_[offset] | bytes_[offset + 1] << 8);
    }

    const std::uint8_t* bytes_;
};

/// Collects the entries that spell a long name, which come last part first.
class LongNameReader {
public:
    void add(const Entry& part);

    /// Returns the collected name in UTF-8, if it is whole and belongs to this entry. Otherwise it
    /// was orphaned by a system that knew no long names, and the result is empty.
    std::string take(const Entry& entry);

    void clear() { utf16_.clear(); }

private:
    std::string utf16_;
    std::uint8_t checksum_ = 0;
    unsigned partsLeft_ = 0;
};

} // namespace relic::fat
