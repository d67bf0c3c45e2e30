/* A square matrix of travel times in CSV, with or without labels. It becomes a TSP. */
#ifndef API_FORMATS_CSV_MATRIX_H
#define API_FORMATS_CSV_MATRIX_H

#include "api/document/format.h"

/* It declines benchmark files and tables of places, so it can be tried before both. */
extern const format csv_matrix_format;

#endif
