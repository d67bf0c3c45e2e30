/* The time of day, in milliseconds since 1970. */
#ifndef DAEMON_SUPPORT_CLOCK_H
#define DAEMON_SUPPORT_CLOCK_H

#include <stdint.h>

enum {
    CLOCK_TEXT_BYTES = 40
};

int64_t clock_now_ms(void);

/* For measuring spans: it never jumps, and its zero means nothing. */
int64_t clock_monotonic_ms(void);

/* As RFC 3339, in UTC. Returns `written`. */
const char *clock_format(int64_t ms, char written[static CLOCK_TEXT_BYTES]);

#endif
