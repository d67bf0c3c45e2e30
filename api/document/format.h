/* A layout of file that can become a draft. api/formats/ lists them. */
#ifndef API_DOCUMENT_FORMAT_H
#define API_DOCUMENT_FORMAT_H

#include "api/document/draft.h"

typedef struct format {
    bool (*recognises)(const char *content);
    /* May overwrite the content. */
    bool (*read)(text *content, draft *draft, wf_error *error);
    /* For a layout that a table of places can resemble: a word that the table would not have. */
    const char *marker_word;
} format;

#endif
