/* Showing jobs, from their JSON, whether they ran here or in a daemon. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "api/exports/exports.h"
#include "clients/cli/command.h"

/* What --json, --output and --show ask for. */
typedef struct delivery {
    bool is_json;
    const char *path;            /* NULL if no file is wanted */
    const export_format *format; /* NULL for JSON */
    int shown;             /* the alternative, from 1, that stands in for the best plan; else 0 */
    size_t warnings_shown; /* of the job's, before it was solved */
} delivery;

bool delivery_read(arguments *given, delivery *delivery, wf_error *error);

/* One line on standard error that is written over, if that is a terminal. NULL clears it. */
void report_progress(const text *solution);

/* These print to standard output, and warnings to standard error. */
exit_code report_job(const text *job, const delivery *delivery, wf_error *error);
exit_code report_evaluation(const text *evaluation, bool is_json, wf_error *error);
void report_warnings(const json_t *warnings);

/* NULL on failure. */
json_t *report_parse(const text *json, wf_error *error);

/* The prefix as it is, and the string as print_text has it. */
void print_line(FILE *to, const char *prefix, const char *string);

const char *words_in(const json_t *object, const char *key);

/* A stop's name, or else its id. */
const char *title_of(const json_t *stop);

#endif
