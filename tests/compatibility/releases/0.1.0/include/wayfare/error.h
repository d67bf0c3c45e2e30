/* The one error type, from the solver to HTTP. A function that can fail takes a wf_error last,
 * returns false or NULL, and only then has filled it in. */
#ifndef WAYFARE_ERROR_H
#define WAYFARE_ERROR_H

typedef enum wf_code {
    WF_OK,
    WF_UNREADABLE, /* not in any known layout */
    WF_INVALID,    /* readable, but a value is wrong */
    WF_TOO_LARGE,  /* past one of the limits */
    WF_NO_MEMORY,
    WF_NOT_FOUND,
    WF_CONFLICT, /* not possible in the present state */
    WF_BUSY,     /* a queue is full; try again */
    WF_UNAVAILABLE,
} wf_code;

typedef struct wf_error {
    wf_code code;
    int line;           /* in the input file, from 1; 0 if there is none */
    char pointer[128];  /* a JSON pointer into the job document, such as /stops/3/windows */
    char parameter[64]; /* the query parameter at fault, if one is */
    char detail[400];   /* a sentence that names the cause */
} wf_error;

#endif
