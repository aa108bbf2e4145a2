#include "daemon/worker/worker_main.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

int main(int argc, char** argv) {
    relic::becomeWorkerIfAsked({argv, argv + argc}, /*reportsIdentity=*/true);
    // Even a test that forgets its Installation cannot reach the user's own daemon or cache.
    const relic::test::TempDir unused;
    setenv("RELIC_SOCKET", (unused / "socket").c_str(), 1);
    setenv("RELIC_CACHE_DIR", (unused / "cache").c_str(), 1);
    testing::InitGoogleMock(&argc, argv);
    return RUN_ALL_TESTS();
}
