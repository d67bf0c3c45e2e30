/* Orienteering in job documents and solutions. Trips build on these. */
#ifndef API_FAMILIES_ORIENTEERING_H
#define API_FAMILIES_ORIENTEERING_H

#include "api/document/orienteering_reader.h"

typedef bool schedule_reader(orienteering_reader *reader, wf_error *error);

/* Reads scores, prices, categories, groups and `after`. `read_schedule` then reads all that
 * concerns time. */
bool orienteering_read_with(instance *instance, schedule_reader *read_schedule, wf_error *error);
void orienteering_write_visit(const instance *instance, const wf_visit *visit, buffer *out);
void orienteering_write_route(const instance *instance, const wf_solution *solution, int index,
                              buffer *out);
void orienteering_write_solution(const instance *instance, const wf_solution *solution,
                                 buffer *out);

#endif
