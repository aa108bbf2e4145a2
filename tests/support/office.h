#pragma once

#include "tests/support/files.h"

namespace relic::test {

/// Returns LibreOffice's command line, to which the caller appends the files. It uses
/// `folder`/profile, never the user's own, and writes to `folder`/out.
inline std::vector<std::string> officeConverting(const fs::path& folder,
                                                 const std::string& format) {
    return {"soffice",     "-env:UserInstallation=file://" + (folder / "profile").native(),
            "--headless",  "--convert-to",
            format,        "--outdir",
            folder / "out"};
}

} // namespace relic::test
