#pragma once

#include "formats/byte_stream.h"

namespace relic::lha {

/// The entry point of the module that wraps liblhasa's decoders.
struct LhasaModule {
    static constexpr const char* name = "lhasa";

    /// Decodes at most `size` bytes with a method such as "-lh5-". The stream checks no CRC.
    ByteStream (*decoding)(std::string method, ByteStream packed, std::uint64_t size);
};

} // namespace relic::lha
