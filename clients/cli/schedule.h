/* A solution's routes, from their JSON, as a person would read them. */
#ifndef CLI_SCHEDULE_H
#define CLI_SCHEDULE_H

#include <jansson.h>

/* Each route step by step with its totals, what is left out, and the objective. */
void print_schedule(const json_t *solution);

/* A line for each route, with the names of its visits. */
void print_outline(const json_t *solution);

#endif
