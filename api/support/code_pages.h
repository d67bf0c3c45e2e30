/* Converting text to UTF-8 from an encoding that has a name. */
#ifndef API_SUPPORT_CODE_PAGES_H
#define API_SUPPORT_CODE_PAGES_H

#include "api/support/text.h"

#define WESTERN_CODE_PAGE "Windows-1252"

enum {
    CODE_PAGE_NAME_BYTES = 32
};

/* That this system can read the encoding. */
bool code_page_check(const char *name, wf_error *error);

/* NULL on failure, with the line of the first byte that the encoding does not have. */
text *code_page_convert(const char *name, const text *content, wf_error *error);

#endif
