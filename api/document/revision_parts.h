/* The steps of revision_apply. */
#ifndef API_DOCUMENT_REVISION_PARTS_H
#define API_DOCUMENT_REVISION_PARTS_H

#include "api/document/revision.h"

/* revision_stops.c: `remove`, `add` and `stops`. Those that are removed stay listed for now. */
bool revision_edit_stops(revision *revision, wf_error *error);

/* Takes them out, and gives the matrices their new size. */
bool revision_close_up(revision *revision, wf_error *error);

/* A string is an id, and a number an index. */
bool revision_find(const revision *revision, const json_t *value, int *stop, wf_error *error);

const char *revision_id(const revision *revision, int stop);

/* Replaces the members that `changes` has. A null takes one away. */
bool revision_merge(json_t *fields, json_t *changes, wf_error *error);

/* revision_references.c: keeps every index on its stop. Fails if a removed one is needed. */
bool revision_renumber(revision *revision, wf_error *error);

/* Before the days change, and after: a hotel that is given up does not become a sight. */
bool revision_note_hotels(revision *revision, wf_error *error);
bool revision_retire_hotels(revision *revision, wf_error *error);

/* revision_progress.c: before the other fields are replaced. */
bool revision_extend_progress(revision *revision, wf_error *error);

#endif
