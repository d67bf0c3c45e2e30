/* What the files that read `progress` share. Their errors point into it. */
#ifndef API_DOCUMENT_PROGRESS_PARTS_H
#define API_DOCUMENT_PROGRESS_PARTS_H

#include "api/document/progress.h"

enum {
    DATE_LENGTH = 10 /* with which a trip's `at` begins */
};

typedef struct local_time {
    int date;
    double clock;
} local_time;

typedef struct past_visit {
    int stop;
    int date; /* see calendar.h; INT_MAX if it has none */
} past_visit;

/* What the traveller says. */
typedef struct progress_report {
    const json_t *fields;
    local_time at;       /* in a trip */
    bool has_place;      /* it gives a position or a stop */
    int stop;            /* or NO_STOP */
    wf_stop position;    /* only its x and y */
    past_visit *visited; /* each stop once */
    int visited_count;
} progress_report;

/* progress.c, for revisions too: `visited`, and one entry of it, as stop_among reads a stop.
 * `at` is that of the entry's progress. */
bool progress_list_visited(const json_t *fields, json_t **list, wf_error *error);
bool progress_read_visit(const json_t *index_of_id, int count, const json_t *at,
                         const json_t *entry, past_visit *visit, wf_error *error);

/* progress_trip.c: whether the value is a date and a time of day, as a trip's `at` is. */
bool progress_read_time(const json_t *value, local_time *time);
bool progress_read_at(const json_t *fields, local_time *at, wf_error *error);

/* progress_trip.c and progress_tsptw.c. */
bool progress_resume_trip(instance *instance, progress_report *report, wf_error *error);
bool progress_resume_tsptw(instance *instance, progress_report *report, wf_error *error);

/* progress_here.c: gives the core's problem a last stop at the report's place, and takes out those
 * that are not kept. NULL keeps all. */
bool progress_add_here(instance *instance, const progress_report *report, const bool *is_kept,
                       wf_error *error);

/* progress_breaks.c: before the days change, ends the breaks that lie behind. */
bool progress_pass_breaks(instance *instance, const progress_report *report, double now,
                          wf_error *error);

/* Ends one of today's, with a warning that gives the reason. */
bool progress_drop_break(instance *instance, wf_break *pause, const char *reason, wf_error *error);

bool progress_break_is_due(const instance *instance, const wf_break *pause);

#endif
