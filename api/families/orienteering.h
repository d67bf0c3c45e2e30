/* Orienteering in job documents and solutions. Trips build on these. */
#ifndef API_FAMILIES_ORIENTEERING_H
#define API_FAMILIES_ORIENTEERING_H

#include "api/document/instance.h"

typedef struct orienteering_reader {
    instance *instance;
    arena *memory;
    wf_orienteering *fields;
    json_t *categories; /* name to number; the limited ones come first */
} orienteering_reader;

typedef bool schedule_reader(orienteering_reader *reader, wf_error *error);

/* Reads scores, prices, categories and their limits. `read_schedule` then reads all that concerns
 * time. */
bool orienteering_read_with(instance *instance, schedule_reader *read_schedule, wf_error *error);
bool orienteering_read_category(orienteering_reader *reader, const json_t *fields, int *category,
                                wf_error *error);

void orienteering_write_visit(const instance *instance, const wf_visit *visit, buffer *out);
void orienteering_write_route(const instance *instance, const wf_solution *solution, int index,
                              buffer *out);
void orienteering_write_solution(const instance *instance, const wf_solution *solution,
                                 buffer *out);

/* These take the core's index of a break. */
int break_in_document(const instance *instance, int index);
const char *break_name(const instance *instance, int index);

#endif
