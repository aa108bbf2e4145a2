#pragma once

#include "formats/format.h"

namespace relic {

/// Reads the start of an open regular file on demand, and no more of it than is asked for. The
/// descriptor must outlive the result.
ReadHead headOfFile(int fd);

} // namespace relic
