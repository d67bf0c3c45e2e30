/* A checked job document, with the problem and options that it stands for. Only one thread may use
 * it at a time. */
#ifndef API_DOCUMENT_INSTANCE_H
#define API_DOCUMENT_INSTANCE_H

#include "api/document/geo_travel.h"
#include "api/document/parameters.h"
#include "api/document/trip_calendar.h"

#include <wayfare/wayfare.h>

enum {
    NO_STOP = -1
};

/* Both are NULL if the problem's stops are those that the document lists. See stops.h. */
typedef struct stop_numbering {
    const int *listed, *in_problem;
} stop_numbering;

typedef struct instance {
    draft draft; /* with its defaults filled in; also holds the problem's arrays */
    const struct api_family *family;
    wf_problem problem;
    wf_stop *stops; /* the problem's, while it is being built */
    wf_options options;
    wf_plan *plan;       /* the document's `plan`, if one was wanted */
    json_t *index_of_id; /* an object */
    const char **labels; /* by stop: its index, id, name and meta, as JSON members */
    size_t label_bytes;
    stop_numbering numbering;
    struct progress *progress; /* NULL if the document has none */
    bool may_be_unfinished;    /* as in `input` */

    bool has_places;        /* every stop has lat and lon */
    bool times_are_seconds; /* or may be taken as such, so clock times are allowed */
    bool uses_clock;        /* so the solution gives clock times too */
    geo_travel geo;
    struct {
        double buffer; /* seconds added to every leg between two places */
        double step;   /* legs then round up to a multiple of this; 0 leaves them */
    } legs;
    trip *trip;          /* NULL in other families */
    int breaks_per_tour; /* if each tour has a copy of the document's breaks; else 0 */
} instance;

typedef struct input {
    const char *bytes; /* a job document or a file in any known layout */
    size_t length;
    size_t max_bytes; /* that a compressed file may unpack to */
    parameters parameters;
    int max_parsed_mb; /* that its JSON may take as a tree; 0 for the fixed limits alone */
    bool wants_plan;
    bool may_be_unfinished; /* it will not be solved, so a trip needs no days yet */
} input;

/* Accepts NULL. */
void instance_free(instance *instance);

/* Roughly the bytes that it holds once it is ready to be solved. */
size_t instance_memory(const instance *instance);

/* The job document as it was understood. NULL if memory ran out. */
text *instance_document(const instance *instance, bool with_warnings);

/* The list of warnings, as JSON. NULL if memory ran out. */
text *instance_warnings(const instance *instance);

/* A list that instance_warnings gave earlier, and then what it lacks of the instance's warnings
 * from the one at `first` on. NULL if memory ran out. */
text *instance_warnings_after(const instance *instance, const text *earlier, size_t first);

#endif
