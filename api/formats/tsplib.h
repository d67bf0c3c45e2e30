/* TSPLIB and the layouts built on it, such as LKH-3's: `KEY : value` lines and sections, with
 * stops numbered from 1. */
#ifndef API_FORMATS_TSPLIB_H
#define API_FORMATS_TSPLIB_H

#include "api/document/draft.h"
#include "api/support/scanner.h"

enum {
    TSPLIB_WORD_BYTES = 48
};

typedef struct tsplib {
    scanner in;
    draft *draft;
    int count;                        /* of stops; 0 until DIMENSION */
    char keyword[TSPLIB_WORD_BYTES];  /* the one being read */
    char type[TSPLIB_WORD_BYTES];     /* these three in capitals */
    char metric[TSPLIB_WORD_BYTES];   /* EDGE_WEIGHT_TYPE */
    char triangle[TSPLIB_WORD_BYTES]; /* EDGE_WEIGHT_FORMAT */
    double service;                   /* at every stop but the depot */
    double scale;                     /* by which LKH-3 multiplies distances to keep decimals */
    double cost_limit;                /* NAN if there is none */
    int depot;
    double item_count;
    bool has_coordinates, has_windows, is_thief;
} tsplib;

bool tsplib_stop_of_number(const tsplib *file, double number, int *stop, wf_error *error);

/* tsplib_thief.c: what .ttp files add. */
bool tsplib_read_thief_value(tsplib *file, wf_error *error);
bool tsplib_read_items(tsplib *file, wf_error *error);
bool tsplib_complete_thief(tsplib *file, wf_error *error);

/* EDGE_WEIGHT_SECTION. */
bool tsplib_read_weights(tsplib *file, wf_error *error);

/* Sets the document's travel from the metric, unless there were weights. */
bool tsplib_set_travel(tsplib *file, wf_error *error);

#endif
