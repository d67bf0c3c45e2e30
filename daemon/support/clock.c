#include "daemon/support/clock.h"

#include "common/monotonic.h"

#include <stdio.h>
#include <time.h>

int64_t clock_now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t clock_monotonic_ms(void) {
    return (int64_t)(monotonic_seconds() * 1000);
}

const char *clock_format(int64_t ms, char written[static CLOCK_TEXT_BYTES]) {
    struct tm parts;
    gmtime_r(&(time_t){ms / 1000}, &parts);
    size_t length = strftime(written, CLOCK_TEXT_BYTES, "%Y-%m-%dT%H:%M:%S", &parts);
    snprintf(written + length, CLOCK_TEXT_BYTES - length, ".%03dZ", (int)(ms % 1000));
    return written;
}
