/* A job document that has been read but not yet checked. Every file format becomes one, so that all
 * input is checked, stored and revised by the same code. */
#ifndef API_DOCUMENT_DRAFT_H
#define API_DOCUMENT_DRAFT_H

#include "api/support/text.h"
#include "common/arena.h"

#include <jansson.h>

typedef enum matrix_kind {
    MATRIX_TIMES,
    MATRIX_COSTS,
    MATRIX_DELAYS,
    MATRIX_KINDS,
} matrix_kind;

/* Where each kind stands in a document. */
typedef struct matrix_place {
    const char *parent, *key;
} matrix_place;

extern const matrix_place matrix_places[MATRIX_KINDS];

typedef struct matrix {
    double *values; /* NULL if the document has none; INFINITY for null */
    int size;
} matrix;

/* The parameters that say how to read a file. Each is NULL unless it is given, and is valid only
 * while the file is being read. */
typedef struct reading_choices {
    const char *columns, *encoding, *problem, *metric, *date;
} reading_choices;

/* How the warning about an unused column that looks like a constraint begins. It is the one warning
 * that a converted document keeps when it is posted back. */
#define UNUSED_CONSTRAINT "The plan takes no account of the column"

typedef struct draft {
    /* As parsed JSON a matrix takes five times the memory, so the tree holds only an empty list in
     * its place. */
    json_t *root;
    matrix matrices[MATRIX_KINDS];
    /* If the problem's stops are not those that `root` lists: a list of them. `matrices` and
     * draft_stop then go by it, and the document's own matrices are kept here. */
    json_t *problem_stops;
    matrix listed_matrices[MATRIX_KINDS];
    json_t *warnings; /* a list of sentences */
    json_t *columns;  /* of a file of places: the field that each became; else NULL */
    reading_choices chosen;
    int *stop_lines;   /* where a file describes each stop; NULL for JSON */
    int max_parsed_mb; /* as in `input` */
    arena memory;
} draft;

bool draft_init(draft *draft, wf_error *error);
void draft_finish(draft *draft);

bool draft_warn(draft *draft, wf_error *error, const char *format, ...) PRINTF_LIKE(3);

/* The same for a sentence of any length, if `is_due`. It empties the buffer either way. */
bool draft_warn_at_length(draft *draft, buffer *sentence, bool is_due, wf_error *error);

/* An object at the top of the document, added if it is absent. NULL on failure. */
json_t *draft_section(draft *draft, const char *key, wf_error *error);

/* For file readers: a document of this family with so many stops, as yet without fields. */
bool draft_begin(draft *draft, const char *family, double stop_count, wf_error *error);
json_t *draft_stop(const draft *draft, int index);
bool draft_set_number(draft *draft, int stop, const char *key, double number, wf_error *error);
bool draft_set_window(draft *draft, int stop, double open, double close, wf_error *error);

/* A matrix of zeros, or NULL on failure. */
double *draft_new_matrix(draft *draft, matrix_kind kind, int size, wf_error *error);

/* The same, with its place in the tree. */
double *draft_add_matrix(draft *draft, matrix_kind kind, int size, wf_error *error);

/* Sets a matrix to these rows and columns of another, which may have no values. NULL means all. A
 * stop that is taken twice is no way from itself. */
bool draft_select_matrix(draft *draft, matrix_kind kind, matrix source, const int *stops, int count,
                         wf_error *error);

/* The text, for as long as the draft lives. It empties the buffer. NULL if memory ran out. */
const char *draft_keep(draft *draft, buffer *written);

/* Writes the document's members into an open object. */
void draft_write(const draft *draft, buffer *out);

#endif
