/* Places as a list of JSON objects: bare, under a key, or one on each line. */
#ifndef API_FORMATS_JSON_LIST_H
#define API_FORMATS_JSON_LIST_H

#include "api/document/draft.h"

/* Whether the text has a place on its first line, and another object on the next. */
bool is_json_lines(const char *content);

/* Those lines as one list, each still on its line. NULL on failure. */
text *json_lines_as_list(const char *content, wf_error *error);

/* Turns a draft that holds such a list into a trip, and leaves any other alone. The caller has
 * made sure that it is no job document. */
bool places_from_json_list(draft *draft, wf_error *error);

#endif
