/* Changes to a stored job document. */
#ifndef API_DOCUMENT_REVISION_H
#define API_DOCUMENT_REVISION_H

#include "api/document/family.h"

/* What tells when the visits and breaks of a `progress` were made. Either may be NULL. */
typedef struct hindsight {
    const text *parent_best; /* the solution that the parent has so far */
    const text *first_try;   /* the document that this revision gave before, which then decides */
} hindsight;

/* Its stops are counted as in its own text: the parent's, and then those that it adds. */
typedef struct revision {
    draft changes; /* as the user wrote them */
    hindsight hindsight;
    const api_family *family;

    draft *draft; /* the parent's document, while it is being changed */
    json_t *stops, *index_of_id;
    int parent_count, kept_count;
    int *changed_by, *removed_by; /* by stop: an entry of `stops` or `remove`, from 1; else 0 */
    int *kept;                    /* the stops that are left */
    int needed;                   /* a removed stop that something still refers to */
    json_t *hotels;               /* an object, with the ids of those where a day had an end */
} revision;

/* Changes the parent's draft, by the revision and then by the parameters. */
bool revision_apply(revision *revision, draft *draft, parameters given, wf_error *error);

/* An error points into the revised document, but the user wrote the revision. */
void revision_blame(const revision *revision, wf_error *error);

void revision_finish(revision *revision);

#endif
