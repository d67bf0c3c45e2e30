/* Telling which code page a file is in. */
#ifndef API_SUPPORT_CODE_PAGE_GUESS_H
#define API_SUPPORT_CODE_PAGE_GUESS_H

#include "api/support/text.h"

/* The likeliest one's name, or NULL if none fits. East Asian text can be mostly valid UTF-8 by
 * chance, so text that `resembles_utf8` gets only such a code page, and only if it fits well. */
const char *code_page_guess(const text *content, bool resembles_utf8);

#endif
