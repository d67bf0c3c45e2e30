/* When to ask a daemon again. */
#ifndef CLI_RETRY_H
#define CLI_RETRY_H

#include <stdbool.h>

/* The pauses between the tries of one call. Starts zeroed, but for the patience. */
typedef struct retries {
    double patience; /* seconds, from the first pause */
    double first_at;
    int count;
} retries;

/* Waits for at least `retry_after` seconds, or backs off if that is 0. Ctrl-C ends the wait. False,
 * at once, if no further try can be made in time. */
bool retries_pause(retries *retries, double retry_after);

#endif
