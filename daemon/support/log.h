/* The log: one JSON object per line, on standard error. Any thread may write to it. */
#ifndef DAEMON_SUPPORT_LOG_H
#define DAEMON_SUPPORT_LOG_H

#include "daemon/support/job.h"

#define LOG_LEVELS "error info debug"

typedef enum log_level {
    LOG_ERROR,
    LOG_INFO,
    LOG_DEBUG,
} log_level;

/* Call before any other thread starts. */
void log_set_level(log_level level);

/* The job may be NULL. An error without one is written once a second at most, however often it
 * repeats. */
void log_line(log_level level, const job *job, const char *format, ...) PRINTF_LIKE(3);

#endif
