/* Lists of names, written as one string with spaces between: "cost makespan duration". */
#ifndef API_SUPPORT_NAMES_H
#define API_SUPPORT_NAMES_H

#include "common/fail.h"

/* The name's place in the list, from 0, or -1. */
int names_find(const char *list, const char *name);

/* Writes "Unknown <what> ..." with the nearest name of the list, as a WF_INVALID error. */
void names_suggest(const char *list, const char *name, const char *what, wf_error *error);

/* A list built up from the rows of a table. Starts zeroed. */
typedef struct name_list {
    char names[512];
} name_list;

void names_add(name_list *list, const char *names);

#endif
