#pragma once

#include <string>

namespace relic::test {

/// Builds an OS/2 metafile that shows every primitive, in labelled panels.
std::string metSpecimen();

} // namespace relic::test
