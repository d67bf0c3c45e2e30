/* The layouts that can be read. The content decides which one a file has. */
#ifndef API_FORMATS_FORMATS_H
#define API_FORMATS_FORMATS_H

#include "api/document/instance.h"

typedef struct format {
    bool (*recognises)(const char *content);
    /* May overwrite the content. */
    bool (*read)(text *content, draft *draft, wf_error *error);
    /* For a layout that a table of places can resemble: a word that the table would not have. */
    const char *telltale;
} format;

extern const format json_format, tsplib_format, tsptw_matrix_format, toptw_format, top_format,
    topstptw_format, solomon_format, csv_format, dumas_format, potvin_format, ascheuer_format;

/* Whether the numbers are exactly as many as a TSPTW matrix file has. */
bool has_tsptw_matrix_size(const char *content);

/* Fills a fresh draft. */
bool formats_read(const input *input, draft *draft, wf_error *error);

/* Parses any JSON from a user, within the limits. Overwrites the content. NULL on failure. */
json_t *json_read(text *content, int max_parsed_mb, wf_error *error);

/* Fills a fresh draft from a document that draft_write made. The limits on JSON do not apply, as
 * its defaults have been filled in and the limits may have changed. */
bool json_read_stored(const text *document, draft *draft, wf_error *error);

#endif
