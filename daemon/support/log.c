#include "daemon/support/log.h"

#include "api/support/json_out.h"
#include "common/numbers.h"
#include "daemon/support/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static log_level most_detailed = LOG_INFO;

void log_set_level(log_level level) {
    most_detailed = level;
}

/* An outage fails every request in the same few ways. */
static bool is_repeat(const char *message) {
    static _Atomic uint64_t recent[16];
    uint64_t mark = (uint64_t)clock_monotonic_ms() / 1000;
    for (; *message; message++)
        mark = 31 * mark + (unsigned char)*message;
    return atomic_exchange(&recent[mark % COUNT_OF(recent)], mark) == mark;
}

void log_line(log_level level, const job *job, const char *format, ...) {
    if (level > most_detailed)
        return;
    char message[600];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (level == LOG_ERROR && !job && is_repeat(message))
        return;

    char time[CLOCK_TEXT_BYTES];
    buffer out = {0};
    out_object(&out, NULL);
    out_string(&out, "time", clock_format(clock_now_ms(), time));
    out_string(&out, "level", (const char *[]){"error", "info", "debug"}[level]);
    if (job)
        out_string(&out, "job", job->id);
    if (job && strcmp(job->owner, JOB_NO_KEY) != 0)
        out_string(&out, "owner", job->owner);
    out_string(&out, "message", message);
    out_object_end(&out);
    buffer_put(&out, "\n");
    text *line = buffer_finish(&out);
    fputs(line ? line->bytes : "{\"level\":\"error\",\"message\":\"Out of memory.\"}\n", stderr);
    text_release(line);
}
