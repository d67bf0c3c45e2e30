/* The layouts that can be read. The content decides which one a file has. */
#ifndef API_FORMATS_FORMATS_H
#define API_FORMATS_FORMATS_H

#include "api/document/format.h"
#include "api/document/instance.h"

extern const format json_format, tsplib_format, tsptw_matrix_format, toptw_format, top_format,
    topstptw_format, solomon_format, dumas_format, potvin_format, ascheuer_format, kml_format,
    gpx_format, osm_format;

/* Whether the numbers are exactly as many as a TSPTW matrix file has. */
bool has_tsptw_matrix_size(const char *content);

/* A file as text, in the encoding that was chosen, or with a warning of the one that is guessed.
 * NULL on failure. */
text *formats_decode(const text *file, draft *draft, wf_error *error);

/* Fills a fresh draft. */
bool formats_read(const input *input, draft *draft, wf_error *error);

#endif
