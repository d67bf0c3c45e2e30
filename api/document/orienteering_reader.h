/* What the readers of orienteering and of trips share. */
#ifndef API_DOCUMENT_ORIENTEERING_READER_H
#define API_DOCUMENT_ORIENTEERING_READER_H

#include "api/document/instance.h"

typedef struct orienteering_reader {
    instance *instance;
    arena *memory;
    wf_orienteering *fields;
    json_t *categories; /* name to number; the limited ones come first */
} orienteering_reader;

/* Gives a category its number, which is the next one if it is new. A NULL name has none. */
bool orienteering_number_category(orienteering_reader *reader, const char *name, int *category,
                                  wf_error *error);
/* The same for the member `category`. */
bool orienteering_read_category(orienteering_reader *reader, const json_t *fields, int *category,
                                wf_error *error);

#endif
