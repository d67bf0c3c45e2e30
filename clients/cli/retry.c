#include "clients/cli/retry.h"

#include "common/monotonic.h"
#include "common/numbers.h"
#include "common/random.h"

#include <time.h>

static const double FIRST_SECONDS = 0.25;
static const int MOST_DOUBLINGS = 3;
/* So that clients that were refused together do not come back together. */
static const double JITTER = 0.5;

bool retries_pause(retries *retries, double retry_after) {
    double now = monotonic_seconds();
    if (retries->count == 0)
        retries->first_at = now;
    double left = retries->patience - (now - retries->first_at);
    if (left <= 0 || retry_after > left)
        return false;
    double back_off = ldexp(FIRST_SECONDS, min_int(retries->count++, MOST_DOUBLINGS));
    double least = retry_after > 0 ? retry_after : back_off;
    random_source random = {(uint64_t)(1e9 * now)};
    double seconds = lesser(left, least * random_real(&random, 1, 1 + JITTER));
    nanosleep(&(struct timespec){(time_t)seconds, (long)(1e9 * fmod(seconds, 1))}, NULL);
    return true;
}
