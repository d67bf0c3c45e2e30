/* What the readers of orienteering and of trips share. */
#ifndef API_DOCUMENT_ORIENTEERING_READER_H
#define API_DOCUMENT_ORIENTEERING_READER_H

#include "api/document/instance.h"

typedef struct orienteering_reader {
    instance *instance;
    arena *memory;
    wf_orienteering *fields;
    json_t *categories; /* name to number; the limited ones come first */
    json_t *groups;     /* name to number */
    bool *is_end;       /* by stop: a tour that has been read starts, ends or may end there */
} orienteering_reader;

static inline const char *tour_noun(const instance *instance) {
    return instance->trip ? "day" : "tour";
}

/* Gives a category its number, which is the next one if it is new. A NULL name has none. */
bool orienteering_number_category(orienteering_reader *reader, const char *name, int *category,
                                  wf_error *error);
bool orienteering_number_group(orienteering_reader *reader, const char *name, int *group,
                               wf_error *error);
/* The same for the member `category`. */
bool orienteering_read_category(orienteering_reader *reader, const json_t *fields, int *category,
                                wf_error *error);

/* The `start`, `continues` and `end` of a tour or a day, which follows `before` unless that is
 * NULL. Without an `end`, a tour ends at stop 0 and a day at its start. A day that continues ends
 * as the day before does. */
bool orienteering_read_ends(orienteering_reader *reader, const json_t *fields,
                            const wf_tour *before, wf_tour *tour, wf_error *error);

/* `max_visits`, and the most travel under `travel_key`, in units of so much time. A cap that is
 * absent stays as it is. */
bool orienteering_read_caps(const json_t *fields, const char *travel_key, double unit,
                            wf_tour *tour, wf_error *error);

/* All of a break but its times and its tour. */
bool orienteering_read_break(orienteering_reader *reader, json_t *fields, wf_break *pause,
                             wf_error *error);

/* Lets only some tours visit a stop: `tours` has a bit for each. */
bool orienteering_allow_tours(arena *memory, uint64_t tours, wf_stop *stop, wf_error *error);

#endif
