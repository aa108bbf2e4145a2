#pragma once

#include "base/status.h"

namespace relic {

/// The status that a daemon of release 0.1.0 means by a line of prose, which is all that it sends.
/// Such a daemon can outlive an upgrade of its clients. The result describes itself by the same
/// line. Nothing that this release writes is read this way.
Status legacyStatus(std::string_view line);

} // namespace relic
