// libarchive only decompresses here. Its own readers give no positions, split names at the second
// byte of a character, convert times by the zone of the process, miss the encryption of RAR 5, and
// end some members without checking them.

#include "base/module.h"
#include "formats/archives/archives.h"
#include "formats/archives/libarchive_module.h"
#include "formats/archives/rar/blake2sp.h"
#include "formats/archives/rar/blocks.h"

#include <climits>
#include <deque>

namespace relic::rar {

extern const Format format;

namespace {

constexpr Magic magic{0, "Rar!\x1A\x07"};
/// RAR has ended its archives with a block since this version.
constexpr unsigned firstVersionWithEnd = 29;

/// Whether a file's data goes through the decompressor.
bool isPacked(const Block& block) {
    return block.type == Block::Type::File && block.member.kind == MemberKind::File &&
           !block.isStored && block.data.size > 0;
}

/// The archive that libarchive is given. It holds one file, or all of a solid run from that file.
class PlainArchive {
public:
    PlainArchive(const ByteSource& file, const Layout& layout, const Block& first, bool isSolid)
        : file_(file), window_(file), layout_(layout), isSolid_(isSolid) {
        parts_.push_back(streamOf(Bytes(layout.signature.begin(), layout.signature.end())));
        parts_.push_back(streamOf(layout.mainHeader(isSolid)));
        addFile(first);
    }

    ByteView operator()() {
        while (!parts_.empty()) {
            if (const ByteView part = parts_.front()(); !part.empty()) {
                return part;
            }
            parts_.pop_front();
            if (parts_.empty() && !isEnded_ && !(isSolid_ && addNextFile())) {
                parts_.push_back(streamOf(layout_.endHeader()));
                parts_.push_back(streamOf(Bytes(lookAhead)));
                isEnded_ = true;
            }
        }
        return {};
    }

private:
    /// libarchive looks a little past what it reads.
    static constexpr std::size_t lookAhead = 64;

    void addFile(const Block& block) {
        parts_.push_back(streamOf(layout_.fileHeader(block)));
        parts_.push_back(streamOf(file_, block.data.offset, block.data.size));
        offset_ = block.end();
    }

    bool addNextFile() {
        try {
            Block block = layout_.readBlock(window_, offset_);
            while (block.type != Block::Type::End && !isPacked(block)) {
                block = layout_.readBlock(window_, block.end());
            }
            if (!isPacked(block) || !block.isSolid) {
                return false;
            }
            addFile(block);
            return true;
        } catch (const FormatError&) {
            // The listing reports the damage when it gets there.
            return false;
        }
    }

    const ByteSource& file_;
    SourceWindow window_;
    const Layout& layout_;
    bool isSolid_;
    std::deque<ByteStream> parts_;
    std::uint64_t offset_ = 0;
    bool isEnded_ = false;
};

LibarchiveModule::NextMember unpacking(const ByteSource& file, const Layout& layout,
                                       const Block& first, bool isSolid) {
    using enum LibarchiveModule::Container;
    return moduleEntry<LibarchiveModule>().unpacking(&layout == &rar4 ? Rar4 : Rar5,
                                                     PlainArchive(file, layout, first, isSolid));
}

/// Passes a file's content on, and checks its length and its checksums.
ByteStream checked(ByteStream content, const Block& block) {
    return [content = ofLength(std::move(content), block.size()), statedCrc = block.crc,
            statedHash = block.blake2, crc = 0U, hash = Blake2sp()]() mutable {
        const ByteView part = content();
        if (!part.empty()) {
            crc = crc32_gzip_refl(crc, part.data(), part.size());
            hash.add(statedHash ? part : ByteView());
        } else if (statedCrc && *statedCrc != crc) {
            throw FormatError(Problem{"its CRC is wrong"});
        } else if (statedHash && *statedHash != hash.digest()) {
            throw FormatError(Problem{"its BLAKE2 checksum is wrong"});
        }
        return part;
    };
}

/// Gives the content of a file that needs no other.
ByteStream contentOf(const ByteSource& file, const Layout& layout, const Block& block) {
    if (block.isStored || block.size() == 0) {
        return checked(streamOf(file, block.data.offset, block.isStored ? block.data.size : 0),
                       block);
    }
    ByteStream content = checked(unpacking(file, layout, block, false)(), block);
    // libarchive 3.6 lets a match run past its full window, over bytes that it has not given out.
    constexpr std::uint64_t largestWindow = 4 << 20;
    if (&layout == &rar5 || block.size() <= largestWindow) {
        return content;
    }
    return [content = std::move(content)] {
        try {
            return content();
        } catch (const FormatError& error) {
            throw FormatError(Problem{std::string(error.what()) +
                                      "; the archive may be sound, as libarchive unpacks some "
                                      "members over 4 MiB wrongly"});
        }
    };
}

/// A packing starts at the file's header, and its method is the generation of RAR, 4 or 5.
const Layout& layoutOf(const Packing& packing) {
    return packing.method == 5 ? rar5 : rar4;
}

Block blockOf(const ByteSource& file, const Packing& packing) {
    SourceWindow window(file);
    Block block = layoutOf(packing).readBlock(window, packing.offset);
    if (block.type != Block::Type::File || block.obstacle || block.size() != packing.size ||
        block.isStored != packing.isStored || block.end() - block.offset != packing.packedSize) {
        throw FormatError(Problem{"its header is not the one that was listed"});
    }
    return block;
}

class Lister {
public:
    Lister(const ByteSource& file, MemberSink& sink)
        : file_(file), window_(file), sink_(sink),
          layout_(window_.text(0, rar5.signature.size()) == rar5.signature ? rar5 : rar4) {}

    void list() {
        std::uint64_t offset = layout_.signature.size();
        if (window_.text(0, offset) != layout_.signature) {
            throw FormatError("it is of an unknown version of RAR", magic.bytes.size());
        }
        bool canEnd = false;
        while (!canEnd || window_.skip(offset) < window_.size()) {
            Block block = layout_.readBlock(window_, offset);
            offset = block.end();
            if (block.type == Block::Type::End) {
                checkEnd(window_, offset, sink_);
                return;
            }
            take(block);
            if (offset > window_.size()) {
                throw FormatError("it is cut off", window_.size());
            }
            canEnd = canEnd || (&layout_ == &rar4 && block.type == Block::Type::File);
        }
        if (newestVersion_ >= firstVersionWithEnd) {
            sink_.warn({"it has no end mark, and may be cut off", window_.size()});
        }
    }

private:
    void take(Block& block) {
        switch (block.type) {
        case Block::Type::Encryption:
            throw FormatError(Problem{"its list of members is encrypted"});
        case Block::Type::Main:
            isSolid_ = block.isSolid && &layout_ == &rar5;
            if (block.isVolume) {
                sink_.markDamaged({causes::oneVolume});
            }
            break;
        case Block::Type::NamedStream:
            sink_.warn({"the alternate data streams of its files are not shown"});
            break;
        case Block::Type::File:
            newestVersion_ = std::max(newestVersion_, block.version);
            addFile(block);
            break;
        default:
            break;
        }
    }

    void addFile(Block& block) {
        if (!window_.holds(block.data.offset, block.data.size)) {
            block.obstacle = {"it is cut off", window_.size()};
        }
        if (block.member.kind == MemberKind::Symlink && &layout_ == &rar4) {
            readTarget(block);
        }
        if (&layout_ == &rar5 && isPacked(block) && (isSolid_ || block.isSolid)) {
            addSolid(block);
        } else if (block.obstacle) {
            sink_.add(block.member, *block.obstacle);
        } else if (block.member.kind != MemberKind::File || block.size() == 0) {
            sink_.add(block.member, Extents());
        } else {
            sink_.add(block.member, Packing{.format = &format,
                                            .offset = block.offset,
                                            .packedSize = block.end() - block.offset,
                                            .size = block.size(),
                                            .method = &layout_ == &rar5 ? 5U : 4U,
                                            .isStored = block.isStored});
        }
    }

    /// Before RAR 5, the target of a link is its content.
    void readTarget(Block& block) {
        if (!block.obstacle && block.size() >= PATH_MAX) {
            block.obstacle = {"the target of its link is too long"};
        }
        try {
            if (!block.obstacle) {
                drain(contentOf(file_, layout_, block),
                      [&block](ByteView part) { block.member.target += asText(part); });
            }
        } catch (const FormatError& error) {
            block.obstacle = error.problem();
        }
    }

    void addSolid(const Block& block) {
        if (block.obstacle || (block.isSolid && !run_)) {
            run_ = nullptr;
            sink_.add(block.member, block.obstacle.value_or(
                                        Problem{"it is packed together with earlier data, which is "
                                                "damaged or in another volume"}));
            return;
        }
        ByteStream content;
        bool isWhole = false;
        sink_.add(block.member, ByteStream([&] {
                      if (!content) {
                          if (!block.isSolid) {
                              run_ = unpacking(file_, layout_, block, true);
                          }
                          content = checked(run_(), block);
                      }
                      const ByteView part = content();
                      isWhole = part.empty();
                      return part;
                  }));
        if (!isWhole) {
            run_ = nullptr;
        }
    }

    const ByteSource& file_;
    SourceWindow window_;
    MemberSink& sink_;
    const Layout& layout_;
    bool isSolid_ = false;
    unsigned newestVersion_ = 0;
    /// Gives the next file of the solid run, unless a fault has ended that.
    LibarchiveModule::NextMember run_;
};

ByteStream expand(const ByteSource& file, const Packing& packing) {
    return contentOf(file, layoutOf(packing), blockOf(file, packing));
}

/// A stored file's bytes are the last of its packing.
Extent locate(const ByteSource& /*file*/, const Packing& packing) {
    return {packing.offset + packing.packedSize - packing.size, packing.size};
}

} // namespace

const Format format{
    .id = "rar",
    .name = "RAR archive",
    .description =
        "RAR archives, except for compression before version 2.9 and solid ones before version 5.",
    .kind = DocumentKind::Archive,
    .sniff = sniffMagic<magic>,
    .whyNoMimeType = archive::notADocument,
    .list = [](const ByteSource& file, MemberSink& sink) { Lister(file, sink).list(); },
    .expand = expand,
    .locate = locate};

} // namespace relic::rar
