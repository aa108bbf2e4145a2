#pragma once

#include "formats/archives/compression.h"
#include "formats/archives/member_sink.h"

namespace relic {

/// Each throws a FormatError where it cannot go on.
struct LibarchiveModule {
    static constexpr const char* name = "archive";

    void (*readArchive)(ByteView file, MemberSink& sink);
    /// For tar and cpio, which need no seeking.
    void (*readStream)(const ByteStream& stream, MemberSink& sink);
    ByteStream (*decompressing)(ByteView file);
    /// The content of one member of a ZIP, from its local header and its data.
    ByteStream (*unzipping)(Bytes header, ByteView data);
};

} // namespace relic
