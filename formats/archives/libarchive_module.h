#pragma once

#include "formats/archives/compression.h"
#include "formats/archives/member_sink.h"

namespace relic {

/// The entry points of the module that wraps libarchive and the compression libraries that it
/// loads. Each throws a FormatError where it cannot go on, and passes on what its input throws.
struct LibarchiveModule {
    static constexpr const char* name = "archive";

    enum class Container { Cab, Rar4, Rar5 };

    /// Each call gives the content of the next member, and ends the use of the one before.
    using NextMember = std::function<ByteStream()>;

    void (*listSevenZip)(const ByteSource& file, MemberSink& sink);
    /// Expands a .Z, bzip2, xz, lzip, zstd or lz4 file, with all the streams that are joined in it.
    ByteStream (*decompressing)(const ByteSource& file);
    /// Gives the content of one member of a ZIP, from its local header and its data.
    ByteStream (*unzipping)(Bytes header, ByteStream data);
    /// Decodes an archive that the caller has made up around packed data. The caller must check the
    /// length and the checksum of what comes out.
    NextMember (*unpacking)(Container container, ByteStream archive);
};

} // namespace relic
