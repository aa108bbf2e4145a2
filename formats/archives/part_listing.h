#pragma once

#include "formats/archives/member.h"

namespace relic {

/// Lists a workbook as if it were an archive: the top folder, and then a member for each graph and
/// each sheet that is not blank, unless it has only one sheet and no graph. Each part has all of
/// the file as its bytes. This decodes the file, so only a sandboxed process may call it.
std::vector<Member> listParts(const ByteSource& file, const std::string& charset);

} // namespace relic
