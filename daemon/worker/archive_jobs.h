#pragma once

#include "daemon/worker/jobs.h"

namespace relic {

JobResult run(const ListJob& job, const JobInput& input);
JobResult run(const PartsJob& job, const JobInput& input);
JobResult run(const ExpandJob& job, const JobInput& input);
JobResult run(const IdentifyMembersJob& job, const JobInput& input);
JobResult run(const BundleJob& job, const JobInput& input);

} // namespace relic
