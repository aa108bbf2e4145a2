#pragma once

#include "formats/archives/compression.h"
#include "formats/archives/member_sink.h"

namespace relic {

/// The entry points of the module that wraps libarchive. Each throws a FormatError where it cannot
/// go on.
struct LibarchiveModule {
    static constexpr const char* name = "archive";

    void (*readArchive)(const ByteSource& file, MemberSink& sink);
    ByteStream (*decompressing)(const ByteSource& file);
    /// Gives the content of one member of a ZIP, from its local header and its data.
    ByteStream (*unzipping)(Bytes header, ByteStream data);
};

} // namespace relic
