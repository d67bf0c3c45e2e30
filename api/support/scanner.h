/* Reading words and numbers from decoded text. Errors carry the line. */
#ifndef API_SUPPORT_SCANNER_H
#define API_SUPPORT_SCANNER_H

#include "common/fail.h"

#include <stddef.h>

typedef struct scanner {
    const char *at;
    int line; /* of the last word read, or of the next after scan_skip */
} scanner;

static inline scanner scanner_on(const char *content) {
    return (scanner){content, 1};
}

/* Reads a finite decimal number. Returns its end, or NULL if there is none. */
const char *parse_number(const char *at, double *number);

/* Moves past blanks, line ends and # comments. Returns whether anything is left. */
bool scan_skip(scanner *in);

/* Reads a number if the next word is one. */
bool scan_try_number(scanner *in, double *number);

/* `what` completes "Expected ...". */
bool scan_numbers(scanner *in, double *numbers, size_t count, const char *what, wf_error *error);

/* Reads the word if it comes next, in any letter case. */
bool scan_try_word(scanner *in, const char *word);

/* How many numbers the next line that is not blank starts with. Reads nothing. */
int scan_count_line(scanner in);

/* How many numbers come next, over any lines. Reads nothing. */
int scan_count(scanner in);

/* Moves past `key`, an optional colon and a number. */
bool scan_keyed(scanner *in, const char *key, double *number, wf_error *error);

void scan_skip_line(scanner *in);

/* That no numbers are left. Prose may follow the data. */
bool scan_end(scanner *in, wf_error *error);

/* For layouts that announce no count: that no later line begins with a number. A spoilt row would
 * otherwise pass for the prose at the end. */
bool scan_no_more_rows(scanner *in, wf_error *error);

/* "Expected <what>, but found ...". Always false. */
bool scan_unexpected(const scanner *in, const char *what, wf_error *error);

/* Gives an error the present line. Always false. */
static inline bool fail_on_line(const scanner *in, wf_error *error) {
    error->line = in->line;
    return false;
}

#endif
