// ISA-L's deflate state, placed so that equal input gives equal bytes.
//
// The x86-64 assembly for levels 1 and 2 (igzip_icf_body_h1_gr_bt.asm in ISA-L 2.30, at
// .write_first_byte) means to hash the input at offset 2, but hashes a register that still holds
// the stream's address. Offset 2 is thus filed in a bucket of the match table that depends on bits
// 16 to 47 of that address. The output is always valid, but a few of the 8,192 buckets change
// which matches are found. Here the address is chosen so that the bucket depends on the input
// alone.

#pragma once

#include "base/bytes.h"

#include <memory>

struct isal_zstream;

namespace relic {

struct DeflateStreamDeleter {
    void operator()(isal_zstream* stream) const;
};

using DeflateStream = std::unique_ptr<isal_zstream, DeflateStreamDeleter>;

/// Returns an initialised stream for input that begins with `start`, of which six bytes are read.
/// Every use of ISA-L's deflate must get its stream here.
DeflateStream makeDeflateStream(ByteView start);

} // namespace relic
